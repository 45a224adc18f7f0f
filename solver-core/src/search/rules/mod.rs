//! What a route must keep to besides its budget: one module for each rule, and the list of them.

mod breach;
#[cfg(feature = "loads")]
mod loads;
#[cfg(feature = "skills")]
mod skills;
mod windows;

pub(crate) use breach::Breach;
pub(super) use breach::PackedBreach;
#[cfg(feature = "loads")]
use loads::Loads;
#[cfg(feature = "skills")]
use skills::Skills;
pub(super) use windows::Timing;
pub(super) use windows::Windows;

use super::{Insertion, Legs, Node, Routes};
use crate::memory::Arena;
use crate::{Shape, SkipReason};

/// A rule's part in the search. Beside this it has `words(shape)`, the memory that it needs, and
/// `new(legs, shape, arena)`, which gives `None` for a problem without the rule.
trait Rule {
    /// Whether [`has_room`](Self::has_room) can be `false`.
    const LIMITS_ROOM: bool = false;

    /// Works out its data for a route that has changed, and says where the route breaks the rule.
    fn refresh(&mut self, routes: &Routes<'_>, route: usize) -> Option<Breach>;

    /// Works out, for a refreshed route, what only insertions need. Far fewer routes get this far.
    fn prepare(&mut self, _routes: &Routes<'_>, _route: usize) {}

    /// Whether a prepared route has room for a stop, wherever it goes.
    fn has_room(&self, _route: usize, _stop: Node) -> bool {
        true
    }

    /// The share of a prepared route's room that a stop would take, if that room can be used up.
    fn share_of_room(&self, _route: usize, _stop: Node) -> Option<f32> {
        None
    }

    /// Whether the position suits the rule too.
    fn admits(&self, _routes: &Routes<'_>, _insertion: &Insertion) -> bool {
        true
    }

    /// A quicker way to refresh and prepare a feasible route that has gained an admitted stop.
    /// Returns `false` if only the full way will do.
    fn note_insertion(&mut self, routes: &Routes<'_>, stop: Node) -> bool;

    /// Why a route can never have a stop.
    fn bar(&self, _route: usize, _stop: Node) -> Option<SkipReason> {
        None
    }

    /// Whether the rule asks the same of two routes.
    fn treats_alike(&self, _a: usize, _b: usize) -> bool {
        true
    }

    /// By how much time an insertion would break the rule, where that depends on its position.
    fn excess(&self, _routes: &Routes<'_>, _insertion: &Insertion) -> i32 {
        0
    }

    /// How much the refreshed routes have used of something other than time, in percent.
    fn percent_used(&self) -> u32 {
        0
    }

    /// If the stop's route has a breach [anywhere](Breach::Anywhere) because it is short of
    /// something other than time: how much of it the stop takes.
    fn relief(&self, _routes: &Routes<'_>, _stop: Node) -> Option<u32> {
        None
    }
}

/// Makes [`Rules`], which puts each question to the rules that the problem has, in the order given.
macro_rules! rules {
    ($($(#[$built:meta])* $name:ident: $rule:ident,)*) => {
        pub(super) struct Rules<'a> {
            is_empty: bool,
            limit_room: bool,
            $($(#[$built])* $name: Option<$rule<'a>>,)*
        }

        impl<'a> Rules<'a> {
            pub(super) const fn words(shape: &Shape) -> usize {
                let mut words = 0;
                $($(#[$built])* { words += $rule::words(shape); })*
                words
            }

            pub(super) fn new(legs: &Legs<'a>, shape: &Shape, arena: &mut Arena<'a>) -> Self {
                let mut rules = Self {
                    is_empty: true,
                    limit_room: false,
                    $($(#[$built])* $name: $rule::new(legs, shape, arena),)*
                };
                $($(#[$built])* if rules.$name.is_some() {
                    rules.is_empty = false;
                    rules.limit_room |= $rule::LIMITS_ROOM;
                })*
                rules
            }

            #[inline]
            pub(super) fn refresh(&mut self, routes: &Routes<'_>, route: usize) -> Option<Breach> {
                let mut first = None;
                $($(#[$built])* if let Some(rule) = &mut self.$name {
                    first = first.or(rule.refresh(routes, route));
                })*
                first
            }

            #[inline]
            pub(super) fn prepare(&mut self, routes: &Routes<'_>, route: usize) {
                $($(#[$built])* if let Some(rule) = &mut self.$name {
                    rule.prepare(routes, route);
                })*
            }

            #[inline]
            pub(super) fn note_insertion(&mut self, routes: &Routes<'_>, stop: Node) -> bool {
                let mut all = true;
                $($(#[$built])* if let Some(rule) = &mut self.$name {
                    all &= rule.note_insertion(routes, stop);
                })*
                all
            }

            #[inline(always)]
            pub(super) fn has_room(&self, route: usize, stop: Node) -> bool {
                let mut all = true;
                $($(#[$built])* if let Some(rule) = &self.$name {
                    all &= rule.has_room(route, stop);
                })*
                all
            }

            #[inline(always)]
            pub(super) fn admits(&self, routes: &Routes<'_>, insertion: &Insertion) -> bool {
                $($(#[$built])* if let Some(rule) = &self.$name && !rule.admits(routes, insertion) {
                    return false;
                })*
                self.has_room(insertion.route.into(), insertion.stop)
            }

            #[inline(always)]
            pub(super) fn bar(&self, route: usize, stop: Node) -> Option<SkipReason> {
                let mut first = None;
                $($(#[$built])* if let Some(rule) = self.asked(&self.$name) {
                    first = first.or(rule.bar(route, stop));
                })*
                first
            }

            #[inline(always)]
            pub(super) fn share_of_room(&self, route: usize, stop: Node) -> Option<f32> {
                let mut first = None;
                $($(#[$built])* if let Some(rule) = self.asked(&self.$name) {
                    first = first.or(rule.share_of_room(route, stop));
                })*
                first
            }

            pub(super) fn percent_used(&self) -> u32 {
                let mut most = 0;
                $($(#[$built])* if let Some(rule) = &self.$name {
                    most = most.max(rule.percent_used());
                })*
                most
            }

            pub(super) fn treats_alike(&self, a: usize, b: usize) -> bool {
                let mut all = true;
                $($(#[$built])* if let Some(rule) = &self.$name {
                    all &= rule.treats_alike(a, b);
                })*
                all
            }

            #[inline(always)]
            pub(super) fn excess(&self, routes: &Routes<'_>, insertion: &Insertion) -> i32 {
                let mut most = 0;
                $($(#[$built])* if let Some(rule) = self.asked(&self.$name) {
                    most = most.max(rule.excess(routes, insertion));
                })*
                most
            }

            #[inline(always)]
            pub(super) fn relief(&self, routes: &Routes<'_>, stop: Node) -> Option<u32> {
                let mut first = None;
                $($(#[$built])* if let Some(rule) = self.asked(&self.$name) {
                    first = first.or(rule.relief(routes, stop));
                })*
                first
            }
        }
    };
}

rules! {
    #[cfg(feature = "skills")]
    skills: Skills,
    windows: Windows,
    #[cfg(feature = "loads")]
    loads: Loads,
}

impl<'a> Rules<'a> {
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.is_empty
    }

    #[inline(always)]
    pub(super) fn limit_room(&self) -> bool {
        self.limit_room
    }

    /// The rule that keeps the routes' clock, for the questions that only it can answer.
    #[inline(always)]
    pub(super) fn windows(&self) -> Option<&Windows<'a>> {
        self.windows.as_ref()
    }

    /// One test stands for all rules where the problem has none.
    #[inline(always)]
    fn asked<'r, R>(&self, rule: &'r Option<R>) -> Option<&'r R> {
        if self.is_empty { None } else { rule.as_ref() }
    }
}

//! Which stops stand in for one another, and which of them the working plan has.

use bytemuck::{Pod, Zeroable};

use super::Node;
use crate::memory::{Arena, words_for};
use crate::{Feature, Problem, Shape, Stop, StopId};

const NONE: Node = Node(u16::MAX);

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Entry {
    /// Of this stop: its group, and the next in the ring of the group's reachable stops.
    group: Node,
    next: Node,
    /// Of the group with this number: the stop that was last in the plan, or else any of the ring.
    delegate: Node,
}

pub(crate) struct Groups<'a>(&'a mut [Entry]);

impl<'a> Groups<'a> {
    pub(super) const fn words(shape: &Shape) -> usize {
        words_for::<Entry>(Self::entry_count(shape))
    }

    const fn entry_count(shape: &Shape) -> usize {
        if shape.runs(Feature::Groups) {
            shape.stops()
        } else {
            0
        }
    }

    pub(super) fn new(problem: &Problem<'_>, shape: &Shape, arena: &mut Arena<'a>) -> Self {
        if !shape.runs(Feature::Groups) {
            return Self(&mut []);
        }
        let entries: &mut [Entry] = arena.take(Self::entry_count(shape));
        for (entry, stop) in entries.iter_mut().zip(0..) {
            *entry = Entry {
                group: problem.group(StopId(stop)).map_or(NONE, |it| Node(it.0)),
                next: Node(stop),
                delegate: NONE,
            };
        }
        Self(entries)
    }

    #[inline(always)]
    fn entries(&self) -> &[Entry] {
        if Feature::Groups.is_built() {
            self.0
        } else {
            &[]
        }
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.entries().is_empty()
    }

    #[inline(always)]
    fn group_of(&self, stop: Node) -> Option<usize> {
        let group = self.entries().get(stop.index())?.group;
        (group != NONE).then_some(group.index())
    }

    /// Adds a reachable stop to its group's ring. Until the first plan, a required stop is the
    /// delegate if there is one.
    #[inline]
    pub(super) fn enrol(&mut self, node: Node, stop: &Stop) {
        let Some(group) = self.group_of(node) else {
            return;
        };
        let delegate = self.0[group].delegate;
        if delegate != NONE {
            self.0[node.index()].next =
                core::mem::replace(&mut self.0[delegate.index()].next, node);
        }
        if delegate == NONE || stop.is_required() {
            self.note_visit(node);
        }
    }

    #[inline(always)]
    pub(super) fn note_visit(&mut self, stop: Node) {
        if let Some(group) = self.group_of(stop) {
            self.0[group].delegate = stop;
        }
    }

    /// The one stop of its group that may be in the plan. That is itself if it has no group, or if
    /// none of the group is reachable.
    #[inline(always)]
    pub(crate) fn delegate(&self, stop: Node) -> Node {
        let delegate = self.group_of(stop).map(|group| self.0[group].delegate);
        delegate.filter(|&it| it != NONE).unwrap_or(stop)
    }

    /// A reachable stop, and then the others of its group.
    #[inline(always)]
    pub(crate) fn members(&self, first: Node) -> impl Iterator<Item = Node> + Clone {
        core::iter::successors(Some(first), move |stop| {
            let next = self.entries().get(stop.index())?.next;
            (next != first).then_some(next)
        })
    }

    #[inline(always)]
    pub(crate) fn share(&self, a: Node, b: Node) -> bool {
        self.group_of(a)
            .is_some_and(|it| Some(it) == self.group_of(b))
    }
}

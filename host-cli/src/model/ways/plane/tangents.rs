//! The free straight lines between bends. Those of a bend are found when a search first gets there.

use std::ops::Range;
use std::sync::OnceLock;

use geo::Coord;

use super::bend::{Bend, Touch};
use super::border::Circle;
use super::lookout::Lookout;
use super::space::Space;
use super::vector::{dot, right};

/// A straight line on to a bend.
pub(super) struct Tangent {
    /// The progress at which it leaves the bend before it, if there is one.
    pub(super) leaves: f64,
    pub(super) run: Coord,
    pub(super) joins: Touch,
}

pub(crate) struct Tangents {
    pub(crate) space: Space,
    bends: OnceLock<Bends>,
}

struct Bends {
    all: Vec<Bend>,
    of_barrier: Vec<Range<usize>>,
    /// By bend: for ways that turn right and left, each in the order in which they leave.
    tangents: Vec<OnceLock<[Vec<Tangent>; 2]>>,
}

impl Tangents {
    pub(crate) fn new(space: Space) -> Self {
        Self {
            space,
            bends: OnceLock::new(),
        }
    }

    fn known(&self) -> &Bends {
        self.bends.get_or_init(|| {
            let (mut all, mut of_barrier) = (Vec::new(), vec![0..0; self.space.barriers.size()]);
            for barrier in &self.space.barriers {
                let first = all.len();
                all.extend(Bend::all_of(&self.space, barrier));
                of_barrier[barrier.index] = first..all.len();
            }
            let tangents = all.iter().map(|_| OnceLock::new()).collect();
            Bends {
                all,
                of_barrier,
                tangents,
            }
        })
    }

    pub(super) fn bends(&self) -> &[Bend] {
        &self.known().all
    }

    /// Those that leave the bend of `touch` in its sense.
    pub(super) fn leaving(&self, touch: Touch) -> &[Tangent] {
        let index = touch.bend as usize;
        let both = self.known().tangents[index].get_or_init(|| {
            let bend = &self.bends()[index];
            // A circle is too wide for one lookout.
            let targets = match bend.corner {
                Some(_) => self.in_sight(bend.circle.centre, Some(bend)),
                None => (0..self.bends().len()).collect(),
            };
            [false, true].map(|turns_left| {
                let mut tangents = self.find(bend.circle, Some((bend, turns_left)), &targets);
                tangents.sort_by(|a, b| a.leaves.total_cmp(&b.leaves));
                tangents
            })
        });
        &both[usize::from(touch.turns_left)]
    }

    /// Those from a free point, in the order of their bends.
    pub(super) fn radiating(&self, centre: Coord) -> Vec<Tangent> {
        let mut tangents = self.find(
            Circle {
                centre,
                radius: 0.0,
            },
            None,
            &self.in_sight(centre, None),
        );
        tangents.sort_by_key(|tangent| tangent.joins.bend);
        tangents
    }

    fn in_sight(&self, eye: Coord, bend: Option<&Bend>) -> Vec<usize> {
        let (known, lookout) = (self.known(), Lookout::new(&self.space, eye, bend));
        let bends = lookout
            .barriers
            .iter()
            .flat_map(|&barrier| known.of_barrier[barrier].clone());
        let may_see = |bend: &Bend| bend.corner.is_none() || lookout.may_see(bend.circle.centre);
        bends.filter(|&bend| may_see(&known.all[bend])).collect()
    }

    fn find(
        &self,
        circle: Circle,
        leaving: Option<(&Bend, bool)>,
        targets: &[usize],
    ) -> Vec<Tangent> {
        let sign = |turns_left: bool| if turns_left { 1.0 } else { -1.0 };
        let own_sign = sign(leaving.is_some_and(|(_, turns_left)| turns_left));
        let tangent = |index: usize, target: &Bend, turns_left: bool| {
            let shift = sign(turns_left) * target.circle.radius - own_sign * circle.radius;
            let outward = right(self.direction(target.circle.centre - circle.centre, shift)?);
            let (own_normal, normal) = (outward * own_sign, outward * sign(turns_left));
            if !target.faces(normal) || leaving.is_some_and(|(bend, _)| !bend.faces(own_normal)) {
                return None;
            }
            let from = circle.centre + own_normal * circle.radius;
            let to = target.circle.centre + normal * target.circle.radius;
            self.space.crossing(from, to).is_none().then(|| Tangent {
                leaves: leaving.map_or(0.0, |(bend, left)| bend.progress(own_normal, left)),
                run: to - from,
                joins: Touch {
                    bend: index as u32,
                    turns_left,
                    progress: target.progress(normal, turns_left),
                },
            })
        };
        let bends = self.bends();
        let both = |&index: &usize| [false, true].map(|left| tangent(index, &bends[index], left));
        let mut tangents = Vec::from_iter(targets.iter().flat_map(both).flatten());
        tangents.shrink_to_fit();
        tangents
    }

    /// Of the tangent to two circles whose centres are `apart`, the second one `shift` further to
    /// its left than the first.
    fn direction(&self, apart: Coord, shift: f64) -> Option<Coord> {
        let (squared, touch) = (dot(apart, apart), self.space.tolerance.touch);
        let distance = squared.sqrt();
        if distance <= touch || shift.abs() > distance + 2.0 * touch {
            return None;
        }
        let shift = shift.clamp(-distance, distance);
        let run = ((distance - shift) * (distance + shift)).sqrt();
        Some((apart * run + right(apart) * shift) / squared)
    }
}

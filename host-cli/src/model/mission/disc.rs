//! The disc from which a stop with a radius is served.

use super::subject::Subject;
use super::{DistanceRule, Draft, Invalid, Mission, Position, Stop, distance};
use crate::base::text::distinct_numbers;

/// The share of a radius that floating point may add to a point on its edge.
const EDGE_NOISE: f64 = 1e-12;
/// What it may add on the globe, in metres.
const GEODESIC_NOISE: f64 = 1e-7;

impl Stop {
    pub(crate) fn has_disc(&self) -> bool {
        self.radius > 0.0
    }

    /// The point of its disc that is these shares of the radius east and north of the centre.
    pub(crate) fn spot(&self, shares: [f64; 2]) -> Position {
        self.position.moved(shares.map(|share| share * self.radius))
    }

    /// The furthest from its centre that the check lets it be served.
    pub(crate) fn widest_radius(&self) -> f64 {
        let noise = match self.position {
            _ if !self.has_disc() => 0.0,
            Position::Geographic { .. } => GEODESIC_NOISE,
            _ => self.position.float_noise(),
        };
        self.radius * (1.0 + EDGE_NOISE) + noise
    }

    /// Why it cannot be served from `spot`, if it cannot. It reads on from "is served".
    pub(crate) fn objection_to(&self, spot: &Position) -> Option<String> {
        let centre = &self.position;
        if spot.kind() != centre.kind() {
            let (given, used) = (spot.kind(), centre.kind());
            return Some(format!("at {given}, but this mission uses {used}"));
        }
        let (Some([.., height]), Some([.., own])) = (spot.coordinates(), centre.coordinates())
        else {
            return (spot != centre).then(|| "at another place than its own".to_owned());
        };
        if height != own {
            let (height, own) = distinct_numbers(height, own);
            return Some(format!("at a height of {height}, not at its own of {own}"));
        }
        let is_off_the_map = matches!(spot, Position::Geographic { lon, .. } if lon.abs() > 180.0);
        match distance::between(centre, spot, DistanceRule::Exact) {
            Some(away) if away <= self.widest_radius() && !is_off_the_map => None,
            Some(away) if away.is_finite() && !is_off_the_map => {
                let (away, radius) = distinct_numbers(away, self.radius);
                Some(format!(
                    "{away} from its centre, beyond its radius of {radius}"
                ))
            }
            _ => Some("at coordinates that are out of range".to_owned()),
        }
    }
}

impl Mission {
    pub(crate) fn has_discs(&self) -> bool {
        self.stops().iter().any(Stop::has_disc)
    }
}

pub(super) fn validate(stop: &Stop, subject: &Subject<'_>, draft: &Draft) -> Result<(), Invalid> {
    subject.amount("radius", stop.radius)?;
    let other = match stop.position {
        _ if !stop.has_disc() => return Ok(()),
        Position::Id(_) => "a travel matrix or links, whose times lead to the stop itself",
        _ if draft.distance_rule != DistanceRule::Exact => "a rule that rounds distances",
        _ => return Ok(()),
    };
    Err(subject.fault("radius", &format!("radius does not go with {other}")))
}

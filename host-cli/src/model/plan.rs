//! A plan by name, as files hold it. It means nothing until it is checked against a mission.

use std::collections::BTreeMap;

use crate::mission::Position;

/// Which vehicle visits which stops, in what order.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// One route per vehicle. A vehicle without one goes straight to its end.
    pub routes: Vec<Route>,
    /// The score that the plan claims, if it claims one. Checking recomputes it.
    pub score: Option<f64>,
    /// The share of each budget that it was planned to leave, which launches then keep to.
    pub(crate) reserve_percent: f64,
}

impl Plan {
    /// A plan of these routes that claims no score.
    pub fn new(routes: Vec<Route>) -> Self {
        Self {
            routes,
            ..Self::default()
        }
    }
}

/// One vehicle's part of a [`Plan`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The vehicle's id. Without one, the n-th route belongs to the n-th vehicle.
    pub vehicle: Option<String>,
    /// Stop ids in visiting order, without start and end.
    pub stops: Vec<String>,
    /// The same stops, flight by flight. If empty, all are in one flight.
    pub sorties: Vec<Vec<String>>,
    /// Where stops with a radius are served, by their ids. One that is missing is served at its centre.
    pub at: BTreeMap<String, Position>,
    /// Every position from start to end, corners included. If empty, legs take the shortest way.
    pub path: Vec<Position>,
}

/// Files hold no NaN, and a plan with one fails its check.
impl Eq for Route {}

impl Route {
    /// A route through these stops, for the vehicle whose turn it is.
    pub fn new(stops: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            stops: stops.into_iter().map(Into::into).collect(),
            ..Self::default()
        }
    }

    /// A route of these flights, for the vehicle whose turn it is.
    pub fn in_sorties(sorties: Vec<Vec<String>>) -> Self {
        Self {
            stops: sorties.concat(),
            sorties,
            ..Self::default()
        }
    }

    /// The stops of each flight; at least one.
    pub(crate) fn flights(&self) -> &[Vec<String>] {
        if self.sorties.is_empty() {
            std::slice::from_ref(&self.stops)
        } else {
            &self.sorties
        }
    }
}

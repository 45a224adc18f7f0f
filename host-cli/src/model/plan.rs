//! A plan by name, as files hold it. It means nothing until it is checked against a mission.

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
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Route {
    /// The vehicle's id. Without one, the n-th route belongs to the n-th vehicle.
    pub vehicle: Option<String>,
    /// Stop ids in visiting order, without start and end.
    pub stops: Vec<String>,
    /// The same stops, flight by flight. If empty, all are in one flight.
    pub sorties: Vec<Vec<String>>,
}

impl Route {
    /// A route through these stops, for the vehicle whose turn it is.
    pub fn new(stops: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            vehicle: None,
            stops: stops.into_iter().map(Into::into).collect(),
            sorties: Vec::new(),
        }
    }

    /// A route of these flights, for the vehicle whose turn it is.
    pub fn in_sorties(sorties: Vec<Vec<String>>) -> Self {
        Self {
            vehicle: None,
            stops: sorties.concat(),
            sorties,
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

//! A road.

/// A way between two named places of a road network.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// Where it begins.
    pub from: String,
    /// Where it ends.
    pub to: String,
    /// How long it takes; 0 or more.
    pub time: f64,
    /// Whether it cannot be taken backwards.
    pub one_way: bool,
}

impl Link {
    /// A link that can be taken both ways.
    pub fn new(from: impl Into<String>, to: impl Into<String>, time: f64) -> Self {
        Self {
            from: from.into(),
            to: to.into(),
            time,
            one_way: false,
        }
    }
}

//! A front as a table for people, as files for programs, and as a chart.

mod chart;
mod files;
mod table;

use super::wording;
use crate::base::text::counted;
use crate::{Against, Front, FrontPoint, Mission};

impl Front {
    /// The table for people, as `orienteer tradeoff` prints it. Its wording may change.
    pub fn to_report(&self, mission: &Mission) -> String {
        table::Table(mission, self).to_string()
    }

    /// The chart of score against cost, as the text of a self-contained SVG file.
    pub fn to_svg(&self, mission: &Mission) -> String {
        chart::draw(mission, self)
    }

    fn title(&self) -> String {
        format!("Score against {}", self.against)
    }

    fn size(&self) -> String {
        let thinned = if self.thinned {
            ", thinned to fit in memory"
        } else {
            ""
        };
        counted(self.points.len(), "plan") + thinned
    }
}

impl Against {
    /// What follows a cost.
    fn unit(self, mission: &Mission) -> &'static str {
        match self {
            Self::Budget => wording::seconds(mission),
            Self::Length if mission.is_geographic() => " m",
            Self::Length | Self::Vehicles => "",
        }
    }
}

impl FrontPoint {
    fn visits(&self) -> usize {
        self.plan.routes().iter().map(|it| it.visits.len()).sum()
    }
}

//! What makes a vehicle's time differ from the nominal one.

use crate::problem::Drift;
use crate::search::Discs;
use crate::{Feature, Problem, Speed};

const IS_BUILT: bool =
    Feature::Speeds.is_built() || Feature::Wind.is_built() || Feature::Discs.is_built();

pub(super) struct Pace<'a> {
    speeds: &'a [Speed],
    /// The square table of nominal times, where those only need scaling.
    pub(super) square: &'a mut [i32],
    #[cfg(feature = "wind")]
    drift: Option<Drift>,
    #[cfg(feature = "discs")]
    discs: Option<Discs<'a>>,
    is_nominal: bool,
}

impl<'a> Pace<'a> {
    pub(super) fn new(problem: &Problem<'a>, discs: Option<Discs<'a>>) -> Self {
        let (speeds, drift) = (problem.speeds(), problem.drift());
        Self {
            is_nominal: speeds.is_empty() && drift.is_none() && discs.is_none(),
            speeds,
            square: &mut [],
            #[cfg(feature = "wind")]
            drift,
            #[cfg(feature = "discs")]
            discs,
        }
    }

    #[inline(always)]
    pub(super) fn speeds(&self) -> &[Speed] {
        if Feature::Speeds.is_built() {
            self.speeds
        } else {
            &[]
        }
    }

    #[inline(always)]
    pub(super) fn drift(&self) -> Option<&Drift> {
        #[cfg(feature = "wind")]
        return self.drift.as_ref();
        #[cfg(not(feature = "wind"))]
        None
    }

    #[inline(always)]
    pub(super) fn discs(&self) -> Option<&Discs<'a>> {
        #[cfg(feature = "discs")]
        return self.discs.as_ref();
        #[cfg(not(feature = "discs"))]
        None
    }

    #[inline(always)]
    pub(super) fn discs_mut(&mut self) -> Option<&mut Discs<'a>> {
        #[cfg(feature = "discs")]
        return self.discs.as_mut();
        #[cfg(not(feature = "discs"))]
        None
    }

    #[inline(always)]
    pub(super) fn is_nominal(&self) -> bool {
        !IS_BUILT || self.is_nominal
    }
}

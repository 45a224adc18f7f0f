//! What the device knows about its last search, and the answers that come from that.

use solver_core::wire::{
    Device, Fault, KeptPlan, Memory, Phase, Progress, Reply, Request, Spots, Stops, Timing,
};
use solver_core::{Feature, VehicleId};

use crate::Board;

pub(crate) struct Report {
    arena_bytes: u32,
    /// Measured once, before a host can disturb the loop with interrupts.
    per_million_instructions: u32,
    pub(crate) progress: Progress,
    pub(crate) timing: Timing,
    pub(crate) memory: Memory,
}

impl Report {
    pub(crate) fn new(board: &impl Board, arena_words: usize) -> Self {
        Self {
            arena_bytes: bytes(arena_words),
            per_million_instructions: board.ticks_per_million_instructions(),
            progress: Progress::default(),
            timing: Timing::default(),
            memory: Memory::default(),
        }
    }

    /// Forgets the last search, because its problem is gone.
    pub(crate) fn reset(&mut self, phase: Phase) {
        (self.progress, self.timing, self.memory) = Default::default();
        self.progress.phase = phase;
    }

    /// Answers a request that only asks.
    pub(crate) fn tell(
        &self,
        request: &Request,
        board: &impl Board,
        plan: Option<&KeptPlan<'_>>,
    ) -> Result<Reply, Fault> {
        let plan = self.progress.score.and(plan).ok_or(Fault::NoPlan);
        Ok(match *request {
            Request::Hello => Reply::Hello(Device::new(board.name(), self.arena_bytes)),
            Request::Progress | Request::Stop => Reply::Progress(self.progress),
            Request::Route { vehicle, skip } => {
                let route = plan?
                    .route(VehicleId(vehicle))
                    .ok_or(Fault::UnknownVehicle(vehicle))?;
                let mut stops = Stops::new();
                stops.extend(
                    route
                        .iter()
                        .skip(skip.into())
                        .take(stops.capacity())
                        .map(|stop| stop.0),
                );
                Reply::Route {
                    length: route.len() as u16,
                    stops,
                }
            }
            Request::Spots { first } if Feature::Discs.is_built() => {
                let mut spots = Spots::new();
                let wanted = plan?
                    .spots()
                    .iter()
                    .skip(first.into())
                    .take(spots.capacity());
                spots.extend(wanted.map(|spot| [spot.east, spot.north]));
                Reply::Spots(spots)
            }
            Request::Timing => {
                let mut timing = self.timing;
                timing.per_million_instructions = self.per_million_instructions;
                Reply::Timing(timing)
            }
            Request::Memory => {
                let mut memory = self.memory;
                memory.peak_stack = board.stack_peak();
                Reply::Memory(memory)
            }
            Request::LastCrash => Reply::LastCrash(board.last_crash()),
            _ => return Err(Fault::UnknownRequest),
        })
    }
}

pub(crate) fn bytes(words: usize) -> u32 {
    u32::try_from(words).unwrap_or(u32::MAX).saturating_mul(4)
}

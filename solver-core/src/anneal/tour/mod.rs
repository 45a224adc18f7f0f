//! The search for long routes. It works on a draft of one route, which may overrun its budget, with
//! Lin–Kernighan chains that also choose the stops.

mod bout;
mod chains;
mod draft;
mod growth;
mod kicks;
mod queue;
mod rate;
mod reorder;
mod ring;
mod rounds;
mod steering;
mod transfer;
mod tuning;

pub(super) use draft::Notes;
pub(super) use reorder::kick;
pub(super) use rounds::Tours;

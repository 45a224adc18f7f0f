//! The onboard planner: it serves the wire protocol over any byte link, also while it solves.
//!
//! Implement [`Board`] and call [`serve`]. Between two solver steps the planner looks at the link,
//! so a request waits for one step at most.

#![no_std]
#![forbid(unsafe_code)]

mod board;
mod link;
mod report;
mod search;

use solver_core::wire::{Fault, Phase, Record, Reply, Request, Store};

pub use board::Board;
use link::Link;
use report::Report;
pub use solver_core::wire::MAX_FRAME;

/// Answers requests until [`Board::wait`] says that no more will come.
///
/// Problem, plan and search share `arena`; what they leave of it holds a distance table.
pub fn serve(board: &mut impl Board, arena: &mut [u32]) {
    let mut planner = Planner {
        link: Link::new(),
        report: Report::new(board, arena.len()),
        board,
    };
    let mut store = Store::new(arena);
    // One slot for all requests, and `inline(never)` on what is not needed during a step, keep
    // the stack under the solver short.
    let mut request = None;
    while request.is_some() || planner.await_request(&mut request) {
        match request {
            Some(Request::Solve { .. }) => planner.solve(&mut store, &mut request),
            _ => planner.answer_idle(&mut store, &mut request),
        }
    }
}

struct Planner<'b, B> {
    board: &'b mut B,
    link: Link,
    report: Report,
}

impl<B: Board> Planner<'_, B> {
    /// Whether a request has come, as opposed to the link having ended.
    fn await_request(&mut self, request: &mut Option<Request>) -> bool {
        while request.is_none() {
            match self.board.read() {
                Some(byte) => self.take_byte(byte, request),
                None if self.board.wait() => {}
                None => return false,
            }
        }
        true
    }

    #[inline(never)]
    fn take_byte(&mut self, byte: u8, request: &mut Option<Request>) {
        *request = self.link.push(byte, self.board);
    }

    fn answer(&mut self, reply: Result<Reply, Fault>) {
        self.link
            .answer(&reply.unwrap_or_else(Reply::Fault), self.board);
    }

    #[inline(never)]
    fn answer_idle(&mut self, store: &mut Store<'_>, request: &mut Option<Request>) {
        let Some(request) = &request.take() else {
            return;
        };
        let reply = match request {
            Request::Load(record) => store.accept(record).map(|()| {
                if let Record::Commit { .. } = record {
                    self.report.reset(Phase::Loaded);
                }
                Reply::Done
            }),
            Request::Clear => {
                store.clear();
                self.report.reset(Phase::Empty);
                Ok(Reply::Done)
            }
            _ => {
                if let Request::Hello = request {
                    store.abandon_load();
                }
                self.report.tell(request, self.board, store.plan().as_ref())
            }
        };
        self.answer(reply);
    }
}

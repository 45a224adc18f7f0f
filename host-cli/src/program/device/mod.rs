//! A planner on the other end of a serial port, or inside QEMU.

mod line;
mod link;
mod qemu;
mod replay;
mod search;

use std::fmt::Display;
use std::path::Path;
use std::time::Duration;

use solver_core::wire::{self, Fault, Reply, Request};

pub(crate) use line::DEFAULT_BAUD;
pub(crate) use qemu::Board;
pub(crate) use replay::search_and_replay;
pub(crate) use search::Found;

use crate::Error;
use line::Line;
use link::{Link, LinkError};
use qemu::Emulator;

/// Far longer than a step or a restart takes on the slowest chip.
const PORT_PATIENCE: Duration = Duration::from_secs(3);
/// A busy machine can leave an emulator waiting for seconds.
const EMULATOR_PATIENCE: Duration = Duration::from_secs(15);

/// A device that has answered the greeting.
pub(crate) struct Device {
    connection: Connection,
    pub(crate) identity: wire::Device,
}

struct Connection {
    link: Link,
    /// The port or the firmware, to name in errors.
    place: String,
    emulator: Option<Emulator>,
}

impl Device {
    pub(crate) fn on_port(port: &str, baud: u32) -> Result<Self, Error> {
        let line = Line::serial(port, baud).map_err(|error| error.in_file(port))?;
        Self::greet(Connection {
            link: Link::new(line, PORT_PATIENCE),
            place: port.to_owned(),
            emulator: None,
        })
    }

    pub(crate) fn emulated(firmware: &Path, board: Board) -> Result<Self, Error> {
        let place = firmware.display().to_string();
        let (emulator, line) =
            Emulator::start(firmware, board).map_err(|error| error.in_file(&place))?;
        Self::greet(Connection {
            link: Link::new(line, EMULATOR_PATIENCE),
            place,
            emulator: Some(emulator),
        })
    }

    /// The link resends the greeting, which covers a device that is still starting.
    fn greet(mut connection: Connection) -> Result<Self, Error> {
        match connection.ask(&Request::Hello)? {
            Reply::Hello(identity) => Ok(Self {
                connection,
                identity,
            }),
            other => Err(connection.unexpected(other)),
        }
    }

    pub(crate) fn is_emulated(&self) -> bool {
        self.connection.emulator.is_some()
    }

    /// What the last search cost.
    pub(crate) fn costs(&mut self) -> Result<(wire::Timing, wire::Memory), Error> {
        let connection = &mut self.connection;
        match (
            connection.ask(&Request::Timing)?,
            connection.ask(&Request::Memory)?,
        ) {
            (Reply::Timing(timing), Reply::Memory(memory)) => Ok((timing, memory)),
            (Reply::Timing(_), other) | (other, _) => Err(connection.unexpected(other)),
        }
    }
}

impl Connection {
    fn ask(&mut self, request: &Request) -> Result<Reply, Error> {
        self.link
            .ask(request)
            .map_err(|error| match (&error, &mut self.emulator) {
                (LinkError::Closed(_), Some(emulator)) => {
                    let words = emulator.last_words();
                    self.error("QEMU has ended").with_details(words)
                }
                _ => self.error(error),
            })
    }

    /// Asks for something to be done.
    fn order(&mut self, request: &Request) -> Result<Result<(), Fault>, Error> {
        match self.ask(request)? {
            Reply::Done => Ok(Ok(())),
            Reply::Fault(fault) => Ok(Err(fault)),
            other => Err(self.unexpected(other)),
        }
    }

    fn unexpected(&self, reply: Reply) -> Error {
        match reply {
            Reply::Fault(Fault::NotGreeted) => {
                self.error("the device restarted, and has lost its problem")
            }
            Reply::Fault(fault) => self.error(format!("the device refused: {fault}")),
            other => self.error(format!(
                "the device gave a reply that does not suit the request: {other:?}"
            )),
        }
    }

    fn error(&self, cause: impl Display) -> Error {
        Error::input(cause).in_file(&self.place)
    }
}

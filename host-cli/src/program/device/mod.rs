//! A planner on the other end of a serial port, or inside an emulator.

mod emulator;
mod line;
mod link;
mod replay;
mod search;

use std::fmt::Display;
use std::path::Path;
use std::time::Duration;

use solver_core::wire::{self, Crash, Fault, Reply, Request};

pub(crate) use emulator::Board;
pub(crate) use line::DEFAULT_BAUD;
pub(crate) use replay::search_and_replay;
pub(crate) use search::Found;

use crate::Error;
use emulator::Emulator;
use line::Line;
use link::{Link, LinkError};

/// Far longer than a step or a restart takes on the slowest chip.
const GREETING_PATIENCE: Duration = Duration::from_secs(3);
/// The firmware restarts after a hang of 20 s, and can then say so.
const PORT_PATIENCE: Duration = Duration::from_secs(30);
/// An emulated step can take seconds, and more on a busy machine.
const EMULATOR_PATIENCE: Duration = Duration::from_secs(60);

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
        let mut device = Self::greet(Connection {
            link: Link::new(line, GREETING_PATIENCE),
            place: port.to_owned(),
            emulator: None,
        })?;
        device.connection.link.patience = PORT_PATIENCE;
        Ok(device)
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

    /// The crash that made the device start, if one did.
    pub(crate) fn last_crash(&mut self) -> Result<Option<Crash>, Error> {
        self.connection.last_crash()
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
    /// A restart is an error, whatever was asked.
    fn ask(&mut self, request: &Request) -> Result<Reply, Error> {
        let reply = self.exchange(request)?;
        if reply != Reply::Fault(Fault::NotGreeted) {
            return Ok(reply);
        }
        let crash = self
            .exchange(&Request::Hello)
            .and_then(|_| self.last_crash());
        let cause = match crash {
            Ok(Some(crash)) => format!(" after {crash}"),
            _ => String::new(),
        };
        Err(self.error(format!(
            "the device restarted{cause}, and has lost its problem"
        )))
    }

    fn last_crash(&mut self) -> Result<Option<Crash>, Error> {
        Ok(match self.exchange(&Request::LastCrash)? {
            Reply::LastCrash(crash) => crash,
            // The first release does not know the request.
            _ => None,
        })
    }

    fn exchange(&mut self, request: &Request) -> Result<Reply, Error> {
        self.link
            .ask(request)
            .map_err(|error| match (&error, &mut self.emulator) {
                (LinkError::Closed(_), Some(emulator)) => {
                    let words = emulator.last_words();
                    self.error("the emulator has ended").with_details(words)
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

//! One request, one reply, over a line that may lose or garble frames.

use std::time::{Duration, Instant};
use std::{fmt, io};

use solver_core::wire::{Decoder, Fault, Frame, FrameError, Reply, Request};

use super::line::Line;

const RESEND_AFTER: Duration = Duration::from_millis(250);
/// Lets the rest of a broken exchange pass, so that one fault does not cause many resends.
const RESEND_AFTER_FAULT: Duration = Duration::from_millis(20);

/// Why a request got no answer.
#[derive(Debug)]
pub(super) enum LinkError {
    Closed(io::Error),
    Silent(Duration),
    Garbled(Option<FrameError>),
    Version { device: u8, host: u8 },
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Closed(error) => write!(
                f,
                "the device was unplugged, has shut down, or has restarted its USB port ({error})"
            ),
            Self::Silent(time) => write!(
                f,
                "the device has not answered for {} s: check its power, its wiring and its firmware",
                time.as_secs()
            ),
            Self::Garbled(error) => {
                f.write_str("the device sends bytes, but no valid reply")?;
                if let Some(error) = error {
                    write!(f, " ({error})")?;
                }
                f.write_str(": check the baud rate and its firmware")
            }
            Self::Version { device, host } => write!(
                f,
                "the device speaks protocol version {device} and this program version {host}: \
                 use firmware and program of one release"
            ),
        }
    }
}

pub(super) struct Link {
    line: Line,
    decoder: Decoder,
    sequence: u8,
    pub(super) patience: Duration,
}

impl Link {
    /// A link that gives up on a request after `patience`.
    pub(super) fn new(line: Line, patience: Duration) -> Self {
        Self {
            line,
            decoder: Decoder::new(),
            sequence: 0,
            patience,
        }
    }

    /// Sends `request` until it is answered. The device carries out a repeated frame only once.
    pub(super) fn ask(&mut self, request: &Request) -> Result<Reply, LinkError> {
        self.sequence = self.sequence.wrapping_add(1);
        let frame = Frame::request(self.sequence, request);
        let give_up = Instant::now() + self.patience;
        let mut trouble = LinkError::Silent(self.patience);
        while Instant::now() < give_up {
            self.line.write(frame.bytes()).map_err(LinkError::Closed)?;
            if let Some(reply) = self.listen(&mut trouble)? {
                return Ok(reply);
            }
        }
        Err(trouble)
    }

    /// The reply, or `None` when it is time to send again.
    fn listen(&mut self, trouble: &mut LinkError) -> Result<Option<Reply>, LinkError> {
        let mut resend = Instant::now() + RESEND_AFTER;
        while let Some(byte) = self.line.read(resend).map_err(LinkError::Closed)? {
            if let LinkError::Silent(_) = trouble {
                *trouble = LinkError::Garbled(None);
            }
            let Some(packet) = self.decoder.push(byte) else {
                continue;
            };
            match packet.and_then(|packet| Ok((packet.sequence(), packet.reply()?))) {
                Err(FrameError::Version { found, supported }) => {
                    return Err(LinkError::Version {
                        device: found,
                        host: supported,
                    });
                }
                Err(error) | Ok((_, Reply::Fault(Fault::Frame(error)))) => {
                    *trouble = LinkError::Garbled(Some(error));
                    resend = resend.min(Instant::now() + RESEND_AFTER_FAULT);
                }
                // The first reply follows it again.
                Ok((_, Reply::Fault(Fault::Repeated))) => {}
                Ok((sequence, reply)) if sequence == self.sequence => return Ok(Some(reply)),
                Ok(_) => {}
            }
        }
        Ok(None)
    }
}

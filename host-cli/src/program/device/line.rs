//! A two-way byte stream whose reads can time out, whatever lies under it.

use std::io::{self, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use crate::Error;

/// The speed of the project's firmware.
pub(crate) const DEFAULT_BAUD: u32 = 115_200;

pub(super) struct Line {
    output: Box<dyn Write + Send>,
    input: Receiver<io::Result<u8>>,
    dropped: Arc<AtomicBool>,
}

impl Line {
    pub(super) fn new(
        input: impl Read + Send + 'static,
        output: impl Write + Send + 'static,
    ) -> Self {
        let (sender, receiver) = sync_channel(4096);
        let dropped = Arc::new(AtomicBool::new(false));
        let stop = Arc::clone(&dropped);
        thread::spawn(move || {
            for byte in io::BufReader::new(input).bytes() {
                let kind = byte.as_ref().err().map(io::Error::kind);
                let quiet = kind == Some(io::ErrorKind::TimedOut);
                if stop.load(Ordering::Relaxed)
                    || !quiet && (sender.send(byte).is_err() || kind.is_some())
                {
                    break;
                }
            }
        });
        Self {
            output: Box::new(output),
            input: receiver,
            dropped,
        }
    }

    pub(super) fn serial(path: &str, baud: u32) -> Result<Self, Error> {
        let cannot_open = |error: serialport::Error| {
            Error::input(format!("cannot open the serial port: {error}"))
        };
        // The timeout only lets the reading thread notice that it is no longer wanted.
        let port = serialport::new(path, baud).timeout(Duration::from_millis(200));
        let port = port.open().map_err(cannot_open)?;
        port.clear(serialport::ClearBuffer::All)
            .map_err(cannot_open)?;
        Ok(Self::new(port.try_clone().map_err(cannot_open)?, port))
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.write_all(bytes)
    }

    /// The next byte, or `None` once the deadline has passed, even if bytes keep coming.
    pub(super) fn read(&mut self, deadline: Instant) -> io::Result<Option<u8>> {
        let Some(left) = deadline.checked_duration_since(Instant::now()) else {
            return Ok(None);
        };
        match self.input.recv_timeout(left) {
            Ok(byte) => byte.map(Some),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => Err(io::ErrorKind::UnexpectedEof.into()),
        }
    }
}

impl Drop for Line {
    fn drop(&mut self) {
        self.dropped.store(true, Ordering::Relaxed);
    }
}

//! A two-way byte stream whose reads can time out, whatever lies under it.

use std::io::{self, BufReader, Read, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use serialport::SerialPort;

use crate::Error;

/// The speed of the project's firmware.
pub(crate) const DEFAULT_BAUD: u32 = 115_200;
/// A USB device takes no bytes during a step, so a write can have to wait.
const WRITE_TIMEOUT: Duration = Duration::from_secs(30);
/// Windows counts a timeout in whole milliseconds, and takes zero for something else.
const SHORTEST_READ: Duration = Duration::from_millis(1);

pub(super) enum Line {
    /// One handle on one thread: on Windows a pending read would hold up every write.
    Serial(BufReader<Box<dyn SerialPort>>),
    /// A pipe's reads cannot time out, so a thread does them.
    Pipes {
        input: Receiver<io::Result<u8>>,
        output: Box<dyn Write + Send>,
    },
}

impl Line {
    pub(super) fn pipes(
        input: impl Read + Send + 'static,
        output: impl Write + Send + 'static,
    ) -> Self {
        let (sender, receiver) = sync_channel(4096);
        thread::spawn(move || {
            BufReader::new(input)
                .bytes()
                .try_for_each(|byte| sender.send(byte))
        });
        Self::Pipes {
            input: receiver,
            output: Box::new(output),
        }
    }

    pub(super) fn serial(path: &str, baud: u32) -> Result<Self, Error> {
        let cannot_open = |error: serialport::Error| {
            Error::input(format!("cannot open the serial port: {error}"))
        };
        // A USB device may wait for DTR. A port without that line opens all the same.
        let port = serialport::new(path, baud).dtr_on_open(true);
        let port = port.open().map_err(cannot_open)?;
        port.clear(serialport::ClearBuffer::All)
            .map_err(cannot_open)?;
        Ok(Self::Serial(BufReader::new(port)))
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match self {
            Self::Serial(port) => {
                port.get_mut().set_timeout(WRITE_TIMEOUT)?;
                port.get_mut().write_all(bytes)
            }
            Self::Pipes { output, .. } => output.write_all(bytes),
        }
    }

    /// The next byte, or `None` once the deadline has passed, even if bytes keep coming.
    pub(super) fn read(&mut self, deadline: Instant) -> io::Result<Option<u8>> {
        let Some(left) = deadline.checked_duration_since(Instant::now()) else {
            return Ok(None);
        };
        match self {
            Self::Serial(port) => {
                if port.buffer().is_empty() {
                    port.get_mut().set_timeout(left.max(SHORTEST_READ))?;
                }
                let mut byte = [0];
                match port.read_exact(&mut byte) {
                    Err(error) if error.kind() == io::ErrorKind::TimedOut => Ok(None),
                    read => read.map(|()| Some(byte[0])),
                }
            }
            Self::Pipes { input, .. } => match input.recv_timeout(left) {
                Ok(byte) => byte.map(Some),
                Err(RecvTimeoutError::Timeout) => Ok(None),
                Err(RecvTimeoutError::Disconnected) => Err(io::ErrorKind::UnexpectedEof.into()),
            },
        }
    }
}

//! Runs a firmware image on an emulated board.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::line::Line;
use crate::Error;

/// A board that QEMU emulates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Board {
    /// STM32F405: Cortex-M4F, 128 KB of RAM
    Netduinoplus2,
    /// nRF51822: Cortex-M0, 16 KB of RAM
    Microbit,
    /// QEMU's virt machine: RV32IMC
    Riscv32,
}

impl Board {
    fn program(self) -> &'static str {
        match self {
            Self::Netduinoplus2 | Self::Microbit => "qemu-system-arm",
            Self::Riscv32 => "qemu-system-riscv32",
        }
    }

    fn machine(self) -> &'static [&'static str] {
        match self {
            Self::Netduinoplus2 => &["-M", "netduinoplus2"],
            Self::Microbit => &["-M", "microbit"],
            Self::Riscv32 => &["-M", "virt", "-bios", "none"],
        }
    }

    /// The board in whose flash a program starts.
    fn with_code_at(address: u32) -> Option<Self> {
        match address >> 24 {
            0x00 => Some(Self::Microbit),
            0x08 => Some(Self::Netduinoplus2),
            0x80 => Some(Self::Riscv32),
            _ => None,
        }
    }
}

/// A running QEMU, which ends with this value.
pub(super) struct Emulator(Child);

impl Emulator {
    pub(super) fn start(firmware: &Path, board: Board) -> Result<(Self, Line), Error> {
        check_image(firmware, board)?;
        let program = board.program();
        let mut child = Command::new(program)
            .args(board.machine())
            // With -icount every instruction takes the same time, so the board's timer counts them.
            .args([
                "-display", "none", "-monitor", "none", "-serial", "stdio", "-icount", "shift=0",
            ])
            .arg("-kernel")
            .arg(firmware)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(|error| match error.kind() {
                ErrorKind::NotFound => Error::input(format!(
                    "{program} is not installed (on Debian: qemu-system-arm and qemu-system-misc)"
                )),
                _ => Error::input(format!("cannot start {program}: {error}")),
            })?;
        let pipes = child.stdout.take().zip(child.stdin.take());
        let (input, output) = pipes.expect("both were piped");
        Ok((Self(child), Line::new(input, output)))
    }

    /// Ends QEMU, and gives the first lines that it complained with.
    pub(super) fn last_words(&mut self) -> Vec<String> {
        self.end();
        let mut words = String::new();
        if let Some(mut stderr) = self.0.stderr.take() {
            // They only add to an error that stands without them.
            let _ = stderr.read_to_string(&mut words);
        }
        words
            .lines()
            .take(2)
            .filter(|line| !line.is_empty())
            .map(String::from)
            .collect()
    }

    fn end(&mut self) {
        // Both fail only if it has ended already.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

impl Drop for Emulator {
    fn drop(&mut self) {
        self.end();
    }
}

/// QEMU runs any file as raw code, so a wrong one would show only as silence.
fn check_image(firmware: &Path, board: Board) -> Result<(), Error> {
    let mut header = Vec::new();
    File::open(firmware)
        .and_then(|file| file.take(28).read_to_end(&mut header))
        .map_err(|error| Error::input(format!("cannot read the firmware: {error}")))?;
    let entry = match header.split_last_chunk() {
        Some((start, &entry)) if start.starts_with(b"\x7fELF\x01") => u32::from_le_bytes(entry),
        _ => {
            return Err(Error::input(
                "not a 32-bit ELF file: firmware/build makes one",
            ));
        }
    };
    if Board::with_code_at(entry) == Some(board) {
        return Ok(());
    }
    let name = format!("{board:?}").to_lowercase();
    Err(Error::input(format!(
        "this firmware is not for --board {name}: its code starts at {entry:#010x}"
    )))
}

//! Runs a firmware image on an emulated board.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::line::Line;
use crate::Error;

/// A board that can be emulated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Board {
    /// Raspberry Pi Pico, on its UART: Cortex-M0+, 264 KB of RAM
    Pico,
    /// The same, on USB serial
    PicoUsb,
    /// STM32F405: Cortex-M4F, 128 KB of RAM
    Netduinoplus2,
    /// nRF51822: Cortex-M0, 16 KB of RAM
    Microbit,
    /// QEMU's virt machine: RV32IMC
    Riscv32,
}

impl Board {
    fn is_pico(self) -> bool {
        matches!(self, Self::Pico | Self::PicoUsb)
    }

    /// An emulator that has the board's port on its standard input and output.
    fn command(self, firmware: &Path) -> Command {
        let (program, machine) = match self {
            Self::Pico => ("emulate-pico", "uart"),
            Self::PicoUsb => ("emulate-pico", "usb"),
            Self::Netduinoplus2 => ("qemu-system-arm", "-M netduinoplus2"),
            Self::Microbit => ("qemu-system-arm", "-M microbit"),
            Self::Riscv32 => ("qemu-system-riscv32", "-M virt -bios none"),
        };
        let mut command = Command::new(program);
        if !self.is_pico() {
            // With -icount every instruction takes the same time, so the board's timer counts them.
            let options = "-display none -monitor none -serial stdio -icount shift=0 -kernel";
            command.args(options.split(' '));
        }
        command.arg(firmware).args(machine.split(' '));
        command
    }

    fn how_to_install(self) -> &'static str {
        if self.is_pico() {
            "run `npm ci` in firmware/emulator, and put that folder on the PATH"
        } else {
            "on Debian: qemu-system-arm and qemu-system-misc"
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

/// A running emulator, which ends with this value.
pub(super) struct Emulator(Child);

impl Emulator {
    pub(super) fn start(firmware: &Path, board: Board) -> Result<(Self, Line), Error> {
        check_image(firmware, board)?;
        let mut command = board.command(firmware);
        let program = command.get_program().to_string_lossy().into_owned();
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(|error| match error.kind() {
                ErrorKind::NotFound => Error::input(format!(
                    "{program} is not installed ({})",
                    board.how_to_install()
                )),
                _ => Error::input(format!("cannot start {program}: {error}")),
            })?;
        let pipes = child.stdout.take().zip(child.stdin.take());
        let (input, output) = pipes.expect("both were piped");
        Ok((Self(child), Line::pipes(input, output)))
    }

    /// Ends the emulator, and gives the first lines that it complained with.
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
    if board.is_pico() {
        let wrong = "not a UF2 file: firmware/build makes pico.uf2";
        return header
            .starts_with(b"UF2\n")
            .then_some(())
            .ok_or_else(|| Error::input(wrong));
    }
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

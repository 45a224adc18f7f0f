//! The flags that name a serial port.

use solver_core::wire;

use super::console;
use crate::program::device::{DEFAULT_BAUD, Device};
use crate::{Error, SolveOptions};

#[derive(clap::Args)]
#[command(next_help_heading = "Device")]
pub(super) struct PortArgs {
    /// Search on the device at this serial port, such as /dev/ttyACM0 or COM3
    #[arg(long, value_name = "DEVICE")]
    port: Option<String>,
    /// The speed of the serial port
    #[arg(long, value_name = "RATE", default_value_t = DEFAULT_BAUD, requires = "port")]
    #[arg(value_parser = clap::value_parser!(u32).range(9_600..))]
    baud: u32,
}

impl PortArgs {
    /// The device at the port, if one is named.
    pub(super) fn connect(&self, options: &SolveOptions) -> Result<Option<Device>, Error> {
        let connect = |port| connect(options, || Device::on_port(port, self.baud));
        self.port.as_deref().map(connect).transpose()
    }
}

pub(super) fn connect(
    options: &SolveOptions,
    open: impl FnOnce() -> Result<Device, Error>,
) -> Result<Device, Error> {
    if options.threads > 1 {
        return Err(Error::input(
            "a device runs one search, so --threads must be 1",
        ));
    }
    let mut device = open()?;
    // A restart on USB ends the connection, so only the next one can learn the cause.
    if let Some(crash) = device.last_crash()? {
        console::warn(format!("the device last restarted after {crash}"));
    }
    let (theirs, ours) = (&device.identity.release, wire::Device::RELEASE);
    if theirs != ours {
        console::warn(format!(
            "the device runs release {theirs} and this is {ours}, so their plans may differ"
        ));
    }
    Ok(device)
}

//! `orienteer completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Cli, console};
use crate::Error;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orienteer completions bash > ~/.local/share/bash-completion/completions/orienteer
  orienteer completions fish > ~/.config/fish/completions/orienteer.fish")]
pub(super) struct Args {
    /// The shell to complete for
    shell: Shell,
}

impl Args {
    pub(super) fn run(self) -> Result<(), Error> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "orienteer", &mut script);
        console::print(script)
    }
}

//! `orienteer convert`.

use std::path::PathBuf;

use super::console;
use super::input::InputArgs;
use crate::formats::destination::Outputs;
use crate::formats::{self, source};
use crate::{Error, Mission};

/// Write a mission in another format
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orienteer convert p4.2.k.txt --to json --output mission.json
  orienteer convert stops.csv --start 0,0 --vehicles 2 --budget 100 --to json
  orienteer convert examples/survey.json --to lp --output survey.lp")]
pub(super) struct Args {
    /// The mission, in any format that Orienteer reads; - is standard input
    file: PathBuf,
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Target,
    /// The file to write; - is standard output
    #[arg(long, short, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    /// Leave the names out of a postcard file, to save flash
    #[arg(long)]
    bare: bool,
    #[command(flatten)]
    input: InputArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Target {
    /// Orienteer's mission file
    Json,
    /// The benchmark format of Chao, Golden and Wasil
    Chao,
    /// The integer program, for any MIP solver
    Lp,
    /// The frames that load the problem into a device, for firmware to embed
    Postcard,
}

impl Args {
    pub(super) fn run(self) -> Result<(), Error> {
        if self.bare && !matches!(self.to, Target::Postcard) {
            return Err(Error::input("--bare goes with --to postcard only"));
        }
        let output = Outputs::sparing([&self.file].into_iter().chain(self.input.files()))
            .reserve(&self.output)?;
        let mission = self.input.read(&self.file)?;
        let bytes = self
            .to
            .encode(&mission, self.bare)
            .map_err(|error| error.in_file(source::name(&self.file)))?;
        output.write(bytes)
    }
}

impl Target {
    fn encode(self, mission: &Mission, bare: bool) -> Result<Vec<u8>, Error> {
        match self {
            Self::Json => formats::to_json(mission).map(String::into_bytes),
            Self::Lp => mission.to_lp().map(String::into_bytes),
            Self::Postcard if bare => formats::to_bare_postcard(mission),
            Self::Postcard => formats::to_postcard(mission),
            Self::Chao => {
                let text = formats::to_chao(mission)?;
                if !formats::chao_keeps_ids(mission) {
                    console::warn("a Chao file has no names: its stops and vehicles are numbered");
                }
                Ok(text.into_bytes())
            }
        }
    }
}

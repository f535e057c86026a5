//! `report catalogue`: the rules that are known by name.

use subshift::substitution::catalogue::Catalogue;

use super::terminal;
use crate::Result;

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  report catalogue\n  report show \"metallic mean 3\"")]
pub(super) struct Arguments {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<()> {
    terminal::print_result(&Catalogue, arguments.json)
}

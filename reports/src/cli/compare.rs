//! `report compare`: two rules side by side.

use subshift::Budget;

use super::terminal;
use crate::{Result, resolve};

const EXAMPLES: &str = "\
Examples:
  report compare Fibonacci Thue-Morse
  report compare \"a -> ab, b -> a\" \"x -> y, y -> yx\" --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A rule in any notation, a name from the catalogue, or a saved name
    first: String,

    /// The rule to compare it with
    second: String,

    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

pub(super) fn run(arguments: Arguments, budget: &Budget) -> Result<()> {
    match (resolve(&arguments.first), resolve(&arguments.second)) {
        (Ok(first), Ok(second)) => {
            terminal::print_result(&first.compare(&second, budget)?, arguments.json)
        }
        (Err(first), Err(second)) => Err(first.and(second)),
        (Err(error), _) | (_, Err(error)) => Err(error),
    }
}

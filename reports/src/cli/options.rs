//! The flags that say what a fact sheet holds.

use subshift::BigUint;
use subshift::view::{Section, SheetOptions};

use crate::Result;
use crate::contents::{parse_length, parse_sections};

#[derive(clap::Args)]
pub(super) struct Contents {
    #[arg(long, value_name = "LIST", help = sections_help())]
    sections: Vec<String>,

    /// Also give the complexity p(N), for N such as 1000 or 10^18; may be repeated
    #[arg(long, value_name = "N", value_parser = parse_length)]
    complexity_at: Vec<BigUint>,
}

fn sections_help() -> String {
    let names = |sections: Vec<Section>| -> String {
        sections.into_iter().map(Section::name).collect::<Vec<_>>().join(", ")
    };
    let defaults = Section::defaults();
    let others = Section::all().into_iter().filter(|it| !defaults.contains(it)).collect();
    let (defaults, others) = (names(defaults), names(others));
    format!("The sections, with commas between: `default` ({defaults}), {others}, or `all`")
}

impl Contents {
    pub(super) fn options(self) -> Result<SheetOptions> {
        let mut options = SheetOptions::default();
        if !self.sections.is_empty() {
            options.sections = parse_sections(&self.sections.join(","), &Section::defaults())?;
        }
        options.complexity_at = self.complexity_at;
        Ok(options)
    }
}

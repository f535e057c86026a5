//! The flags that say what a fact sheet holds.

use subshift::BigUint;
use subshift::view::{Section, SheetOptions};

use crate::Result;
use crate::contents::{parse_count, parse_length, parse_sections};

#[derive(clap::Args)]
pub(super) struct Contents {
    #[arg(long, value_name = "LIST", help = sections_help())]
    sections: Vec<String>,

    /// Also give the complexity p(N), for N such as 1000 or 10^18; may be repeated
    #[arg(long, value_name = "N", value_parser = parse_length)]
    complexity_at: Vec<BigUint>,

    /// Give the complexity from p(1) to p(N)
    #[arg(long, value_name = "N", value_parser = parse_count)]
    terms: Option<usize>,

    /// List the words of length N, and use N for frequencies and Rauzy graphs; may be repeated
    #[arg(long, value_name = "N", value_parser = parse_count)]
    word_length: Vec<usize>,

    /// Say whether this word is admitted, with its frequency and return words; may be repeated
    #[arg(long, value_name = "WORD")]
    word: Vec<String>,

    /// Also give the words and complexity under a coding, such as "a -> 0, b -> 0, c -> 1"
    #[arg(long, value_name = "MAP")]
    coding: Option<String>,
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
        options.terms = self.terms.unwrap_or(options.terms);
        options.word_lengths = self.word_length;
        options.words = self.word;
        options.coding = self.coding;
        Ok(options)
    }
}

//! Reading and writing `a -> ab, b -> a`.

use std::fmt;
use std::str::FromStr;

use super::{Alphabet, Substitution};
use crate::{Error, Result};

impl FromStr for Substitution {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let rules: Option<Vec<_>> = text.split(',').map(|rule| rule.split_once("->")).collect();
        let rules =
            rules.ok_or_else(|| Error::input("a rule has no arrow").with_span(0..text.len()))?;
        let alphabet = Alphabet::new(rules.iter().map(|(name, _)| name.trim().into()).collect());
        let read = |image: &str| -> Option<Vec<_>> {
            image.trim().chars().map(|name| alphabet.letter(&name.to_string())).collect()
        };
        let images: Option<Vec<_>> = rules.iter().map(|(_, image)| read(image)).collect();
        let images = images.ok_or_else(|| Error::input("a letter has no rule"))?;
        Ok(Self::from_parts(alphabet, images))
    }
}

impl fmt::Display for Substitution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rules = self.alphabet().names().iter().zip(self.images());
        let rules: Vec<String> = rules.map(|(name, image)| format!("{name} -> {image}")).collect();
        f.write_str(&rules.join(", "))
    }
}

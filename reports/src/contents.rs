//! What a fact sheet should hold, as the command line and manifests both spell it.

use subshift::view::{Section, SheetOptions};
use subshift::{BigUint, Substitution};

use crate::Error;
use crate::error::Fault;
use crate::input::Located;

/// Lengths have at most this many digits.
const MAX_DIGITS: u32 = 1000;

/// Reads names with commas between them. `default` stands for `defaults`, and `all` for all.
pub(crate) fn parse_sections(list: &str, defaults: &[Section]) -> subshift::Result<Vec<Section>> {
    let mut sections = Vec::new();
    for name in list.split(',').map(str::trim).filter(|name| !name.is_empty()) {
        match name.to_lowercase().as_str() {
            "all" => sections.extend(Section::all()),
            "default" => sections.extend(defaults),
            _ => sections.push(name.parse()?),
        }
    }
    Ok(sections)
}

/// Words and codings have to be spelled in the letters of the rule, which was read from `text`.
pub(crate) fn check_words(
    rule: &Substitution,
    options: &SheetOptions,
    text: &Located,
) -> crate::Result<()> {
    let words = options.words.iter().map(|word| ("word", word, rule.word(word).err()));
    let coding = options.coding.iter().map(|coding| ("coding", coding, rule.coding(coding).err()));
    let faults = words.chain(coding).filter_map(|(what, typed, error)| {
        let fault = Fault::from(&error?).at(text.whole());
        Some(Fault {
            cause: format!("the {what} `{typed}` does not fit this rule: {}", fault.cause),
            ..fault
        })
    });
    Error::unless_empty(faults.collect())
}

/// Reads `1000`, `1_000`, `10^18`, `10**18` or `2e9`, exactly.
pub(crate) fn parse_length(text: &str) -> Result<BigUint, String> {
    let text = text.trim().replace("**", "^").replace(['_', '{', '}'], "");
    let whole = |digits: &str| {
        let is_whole =
            digits.len() <= MAX_DIGITS as usize && digits.bytes().all(|b| b.is_ascii_digit());
        digits.parse::<BigUint>().ok().filter(|_| is_whole)
    };
    let exponent = |digits: &str| digits.parse::<u32>().ok().filter(|&n| n <= 4 * MAX_DIGITS);
    let ten = BigUint::from(10_u8);
    let length = if let Some((base, power)) = text.split_once('^') {
        whole(base).zip(exponent(power)).map(|(base, power)| base.pow(power))
    } else if let Some((factor, power)) = text.split_once(['e', 'E']) {
        whole(factor).zip(exponent(power)).map(|(factor, power)| factor * ten.pow(power))
    } else {
        whole(&text)
    };
    length.filter(|length| *length < ten.pow(MAX_DIGITS)).ok_or_else(|| {
        format!("write a whole number of at most {MAX_DIGITS} digits, such as 5000, 10^18 or 2e9")
    })
}

/// Like [`parse_length`], for how many of something to write out.
pub(crate) fn parse_count(text: &str) -> Result<usize, String> {
    let count = parse_length(text).ok().and_then(|count| usize::try_from(count).ok());
    count
        .filter(|&count| count > 0)
        .ok_or("write a whole number from 1 up, such as 12 or 10^6".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_are_read_exactly_or_refused() {
        for spelling in ["1000000000000000000000", "10^21", "10**21", "10^{21}", "1_000e18"] {
            assert_eq!(parse_length(spelling).unwrap().to_string(), format!("1{}", "0".repeat(21)));
        }
        for spelling in ["", "-1", "1.5", "1,000", "10^1000", "9^99999999999", "ten", "1e-3"] {
            assert!(parse_length(spelling).is_err(), "{spelling}");
        }
    }
}

//! Rules for the unit tests: typed, from the reference data, and random.

use serde_json::Value;

use crate::Substitution;
use crate::substitution::{Alphabet, Letter};

pub(crate) fn rule(text: &str) -> Substitution {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The rows of `tests/data/<name>.jsonl`.
pub(crate) fn rows(name: &str) -> Vec<Value> {
    let path = format!("{}/../tests/data/{name}.jsonl", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The 400 reference rules, each with its row of values.
pub(crate) fn references() -> Vec<(Substitution, Value)> {
    let with_rule = |row: Value| (rule(row["rule"].as_str().unwrap()), row);
    rows("substitutions").into_iter().map(with_rule).collect()
}

/// A rule whose images have 1 to `longest` letters.
pub(crate) fn random_rule(rng: &mut fastrand::Rng, size: usize, longest: usize) -> Substitution {
    let mut image = |_| (0..rng.usize(1..=longest)).map(|_| rng.u32(..size as Letter)).collect();
    Substitution::from_parts(Alphabet::standard(size), (0..size).map(&mut image).collect())
}

pub(crate) fn random_primitive_rule(
    rng: &mut fastrand::Rng,
    size: usize,
    longest: usize,
) -> Substitution {
    std::iter::repeat_with(|| random_rule(rng, size, longest))
        .find(Substitution::is_primitive)
        .unwrap()
}

/// The same rule with its letters listed in a random order.
pub(crate) fn shuffled(rng: &mut fastrand::Rng, rule: &Substitution) -> Substitution {
    let mut new: Vec<Letter> = (0..rule.size() as Letter).collect();
    rng.shuffle(&mut new);
    let mut images = vec![Vec::new(); rule.size()];
    for (old, image) in rule.raw_images().iter().enumerate() {
        images[new[old] as usize] = image.iter().map(|&letter| new[letter as usize]).collect();
    }
    Substitution::from_parts(Alphabet::standard(rule.size()), images)
}

//! Linear-time searches within words.

use ac_library::z_algorithm_arbitrary as common_prefixes;

use crate::substitution::Letter;

/// Where `pattern` starts in `text`, in order, overlaps included.
pub(super) fn occurrences(pattern: &[Letter], text: &[Letter]) -> Vec<usize> {
    let matches = common_prefixes(&[pattern, text].concat());
    (0..text.len()).filter(|start| matches[pattern.len() + start] >= pattern.len()).collect()
}

/// The shortest word of which `word` is a power. Two words commute iff they share it.
pub(super) fn primitive_root(word: &[Letter]) -> &[Letter] {
    let total = word.len();
    let is_period = |&n: &usize| total.is_multiple_of(n) && word[n..] == word[..total - n];
    &word[..(1..=total / 2).find(is_period).unwrap_or(total)]
}

//! Coincidence, pure discrete spectrum, and the search through Pisot substitutions.

use std::path::PathBuf;
use std::rc::Rc;

use rhai::Map;
use subshift::spectrum::census::{Bound, Parameters, Results};
use subshift::spectrum::{BalancedPairs, Overlaps, Spectrum, StrongCoincidence};
use subshift::{Budget, Substitution};
use subshift_report::search;

use super::Options;
use crate::instant::convert::Spelling;
use crate::instant::fault::{Fault, Outcome};

functions! {
    |budget, context|

    /// Tests each pair of letters a, b for a coincidence: φⁿ(a) and φⁿ(b) have the same letter
    /// after prefixes with the same letter counts. Suffixes are tested too. Each answer is a depth
    /// with a witness, a proof that there is none, or undecided at a stated bound.
    fn strong_coincidence(rule: Substitution) = rule.strong_coincidence(budget);
    r#"strong_coincidence("Thue-Morse").prefixes().holds"# => "false"

    /// The outcome for prefixes, as a map with `holds` (`()` if undecided), `depth` and `pairs`.
    /// Letters are given by their positions in the alphabet.
    fn prefixes(coincidence: Rc<StrongCoincidence>) = coincidence.prefixes();
    r#"strong_coincidence("Fibonacci").prefixes().depth"# => "1"

    /// The same for suffixes.
    fn suffixes(coincidence: Rc<StrongCoincidence>) = coincidence.suffixes();
    r#"strong_coincidence("Fibonacci").suffixes().depth"# => "3"

    /// The least n at which every pair of letters has a coincidence of prefixes, or `()` if some
    /// pair provably has none.
    fn coincidence_depth(rule: Substitution) = rule.coincidence_depth(budget);
    r#"coincidence_depth("a -> b, b -> c, c -> ab")"# => "14"

    /// The balanced pair algorithm from (ab, ba), for a and b the first two letters, with the
    /// table of pairs and their graph.
    fn balanced_pairs(rule: Substitution) = rule.balanced_pairs(budget);
    r#"balanced_pairs("Fibonacci").terminates_with_coincidence()"# => "true"

    /// The balanced pair algorithm from two words with the same letter counts.
    fn balanced_pairs_from(rule: Substitution, upper: Spelling, lower: Spelling) = rule
        .balanced_pairs_from(&upper.over(rule.alphabet())?, &lower.over(rule.alphabet())?, budget);
    r#"balanced_pairs_from("Thue-Morse", "001", "100").terminates_with_coincidence()"# => "false"

    /// The irreducible pairs, in the order in which they arise.
    fn pairs(balanced_pairs: Rc<BalancedPairs>) =
        balanced_pairs.pairs().into_iter().map(Vec::from).collect::<Vec<_>>();
    r#"balanced_pairs("Fibonacci").pairs()[0]"# => "[01, 10]"

    /// How many pairs there are, counting (u, v) and (v, u) apart, and the coincidences too.
    fn count(balanced_pairs: Rc<BalancedPairs>) = balanced_pairs.count();
    r#"balanced_pairs("Fibonacci").count()"# => "4"

    /// Whether every pair has a coincidence among its descendants.
    fn terminates_with_coincidence(balanced_pairs: Rc<BalancedPairs>) =
        balanced_pairs.terminates_with_coincidence();
    r#"balanced_pairs("Tribonacci").terminates_with_coincidence()"# => "true"

    /// The overlap algorithm for an irreducible Pisot rule: the pairs of tiles whose interiors meet
    /// that descend from laying ab over ba.
    fn overlaps(rule: Substitution) = rule.overlaps(budget);
    r#"overlaps("Tribonacci").without_coincidence()"# => "0"

    /// How many overlaps there are, the coincidences included.
    fn count(overlaps: Rc<Overlaps>) = overlaps.count();
    r#"overlaps("a -> b, b -> ccc, c -> accc").count()"# => "1144"

    /// How many overlaps lead to no coincidence. The spectrum is pure discrete exactly if none.
    fn without_coincidence(overlaps: Rc<Overlaps>) = overlaps.without_coincidence();
    r#"overlaps("Fibonacci").without_coincidence()"# => "0"

    /// The height of a primitive rule of constant length q: the greatest number prime to q that
    /// divides every distance between two occurrences of a letter.
    fn height(rule: Substitution) = rule.height(budget);
    r#"height("a -> aba, b -> bac, c -> cab")"# => "2"

    /// The fewest different letters in a column of a power of the pure base, for a primitive rule
    /// of constant length. The spectrum is pure discrete exactly when it is 1.
    fn column_number(rule: Substitution) = rule.column_number(budget);
    r#"column_number("Thue-Morse")"# => "2"

    /// Whether the subshift of a primitive rule has pure discrete spectrum, and why.
    fn spectrum(rule: Substitution) = rule.spectrum(budget);
    r#"spectrum("Tribonacci")"# => "Pure discrete spectrum yes"

    /// The verdict alone, or `()` where no criterion applies.
    fn is_pure_discrete(spectrum: Rc<Spectrum>) = spectrum.is_pure_discrete();
    r#"spectrum("Thue-Morse").is_pure_discrete()"# => "false"

    /// Checks every irreducible Pisot rule up to renaming, as `report search` does. The options are
    /// `letters`, either `max_length` or `max_trace`, and if wanted `check` ("coincidence" or
    /// "spectrum"), `threads`, a `checkpoint` file from which an interrupted search resumes, and
    /// `plant`, a list of rules to check as controls.
    fn search(options: Map) = run_search(options, budget);
    "search(#{letters: 3, max_length: 10}).checked()" => "68133"

    /// The results in a file that `report search --json` wrote.
    fn read_results(path: String) = search::read_results(path.as_ref());
    "save_json(search(#{letters: 2, max_length: 3}), \"found.json\");\n\
     read_results(\"found.json\").checked()" => "2"

    /// The number of rules that a search checked.
    fn checked(search: Rc<Results>) = search.checked();
    "search(#{letters: 2, max_length: 3}).checked()" => "2"

    /// The rules that failed, each confirmed by a second method, as maps with `rule`, `reason` and
    /// `is_planted`.
    fn counterexamples(search: Rc<Results>) = search.counterexamples();
    r#"search(#{letters: 2, max_length: 8, plant: ["Thue-Morse"]}).counterexamples().len()"# => "1"

    /// The rules that neither passed nor failed, as maps with `rule` and `reason`.
    fn undecided(search: Rc<Results>) = search.undecided();
    r#"search(#{letters: 2, max_length: 8, check: "spectrum"}).undecided()"# => "[]"
}

fn run_search(options: Map, budget: &Budget) -> Outcome<Results> {
    let known = ["letters", "max_length", "max_trace", "check", "threads", "checkpoint", "plant"];
    let options = Options::new(options, &known)?;
    let bound = match (options.get("max_length")?, options.get("max_trace")?) {
        (Some(length), None) => Some(Bound::Length(length)),
        (None, Some(trace)) => Some(Bound::Trace(trace)),
        _ => None,
    };
    let (letters, bound) = options.get("letters")?.zip(bound).ok_or_else(|| {
        Fault::input("a search needs `letters`, and one of `max_length` and `max_trace`")
            .with_hint("for example, search(#{letters: 3, max_length: 10})")
    })?;
    let mut parameters = Parameters::new(letters, bound)?;
    if let Some(check) = options.get::<String>("check")? {
        parameters = parameters.with_check(check.parse()?);
    }
    for control in options.get::<Vec<Substitution>>("plant")?.unwrap_or_default() {
        parameters = parameters.with_planted(&control)?;
    }
    let mut how = search::Options::default();
    how.threads = options.get("threads")?.unwrap_or(0);
    how.checkpoint = options.get::<String>("checkpoint")?.map(PathBuf::from);
    Ok(search::run(&parameters, &how, budget)?)
}

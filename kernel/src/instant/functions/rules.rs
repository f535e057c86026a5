//! Making rules and words, and applying one to the other.

use std::rc::Rc;

use rhai::Dynamic;
use subshift::substitution::catalogue::{self, Catalogue};
use subshift::substitution::{Coding, PeriodicPoint};
use subshift::{BigUint, Substitution, Word};
use subshift_report::SavedRules;

use crate::instant::convert::Spelling;
use crate::instant::fault::Fault;
use crate::instant::show;

functions! {
    |budget, context|

    /// The rule with this notation, catalogue name or saved name. A family takes its parameters
    /// in the name, as in "metallic mean 3".
    fn rule(text: Substitution) = text;
    r#"rule("Thue-Morse").images()"# => "[01, 10]"

    /// The rule that sends each of the letters to the list of letters at the same position.
    fn rule(letters: Vec<String>, images: Vec<Vec<String>>) = Substitution::new(&letters, &images);
    r#"rule(["a", "b"], [["a", "b"], ["a"]]).to_string()"# => "a -> ab, b -> a"

    /// A table of the named rules and the families.
    fn catalogue() = Catalogue;
    "catalogue()" => "Tribonacci"

    /// The catalogue's rules, each as a map with `name`, `rule`, `oeis` and `description`.
    fn entries() = catalogue::entries();
    "entries()[0].name" => "Fibonacci"

    /// The catalogue's families, each as a map with `name`, `parameters` and `definition`.
    fn families() = catalogue::families().iter().collect::<Vec<_>>();
    "families().map(|family| family.name)" => "metallic mean"

    /// The names of the letters, in the order their rules were typed.
    fn alphabet(rule: Substitution) = rule.alphabet().names();
    r#"alphabet("b -> ba, a -> b")"# => r#"["b", "a"]"#

    /// The number of letters.
    fn size(rule: Substitution) = rule.size();
    r#"size("Tribonacci")"# => "3"

    /// The image of each letter.
    fn images(rule: Substitution) = rule.images();
    r#"images("a -> a^3 b, b -> a")"# => "[aaab, a]"

    /// The common length of the images, or `()` if they differ.
    fn constant_length(rule: Substitution) = rule.constant_length();
    r#"constant_length("Thue-Morse")"# => "2"

    /// The rule with every image read backwards.
    fn reverse(rule: Substitution) = rule.reverse();
    r#"reverse("a -> ab, b -> a").images()"# => "[ba, a]"

    /// φⁿ with its images written out, also `rule ** n`. The power 0 is the identity.
    fn power(rule: Substitution, n: u64) = rule.power(n, budget);
    r#"power("a -> ab, b -> a", 3).images()"# => "[abaab, aba]"

    /// The rule after another on the same letters, also `rule * first`.
    fn compose(rule: Substitution, first: Substitution) = rule.compose(&first, budget);
    r#"compose("a -> ab, b -> a", "a -> b, b -> a").images()"# => "[a, ab]"

    /// The rule as LaTeX mathematics, without dollar signs.
    fn to_latex(rule: Substitution) = rule.to_latex();
    r#"to_latex("a -> ab, b -> a")"# => r"a \mapsto ab"

    /// The rule as an expression for SageMath.
    fn to_sage(rule: Substitution) = rule.to_sage();
    r#"to_sage("a -> ab, b -> a")"# => "WordMorphism("

    /// The rule as Grout's export string, whose letters are always a, b, ….
    fn to_grout(rule: Substitution) = rule.to_grout();
    r#"to_grout("Fibonacci")"# => "2:ab,a"

    /// A word over the rule's letters. Words take `w[i]`, `==`, `+` to join and `**` to repeat.
    fn word(rule: Substitution, text: Spelling) = text.over(rule.alphabet());
    r#"word("a -> ab, b -> a", "ab") ** 3"# => "ababab"

    /// The number of letters of a word.
    fn len(word: Rc<Word>) = word.len();
    r#"word("Fibonacci", "0^5 1").len()"# => "6"

    /// The names of a word's letters, from left to right.
    fn letters(word: Rc<Word>) =
        word.letters().iter().map(|&a| &word.alphabet().names()[a as usize]).collect::<Vec<_>>();
    r#"word("Fibonacci", "010").letters()"# => r#"["0", "1", "0"]"#

    /// The `count` letters of a word from position `start` on.
    fn slice(word: Rc<Word>, start: usize, count: usize) = word
        .slice(start..start.saturating_add(count))
        .ok_or_else(|| Fault::input(format!("the word has only {} letters", word.len())));
    r#"word("Fibonacci", "01001").slice(1, 3)"# => "100"

    /// The image φ(w) of a word.
    fn apply(rule: Substitution, word: Spelling) = rule.apply(&word.over(rule.alphabet())?, budget);
    r#"apply("a -> ab, b -> a", "aba")"# => "abaab"

    /// The length of φⁿ(w), found without writing it out.
    fn image_length(rule: Substitution, word: Spelling, n: u64) =
        rule.image_length(&word.over(rule.alphabet())?, n, budget);
    r#"image_length("a -> aab, b -> a", "a", 40)"# => "2470433131948081"

    /// The `count` letters of φⁿ(w) from position `start` on, found without writing the rest.
    fn image_slice(rule: Substitution, word: Spelling, n: u64, start: BigUint, count: usize) =
        rule.image_slice(&word.over(rule.alphabet())?, n, &start, count, budget);
    r#"image_slice("a -> aab, b -> a", "a", 60, 10 ** 18, 10)"# => "baabaaabaa"

    /// The fixed points: one for each letter a such that φ(a) begins with a.
    fn fixed_points(rule: Substitution) = rule.fixed_points();
    r#"fixed_points("Thue-Morse").len()"# => "2"

    /// The periodic points: one for each letter a such that some φᵏ(a) begins with a.
    fn periodic_points(rule: Substitution) = rule.periodic_points();
    r#"periodic_points("a -> ba, b -> ab").len()"# => "2"

    /// The fixed point that begins with this letter. `point[i]` is its letter at any position.
    fn fixed_point(rule: Substitution, letter: Dynamic) = rule.fixed_point(&show::plain(&letter));
    r#"fixed_point("Thue-Morse", 0)"# => "0110100110010110"

    /// The first `n` letters of a fixed or periodic point.
    fn prefix(point: Rc<PeriodicPoint>, n: usize) = point.prefix(n, budget);
    r#"fixed_point("Fibonacci", "0").prefix(8)"# => "01001010"

    /// The `count` letters of a fixed or periodic point from position `start` on, however far.
    fn slice(point: Rc<PeriodicPoint>, start: BigUint, count: usize) =
        point.slice(&start, count, budget);
    r#"fixed_point("a -> aab, b -> a", "a").slice(10 ** 18, 10)"# => "baabaaabaa"

    /// The first letter of a periodic point.
    fn seed(point: Rc<PeriodicPoint>) = point.prefix(1, budget);
    r#"periodic_points("a -> ba, b -> ab")[1].seed()"# => "b"

    /// The least k ≥ 1 such that φᵏ fixes the point.
    fn period(point: Rc<PeriodicPoint>) = point.period();
    r#"periodic_points("a -> ba, b -> ab")[0].period()"# => "2"

    /// Whether the point is an infinite word, which it is unless its first letter never grows.
    fn is_infinite(point: Rc<PeriodicPoint>) = point.is_infinite();
    r#"fixed_point("a -> ab, b -> b", "b").is_infinite()"# => "false"

    /// A map from the rule's letters to single letters of another alphabet, written like a rule.
    fn coding(rule: Substitution, text: String) =
        rule.coding(&text).map_err(|error| Fault::reading(&text, error));
    r#"coding("a -> ab, b -> a", "a -> 0, b -> 1")"# => "a ↦ 0"

    /// The word with each letter replaced by its code.
    fn apply(coding: Rc<Coding>, word: Spelling) = coding.apply(&word.over(coding.source())?);
    r#"coding("a -> ab, b -> a", "a -> 0, b -> 1").apply("abaab")"# => "01001"

    /// Keeps a rule under a name, for later notebooks, `report show` and manifests. It says so if
    /// it replaces another.
    fn save_rule(name: String, rule: Substitution) =
        match SavedRules::in_data_folder()?.save(&name, &rule)? {
            Some(old) if old != rule => format!("Saved \"{name}\", in place of {old}"),
            _ => format!("Saved \"{name}\""),
        };
    r#"save_rule("mine", "a -> abb, b -> a")"# => "Saved \"mine\""

    /// The saved rules, as a map from their names.
    fn saved_rules() = SavedRules::in_data_folder()?.list().map(super::documents::map_of)?;
    r#"save_rule("mine", "a -> abb, b -> a"); saved_rules()"# => "mine"

    /// The rule saved under this name. `rule(name)` finds it too.
    fn load_rule(name: String) = SavedRules::in_data_folder()?.get(&name);
    r#"save_rule("mine", "a -> abb, b -> a"); load_rule("mine").images()"# => "[abb, a]"

    /// Forgets a saved rule, and says what it was.
    fn delete_rule(name: String) =
        format!("Deleted \"{name}\", which was {}", SavedRules::in_data_folder()?.delete(&name)?);
    r#"save_rule("old", "a -> abb, b -> a"); delete_rule("old")"# => "Deleted \"old\""
}

//! Words, their images under rules and morphisms, and fixed points.

use subshift::substitution::{Coding, MorphicWord, PeriodicPoint};

use crate::functions::prelude::*;
use crate::sequence::Point;

// To its user the image of a fixed point is one more infinite word, so both are of one kind.
results! {
    Coding: "coding",
    PeriodicPoint: "point",
    MorphicWord: "point",
}

functions! {
    |budget, context|

    /// A word over the rule's letters. Words take `w[i]`, `==`, `+` to join and `**` to repeat.
    fn word(rule: Substitution, text: Spelling) = text.over(rule.alphabet());
    r#"word("a -> ab, b -> a", "ab") ** 3"# => "ababab"

    /// A word that belongs to no rule, from its text or a list of its letters. Each character is a
    /// letter, unless commas or spaces separate the letters.
    fn word(text: Spelling) = text.alone();
    r#"word("10, 2, 10").len()"# => "3"

    /// The number of letters of a word.
    fn len(word: Arc<Word>) = word.len();
    r#"word("Fibonacci", "0^5 1").len()"# => "6"

    /// The names of a word's letters, from left to right.
    fn letters(word: Arc<Word>) = Listed(word.names());
    r#"word("Fibonacci", "010").letters()"# => r#"["0", "1", "0"]"#

    /// The `count` letters of a word from position `start` on.
    fn slice(word: Arc<Word>, start: usize, count: usize) = word
        .slice(start..start.saturating_add(count))
        .ok_or_else(|| Fault::input(format!("the word has only {} letters", word.len())));
    r#"word("Fibonacci", "01001").slice(1, 3)"# => "100"

    /// The word read backwards.
    fn reverse(word: Arc<Word>) = word.reverse();
    r#"word("aab").reverse()"# => "baa"

    /// Whether the word reads the same backwards.
    fn is_palindrome(word: Spelling) = word.alone()?.is_palindrome();
    r#"is_palindrome("abaaba")"# => "true"

    /// The image φ(w) of a word.
    fn apply(rule: Substitution, word: Spelling) = rule.apply(&word.over(rule.alphabet())?, budget);
    r#"apply("a -> ab, b -> a", "aba")"# => "abaab"

    /// The word φⁿ(w).
    fn apply(rule: Substitution, word: Spelling, n: u64) =
        rule.iterate(&word.over(rule.alphabet())?, n, budget);
    r#"apply("a -> ab, b -> a", "a", 4)"# => "abaababa"

    /// The length of φⁿ(w), found without writing it out.
    fn image_length(rule: Substitution, word: Spelling, n: u64) =
        rule.image_length(&word.over(rule.alphabet())?, n, budget);
    r#"image_length("a -> aab, b -> a", "a", 40)"# => "2470433131948081"

    /// The `count` letters of φⁿ(w) from position `start` on, found without writing the rest.
    fn image_slice(rule: Substitution, word: Spelling, n: u64, start: BigUint, count: usize) =
        rule.image_slice(&word.over(rule.alphabet())?, n, &start, count, budget);
    r#"image_slice("a -> aab, b -> a", "a", 60, 10 ** 18, 10)"# => "baabaaabaa"

    /// The fixed points: one for each letter a such that φ(a) begins with a, and then the infinite
    /// ones that begin with a letter that never grows.
    fn fixed_points(rule: Substitution) = rule.fixed_points();
    r#"fixed_points("Thue-Morse").len()"# => "2"

    /// The periodic points: one for each letter a such that some φᵏ(a) begins with a.
    fn periodic_points(rule: Substitution) = rule.periodic_points();
    r#"periodic_points("a -> ba, b -> ab").len()"# => "2"

    /// The fixed point that begins with this letter, or with this word if its first letters never
    /// grow. `point[i]` is its letter at any position.
    fn fixed_point(rule: Substitution, letter: Name) = fixed_point(&rule, &letter.0, context);
    r#"fixed_point("1 -> 132, 2 -> 1, 3 -> 3", "31")"# => "3132313"

    /// The first of the fixed points that is infinite.
    fn fixed_point(rule: Substitution) =
        rule.fixed_points().into_iter().find(PeriodicPoint::is_infinite).ok_or_else(|| {
            Fault::new(Cause::NotApplicable, "the rule has no infinite fixed point")
                .with_hint("periodic_points(rule) gives those of its powers")
        });
    r#"fixed_point("Thue-Morse").prefix(8)"# => "01101001"

    /// The first `n` letters of a fixed or periodic point, or of its image.
    fn prefix(point: Point, n: usize) = point.slice(&BigUint::ZERO, n, budget);
    r#"fixed_point("Fibonacci", "0").prefix(8)"# => "01001010"

    /// The `count` letters of such a point from position `start` on, however far.
    fn slice(point: Point, start: BigUint, count: usize) = point.slice(&start, count, budget);
    r#"fixed_point("a -> aab, b -> a", "a").slice(10 ** 18, 10)"# => "baabaaabaa"

    /// The first letter of a point.
    fn seed(point: Point) = point.slice(&BigUint::ZERO, 1, budget);
    r#"periodic_points("a -> ba, b -> ab")[1].seed()"# => "b"

    /// The least k ≥ 1 such that φᵏ fixes a periodic point of φ.
    fn period(point: Point) = match point {
        Point::Periodic(point) => Ok(point.period()),
        Point::Morphic(_) => Err(Fault::new(
            Cause::NotApplicable,
            "this word comes from a morphism, and is not a periodic point of a rule",
        )),
    };
    r#"periodic_points("a -> ba, b -> ab")[0].period()"# => "2"

    /// Whether the point is an infinite word. It is finite if its letters never grow, or are erased.
    fn is_infinite(point: Point) = point.is_infinite();
    r#"fixed_point("a -> ab, b -> b", "b").is_infinite()"# => "false"

    /// A morphism from the rule's letters to words over any alphabet, written like a rule.
    fn coding(rule: Substitution, text: Value) = coding_of(&rule, &text, context);
    r#"coding("a -> ab, b -> a", "a -> 0, b -> 1")"# => "a ↦ 0"

    /// A morphism between any two alphabets, written like a rule. An image may be empty, written
    /// `ε` or `""`.
    fn morphism(text: Notation) =
        text.0.parse::<Coding>().map_err(|error| Fault::reading(&text.0, error));
    r#"morphism("0 -> 0012, 1 -> 0112").apply("01")"# => "00120112"

    /// The morphism that sends each of the letters to the list of letters at the same position.
    fn morphism(letters: Vec<Name>, images: Vec<Vec<Name>>) = Coding::new(&letters, &images);
    r#"morphism(["a", "b"], [["x", "y"], []]).apply("aba")"# => "xyxy"

    /// The image of each letter under a morphism.
    fn images(coding: Arc<Coding>) = coding.images();
    r#"morphism("0 -> 0012, 1 -> 0112").images()"# => "[0012, 0112]"

    /// The word with each letter replaced by its image.
    fn apply(coding: Arc<Coding>, word: Spelling) = coding.image(&word.over(coding.source())?, budget);
    r#"coding("a -> ab, b -> a", "a -> 0, b -> 1").apply("abaab")"# => "01001"

    /// The same `n` times, for a morphism from an alphabet to itself.
    fn apply(coding: Arc<Coding>, word: Spelling, n: u64) =
        coding.iterate(&word.over(coding.source())?, n, budget);
    r#"morphism("a -> abc, b -> ε, c -> ac").apply("a", 2)"# => "abcac"

    /// The image of a point under a morphism. Its letters are found as they are needed.
    fn apply(coding: Arc<Coding>, point: Point) = point.morphic(budget)?.image(&coding, budget);
    r#"morphism("0 -> 0012, 1 -> 0112").apply(fixed_point("Thue-Morse", 0)).prefix(8)"#
        => "00120112"

    /// The same for a morphism that is given by its text, or for a rule.
    fn apply(rule: Value, point: Point) = {
        let morphism = match rule.morphism() {
            Some(morphism) => morphism,
            None => {
                let Notation(text) = Notation::from_value(&rule, context)?;
                text.parse::<Coding>().map_err(|error| Fault::reading(&text, error))?
            }
        };
        point.morphic(budget)?.image(&morphism, budget)
    };
    r#"apply("0 -> a, 1 -> bb", fixed_point("Fibonacci", 0)).prefix(6)"# => "abbaab"

    /// The fixed point from this letter of a morphism that may erase letters.
    fn fixed_point(coding: Arc<Coding>, letter: Name) = coding.fixed_point(&letter.0, budget);
    r#"morphism("a -> abc, b -> ε, c -> ac").fixed_point("a").prefix(8)"# => "abcacabc"

    /// The morphism after another, also `coding * first`. There either may be a rule.
    fn compose(coding: Arc<Coding>, first: Arc<Coding>) = coding.compose(&first, budget);
    r#"compose(morphism("0 -> xy, 1 -> y"), morphism("a -> 01")).images()"# => "[xyy]"
}

/// Whoever names a letter that never grows may have meant an infinite point that begins with it.
fn fixed_point(rule: &Substitution, start: &str, context: &Context) -> Outcome<PeriodicPoint> {
    let point = rule.fixed_point(start)?;
    let is_meant = |other: &PeriodicPoint| other.is_infinite() && other.seed() == point.seed();
    if !point.is_infinite()
        && let Some(other) = rule.fixed_points().into_iter().find(is_meant)
    {
        let start = other.start();
        context.front_end().warn(&format!(
            "This fixed point is finite. For an infinite one, give the start \"{start}\"."
        ));
    }
    Ok(point)
}

/// A coding of the rule's letters, or its text.
pub(in crate::functions) fn coding_of(
    rule: &Substitution,
    coding: &Value,
    context: &Context,
) -> Outcome<Coding> {
    match Notation::from_value(coding, context) {
        Ok(Notation(text)) => rule.coding(&text).map_err(|error| Fault::reading(&text, error)),
        Err(_) => Arc::from_value(coding, context).map(Arc::unwrap_or_clone),
    }
}

//! Repetitions, palindromes and forbidden words, up to a length.

use subshift::language::{FactorCounts, FactorList, Factors, HighestPower};

use crate::Kind;
use crate::functions::prelude::*;
use crate::sequence::Point;

results! {
    FactorList: "factor list",
    FactorCounts: "factor counts",
    HighestPower: "highest power",
}

/// Something that has factors. A text is a rule, as it is everywhere else.
enum Source {
    Rule(Substitution),
    Point(Point),
    Word(Arc<Word>),
}

impl FromValue for Source {
    fn kind() -> Kind {
        Kind::Either("rule, point or word", &["rule", "point", "word"])
    }

    fn accepts(value: &Value) -> bool {
        Substitution::accepts(value) || Point::accepts(value) || value.is::<Word>()
    }

    fn from_value(value: &Value, context: &Context) -> Outcome<Self> {
        if Point::accepts(value) {
            return Point::from_value(value, context).map(Self::Point);
        } else if value.is::<Word>() {
            return Arc::from_value(value, context).map(Self::Word);
        }
        Substitution::from_value(value, context).map(Self::Rule).map_err(|fault| match value {
            Value::Text(text) if !subshift::substitution::looks_like_rule(text) => {
                fault.with_hint("for the factors of one word, write word(\"abaab\")")
            }
            _ => fault,
        })
    }
}

impl Source {
    fn factors(&self, longest: usize, budget: &Budget) -> subshift::Result<Factors> {
        match self {
            Self::Rule(rule) => rule.factors(longest, budget),
            Self::Point(point) => point.morphic(budget)?.factors(longest, budget),
            Self::Word(word) => Ok(word.factors(Some(longest))),
        }
    }
}

functions! {
    |budget, context|

    /// The factors of this length of a fixed point or of its image, wherever they first occur.
    fn words(point: Point, length: usize) = Source::Point(point).factors(length, budget)?.words(budget);
    r#"fixed_point("Fibonacci", 0).words(2)"# => "[00, 01, 10]"

    /// The factors of this length of a word.
    fn words(word: Arc<Word>, length: usize) = word.factors(Some(length)).words(budget);
    r#"word("abaab").words(2)"# => "[aa, ab, ba]"

    /// How many factors of 1, …, `count` letters a fixed point or its image has.
    fn complexity(point: Point, count: usize) =
        Source::Point(point).factors(count, budget)?.complexity(budget);
    r#"apply("0 -> a, 1 -> bb", fixed_point("Fibonacci", 0)).complexity(4).values()"#
        => "[2, 4, 5, 6]"

    /// The same for a word.
    fn complexity(word: Arc<Word>, count: usize) = word.factors(Some(count)).complexity(budget);
    r#"word("abaab").complexity(3).values()"# => "[2, 3, 3]"

    /// The factors uu of at most `longest` letters. An empty list says nothing of longer ones.
    fn squares(source: Source, longest: usize) = source.factors(longest, budget)?.powers(2, budget);
    r#"squares("Thue-Morse", 4)"# => "00, 11, 0101, 1010"

    /// All the squares in a word.
    fn squares(word: Arc<Word>) = word.factors(None).powers(2, budget);
    r#"word("abaabab").squares().words()"# => "[aa, abab, abaaba]"

    /// The factors uuu of at most `longest` letters.
    fn cubes(source: Source, longest: usize) = source.factors(longest, budget)?.powers(3, budget);
    r#"cubes("Thue-Morse", 300)"# => "none"

    /// All the cubes in a word.
    fn cubes(word: Arc<Word>) = word.factors(None).powers(3, budget);
    r#"word("baaab").cubes().words()"# => "[aaa]"

    /// The factors uᵏ of at most `longest` letters, for k = `exponent`.
    fn powers(source: Source, exponent: usize, longest: usize) =
        source.factors(longest, budget)?.powers(exponent, budget);
    r#"powers("Fibonacci", 4, 500).len()"# => "0"

    /// A factor of at most `longest` letters whose exponent, its length over its period, is the
    /// greatest. That is a lower bound for the critical exponent.
    fn highest_power(source: Source, longest: usize) =
        source.factors(longest, budget)?.highest_power(budget);
    r#"highest_power("Thue-Morse", 100).exponent()"# => "2"

    /// The same among all the factors of a word.
    fn highest_power(word: Arc<Word>) = word.factors(None).highest_power(budget);
    r#"word("abaabab").highest_power().root()"# => "a"

    /// The exponent of a power, which may be a fraction.
    fn exponent(power: Arc<HighestPower>) = power.exponent();
    r#"word("ababa").highest_power().exponent().to_string()"# => "5/2"

    /// The shortest word of which it is a power.
    fn root(power: Arc<HighestPower>) = power.root();
    r#"word("ababa").highest_power().root()"# => "ab"

    /// The factors of at most `longest` letters that read the same backwards, from the empty word on.
    fn palindromes(source: Source, longest: usize) =
        source.factors(longest, budget)?.palindromes(budget);
    r#"palindromes("Fibonacci", 3)"# => "0, 1, 00, 010, 101"

    /// All the palindromes in a word.
    fn palindromes(word: Arc<Word>) = word.factors(None).palindromes(budget);
    r#"word("abaab").palindromes().len()"# => "6"

    /// How many palindromes have 1, …, `count` letters.
    fn palindromic_complexity(source: Source, count: usize) =
        source.factors(count, budget)?.palindromic_complexity(budget);
    r#"palindromic_complexity("Fibonacci", 4).values()"# => "[2, 1, 2, 1]"

    /// How many factors have 1, …, `count` letters, if those that are rearrangements of each other
    /// count as one.
    fn abelian_complexity(source: Source, count: usize) =
        source.factors(count, budget)?.abelian_complexity(budget);
    r#"abelian_complexity("Thue-Morse", 4).values()"# => "[2, 3, 2, 3]"

    /// The words of at most `longest` letters that are not factors, although all their proper
    /// factors are.
    fn minimal_forbidden_words(source: Source, longest: usize) =
        source.factors(longest, budget)?.minimal_forbidden_words(budget);
    r#"minimal_forbidden_words("Fibonacci", 5).words()"# => "[11, 000, 10101]"

    /// The words of such a list, by length and then lexicographically.
    fn words(factors: Arc<FactorList>) = factors.words();
    r#"squares("Fibonacci", 4).words()"# => "[00, 0101, 1010]"

    /// The counts for the lengths 1, 2, … as a list.
    fn values(counts: Arc<FactorCounts>) = counts.values();
    r#"abelian_complexity("Fibonacci", 3).values()"# => "[2, 2, 2]"
}

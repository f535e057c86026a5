use super::*;
use crate::ErrorKind;
use crate::testing::rule;

#[test]
fn thue_morse_frequencies() {
    let thue_morse = rule("a->ab,b->ba");
    for (word, expected) in
        [("aa", "1/6"), ("ab", "1/3"), ("abb", "1/6"), ("a", "1/2"), ("aaa", "0")]
    {
        let frequency = thue_morse.frequency(&thue_morse.word(word).unwrap(), &budget());
        assert_eq!(frequency.unwrap().to_string(), expected);
    }
}

#[test]
fn frequencies_are_the_eigenvector_of_the_induced_substitution() {
    for (case, rule) in primitive_rules(11, 60).into_iter().enumerate() {
        let length = 1 + case / 2 % 4;
        let found = rule.word_frequencies(length, &budget()).unwrap();
        let (words, exact): (Vec<_>, Vec<_>) = found.frequencies().iter().cloned().unzip();
        assert_eq!(words, rule.words(length, &budget()).unwrap());
        let induced = rule.induced_substitution(length, &budget()).unwrap();
        assert_eq!(induced.frequencies(&budget()).unwrap(), exact, "{rule}");
        let last = words.len() - 1;
        assert_eq!(rule.frequency(&words[last], &budget()).unwrap(), exact[last], "{rule}");
    }
}

#[test]
fn long_fibonacci_words_have_at_most_three_frequencies() {
    let fibonacci = rule("a->ab,b->a");
    let found = fibonacci.word_frequencies(300, &budget()).unwrap();
    let distinct: BTreeSet<_> = found.frequencies().iter().map(|it| it.1.to_string()).collect();
    assert_eq!((found.frequencies().len(), distinct.len()), (301, 3));
    let (word, frequency) = &found.frequencies()[100];
    assert_eq!(&fibonacci.frequency(word, &budget()).unwrap(), frequency);
}

#[test]
fn frequencies_need_a_primitive_rule() {
    let refusal = rule("a->aab,b->b").word_frequencies(2, &budget()).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::NotApplicable);
}

#[test]
fn binary_rudin_shapiro() {
    let four = rule("0->01,1->02,2->31,3->32");
    let coding = four.coding("0->a,1->a,2->b,3->b").unwrap();
    let expected = [2, 4, 8, 16, 24, 36, 46].into_iter().chain((8..=500).map(|n| 8 * n - 8));
    let found = four.coded_complexity(&coding, 500, &budget()).unwrap();
    assert_eq!(found.values(), expected.collect::<Vec<u64>>());

    let words = four.words(7, &budget()).unwrap();
    let coded: BTreeSet<_> = words.iter().map(|it| coding.apply(it).unwrap().to_string()).collect();
    assert_eq!(spelled(&four.coded_words(&coding, 7, &budget()).unwrap()), Vec::from_iter(coded));
}

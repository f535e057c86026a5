use serde_json::json;

use super::*;
use crate::ErrorKind;
use crate::language::GrowthRate;
use crate::substitution::Alphabet;
use crate::testing::{random_rule, references, rows, rule};

#[test]
fn reference_words_and_complexity() {
    let large = rows("large").into_iter().map(|row| (rule(row["rule"].as_str().unwrap()), row));
    for (rule, row) in references().into_iter().chain(large) {
        if let Some(expected) = row.get("complexity") {
            assert_eq!(
                &json!(rule.complexity(12, &budget()).unwrap().values()),
                expected,
                "{rule}"
            );
        }
        for (length, key) in [(2, "words_2"), (3, "words_3")] {
            if let Some(expected) = row.get(key) {
                assert_eq!(&json!(spelled(&rule.words(length, &budget()).unwrap())), expected);
            }
        }
    }
}

#[test]
fn any_rule_has_the_plain_language() {
    let mut rng = fastrand::Rng::with_seed(1);
    for case in 0..600 {
        let mut rule = random_rule(&mut rng, 1 + case % 5, 1 + case / 5 % 4);
        if case % 10 == 3 {
            // One long image takes the short cuts through the middle of images.
            let mut images = rule.raw_images().to_vec();
            images[0] = (0..rng.usize(17..40)).map(|_| rng.u32(..2)).collect();
            rule = Substitution::from_parts(rule.alphabet().clone(), images);
        }
        let language = plain_language(&rule, 9);
        let counts = rule.complexity(9, &budget()).unwrap();
        for length in 1..=9 {
            let words: Vec<_> = language.iter().filter(|it| it.len() == length).cloned().collect();
            assert_eq!(rule.admitted(length, &budget()).unwrap(), words, "{rule}");
            assert_eq!(counts.values()[length - 1], words.len() as u64, "{rule}");
        }
        let word: Vec<_> = (0..rng.usize(1..=9)).map(|_| rng.u32(..rule.size() as u32)).collect();
        let verdict = rule.is_admitted(&rule.alphabet().word(word.clone()), &budget()).unwrap();
        assert_eq!(verdict, language.contains(&word), "{rule}");
    }
}

#[test]
fn special_factors_match_the_plain_language() {
    let mut rng = fastrand::Rng::with_seed(2);
    for case in 0..200 {
        let rule = random_rule(&mut rng, 1 + case % 4, 2 + case / 4 % 3);
        let language = plain_language(&rule, 8);
        let letters = || 0..rule.size() as Letter;
        let mut expected: Vec<_> = (language.iter().cloned().chain([vec![]]))
            .filter(|word| word.len() <= 6)
            .map(|word| {
                let has = |a: &[Letter], b: &[Letter]| language.contains(&[a, &word, b].concat());
                let left: Vec<_> = letters().filter(|&a| has(&[a], &[])).collect();
                let right: Vec<_> = letters().filter(|&b| has(&[], &[b])).collect();
                let pairs = letters().flat_map(|a| letters().map(move |b| (a, b)));
                let both: Vec<_> = pairs.filter(|&(a, b)| has(&[a], &[b])).collect();
                (word.len(), word, left, right, both)
            })
            .collect();
        expected.sort();
        let listed = |found: crate::language::SpecialFactors| -> Vec<_> {
            let parts = |it: &crate::language::SpecialFactor| {
                let word = it.word().letters().to_vec();
                (
                    word.len(),
                    word,
                    it.left().to_vec(),
                    it.right().to_vec(),
                    it.extensions().to_vec(),
                )
            };
            found.factors().iter().map(parts).collect()
        };
        for length in [0, 1, 6] {
            let mut special = expected.clone();
            special.retain(|it| it.0 == length && (it.2.len() > 1 || it.3.len() > 1));
            assert_eq!(listed(rule.special_factors(length, &budget()).unwrap()), special, "{rule}");
        }
        expected.retain(|it| it.2.len() > 1 && it.3.len() > 1);
        assert_eq!(listed(rule.bispecial_factors(6, &budget()).unwrap()), expected, "{rule}");
    }
}

#[test]
fn rauzy_graph_joins_the_ends_of_each_word() {
    let graph = rule("a->ab,b->a").rauzy_graph(2, &budget()).unwrap();
    assert_eq!(spelled(graph.vertices()), ["aa", "ab", "ba"]);
    let ends: Vec<_> = graph.edges().iter().map(|edge| (edge.0, edge.1)).collect();
    assert_eq!(ends, [(0, 1), (1, 2), (2, 0), (2, 1)]);
    assert_eq!(rule("a->ab,b->a").rauzy_graph(0, &budget()).unwrap().edges().len(), 2);
}

#[test]
fn non_primitive_complexity() {
    let values = |text, count| rule(text).complexity(count, &budget()).unwrap().values().to_vec();
    assert_eq!(
        values("a->aaba,b->b", 3000)[1..],
        (2..=3000).map(|n| 2 * n - 1).collect::<Vec<_>>()
    );
    assert_eq!(values("a->aab,b->b", 8), [2, 4, 6, 9, 13, 17, 22, 28]);
    assert_eq!(values("a->b,b->c,c->a", 3), [3, 0, 0]);
    assert_eq!(values("a->a", 300)[..2], [1, 0]);
    // cb occurs in the first image only.
    assert_eq!(spelled(&rule("a->cb,b->bb,c->b").words(2, &budget()).unwrap()), ["bb", "cb"]);

    for (text, count) in
        [("0->021,1->1,2->2", 3u32), ("a->bab,b->b", 100_004), ("a->aaba,b->b", 200_005)]
    {
        assert_eq!(rule(text).complexity_at(&100_003u32.into(), &budget()), Ok(count.into()));
    }
    let huge = crate::BigUint::from(10u8).pow(18);
    assert_eq!(rule("a->bc,b->c,c->b").complexity_at(&huge, &budget()), Ok(0u8.into()));
    let refusal = rule("a->aaba,b->b").complexity_at(&huge, &budget()).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::OverBudget);
}

#[test]
fn long_images_and_large_alphabets() {
    let mut images = vec![vec![0; 1_000_000], vec![0]];
    images[0].push(1);
    let long = Substitution::from_parts(Alphabet::standard(2), images);
    assert_eq!(spelled(&long.words(3, &budget()).unwrap()), ["aaa", "aab", "aba", "baa"]);
    assert_eq!(long.is_recognizable(&budget()), Ok(true));
    assert_eq!(spelled(long.return_words(&budget()).unwrap().words()), ["a", "ab"]);

    let images = (1..=1000).map(|next| if next < 1000 { vec![0, next] } else { vec![0] });
    let bonacci = Substitution::from_parts(Alphabet::standard(1000), images.collect());
    assert_eq!(bonacci.complexity(3, &budget()).unwrap().values(), [1000, 1999, 2998]);
}

#[test]
fn growth_of_known_letters() {
    let rates = |text| -> Vec<(usize, f64)> {
        let rate = |rate: &GrowthRate| match *rate {
            GrowthRate::Bounded => (0, 1.0),
            GrowthRate::Polynomial { degree } => (degree, 1.0),
            GrowthRate::Exponential { degree, base, .. } => (degree, (base * 1e3).round() / 1e3),
        };
        rule(text).growth(&budget()).unwrap().rates().into_iter().map(rate).collect()
    };
    assert_eq!(rates("0->021,1->1,2->2"), [(1, 1.0), (0, 1.0), (0, 1.0)]);
    assert_eq!(rates("a->b,b->c,c->a"), [(0, 1.0); 3]);
    assert_eq!(rates("a->bb,b->b"), [(0, 1.0); 2]);
    assert_eq!(rates("a->ab,b->bc,c->c"), [(2, 1.0), (1, 1.0), (0, 1.0)]);
    assert_eq!(rates("a->aaba,b->b"), [(0, 3.0), (0, 1.0)]);
    assert_eq!(rates("a->aab,b->bc,c->cb"), [(1, 2.0), (0, 2.0), (0, 2.0)]);
    // a and b have period 2, and the eigenvalue 2 of c.
    assert_eq!(rates("a->bbbbc,b->a,c->cc"), [(1, 2.0), (1, 2.0), (0, 2.0)]);
    assert_eq!(rates("a->bbb,b->ac,c->cd,d->c")[1..3], [(0, 1.732), (0, 1.618)]);
}

#[test]
fn growth_matches_the_lengths() {
    let mut rng = fastrand::Rng::with_seed(3);
    for case in 0..300 {
        let rule = random_rule(&mut rng, 2 + case % 4, 2);
        let step = |lengths: Vec<f64>, _| -> Vec<f64> {
            let length = |image: &Vec<Letter>| image.iter().map(|&a| lengths[a as usize]).sum();
            rule.raw_images().iter().map(length).collect()
        };
        // 240 is a multiple of every period on five letters.
        let [early, late] = [240, 480].map(|n| (0..n).fold(vec![1.0; rule.size()], step));
        for (letter, rate) in rule.growth(&budget()).unwrap().rates().into_iter().enumerate() {
            let expected = match *rate {
                GrowthRate::Bounded => 0.0,
                GrowthRate::Polynomial { degree } => degree as f64,
                GrowthRate::Exponential { degree, base, .. } => degree as f64 + 240.0 * base.log2(),
            };
            assert!(((late[letter] / early[letter]).log2() - expected).abs() < 0.2, "{rule}");
        }
    }
}

use serde_json::json;

use super::*;
use crate::language::Recognizability;
use crate::substitution::Alphabet;
use crate::testing::{references, rows, rule};
use crate::{BigUint, ErrorKind};

#[test]
fn reference_return_words_and_verdicts() {
    let large = rows("large").into_iter().map(|row| (rule(row["rule"].as_str().unwrap()), row));
    for (rule, row) in references().into_iter().chain(large) {
        if let Some(expected) = row.get("fixed_letter") {
            assert_eq!(&json!(rule.fixed_letter().0.to_string()), expected, "{rule}");
        }
        if let Some(expected) = row.get("return_words") {
            let words = spelled(rule.return_words(&budget()).unwrap().words());
            assert_eq!(&json!(words), expected, "{rule}");
        }
        if let Some(expected) = row.get("recognizable") {
            assert_eq!(&json!(rule.is_recognizable(&budget()).unwrap()), expected, "{rule}");
        }
    }
}

#[test]
fn return_words_to_a_word_are_the_gaps_in_an_iterate() {
    let mut rng = fastrand::Rng::with_seed(7);
    for rule in primitive_rules(7, 80) {
        let fixed = rule.return_words(&budget()).unwrap();
        assert_eq!(rule.return_words_to(fixed.target(), &budget()).unwrap().words(), fixed.words());

        let target = rng.choice(rule.words(3, &budget()).unwrap()).unwrap();
        let found = rule.return_words_to(&target, &budget()).unwrap();
        let mut text = vec![0];
        while text.len() < 50_000 {
            text = iterate(&rule, &text, 1);
        }
        let places: Vec<_> =
            (0..text.len()).filter(|&i| text[i..].starts_with(target.letters())).collect();
        let gaps: BTreeSet<_> = places.windows(2).map(|it| &text[it[0]..it[1]]).collect();
        let found: BTreeSet<_> = found.words().iter().map(Word::letters).collect();
        assert!(gaps.is_subset(&found), "{rule}");
        // The rarest return words come later than any iterate that a test can write.
        for word in found.difference(&gaps) {
            let whole = [word, target.letters()].concat();
            assert_eq!(whole.windows(3).filter(|it| *it == target.letters()).count(), 2);
            assert_eq!(rule.is_admitted(&rule.alphabet().word(whole), &budget()), Ok(true));
        }
    }
}

#[test]
fn return_words_need_their_hypotheses() {
    let fibonacci = rule("a->ab,b->a");
    let refusal = |letters: &[Letter]| {
        fibonacci
            .return_words_to(&fibonacci.alphabet().word(letters), &budget())
            .unwrap_err()
            .kind()
    };
    assert_eq!([refusal(&[1, 1]), refusal(&[])], [ErrorKind::NotApplicable, ErrorKind::Input]);
    let foreign = rule("x->xx").alphabet().word([0]);
    assert_eq!(fibonacci.is_admitted(&foreign, &budget()).unwrap_err().kind(), ErrorKind::Input);
    for text in ["a->a", "a->aab,b->b", "a->b,b->a"] {
        assert_eq!(
            rule(text).return_words(&budget()).unwrap_err().kind(),
            ErrorKind::NotApplicable
        );
    }
}

#[test]
fn verdicts_come_with_true_evidence() {
    let mut periodic = 0;
    for rule in primitive_rules(8, 400) {
        // By Morse and Hedlund; these rules are too small for a longer period.
        let values = rule.count_words(300, &budget()).unwrap();
        match rule.recognizability(&budget()).unwrap() {
            Recognizability::Recognizable { witness } => {
                assert!(values[298] < values[299], "{rule}");
                let (v, w) = witness.unwrap();
                let image = |a: &Word, b: &Word| {
                    iterate(&rule, &[a.letters(), b.letters()].concat(), rule.size())
                };
                assert_ne!(image(&v, &w), image(&w, &v), "{rule}");
            }
            Recognizability::Periodic { certificate } => {
                let period = certificate.unwrap();
                assert_eq!(period.word().len() as u64, values[299], "{rule}");
                let mut power = period.word().letters().repeat(period.power());
                power.rotate_left(period.rotation());
                assert_eq!(iterate(&rule, period.word().letters(), 1), power, "{rule}");
                periodic += 1;
            }
        }
    }
    assert!(periodic > 50);
}

#[test]
fn one_commuting_pair_does_not_make_a_rule_periodic() {
    let aperiodic = rule("a->c,b->c,c->cacb");
    assert_eq!(spelled(aperiodic.return_words(&budget()).unwrap().words()), ["c", "ca", "cb"]);
    assert_eq!(iterate(&aperiodic, &[2, 0, 2, 1], 3), iterate(&aperiodic, &[2, 1, 2, 0], 3));
    assert_eq!(aperiodic.is_recognizable(&budget()), Ok(true));

    let periodic = rule("a->ab,b->ab");
    assert_eq!(periodic.return_words(&budget()).unwrap().words().len(), 1);
    assert_eq!(periodic.is_recognizable(&budget()), Ok(false));
}

#[test]
fn thue_morse_and_fibonacci_worked_examples() {
    let properization = rule("0->01,1->10").properization(&budget()).unwrap();
    assert_eq!(spelled(properization.return_words().words()), ["0", "01", "011"]);
    let eta = properization.pre_left().expand(&budget()).unwrap();
    assert_eq!(eta, rule("A->B,B->CA,C->CBA"));
    assert_eq!((properization.power(), eta.properness().left_power()), (2, Some(2)));

    let fibonacci = rule("0->01,1->0");
    let conjugate = fibonacci.right_conjugate().unwrap();
    assert_eq!(conjugate, rule("0->10,1->0"));
    let composed = conjugate.raw_images().iter().map(|image| iterate(&fibonacci, image, 1));
    assert_eq!(composed.collect::<Vec<_>>(), rule("0->001,1->01").raw_images());
    assert!(rule("0->001,1->01").properness().is_proper());
    assert!(conjugate.properness().is_right_proper() && conjugate.right_conjugate().is_err());
    assert!(!rule("0->01,1->10").properness().is_pre_left_proper());
}

#[test]
fn properizations_agree_with_written_powers() {
    for rule in primitive_rules(9, 150) {
        let properization = rule.properization(&budget()).unwrap();
        let (returns, order) = (properization.return_words().words(), rule.fixed_letter().1);
        let eta = properization.pre_left().expand(&budget()).unwrap();
        assert_eq!(properization.pre_left().matrix(&budget()), Ok(eta.matrix()));
        for (word, image) in returns.iter().zip(eta.raw_images()) {
            let decoded = image.iter().flat_map(|&letter| returns[letter as usize].letters());
            assert!(decoded.eq(&iterate(&rule, word.letters(), order)), "{rule}");
        }
        assert_eq!(eta.properness().left_power(), Some(properization.power()));
        if properization.full().lengths().iter().sum::<BigUint>() > 50_000u32.into() {
            continue;
        }
        let left = eta.power(properization.power() as u64, &budget()).unwrap();
        assert_eq!(properization.left().expand(&budget()).as_ref(), Ok(&left));
        let full = properization.full().expand(&budget()).unwrap();
        assert!(full.properness().is_proper());
        let prefixes = properization.full().prefixes(5, &budget()).unwrap();
        for (letter, image) in left.right_conjugate().unwrap().raw_images().iter().enumerate() {
            let image = iterate(&left, image, 1);
            assert_eq!(full.raw_images()[letter], image);
            assert_eq!(prefixes[letter].letters(), &image[..image.len().min(5)]);
            assert_eq!(properization.full().lengths()[letter], image.len().into());
        }
    }
}

#[test]
fn a_fixed_letter_of_high_order_stays_lazy() {
    // Each image has all 40 letters and begins with the next one, so η is as large as φ⁴⁰.
    let image = |a: Letter| (1..=40).map(|step| (a + step) % 40).collect();
    let cyclic = Substitution::from_parts(Alphabet::standard(40), (0..40).map(image).collect());
    let (returns, eta) = cyclic.return_substitution(usize::MAX, &budget()).unwrap();
    assert_eq!(returns.order(), Some(40));
    for (word, length) in returns.words().iter().zip(eta.lengths()) {
        assert_eq!(*length, BigUint::from(40u8).pow(39) * word.len());
    }
    assert_eq!(eta.expand(&budget()).unwrap_err().kind(), ErrorKind::OverBudget);
}

#[test]
fn exponentially_long_return_words_are_over_budget() {
    let images = (1..=260).map(|next| if next < 260 { vec![next] } else { vec![0, 1] });
    let slow = Substitution::from_parts(Alphabet::standard(260), images.collect());
    assert_eq!(slow.return_words(&budget()).unwrap_err().kind(), ErrorKind::OverBudget);
    assert_eq!(
        slow.recognizability(&budget()),
        Ok(Recognizability::Recognizable { witness: None })
    );
}

#[test]
fn the_sequence_of_properizations_repeats() {
    for rule in primitive_rules(10, 100).iter().filter(|rule| rule.fixed_letter().1 <= 3) {
        let sequence = rule.properization_sequence(&budget()).unwrap();
        let last = sequence.terms().last().unwrap();
        let next = last.properization(&budget()).unwrap().pre_left().expand(&budget()).unwrap();
        assert_eq!(next.raw_images(), sequence.terms()[sequence.preperiod()].raw_images());
        assert_eq!(last.size() > 1, rule.is_recognizable(&budget()).unwrap(), "{rule}");
    }
}

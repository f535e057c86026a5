//! Seeded properties: what is written reads back, and no text makes the reader panic.

use crate::Substitution;
use crate::testing::{random_rule, rows, rule};

/// Pieces of names, chosen to collide with each other and with the notations.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "b", "n", "d", "and", "long", "starting", "or", "A", "0", "1", "2", "7", "12", "é", "e\u{301}",
    "\u{304}", "\u{305}", "ß", "α", "ε", "Ω", "ж", "中", "𝑎", "🟥", "₁", "₂", "²", "⁻¹", "'", "′", "_", "%", "&", "#",
    "{", "}", "~", "^", "\\", "<", ">", "\"", "$", "-", "+", "*", "!", "/", "|", ",", ";", ":", "=", ".",
    "(", ")", "[", "]", " ", "->", "→", "`", "\\u0041", "\\bar", "\u{200B}", "ᄀ", "ᅡ", "•", "−",
];

fn awkward_rule(rng: &mut fastrand::Rng) -> Option<Substitution> {
    let (size, longest, pieces) = (rng.usize(1..=4), rng.usize(1..=4), rng.usize(1..=3));
    let palette: Vec<&str> = (0..4).map(|_| PIECES[rng.usize(..PIECES.len())]).collect();
    let mut name = |_| (0..rng.usize(1..=pieces)).map(|_| palette[rng.usize(..4)]).collect();
    let names: Vec<String> = (0..size).map(&mut name).collect();
    let shape = random_rule(rng, size, longest);
    let image = |image: &Vec<u32>| image.iter().map(|&a| names[a as usize].clone()).collect();
    let images: Vec<Vec<String>> = shape.raw_images().iter().map(image).collect();
    Substitution::new(&names, &images).ok()
}

fn assert_reads_back(rule: &Substitution) {
    for written in [rule.to_string(), rule.to_sage(), rule.to_latex()] {
        match written.parse::<Substitution>() {
            Ok(read) => assert!(read == *rule, "{written} was read as {}", read.to_sage()),
            Err(error) => panic!("{written}: {error}"),
        }
    }
    if let Ok(grout) = rule.to_grout() {
        assert_eq!(grout.parse::<Substitution>().unwrap().raw_images(), rule.raw_images());
    }
}

#[test]
fn every_written_form_reads_back() {
    let mut rng = fastrand::Rng::with_seed(1);
    std::iter::repeat_with(|| awkward_rule(&mut rng))
        .flatten()
        .take(4_000)
        .for_each(|rule| assert_reads_back(&rule));
    for size in [1, 9, 26, 27, 120] {
        for longest in [1, 2, 30] {
            assert_reads_back(&random_rule(&mut rng, size, longest));
        }
    }
}

#[test]
fn written_forms_are_the_usual_ones() {
    let forms = |text: &str| [rule(text).to_string(), rule(text).to_latex(), rule(text).to_sage()];
    assert_eq!(
        forms(r"\bar a \to \bar a \beta_1, \beta_1 \to \bar a"),
        [
            "ā -> āβ₁, β₁ -> ā",
            r"\bar{a} \mapsto \bar{a} \beta_{1},\quad \beta_{1} \mapsto \bar{a}",
            r#"WordMorphism({"ā": ["ā", "β₁"], "β₁": ["ā"]})"#,
        ]
    );
    assert_eq!(
        forms("long -> long 50%; 50% -> long")[..2],
        [
            r#"long -> long "50%", "50%" -> long"#,
            r"\mathrm{long} \mapsto \mathrm{long}\;\text{{50\%}},\quad \text{{50\%}} \mapsto \mathrm{long}",
        ]
    );
    assert_eq!(forms("1 -> [11], 11 -> 1")[0], "1 -> [11], 11 -> 1");
}

#[test]
fn damaged_specimens_are_refused_in_place_or_read_back() {
    let mut rng = fastrand::Rng::with_seed(2);
    let texts: Vec<String> =
        rows("notations").iter().map(|row| row["text"].as_str().unwrap().into()).collect();
    for _ in 0..4_000 {
        let mut text = texts[rng.usize(..texts.len())].clone();
        for _ in 0..rng.usize(1..4) {
            let start = text.floor_char_boundary(rng.usize(..=text.len()));
            let end = text.floor_char_boundary(start + rng.usize(..3));
            text.replace_range(
                start..end,
                if rng.bool() { "" } else { PIECES[rng.usize(..PIECES.len())] },
            );
        }
        match text.parse::<Substitution>() {
            Ok(rule) if rule.raw_images().iter().all(|image| image.len() < 1000) => {
                assert_reads_back(&rule)
            }
            Ok(_) => {}
            Err(error) => {
                assert!(error.span().and_then(|span| text.get(span)).is_some(), "{text}: {error}")
            }
        }
    }
}

use serde_json::{Value, json};

use crate::testing::rule;
use crate::view::{Describe, Sheet, SheetOptions};
use crate::{Budget, ErrorKind};

const SECTIONS: &str = "words returns complexity frequencies rauzy-graphs growth properizations";

fn sheet(text: &str, sections: &str, change: impl FnOnce(&mut SheetOptions)) -> Sheet {
    let sections = sections.split_whitespace().map(|name| name.parse().unwrap()).collect();
    let mut options = SheetOptions { sections, ..SheetOptions::default() };
    change(&mut options);
    rule(text).sheet(&options, &Budget::default()).unwrap()
}

fn data(sheet: &Sheet) -> Value {
    serde_json::from_str(&sheet.data().to_json()).unwrap()
}

#[test]
fn thue_morse_has_every_key() {
    let data = data(&sheet("a->ab,b->ba", SECTIONS, |_| {}));
    assert_eq!(data["omitted"], json!([]));
    assert_eq!(data["recognizability_witness"], json!(["a", "ab"]));
    assert_eq!(data["properization"]["pre_left"]["prefixes"], json!(["B", "CA", "CBA"]));
    assert_eq!(data["properization"]["full"]["lengths"], json!([8, 16, 24]));
    let breakpoint = json!({"length": 3, "value": 6, "slope": 4});
    assert_eq!(data["complexity_function"]["breakpoints"][1], breakpoint);
    assert_eq!(data["bispecial_factors"]["factors"][5]["word"], "aba");
    assert_eq!(data["bispecial_factors"]["factors"][5]["multiplicity"], -1);
    let sixth = json!({"numerator": [1], "denominator": 6});
    assert_eq!(data["word_frequencies"][0]["words"][0]["exact_frequency"], sixth);
    assert_eq!(data["rauzy_graphs"][0]["edges"][1], json!({"from": 0, "to": 1, "word": "ab"}));
    assert_eq!(data["growth"][0]["base_polynomial"], json!([-2, 1]));
    assert_eq!(data["properization_sequence"]["preperiod"], 1);
}

#[test]
fn options_bring_in_the_words() {
    let data = data(&sheet("a->ab,b->ac,c->db,d->dc", "", |options| {
        options.terms = 8;
        options.complexity_at = vec![100u8.into()];
        options.word_lengths = vec![1];
        options.words = vec!["aa".into(), "ab".into()];
        options.coding = Some("a->0,b->0,c->1,d->1".into());
    }));
    assert_eq!(data["words_1"], json!(["a", "b", "c", "d"]));
    assert_eq!(data["word_lookups"][0], json!({"word": "aa", "admitted": false}));
    assert_eq!(data["word_lookups"][1]["frequency"], 0.125);
    assert_eq!(data["coded"]["complexity"], json!([2, 4, 8, 16, 24, 36, 46, 56]));
    assert_eq!(data["coded"]["complexity_at"], json!({"100": 792}));
}

#[test]
fn a_foreign_letter_is_an_error() {
    let options = SheetOptions { words: vec!["abc".into()], ..SheetOptions::default() };
    let error = rule("a->ab,b->a").sheet(&options, &Budget::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
}

#[test]
fn formulas_are_printed() {
    let text = |rule| sheet(rule, "complexity", |_| {}).view().to_text(100);
    assert!(text("a->ab,b->a").contains("p(n) = n + 1 for all n ≥ 1"));
    assert!(text("0->01,1->02,2->31,3->32").contains("p(n) = 8n − 8 for all n ≥ 2"));
}

#[test]
fn an_interrupt_is_never_taken_for_a_budget() {
    let flag = std::sync::Arc::new(std::sync::atomic::AtomicBool::new(true));
    let budget = Budget::default().with_cancel_flag(flag);
    let rule = rule("a->ab,b->ba");
    let outcomes = [
        rule.complexity(1000, &budget).err(),
        rule.complexity_at(&1000u32.into(), &budget).err(),
        rule.bispecial_factors(9, &budget).err(),
        rule.word_frequencies(9, &budget).err(),
        rule.recognizability(&budget).err(),
        rule.properization(&budget).err(),
        rule.growth(&budget).err(),
    ];
    assert_eq!(outcomes.map(|it| it.map(|error| error.kind())), [Some(ErrorKind::Cancelled); 7]);
}

#[test]
fn degenerate_rules_get_what_applies() {
    for text in ["a->a", "a->aa", "a->b,b->c,c->a", "a->bc,b->c,c->b", "a->aab,b->b", "a->ab,b->ab"]
    {
        let sheet = sheet(text, SECTIONS, |options| {
            options.word_lengths = vec![0, 1, 30];
            options.words = vec!["a".into(), "aaaa".into()];
        });
        let data = data(&sheet);
        assert_eq!(data["complexity"][0], rule(text).size(), "{text}");
        let omitted = data["omitted"].as_array().unwrap();
        assert!(omitted.iter().all(|it| it["reason"] == "not_applicable"), "{text}");
        assert!(sheet.view().to_latex().contains("Fixed letter"), "{text}");
    }
}

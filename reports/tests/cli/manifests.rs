//! What manifests can say, and what is said about their faults.

use serde_json::{Value, json};

use crate::harness::{Scratch, assert_has, json_lines};

fn entries(scratch: &Scratch, manifest: impl AsRef<[u8]>) -> Vec<Value> {
    scratch.write("mes règles/m.toml", manifest);
    scratch.report(&["build", "mes règles/m.toml", "--format", "json"]).succeeds();
    json_lines(&scratch.read("m.json"))[0]["entries"].as_array().unwrap().clone()
}

fn column(entries: &[Value], key: &str) -> Value {
    entries.iter().map(|entry| entry[key].clone()).collect()
}

fn faults(manifest: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("m.toml", manifest);
    let message = scratch.report(&["build", "m.toml"]).fails();
    assert!(!scratch.path("m.tex").exists());
    message
}

#[test]
fn entries_come_from_families_lists_tables_and_saved_names() {
    let scratch = Scratch::new();
    scratch.report(&["saved", "add", "mine", "a -> aaaaaaab, b -> a"]).succeeds();
    scratch.write("mes règles/sub/list.txt", "Fibonacci\nsix = a -> a^6 b, b -> a\n");
    scratch.write("mes règles/table.csv", "RULE;Name;Notes\na -> a^5 b, b -> a;five;Of a row.\n");
    let manifest = r#"
        sections = ["matrix"]
        [[substitution]]
        name = "Mean {k}"
        rule = "0 -> 0^{k}1, 1 -> 0"
        for = "k = 2..3"
        [[substitution]]
        from = 'sub\list.txt'
        [[substitution]]
        from = "table.csv"
        notes = "Of the table."
        [[substitution]]
        rule = "mine"
    "#;
    let entries = entries(&scratch, manifest);
    assert_eq!(
        column(&entries, "name"),
        json!(["Mean 2", "Mean 3", "Fibonacci", "six", "five", "mine"])
    );
    let traces: Vec<&Value> = entries.iter().map(|entry| &entry["matrix"][0][0]).collect();
    assert_eq!(traces, [2, 3, 1, 6, 5, 7]);
    assert_eq!(entries[4]["notes"], "Of the table.\n\nOf a row.");
}

#[test]
fn comparisons_and_searches_keep_their_places() {
    let scratch = Scratch::new();
    let results =
        scratch.report(&["search", "--letters", "3", "--max-trace", "1", "--json"]).succeeds();
    scratch.write("mes règles/run.json", results);
    let manifest = r#"
        sections = "matrix"
        [[search]]
        letters = 3
        max_trace = 1
        plant = ["Thue-Morse"]
        [[comparison]]
        rules = ["later", "Fibonacci"]
        [[substitution]]
        name = "Later"
        rule = "x -> y, y -> yx"
        sections = ["default", "cohomology"]
        complexity_at = [1000, "10^6"]
        [[search]]
        results = "run.json"
    "#;
    let entries = entries(&scratch, manifest);
    assert_eq!(column(&entries, "kind"), json!(["search", "comparison", "substitution", "search"]));
    assert_eq!(entries[0]["counterexamples"].as_array().unwrap().len(), 1);
    assert_eq!(entries[0]["matrices"], entries[3]["matrices"]);
    assert_eq!(entries[1]["verdict"], "same_up_to_renaming");
    assert_eq!(entries[2]["complexity_at"], json!({"1000": 1001, "1000000": 1_000_001}));
    assert_eq!(
        (&entries[2]["determinant"], &entries[2]["cohomology"]["rank"]),
        (&json!(-1), &json!(2))
    );
}

#[test]
fn a_manifest_saved_on_windows_means_the_same() {
    let scratch = Scratch::new();
    let text = "[[substitution]]\nname = \"Gödel – ½\"\nrule = '''\na -> ab\nb -> a'''\nnotes = '''é\n\n$x$'''\n";
    let clean = entries(&scratch, text);
    let windows = text.replace('\n', "\r\n");
    let marked = format!("\u{feff}{windows}");
    let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let legacy = encoding_rs::WINDOWS_1252.encode(&windows).0.into_owned();
    for bytes in [marked.into_bytes(), utf16, legacy, text.replace('\n', "\r").into_bytes()] {
        assert_eq!(entries(&scratch, bytes), clean);
    }
}

#[test]
fn all_faults_are_listed_at_once_with_their_places() {
    let manifest = r#"titel = "x"
intro = "$\tau$"
effort = 0
[[substitution]]
name = Fibonacci
rule = "a \u2192 ab, b -> ac"
sections = ["matrix", "cohomolgy"]
notes = '''
  Fine.
  é $\lamda$ 中
'''
title = "late"
[[substitution]]
rule = "a -> a^{k} b, b -> a"
k = 1..10
[[comparison]]
rules = ["Fibonacci", "fibonnaci"]
[[substitution]]
from = "absent.csv"
"#;
    let message = faults(manifest);
    let places: Vec<&str> = message
        .lines()
        .filter_map(|it| it.strip_prefix("error: m.toml:")?.split(' ').next())
        .collect();
    let lines: Vec<&str> = places.iter().filter_map(|place| place.split(':').next()).collect();
    assert_eq!(
        lines,
        ["1", "2", "3", "5", "6", "7", "10", "10", "12", "15", "17", "19"],
        "{message}"
    );
    assert_has(&places.join(" "), &["1:1:", "2:11:", "5:8:", "6:28:", "7:24:", "10:6:", "10:14:"]);
    let hints = [
        "`title`?",
        "single quotes",
        "`cohomology`?",
        r"`\lambda`?",
        "U+4E2D",
        "at the top",
        "for = \"k = 1..10\"",
    ];
    assert_has(&message, &hints);
}

#[test]
fn odd_manifests_are_explained() {
    for (manifest, message) in [
        ("", "m.toml:1:1: this manifest has no entries"),
        ("format_version = 2\nnew_key = 1", "install a newer Subshift"),
        ("[[substitutions]]\nrule = 'a -> aa'", "did you mean `substitution`?"),
        ("rule = 'a -> aa'", "put a line [[substitution]] above it"),
        ("[[substitution]]\nname = 'Fibonacci'", "add rule = \"Fibonacci\""),
        ("[[substitution]]\nrule\u{a0}= 'a -> aa'", "no-break space"),
        ("[[substitution]]\nrule = “a -> aa”", "typographic quotes"),
        ("[[substitution]]\nrule = 'a -> aa'\nrule = 'a -> a'", "m.toml:3:1: duplicate key"),
        ("[[substitution]]\nrule = 'a -> aa'\nfor = 'k = 1..3'", "does not use `k`"),
        ("[[substitution]]\nrule = 'a -> a^{k}'\nfor = 'k = 0..3'", "with k = 0,"),
        ("[[substitution]]\nrule = 'a -> aa'\nwords = ['ab']", "the word `ab` does not fit"),
        (
            "[[substitution]]\nrule = 'a -> a^{9000000+k}'\nfor = 'k = 1..7'",
            "letters in all their images",
        ),
        ("[[search]]\nletters = 3", "one of `max_length` and `max_trace`"),
        ("[[comparison]]\nrules = ['Fibonacci']", "needs two rules"),
    ] {
        let found = faults(manifest);
        assert!(
            found.contains(message) && found.matches("error:").count() == 1,
            "{manifest}\n{found}"
        );
    }
}

#[test]
fn two_entries_may_share_a_name_until_one_is_asked_for() {
    let scratch = Scratch::new();
    let manifest = "[[substitution]]\nname = 'A'\nrule = 'a -> aa'\n[[substitution]]\nname = 'A'\nrule = 'a -> aaa'\n";
    assert_eq!(column(&entries(&scratch, manifest), "id"), json!(["a", "a-2"]));
    let run = scratch.report(&["build", "mes règles/m.toml", "--format", "csv"]);
    assert_has(&run.stderr, &["m.toml:6:9: the entry at", "is also named `A`"]);
    assert_has(
        &faults(&format!("{manifest}[[comparison]]\nrules = ['A', 'Fibonacci']")),
        &["more than one entry"],
    );
}

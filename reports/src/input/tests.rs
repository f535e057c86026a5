use fastrand::Rng;

use crate::fuzzing::{list, manifest, table};

const FIBONACCI: &str = "a -> ab, b -> a";

#[test]
fn lists_skip_what_is_not_a_rule_and_nothing_else() {
    let text = "My rules, spring 2030\n=====\n\n# a -> aa\n% comment\n// comment\n\
                a -> ab, b -> a  # the first\nfib = a -> ab, b -> a\nfib\ta -> ab, b -> a\n\
                Morse (1921): Thue-Morse\n# -> #a, a -> #\nσ(1)=12, σ(2)=1\nx => xy; y => x\n2:ab,a\nnonsense";
    let rest = [
        "Thue-Morse",
        "# -> #a, a -> #",
        "σ(1)=12, σ(2)=1",
        "x => xy; y => x",
        "2:ab,a",
        "nonsense",
    ];
    assert_eq!(list(text.as_bytes()).unwrap(), [&[FIBONACCI; 3][..], &rest].concat());

    for first in ["fibonnaci", "Fibonacci", "a -> ab, b ->", "3:ab,a", "a-ab, b-a", "(ab, c)"] {
        assert_eq!(list(format!("{first}\n{FIBONACCI}").as_bytes()).unwrap(), [first, FIBONACCI]);
    }
    assert_eq!(list(b"Only a title").unwrap(), ["Only a title"]);
}

#[test]
fn tables_are_read_as_spreadsheets_save_them() {
    for text in [
        "name,rule,notes\nF,\"a -> ab, b -> a\",\"two\nlines\"",
        "Rules;;\n\n Notes ; RULE ;Year\n;;\nx;a -> ab, b -> a;1202\n",
        "sep=;\nName;Rule\n# a comment\nF;a -> ab, b -> a;;\n",
        "Rules\nname\trule\nF\ta -> ab, b -> a",
        "```csv\nname;rule\nF;a -> ab, b -> a\n```\n",
        "name, rule, notes\nF, \"a -> ab, b -> a\" , \"a \"\"b\"\", \"\"c\"\"\"",
        "Rules\nyear;rule\n1202;a -> ab, b -> a",
        "rule\na -> ab, b -> a",
        "rule\n\"a -> ab, b -> a\"",
    ] {
        assert_eq!(table(text.as_bytes()).unwrap(), [FIBONACCI], "{text}");
    }
    for (text, message) in [
        ("name,rule,notes\nF,a -> aa, b -> ab", "input:2:11: a cell of this row is split"),
        ("name,rule\nF,a -> aa,more", "input:2:11: a cell of this row is split"),
        ("name,rule\n\"x\"\"\",a -> aa\n\nF,", "input:4:1: this row has no rule"),
        ("rule,notes\na -> aa,\"open\nb -> bb,x", "input:2:9: the quotes of this cell"),
        ("rule,notes\na -> aa,\"open\n\"b -> bb\",x", "input:2:9: the quotes of this cell"),
        ("rule,Rule\na -> aa,b -> bb", "repeats an earlier one"),
        ("F,a -> aa", "no column is headed `rule`"),
    ] {
        let error = table(text.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn latex_in_double_quotes_is_never_an_escape() {
    let with_notes = |notes: &str| {
        manifest(format!("[[substitution]]\nrule = 'a -> aa'\nnotes = {notes}").as_bytes())
    };
    for name in [
        "tau",
        "beta",
        "rho",
        "nu",
        "neq",
        "nsubset",
        "frac",
        "ell",
        "mapsto",
        "xi",
        "underline",
        "to",
        "(",
    ] {
        for quotes in ["\"", "\"\"\""] {
            let error =
                with_notes(&format!("{quotes}$\\{name}$ \\tau{quotes}")).unwrap_err().to_string();
            let column = 10 + quotes.len();
            assert!(
                error.starts_with(&format!("input:3:{column}: `\\{name}` cannot stand")),
                "{error}"
            );
            assert_eq!(error.matches("hint").count(), 1, "{error}");
        }
    }
    for notes in [r#""one\ntwo \"q\" $\\tau$ \u00e9""#, r"'$\tau$'", "\"\"\"a \\\n  b\"\"\""] {
        assert_eq!(with_notes(notes).unwrap(), 1, "{notes}");
    }
    assert_eq!(manifest(br#"substitution = [{ rule = "a -> ae\ne -> a" }]"#).unwrap(), 1);
}

#[test]
fn damaged_files_get_an_answer_or_an_error() {
    let samples: [&[u8]; 3] = [
        include_bytes!("../../templates/starter.toml"),
        "Title\nf = a -> ab, b -> a # é\nThue-Morse\n".as_bytes(),
        "name;rule;notes\né;a -> ab, b -> a;\"x\"\"\ny\"\n".as_bytes(),
    ];
    let mut rng = Rng::with_seed(2);
    let mut outcomes = [0; 2];
    for _ in 0..600 {
        for (index, sample) in samples.into_iter().enumerate() {
            let mut bytes = sample.to_vec();
            for _ in 0..rng.u8(1..4) {
                let start = rng.usize(..bytes.len());
                let end = (start + rng.usize(..4)).min(bytes.len() - 1);
                bytes
                    .splice(start..end, rng.choice(b"\"'\\[]{}=,;#$\n\r\xe9\xff^".iter().copied()));
            }
            let error =
                [manifest(&bytes).err(), list(&bytes).err(), table(&bytes).err()][index].clone();
            outcomes[usize::from(error.is_some())] += 1;
            assert!(error.is_none_or(|error| error.to_string().contains("input")));
        }
    }
    assert!(outcomes.iter().all(|&count| count > 200), "{outcomes:?}");
}

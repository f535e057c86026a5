//! Cells and what they show, without sockets. The examples of `help` run in `tests/test_help.py`.

mod habits;
mod values;

use super::*;

fn notebook() -> Instant {
    Instant::new(Arc::default())
}

/// The plain text of a cell's value, or its error as a front end shows it.
fn run(notebook: &mut Instant, cell: &str) -> String {
    match notebook.execute(cell, &Output::silent()) {
        Ok(bundle) => bundle.map(|bundle| bundle["text/plain"].clone()).unwrap_or_default(),
        Err(Failure { name, message, details }) => {
            [vec![format!("{name}: {message}")], details].concat().join("\n")
        }
    }
}

fn assert_shows(cases: &[(&str, &str)]) {
    let mut notebook = notebook();
    let check = |(cell, wanted): &(&str, &str)| {
        let shown = run(&mut notebook, cell);
        (shown != *wanted).then(|| format!("{cell}\n--- showed\n{shown}\n--- and not\n{wanted}\n"))
    };
    let wrong: Vec<String> = cases.iter().filter_map(check).collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

/// Each cell shows its piece, among other things.
fn assert_mentions(cases: &[(&str, &str)]) {
    let mut notebook = notebook();
    let check = |(cell, piece): &(&str, &str)| {
        let shown = run(&mut notebook, cell);
        (!shown.contains(piece))
            .then(|| format!("{cell}\n--- showed\n{shown}\n--- without\n{piece}\n"))
    };
    let wrong: Vec<String> = cases.iter().filter_map(check).collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn a_rule_line_takes_every_notation_that_the_core_reads() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/data/notations.jsonl");
    let specimens = std::fs::read_to_string(path).unwrap();
    let mut notebook = notebook();
    for line in specimens.lines() {
        let specimen: serde_json::Value = serde_json::from_str(line).unwrap();
        let text = specimen["text"].as_str().unwrap();
        let cell = format!("n = 1\nphi = {text} // a comment\nphi.to_string()");
        match text.parse::<Substitution>() {
            Ok(rule) => {
                assert_eq!(run(&mut notebook, &cell), rule.to_string(), "{text}");
                let sheet = run(&mut notebook, "phi");
                assert_eq!(run(&mut notebook, text), sheet, "{text}");
            }
            Err(_) if specimen["style"] == "unknown name" => {}
            Err(error) => {
                let shown = run(&mut notebook, &cell);
                assert!(shown.contains(error.message()) && shown.contains(" 2 | "), "{shown}");
            }
        }
    }
}

#[test]
fn rule_lines_end_where_a_reader_would_end_them() {
    assert_shows(&[
        ("f = a -> ab, b -> a\ng = a -> ab, b -> ba\n[f.size(), g.images()]", "[2, [ab, ba]]"),
        ("f = a -> ab, b -> a\n0 -> 01, 1 -> 10;\nf.size()", "2"),
        ("f = a -> aa\n    b -> ab\n\n    c -> abc\nf.size()", "3"),
        ("f =\n  a -> ab,  // first\n  b -> a\nf.images()", "[ab, a]"),
        ("f = {\n 'a': 'ab',\n 'b': 'a'\n}\nf.images()", "[ab, a]"),
        ("let f = a -> ab, b -> a;", ""),
        ("fn g() {\n  h = x -> xy, y -> x\n  h\n}\ng().images()", "[xy, x]"),
        ("if true {\n  f = x -> xxy, y -> x\n}\nf.images()", "[xxy, x]"),
        ("f = in -> in out, out -> in\nf.size()", "2"),
        ("x = 1; f = a -> ab; b -> a\n[x, f.size()]", "[1, 2]"),
    ]);
}

#[test]
fn code_that_resembles_a_rule_stays_code() {
    assert_shows(&[
        ("t = \"a -> ab, b -> a\"\ntype_of(t)", "string"),
        ("t = `first\na -> ab, b -> a\n`\nt.len()", "22"),
        ("/* a -> ab\nb -> ba */ 1 // a -> b", "1"),
        ("switch 1 {\n  1 => 11,\n  2 => 1\n}", "11"),
        ("k = 2\nrule(`a -> a^${k} b, b -> a`).images()", "[aab, a]"),
        ("m = #{a: \"ab\", b: \"a\"}\nm.a", "ab"),
        ("a = 1\nb = 2\n(a + b)", "3"),
        ("{\n a = 5\n}\na", "5"),
    ]);
}

#[test]
fn let_and_semicolons_may_be_left_out() {
    assert_shows(&[
        ("x = 1\ny = x + 1\n[x, y]", "[1, 2]"),
        ("total = 0\nfor i in 0..4 {\n  square = i * i\n  total = total + square\n}\ntotal", "14"),
        ("[1, 2]\n  .map(|n| n * 2)\n  .len() +\n  1", "3"),
        ("if false { 1 }\nelse { 2 }", "2"),
        ("n = 0\ndo { n += 1 }\nwhile n < 3\nn", "3"),
        ("fn double(n)\n{\n  2 * n\n}\ndouble(4)", "8"),
        ("double(5)", "10"),
        ("double(5);", ""),
        ("const C = 3\nC", "3"),
    ]);
}

#[test]
fn errors_point_into_the_cell_and_suggest() {
    assert_shows(&[
        ("fib = a -> ab, b -> a;", ""),
        (
            "x = \"é\"; fbi.size()",
            "Error: nothing is called `fbi`\n 1 | x = \"é\"; fbi.size()\n   |          ^^^\n\
             hint: did you mean `fib`?",
        ),
        (
            "1\nfib.cohomolgy()",
            "Error: no function `cohomolgy` takes (rule)\n 2 | fib.cohomolgy()\n   |     ^^^^^^^^^\n\
             hint: did you mean `cohomology`?",
        ),
        (
            "fib.matrix",
            "Error: this value has no field `matrix`\n 1 | fib.matrix\n   |     ^^^^^^\n\
             hint: functions take brackets: matrix()",
        ),
        (
            "fib.complexity_at(-1)",
            "Error: this integer cannot be negative\n 1 | fib.complexity_at(-1)\n   |     ^^^^^^^^^^^^^",
        ),
        (
            "fib.complexity_at()",
            "Error: `complexity_at` does not take (rule)\n 1 | fib.complexity_at()\n   |     ^^^^^^^^^^^^^\n\
             hint: use complexity_at(rule, n: integer); f(x, y) can also be written x.f(y)",
        ),
        (
            "-2 ** 2",
            "Syntax error: a minus sign before a power can be read two ways\n 1 | -2 ** 2\n   | ^^^^^\n\
             hint: write -(x ** n) or (-x) ** n",
        ),
        ("fn f() { fib }", ""),
        (
            "1 + f()",
            "Error: nothing is called `fib`\n 1 | 1 + f()\n   |     ^\n\
             hint: a function sees only its arguments, so pass `fib` to it",
        ),
        (
            "[1].map(|n| n / 0)",
            "Error: division by zero\n 1 | [1].map(|n| n / 0)\n   |               ^",
        ),
    ]);
    assert_mentions(&[
        ("Thue-Morse", "write rule(\"Thue–Morse\")"),
        ("rule(\"fibonnaci\")", "Fibonacci"),
        ("x = 1; rule(\"a -> ab, b -> ac\")", "\n   |                             ^"),
        ("show(a -> ab, b -> a)", "rule(\"a -> ab, b -> a\")"),
        ("m = fib.compose(a -> b, b -> a)", "a rule cannot stand here"),
        ("cohomology(\"a -> ab, b -> b\")", "Not applicable"),
        ("complexity(\"Fibonacci\", 2) == 3", "`==` does not apply to complexity and integer"),
        ("\"a -> ab, b -> a\" != rule(\"a -> ab, b -> a\")", "does not apply to text and rule"),
        ("matrix([[1]]) == 1", "does not apply to matrix and integer"),
        ("f = a -> ab, b -> a\nf(\"ab\")", "f.apply(word)"),
        ("charpoly(f)", "`characteristic_polynomial`"),
        ("f.height?", "constant length"),
        ("help(height)", "help(\"height\")"),
        ("rule(\"a -> a^${k} b, b -> a\")", "backticks"),
        ("10 ** 400 * 1.0", "too large for a decimal"),
        ("2 ** 10 ** 12", "set_effort(10)"),
        ("polynomial([1, 1]) ** 10 ** 9", "Over budget"),
        ("word(\"Fibonacci\", \"01\") ** 10 ** 12", "Over budget"),
        ("complexity_at(\"Fibonacci\", 1e30)", "10 ** 18"),
        ("complexity(\"Fibonacci\", 10 ** 18)", "complexity_at"),
        ("matrix([[1]])[3]", "no position 3 among 1"),
        ("frequencies(\"Fibonacci\")[0] + frequencies(\"Tribonacci\")[0]", "different eigenvalues"),
        ("search(#{leters: 3})", "did you mean `letters`?"),
        ("import \"secrets\" as s;", "Syntax error"),
        ("try { rule(\"a -> b\") } catch (e) { throw `caught ${e}` }", "caught "),
    ]);
}

#[test]
fn a_failed_cell_loses_no_variable() {
    let mut notebook = notebook();
    run(
        &mut notebook,
        "v = [1, 2]\nw = word(\"Fibonacci\", \"01\")\nfn f() { 3 }\nadd = |n| n + v[0]",
    );
    for failing in
        ["v = oops", "let v = 1 / 0", "v.size()", "w.slice(9, 9)", "w *= 2", "v = (", "fn f( {"]
    {
        assert!(run(&mut notebook, failing).contains("rror"), "{failing}");
    }
    run(&mut notebook, "for v in 0..3 { let w = v; throw 1 }");
    assert_eq!(run(&mut notebook, "[v, w, f(), add.call(4)]"), "[[1, 2], 01, 3, 5]");
}

#[test]
fn large_results_are_cut_with_their_size_stated() {
    let mut notebook = notebook();
    for (cell, size) in [
        ("words(\"Fibonacci\", 300)", "(301 in all)"),
        ("10 ** 5000", "(5001 digits)"),
        ("fixed_point(\"Fibonacci\", \"0\").prefix(10 ** 6)", "000"),
        ("v = []; for i in 0..999 { v.push([i]) }; table([\"i\"], v)", "999 rows"),
    ] {
        let shown = run(&mut notebook, cell);
        assert!(shown.contains(size) && shown.len() < 100_000, "{cell}");
    }
}

#[test]
fn completion_knows_variables_types_and_names() {
    let mut notebook = notebook();
    run(&mut notebook, "fib = a -> ab, b -> a\nm = fib.matrix()\nfn fiddle() {}");
    let offered = |code: &str| notebook.complete(code, code.len()).matches;
    assert_eq!(offered("fi")[..2], ["fib", "fiddle"]);
    assert_eq!(offered("m.tr"), ["transpose"]);
    assert_eq!(offered("fib.tr"), ["trace"]);
    assert_eq!(offered("rule(\"thue m"), ["Thue–Morse"]);
    assert_eq!(offered("// fi"), [""; 0]);
    let help = |code: &str| notebook.inspect(code, code.len()).unwrap()["text/plain"].clone();
    assert!(help("m.power(size(fib), ").starts_with("power(matrix, n: integer)\n"));
    assert_eq!(help("fib"), "fib: rule\n\na -> ab, b -> a");
}

/// Editors ask about half-typed cells all the time.
#[test]
fn no_prefix_of_a_cell_makes_anything_panic() {
    let cell = "φ = a ↦ a²b,\r\n\tb → a // é\nlet s = `x${ #{k: '\\''}.k }\\${`; /* /* */ ü */ \
                -(1).f[2] ** ##\"r\"#\"## switch 1 { 1 => 99999999999999999999 } \"\\";
    let mut notebook = notebook();
    let ends: Vec<usize> = cell.char_indices().map(|(at, _)| at).chain([cell.len()]).collect();
    for &at in &ends {
        for piece in [&cell[..at], &cell[at..]] {
            let invalid = notebook.is_complete(piece) == Completeness::Invalid;
            assert!(notebook.execute(piece, &Output::silent()).is_err() || !invalid, "{piece}");
        }
        notebook.inspect(cell, at);
        assert!(cell.get(notebook.complete(cell, at).replaces).is_some());
    }
}

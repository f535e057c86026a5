//! Numbers, lists, words and tables in cells.

use super::*;

#[test]
fn integers_have_any_size() {
    assert_shows(&[
        ("10 ** 30 + 1", "1000000000000000000000000000001"),
        ("10^18 + 2^3^2", "1000000000000000512"),
        ("100_000_000_000_000_000_001 % 10", "1"),
        ("-9223372036854775808 - 1", "-9223372036854775809"),
        ("f = 1\nfor i in 1..=25 { f *= i }\nf", "15511210043330985984000000"),
        ("v = [2 ** 62]\nv[0] += v[0]\nv[0] += v[0]\nv", "[18446744073709551616]"),
        ("[0, 1][2 ** 70 - 2 ** 70 + 1]", "1"),
        ("[2 ** 70 > 3, 2 ** 70 == 4 ** 35, 2 ** 70 < 1e30]", "[true, true, true]"),
        ("[0 ** 0, 0 ** (10 ** 30), (-1) ** (10 ** 30 + 1), (-1) ** 2]", "[1, 0, -1, 1]"),
        ("[floor(7 / 2), 7.0 / 2, -(2 ** 2), 3 - 2 ** 2]", "[3, 3.5, -4, -1]"),
        ("s = 1 << 63\ns <<= 7\n[s == 2 ** 70, s >> 69]", "[true, 2]"),
        ("`${2 ** 64}`", "18446744073709551616"),
    ]);
}

#[test]
fn division_is_exact() {
    assert_shows(&[
        ("x = 1\nx /= 6\n`${x} ${x + 1 / 3} ${2 ** -3} ${-7 / 2} ${6 / 2}`", "1/6 1/2 1/8 -7/2 3"),
        (
            "[frequency(\"Thue-Morse\", \"00\") == x, frequency(\"Thue-Morse\", \"000\") == x]",
            "[true, false]",
        ),
        (
            "[floor(-7 / 2), [5, 6][x * 6], 2 ** 70 / 2 ** 69, (x * 12).denominator()]",
            "[-4, 6, 2, 1]",
        ),
        ("τ = perron(\"Fibonacci\")\n[τ / 2 + x < 1, abs(1 - τ) == 1 / τ]", "[true, true]"),
        // τⁿ is within 1 of the Lucas number: below it for even n, and above for odd.
        (
            "[floor(τ ** 100), floor(τ ** 101), floor(-1 / τ ** 900)]",
            "[792070839848372253126, 1281597540372340914251, -1]",
        ),
        ("(complexity_at(\"Fibonacci\", 10 ** 400) / 10 ** 400).to_f64()", "1.0"),
    ]);
    let mut notebook = notebook();
    for cell in ["[1, 2][1 / 2]", "0..7 / 2", "words(\"Fibonacci\", 7 / 2)"] {
        assert!(run(&mut notebook, cell).contains("floor(x)"), "{}", run(&mut notebook, cell));
    }
    assert!(!run(&mut notebook, "perron(\"Fibonacci\") ** 2000").contains('∞'));
}

#[test]
fn lists_and_ranges_take_our_values() {
    assert_shows(&[
        ("v = [3, 2 ** 70, 2.5, 1]\nv.sort()\nv", "[1, 2.5, 3, 1180591620717411303424]"),
        ("v = words(\"Fibonacci\", 2)\nv.reverse()\nv.sort()\nv", "[00, 01, 10]"),
        ("v = [\"b\", \"a\"]\nv.sort()\nv", "[\"a\", \"b\"]"),
        ("[(1..4).map(|n| n * n), (1..=4).filter(|n| n % 2 == 0)]", "[[1, 4, 9], [2, 4]]"),
        ("p = fixed_point(\"Fibonacci\", \"0\")\n[p[1..5], p[0..8][2..=4]]", "[1001, 001]"),
        ("rule(\"b -> a, a -> ab\") == rule(\"a -> ab, b -> a\")", "true"),
        ("rule(\"b -> ba, a -> b\") == rule(\"a -> ab, b -> a\")", "false"),
    ]);
}

#[test]
fn results_take_one_line_in_cells_and_sentences() {
    let mut notebook = notebook();
    run(&mut notebook, "t = rule(\"Tribonacci\")");
    let sentence = "`${t.cohomology()}; ${t.perron()}; ${t.complexity(3)}; ${t.spectrum()}`";
    assert_eq!(run(&mut notebook, sentence), "ℤ³; 1.839287; 3, 5, 7; pure discrete");
    let latex = run(&mut notebook, "latex(table([\"H\"], [[t.cohomology()]]))");
    assert!(latex.contains(r"\mathbb{Z}^{3}"), "{latex}");
}

#[test]
fn matrices_polynomials_words_and_rules_are_values() {
    assert_shows(&[
        ("fib = a -> ab, b -> a\nm = fib.matrix()\nm * m == m + m ** 0", "true"),
        ("(2 * m - m)[0] + (-m)[1]", "[1, 1, -1, 0]"),
        ("(fib ** 5).matrix() == m ** 5 && fib * fib == fib ** 2", "true"),
        ("x = polynomial([0, 1])\nfib.characteristic_polynomial() == x ** 2 - x - 1", "true"),
        (
            "w = fib.word(\"ab\")\nw += w[0]\n[w, w == \"aba\", w[-2], w ** 0 == w]",
            "[aba, true, b, false]",
        ),
        (
            "f = fib.frequencies()\n[f[0] + f[1] == 1, f[0] / f[1] == f[0] ** -1, f[1] < 0.5]",
            "[true, true, true]",
        ),
        (
            "λ = fib.perron()\n[λ > 1, λ * λ == λ + 1, λ < 1.7, λ == (), () != m]",
            "[true, true, true, false, true]",
        ),
        ("σ = a -> aab, b -> a\nσ.fixed_point(\"a\")[10 ** 18]", "b"),
        ("fib.words(2).contains(fib.word(\"ba\"))", "true"),
        ("[frequency(\"Thue-Morse\", \"00\") * 6 == 1, type_of(m)]", "[true, \"matrix\"]"),
    ]);
}

#[test]
fn a_closure_may_read_the_variable_whose_method_runs_it() {
    assert_shows(&[
        ("s = rule(\"Fibonacci\"); s.words(2).map(|w| s.frequency(w)).len()", "3"),
        ("xs = [1,2,3]; xs.filter(|x| x > xs[0])", "[2, 3]"),
        ("xs.map(|x| xs.filter(|y| y < x).len())", "[0, 1, 2]"),
        ("[xs.some(|x| x == xs.len()), xs.all(|x| x >= xs[0])]", "[true, true]"),
        ("xs.reduce(|sum, x| sum + x * xs[1], 0)", "12"),
        ("above = |x| x > xs[1]\nxs.filter(above)", "[3]"),
        ("m = #{v: [1, 2], k: 2}\nm.v.map(|x| x * m.k)", "[2, 4]"),
        ("rows = [[1, 2], [3]]\nrows[0].map(|x| x + rows[1][0])", "[4, 5]"),
        ("xs.sort(|a, b| xs.index_of(b) - xs.index_of(a))\nxs", "[3, 2, 1]"),
        ("xs.retain(|x| x < xs[0])\nxs", "[2, 1]"),
        ("xs.push(7)\nxs.push(xs.len())\nxs", "[2, 1, 7, 3]"),
        ("fn above_first(v) { v.filter(|x| x > v[0]) }\nabove_first([2, 1, 3])", "[3]"),
        ("`${xs.map(|x| x - xs[0])}`", "[0, -1, 5, 1]"),
        ("s.words(2)\n  .filter(|w| s.is_admitted(w + w))\n  .map(|w| s.apply(w))", "[010, 001]"),
        ("xs.count_by(|x| x > xs[0])[\"count\"]", "[2, 2]"),
    ]);
}

#[test]
fn words_compare_by_their_letters_in_whatever_order_the_rules_were_typed() {
    assert_shows(&[
        ("u = words(\"a->ab,b->a\", 3)\nv = words(\"b->a,a->ab\", 3)\nset(u) == set(v)", "true"),
        ("u.sort()\nv.sort()\n[u == v, u.contains(v[0])]", "[true, true]"),
        ("[set(u) == set(words(\"a->ab,b->ba\", 3)), difference(v, u)]", "[false, []]"),
        ("(word(\"Fibonacci\", \"01\") ** 2000001).len()", "4000002"),
    ]);
    assert_mentions(&[("word(\"Fibonacci\", \"01\") ** 10000001", "20000000 letters")]);
}

#[test]
fn results_for_each_letter_are_labelled_by_letter() {
    let mut notebook = notebook();
    for function in ["frequencies", "tile_lengths"] {
        let shown = run(&mut notebook, &format!("{function}(\"y -> yx, x -> y\")"));
        let labels: Vec<_> =
            shown.lines().filter_map(|line| line.split_whitespace().next()).collect();
        assert_eq!(
            [labels[0], labels[labels.len() - 2], labels[labels.len() - 1]],
            ["Letter", "y", "x"]
        );
    }
}

#[test]
fn no_message_shows_the_insides_of_rust_or_rhai() {
    let mut notebook = notebook();
    run(&mut notebook, "r = rule(\"Fibonacci\"); g = r.cohomology().group(); big = 2 ** 70");
    let values = [
        "g",
        "r",
        "big",
        "1 / 2",
        "r.word(\"0\")",
        "[g]",
        "#{k: g}",
        "(|x| x)",
        "(0..3)",
        "'c'",
        "()",
    ];
    let uses = [
        "m = #{}; m[X] = 1",
        "#{a: 1}[X]",
        "[1][X]",
        "\"text\"[X]",
        "X[0]",
        "X[g]",
        "X.field",
        "X.field = 1",
        "y = X; y[0] = 1",
        "X + g",
        "!X",
        "-X",
        "if X { 1 }",
        "while X { break }",
        "true && X",
        "X..3",
        "for i in X {}",
        "X in 3",
        "g in X",
        "switch X { 1 => 2 }",
        "throw X",
        "`${X}`",
        "to_string(X)",
        "to_debug(X)",
        "str([X])",
        "\"text\" + X",
        "X + \"text\"",
        "type_of(X)",
        "unknown(X)",
        "X.len(1, 2)",
        "[1].map(X)",
        "[1, 2].filter(|x| X)",
        "[X, g].sort()",
        "[2, 1].sort(|a, b| X)",
        "X.call(1, 2)",
        "to_json(X)",
        "parse_int(X)",
        "Fn(X)",
        "eval(X)",
        "[X].reduce(|a, b| a + b)",
        "t = \"\"; t += X; t",
        "try { X.size(1) } catch (e) { throw `${e}` }",
        "try { [1][X] } catch (e) { throw to_string(e) }",
    ];
    let mut leaks = Vec::new();
    for cell in uses.iter().flat_map(|it| values.map(|value| it.replace('X', value))) {
        let shown = run(&mut notebook, &cell);
        let marks = [
            "::",
            "Held<",
            "Rc<",
            "Arc<",
            "i64",
            "&str",
            "Dynamic",
            "anon$",
            "subshift_",
            "Data race",
            "Bug",
        ];
        // What `catch` is given for one of Rhai's own errors is Rhai's map, which calls integers i64.
        let shown = if cell.starts_with("try") { shown.replace("i64", "") } else { shown };
        if marks.iter().any(|mark| shown.contains(mark)) {
            leaks.push(format!("{cell}\n{shown}"));
        }
    }
    assert!(leaks.is_empty(), "\n{}", leaks.join("\n\n"));
}

#[test]
fn an_infinite_sequence_is_never_gone_through_to_its_end() {
    assert_mentions(&[
        ("fixed_point(\"Fibonacci\").map(|x| x)", "infinitely many letters"),
        ("fixed_point(\"Fibonacci\").count_by(|x| x)", "infinitely many letters"),
        ("fixed_point(\"Fibonacci\").occurrences(\"1\").filter(|x| x < 9)", "infinitely many"),
    ]);
}

#[test]
fn equations_are_between_mathematical_objects() {
    assert_shows(&[
        ("cohomology(\"Thue-Morse\") == cohomology(\"period doubling\")", "true"),
        ("cohomology(\"Thue-Morse\").group() != cohomology(\"Fibonacci\")", "true"),
        ("fib = rule(\"Fibonacci\"); fib.perron() ** 2 == perron(fib ** 2)", "true"),
        ("fib.perron() < perron(\"Tribonacci\")", "true"),
        ("fib.fixed_point() == fixed_point(fib ** 3)", "true"),
        ("[fib.complexity(2) == [2, 3], fib.matrix() * [1, 0] == [1, 1]]", "[true, true]"),
        ("[fib, fib ** 2, rule(\"Thue-Morse\")].count_by(|r| r.cohomology()).len()", "2"),
        ("fib.fixed_point().occurrences(\"1\")[0..3]", "[1, 4, 6]"),
    ]);
    assert_mentions(&[(
        "set([spectrum(\"Fibonacci\"), spectrum(\"Tribonacci\")])",
        "Undecided: two of these results read \"pure discrete\"",
    )]);
}

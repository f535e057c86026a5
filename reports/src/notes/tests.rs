use fastrand::Rng;

use super::vocabulary::{self, Kind};
use super::*;
use crate::document::Job;
use crate::{Document, fuzzing};

#[track_caller]
fn written(markdown: &str) -> (String, String) {
    let problems = || Notes::parse(markdown, &mut Macros::default()).1;
    fuzzing::notes(markdown).unwrap_or_else(|| panic!("{markdown}: {:?}", problems()))
}

/// The cause of each problem, and the text that it points at.
fn problems(markdown: &str) -> Vec<(String, &str)> {
    let problems = Notes::parse(markdown, &mut Macros::default()).1;
    problems.into_iter().map(|problem| (problem.cause, &markdown[problem.span])).collect()
}

#[test]
fn formulas_are_found_as_notebooks_find_them() {
    for (markdown, latex) in [
        ("$x_1$ and $ y_2 $", r"\(x_{1}\) and \(y_{2}\)"),
        (r"\( a*b*c \), \\(d\\)", r"\(a*b*c\), \(d\)"),
        (r"\[x\]", r"\notesdisplay{x}"),
        (r"$\text{if $x$}$", r"\(\text{if }{x}\text{}\)"),
        (
            r"$$\begin{align*}a&=b\end{align*}$$",
            r"\notesdisplay{\begin{aligned}a & =b\end{aligned}}",
        ),
        (
            r"\begin{equation}a\label{e}\end{equation}",
            r"\notesdisplay{\begin{gathered}a\end{gathered}}",
        ),
        ("> $$a\n> =b$$", "\\begin{quote}\n\\notesdisplay{a=b}\n\n\\end{quote}"),
        ("$ℤ²³ₙ ↦ Ȟ$", r"\(\mathbb{Z}^{23}_{n}\mapsto \check{H}\)"),
        (r"$\frac12 50%$", r"\(\frac{1}{2}50\%\)"),
        (r"$\newcommand{\f}[1]{\bar #1}$ $\f{a}\Z$", r"\(\bar{a}\mathbb{Z}\)"),
        ("    indented, $x$\n    not code", r"indented, \(x\) not code"),
        (r"$2\times$2 and $M$", r"\(2\times\)2 and \(M\)"),
        (
            "$500 if $x$, $5 or $10 for $ y $",
            r"\textup{\char36}500 if \(x\), \textup{\char36}5 or \textup{\char36}10 for \(y\)",
        ),
        (r"$\def\f#1#2{#2#1}\f ab \color{red} \textcolor{blue}{c}$", r"\(ba{c}\)"),
        (r"$\xmapsto{f}\mathds{Z}$", r"\(\overset{f}{\longmapsto}\mathbb{Z}\)"),
        ("`$x$`", r"\texttt{\symbol{36}x\symbol{36}}"),
    ] {
        let (written, html) = written(markdown);
        assert_eq!(written, latex);
        assert_eq!(html.contains("<math"), !markdown.starts_with('`'), "{html}");
    }
    for markdown in ["from $5 to $10", "US$5 or US$10", r"\$x\$", "one $ alone", "$a\n\nb$"] {
        assert!(!written(markdown).1.contains("<math"), "{markdown}");
    }
}

#[test]
fn faults_point_at_their_place() {
    for (markdown, cause, place) in [
        (r"é $\lamda$", "not a command", r"\lamda"),
        ("  é\n  $x^{2$", "never closed", "{"),
        (r"$\left( x$", r"no \right", r"\left"),
        ("$x^a^b$", "second script", "^"),
        (r"$\frac{1}$", "argument is missing", "}"),
        (r"$\begin{cases}a&b&c\end{cases}$", "column 3", "&"),
        (r"$\begin{tikzcd}\end{tikzcd}$", "no environment", r"\begin"),
        (r"$\newcommand{\a}{\a}\a$", "without end", r"\a"),
        ("*a* and $x$ 中 here", "U+4E2D", "中"),
        ("$x + 中$", "U+4E2D", "中"),
        ("```\nx 中\n```", "U+4E2D", "中"),
        ("- a\n  - b\n    - c\n      - d\n        - e", "too deeply", "- e"),
    ] {
        let found = problems(markdown);
        assert!(found.len() == 1 && found[0].0.contains(cause) && found[0].1 == place, "{found:?}");
    }
}

#[test]
fn formulas_cannot_reach_files_or_commands() {
    for formula in [
        r"\input{notes.txt}",
        r"\text{\input notes.txt}",
        r"\text{$\include{notes}$}",
        r"\immediate\write18{true}",
        r"\csname input\endcsname notes.txt",
        r"\begin{input}{notes.txt}\end{input}",
        r"\begin{array}{@{\input{notes.txt}}c}x\end{array}",
        r"^^5cinput{notes.txt}",
        r"x^^5cinput{notes.txt}",
        r"\in^^70ut{notes.txt}",
        r"\newcommand{\x}{\input}\x{notes.txt}",
        r"\catcode`\a=0",
        r"\sqrt[\input{notes.txt}]{x}",
        r"x}\end{document}",
    ] {
        assert_eq!(fuzzing::notes(&format!("$${formula}$$")), None, "{formula}");
    }
    // These are harmless as they are written out, which `written` checks.
    for markdown in [
        r"\input{notes.txt} ^^5cinput",
        r"$\text{^^5cinput}$ $\newcommand{\x}[1]{\in#1}\x{put}$",
        "```\n\\end{notescode}\\input{notes.txt} ^^5c\n```",
        r"[x](https://example.org/}\input{notes.txt}^^5c%)",
    ] {
        assert!(written(markdown).0.contains("put"), "{markdown}");
    }
}

#[test]
fn html_and_scripts_are_inert() {
    for markdown in [
        "<script>alert(1)</script>",
        "a <img src=x onerror=alert(1)> b",
        "[a](javascript:alert(1)) [b](JaVa&#83;cript:alert(1)) <javascript:alert(1)>",
        "[a](data:text/html,x) [b](file:///notes.txt) ![c](https://example.org/c.png)",
        r"$\text{<script>}$ $\operatorname{<img>}$ $a<b>c$",
    ] {
        let html = written(markdown).1;
        assert!(["<script", "<img", "<a ", "<b>"].iter().all(|tag| !html.contains(tag)), "{html}");
    }
    let (latex, html) = written("[a](<https://example.org/a b?c=\"d\"&e#f>)");
    assert_eq!(latex, r"\href{https://example.org/a\%20b?c=\%22d\%22\&e\#f}{a}");
    assert_eq!(html, "<p><a href=\"https://example.org/a%20b?c=%22d%22&amp;e#f\">a</a></p>");
}

/// A formula for each command that takes no special syntax, and some for those that do.
fn samples() -> Vec<String> {
    let sample = |(name, kind): (&str, Kind)| match kind {
        Kind::Symbol | Kind::Switch | Kind::Infix => Some(format!(r"a \{name} b_1")),
        Kind::Delimiter => Some(format!(r"\{name} \left\{name} a \right. \big\{name}")),
        Kind::Operator => Some(format!(r"\{name}_a^b \{name}\limits_a \{name}\nolimits^b")),
        Kind::Arguments(_) | Kind::Prose => Some(format!(r"\{name}{{A}}{{B}}_1^2")),
        Kind::Optional => Some(format!(r"\{name}{{a}} \{name}[n]{{b}}")),
        Kind::Size => Some(format!(r"\{name}(")),
        Kind::Special => None,
    };
    let mut samples: Vec<String> = vocabulary::commands().filter_map(sample).collect();
    samples.extend(vocabulary::synonyms().map(|(name, _)| format!(r"a\{name}{{B}}")));
    let special = [
        r"\left\{ x \middle| y \right\} \not= \not\subset \boxed{x} \hspace{1cm} \tag{1}",
        r"\operatorname{rank}_p \operatorname*{arg\,max}_x \sum_{\substack{a\\b}} f''^2 {\hat x_1}_2",
        r"\begin{array}{l|r}\hline a&b\\[2pt] \hline [c]&d\\ *&e\end{array}",
        r"\begin{aligned}a \over b &= c \\ \displaystyle d & e\end{aligned}",
        r"\begin{eqnarray}a&=&b\end{eqnarray} \begin{alignat}{2}[a]&b\end{alignat}",
        r"\begin{smallmatrix}1&2\\3&4\end{smallmatrix} \begin{cases}a&\text{if \v{C} \& \_ ^ $b$}\end{cases}",
        r"\begin{pmatrix}1&2&3&4&5&6&7&8&9&10&11&12\end{pmatrix} λ ∈ ℤ[1/2] ⊕ ℚ², φ′ ≤ 30°",
    ];
    samples.extend(special.map(String::from));
    samples
}

/// Pieces of Markdown and of formulas, in any order.
fn random_notes(rng: &mut Rng, samples: &[String]) -> String {
    const MARKDOWN: &str = "word| | |\n|\n\n|  \n|*|**|_|`|```\n|\n- |\n  - |\n3. |\n> |\n# |\n---\n|[|]|\
        (https://example.org/a_b#c)|<b>|&amp;|&#10;|\\|$|$$|\\(|\\)|%|#|~|^^|{|}|\"|é|ℤ|²|\u{301}|\t|\
        \n\na \u{1} b\n-\u{1}-\n| \u{1} ";
    const FORMULA: &str = r"x|y|1|^|_|'|{|}|[|]|*|&|\\| |²|ā|%|~|\left(|\right)|\frac|\sqrt|\hat|\sum|\limits|\over|\text|\not|\begin{matrix}|\end{matrix}|\mathbf|\,|\label{a}";
    let pick = |rng: &mut Rng, choices: &str| {
        rng.choice(choices.split('|').collect::<Vec<_>>()).unwrap().replace('\u{1}', "|")
    };
    let piece = |rng: &mut Rng| match rng.u8(..10) {
        0 => format!("${}$", rng.choice(samples).unwrap()),
        1 => format!("$${}$$", (0..rng.u8(1..9)).map(|_| pick(rng, FORMULA)).collect::<String>()),
        _ => pick(rng, MARKDOWN),
    };
    (0..rng.u8(1..25)).map(|_| piece(rng)).collect()
}

#[test]
fn the_vocabulary_is_known_to_the_mathml_converter() {
    let fails = |sample: &&String| !written(&format!("$${sample}$$")).1.starts_with("<p><math");
    assert_eq!(samples().iter().filter(fails).collect::<Vec<_>>(), Vec::<&String>::new());
}

#[test]
fn whatever_is_accepted_compiles() {
    let (samples, mut rng) = (samples(), Rng::with_seed(1));
    let mut all = vec![format!("${}$", samples.join("$, $"))];
    let random = (0..3000).map(|_| random_notes(&mut rng, &samples));
    all.extend(random.filter(|notes| fuzzing::notes(notes).is_some()));
    assert!((1000..2900).contains(&all.len()), "{} were accepted", all.len());

    let mut document = Document::new("Notes");
    document.set_sections(&[""]).unwrap();
    document.add(None, "a -> aa".parse().unwrap(), "").unwrap();
    let latex: Vec<String> = all.iter().map(|notes| written(notes).0).collect();
    document.intro.latex = latex.join("\n\n");
    let folder = tempfile::tempdir().unwrap();
    let job = Job::for_file(&folder.path().join("notes.pdf")).unwrap();
    document.build(&job, &subshift::Budget::default()).unwrap_or_else(|error| panic!("{error}"));
}

#[test]
fn repetition_stays_within_the_limits_of_tex_and_of_the_stack() {
    for piece in
        ["$", r"\(", r"\[", "${$ ", "> ", "*a ", "[", "a", "é", "$x$", "- ", "`a", "\u{301}"]
    {
        fuzzing::notes(&piece.repeat(5_000));
        fuzzing::notes(&format!("$${}$$", piece.repeat(1_000)));
    }
    assert_eq!(fuzzing::notes(&format!("${}x{}$", "{".repeat(5000), "}".repeat(5000))), None);
    assert_eq!(fuzzing::notes(&format!("${}x$", r"\hat".repeat(4000))), None);
    assert!(written(&"a".repeat(30_000)).0.lines().all(|line| line.len() < 2000));
}

use num_bigint::BigInt;
use unicode_width::UnicodeWidthStr;

use crate::substitution::{Alphabet, Letter};
use crate::testing::rule;
use crate::view::{Describe, Figure, Graph, Grid, Math, Plot, Table, Text, View, math, text};
use crate::{Budget, Substitution};

pub(super) const AWKWARD: &str = r#"a_b%c&d#e{f}g~h^i\j<k>l"m$n"#;

/// A view with everything that is hard to fit on a page or to escape.
pub(super) fn hard_view() -> View {
    let names =
        AWKWARD.chars().map(String::from).filter(|name| !name.contains(char::is_alphabetic));
    let more = ["é", "ā₁", "α", "[", "*", "</text><script>", "中", &"long".repeat(30)];
    let odd = Alphabet::new(names.chain(more.map(String::from)).collect());
    let all: Vec<Letter> = (0..odd.names().len() as Letter).collect();
    let plain = Alphabet::standard(26);
    let long: Vec<Letter> = (0..230).map(|at| [12, 22][at % 2]).collect();
    let huge = |digits: u32| BigInt::from(10).pow(digits) - BigInt::from(1);
    let sum = Math::join((0..60).map(|k| math!("{} x^{}", huge(k % 30 + 1), k)), '+');
    let letter = |at: usize| Math::letter(&odd, at as Letter);
    let mut view = View::new();
    view.heading(AWKWARD)
        .paragraph(text!("{} and {} and {}", AWKWARD, "W".repeat(300), Math::word(&odd, &all)))
        .formula(Math::word(&plain, &long))
        .formula(&sum)
        .formula(math!("M = {}", Grid::new(32, 32, |i, j| i as i64 - j as i64)))
        .formula(math!("lim(ℤ^2, {})", Grid::new(30, 30, |_, _| huge(900))))
        .formula(Grid::new(500, 500, |i, j| i * j).labelled(|i| i, |j| j))
        .formula(Grid::new(all.len(), all.len(), |_, _| 1).labelled(letter, letter))
        .formula(Grid::new(0, 0, |_, _| 0))
        .fact(AWKWARD.repeat(4), Math::fraction(&sum, huge(300)))
        .fact("[1]", Math::from(Grid::new(3, 24, |_, _| 100)))
        .list("Words", vec![Math::word(&plain, &long); 300]);
    let cells = [sum.into(), Math::word(&plain, &long).into(), huge(90).into(), Text::from("[*]")];
    view.table(Table::new("wide", ["A", "B", "C", "D"]).with_rows(vec![cells; 3].into_iter()));
    view.table(Table::new("many", 0..14).with_rows((0..50).map(|_| 1_000_000..1_000_014)));
    view.table(
        Table::new("long", ["*", "[n]"]).with_rows((0..500).map(|n| [letter(n % 9), n.into()])),
    );
    view.append(View::of_table(Vec::new(), [].into_iter()));
    view.table(Table::new("vast", 0..200).with_rows(std::iter::once(0..200)));
    let mut graph = Graph::new("The graph");
    for at in 0..all.len() {
        graph.vertex().label(letter(at)).colour(at as Letter).marked(at % 2 == 0);
        graph.edge(at, (at + 1) % all.len()).label(letter(at % 9));
    }
    let plot = Plot::new(math!("n"), math!("p(n)")).log_x();
    let plot = plot.line((0..100_000).map(|n| (f64::from(n).powi(4), f64::from(n % 977) * 1e15)));
    let mut inner = View::new();
    inner.figure(Figure::new("graph", AWKWARD, graph)).figure(Figure::new("plot", AWKWARD, plot));
    inner.figure(rule("a->ab,b->ac,c->a").rauzy_fractal(50_000, &Budget::default()).unwrap());
    view.details(AWKWARD, inner);
    view
}

#[test]
fn formulas_read_alike_in_every_format() {
    let half = Math::fraction(math!("1 + {}", Math::root(5)), 2);
    let cases = [
        (
            math!("Ȟ^1 ≅ ℤ^2 ⊕ ℤ[1/2]"),
            "Ȟ¹ ≅ ℤ² ⊕ ℤ[1/2]",
            r"\check{H}^{1}\cong\mathbb{Z}^{2}\oplus\mathbb{Z}[1/2]",
        ),
        (math!("λ = {}", half), "λ = (1 + √5)/2", r"\lambda = (1 + \sqrt{5})/2"),
        (math!("φ^{k+1}(a_i) - {}", 3), "φᵏ⁺¹(aᵢ) − 3", r"\varphi^{k + 1}(a_{i}) - 3"),
        (math!("det M = {}", -1), "det M = −1", r"\operatorname{det}M = -1"),
        (math!("M_{AP}^T λ n"), "M_APᵀλn", r"M_{\operatorname{AP}}^{T}\lambda n"),
        (math!("{} x", Math::fraction(1, 2)), "(1/2)x", "(1/2)x"),
        (Math::decimal(-1e-9, 3), "0.000", "0.000"),
    ];
    for (formula, plain, latex) in cases {
        assert_eq!(formula.to_plain(), plain);
        assert_eq!(Text::from(formula).to_latex(), format!("${latex}$"));
    }
    let html = r#"<span class="math short"><i>x</i><sup>2</sup> &lt; 1</span>"#;
    assert_eq!(text!("$x^2 < 1$").to_html(), html);
}

#[test]
fn a_rule_reads_back_as_it_is_shown() {
    for text in ["a->ab,b->a", "a_1 -> a_1 α, α -> a_1", r##""," -> "," "#", "#" -> ",""##] {
        let shown = rule(text).view().to_text(80);
        assert_eq!(rule(&shown), rule(text), "{shown}");
    }
}

#[test]
fn holes_are_never_parsed() {
    assert_eq!(text!("{} of ${}$", "${}^2$", "_").to_plain(), "${}^2$ of _");
}

#[test]
fn text_sets_a_matrix_beside_its_name() {
    let mut view = View::new();
    view.formula(math!("M = {}", Grid::new(3, 2, |i, j| 10 * i as i64 - j as i64)));
    assert_eq!(view.to_text(80), "    ⎛  0 −1 ⎞\nM = ⎜ 10  9 ⎟\n    ⎝ 20 19 ⎠\n");
}

#[test]
fn text_keeps_to_its_width_and_cannot_steer_a_terminal() {
    let mut view = hard_view();
    view.blocks.retain(|block| !matches!(block, crate::view::document::Block::Formula(_)));
    view.paragraph("\u{1b}[2J");
    let text = view.to_text(72);
    assert!(text.lines().all(|line| line.width() <= 72));
    assert!(!text.contains('\u{1b}'));
}

#[test]
fn what_is_cut_short_states_its_size() {
    let text = hard_view().to_text(2000);
    for size in ["(500 × 500)", "(900 digits)", "(300 in all)", "first 200 of 500 rows"] {
        assert!(text.contains(size), "{size}");
    }
    let long = Substitution::from_parts(Alphabet::standard(1), vec![vec![0; 1_000_000]]);
    assert!(long.view().to_text(200).contains("… (1000000 letters)"));
}

#[test]
fn html_and_svg_are_well_formed_and_keep_text_as_text() {
    let html = hard_view().to_html().replace("&nbsp;", " ").replace("<wbr>", "");
    let document = roxmltree::Document::parse(&html).unwrap();
    assert!(!document.descendants().any(|node| node.has_tag_name("script")));
    let words = |tag: &str| -> Vec<String> {
        let nodes = document.descendants().filter(|node| node.tag_name().name() == tag);
        nodes
            .map(|node| {
                node.descendants().filter(|it| it.is_text()).filter_map(|it| it.text()).collect()
            })
            .collect()
    };
    assert_eq!(words("h3"), [AWKWARD]);
    assert!(words("text").contains(&"</text><script>".into()));
}

#[test]
fn a_png_shows_the_letters_in_their_colours() {
    let png = rule("a->ab,b->ac,c->a").rauzy_fractal(20_000, &Budget::default()).unwrap().to_png();
    let image = tiny_skia::Pixmap::decode_png(&png).unwrap();
    let count = |colour: [u8; 3]| image.data().chunks(4).filter(|it| it[..3] == colour).count();
    let [blue, red, green] = [[0, 0x72, 0xB2], [0xD5, 0x5E, 0], [0, 0x9E, 0x73]].map(count);
    assert!(blue > red && red > green && green > 10_000);
}

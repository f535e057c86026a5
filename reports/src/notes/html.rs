//! Notes as HTML, with formulas in MathML so that they need no script and no network.

use std::sync::LazyLock;

use math_core::{LatexToMathML, MathDisplay};
use pulldown_cmark::Alignment;
use subshift::view::escape_html;

use super::formula::Formula;
use super::markdown::{Element, Piece};

pub(super) fn write(pieces: &[Piece]) -> String {
    let mut html = String::new();
    let (mut columns, mut column, mut cell): (&[Alignment], _, _) = (&[], 0, "td");
    for piece in pieces {
        match piece {
            Piece::Open(element) => {
                let attributes = match element {
                    Element::Link(address) => format!(" href=\"{}\"", escape_html(address)),
                    Element::List(Some(first)) if *first != 1 => format!(" start=\"{first}\""),
                    Element::Table(alignments) => {
                        columns = alignments;
                        String::new()
                    }
                    Element::Row(is_header) => {
                        (column, cell) = (0, if *is_header { "th" } else { "td" });
                        String::new()
                    }
                    Element::Cell => {
                        column += 1;
                        match columns.get(column - 1) {
                            Some(Alignment::Center) => " class=\"centre\"".into(),
                            Some(Alignment::Right) => " class=\"right\"".into(),
                            _ => String::new(),
                        }
                    }
                    _ => String::new(),
                };
                html += &format!("<{}{attributes}>", tag(element, cell));
            }
            Piece::Close(element) => html += &format!("</{}>", tag(element, cell)),
            Piece::Text(text) => html += &escape_html(text),
            Piece::Code(code) => html += &format!("<code>{}</code>", escape_html(code)),
            Piece::CodeBlock(code) => {
                html += &format!("<pre><code>{}</code></pre>", escape_html(code))
            }
            Piece::Formula(formula) => {
                // The little that pdflatex sets and the converter does not is still shown.
                let source = || format!("<code>{}</code>", escape_html(&formula.web));
                html += &mathml(formula).unwrap_or_else(source);
            }
            Piece::LineBreak => html += "<br>",
            Piece::Rule => html += "<hr>",
        }
    }
    html
}

fn tag(element: &Element, cell: &'static str) -> &'static str {
    match element {
        Element::Paragraph => "p",
        Element::Heading(false) => "h3",
        Element::Heading(true) => "h4",
        Element::Quote => "blockquote",
        Element::List(None) => "ul",
        Element::List(Some(_)) => "ol",
        Element::Item => "li",
        Element::Table(_) => "table",
        Element::Row(_) => "tr",
        Element::Cell => cell,
        Element::Emphasis => "em",
        Element::Strong => "strong",
        Element::Link(_) => "a",
        Element::Plain => "span",
    }
}

fn mathml(formula: &Formula) -> Option<String> {
    static CONVERTER: LazyLock<LatexToMathML> = LazyLock::new(LatexToMathML::default);
    let display = if formula.is_display { MathDisplay::Block } else { MathDisplay::Inline };
    let mathml = CONVERTER.convert_with_local_state(&formula.web, display).ok()?.mathml;
    has_only_mathml_tags(&mathml).then_some(mathml)
}

/// The safety of a page should not rest on another library's escaping.
fn has_only_mathml_tags(markup: &str) -> bool {
    const TAGS: &str = "math mi mn mo mtext mspace mrow mfrac msqrt mroot mstyle mpadded mphantom \
                        msub msup msubsup munder mover munderover mtable mtr mtd b i code span";
    markup.split('<').skip(1).all(|tag| {
        let Some((tag, _)) = tag.split_once('>') else { return false };
        let name = tag.trim_matches('/').split(' ').next().unwrap_or_default();
        TAGS.split(' ').any(|known| known == name) && !tag.contains(" on") && !tag.contains("href")
    })
}

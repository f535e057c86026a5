//! TikZ that needs no library, no macro and no other file.

use std::collections::BTreeSet;

use super::latex::{Setting, fitted, text};
use crate::view::figure::{
    Anchor, Colour, Item, Label, Paint, Point, Raster, Rect, Shape, rounded,
};
use crate::view::{Figure, Text};

/// The width in points up to which a figure fits any page.
const ALWAYS_FITS: f64 = 230.0;
/// The most points that a figure takes of a page's height.
const TALLEST: f64 = 480.0;

fn name(colour: Colour) -> String {
    match colour {
        Colour::Letter(letter) => format!("letter{letter}"),
        Colour::Tint(letter) => format!("tint{letter}"),
        other => format!("{other:?}").to_lowercase(),
    }
}

fn pair(point: Point) -> String {
    format!("({},{})", rounded(point.x), rounded(point.y))
}

fn path(points: &[Point]) -> String {
    let lines =
        points.chunks(5).map(|it| it.iter().map(|&it| pair(it)).collect::<Vec<_>>().join(" -- "));
    lines.collect::<Vec<_>>().join("\n    -- ")
}

fn outline(shape: &Shape) -> String {
    match shape {
        Shape::Lines(paths) => paths.iter().map(|it| path(it)).collect::<Vec<_>>().join("\n    "),
        Shape::Polygon(points) => path(points) + " -- cycle",
        Shape::Curve(curve) => {
            let [from, first, second, to] = curve.0.map(pair);
            format!("{from} .. controls {first} and {second} .. {to}")
        }
        Shape::Box(rect, radius) => {
            let corners = format!("[rounded corners={}pt] ", rounded(radius - 0.05));
            let corners = if *radius > 0.0 { &corners } else { "" };
            format!("{corners}{} rectangle {}", pair(rect.low), pair(rect.high))
        }
        Shape::Circle(centre, radius) => format!("{} circle ({})", pair(*centre), rounded(*radius)),
    }
}

/// Whether two items can share a command, which pdflatex reads much faster than two.
fn alike(first: &Item, second: &Item) -> bool {
    let plain = |shape: &Shape| matches!(shape, Shape::Box(_, 0.0));
    matches!((first, second), (Item::Shape(a, paint), Item::Shape(b, other))
        if paint == other && plain(a) && plain(b))
}

fn shapes(items: &[Item], paint: Paint) -> String {
    let fill = paint.fill.map(|colour| format!("fill={}", name(colour)));
    let stroke = paint
        .stroke
        .map(|(colour, width)| format!("draw={}, line width={}pt", name(colour), rounded(width)));
    let outlines = items.iter().filter_map(|item| match item {
        Item::Shape(shape, _) => Some(outline(shape)),
        _ => None,
    });
    let options: Vec<String> = fill.into_iter().chain(stroke).collect();
    format!("\\path[{}] {};", options.join(", "), outlines.collect::<Vec<_>>().join("\n    "))
}

/// `\pgftext` and not `\node`, which takes pdflatex several times as long.
fn label(label: &Label) -> String {
    let anchor = match label.anchor {
        Anchor::Left => ", left",
        Anchor::Middle => "",
        Anchor::Right => ", right",
    };
    let (x, y, size) = (rounded(label.baseline().x), rounded(label.baseline().y), label.size);
    let formula = text(&Text::from(&label.math), Setting::Whole);
    format!(
        "\\pgftext[x={x}bp, y={y}bp, base{anchor}]{{\\fontsize{{{size}}}{{0}}\\selectfont{formula}}}"
    )
}

/// Puts the pixels into the PDF as an image object, written out in hexadecimal.
///
/// Drawing them as rectangles would take pdflatex minutes and exhaust its memory. Its own
/// compression is turned off, since that would add a second `/Filter`.
fn image(rect: Rect, raster: &Raster) -> String {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(&raster.pixels, 6);
    let digits = |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02X}")).collect::<String>();
    let stream = packed.chunks(45).map(digits).collect::<Vec<_>>().join("\n");
    let palette = raster.palette.iter().map(|it| it.hex()).collect::<Vec<_>>().join(" ");
    let (width, height) = (rounded(rect.size().x), rounded(rect.size().y));
    let (columns, rows, last) = (raster.width, raster.height, raster.palette.len() - 1);
    let corner = pair(rect.low);
    format!(
        "\\node[anchor=south west] at {corner} {{\\ifdefined\\pdfxform
    \\begingroup\\pdfcompresslevel=0
    \\immediate\\pdfobj stream attr {{/Type /XObject /Subtype /Image /Width {columns} /Height {rows}
      /BitsPerComponent 8 /ColorSpace [/Indexed /DeviceRGB {last} <{palette}>]
      /Filter [/ASCIIHexDecode /FlateDecode]}} {{%
{stream}>}}\\endgroup
    \\setbox0=\\hbox to {width}bp{{\\pdfliteral{{q {width} 0 0 {height} 0 0 cm /Pixels Do Q}}\\hss}}%
    \\ht0={height}bp
    \\immediate\\pdfxform resources {{/XObject << /Pixels \\the\\pdflastobj\\space 0 R >>}} 0
    \\pdfrefxform\\pdflastxform
    \\else This picture needs pdflatex.\\fi}};"
    )
}

impl Figure {
    /// A `tikzpicture`, which shrinks if it is wider than the line. It needs tikz and amssymb.
    pub fn to_tikz(&self) -> String {
        let frame = self.frame();
        let bounds = frame.bounds();
        let paints = frame.items.iter().filter_map(|item| match item {
            Item::Shape(_, paint) => Some([paint.fill, paint.stroke.map(|(colour, _)| colour)]),
            _ => None,
        });
        let mut out = String::from(
            "\\begin{tikzpicture}[x=1bp, y=1bp, inner sep=0pt, outer sep=0pt, line cap=round, \
             line join=round]\n",
        );
        for colour in paints.flatten().flatten().collect::<BTreeSet<_>>() {
            out += &format!("  \\definecolor{{{}}}{{HTML}}{{{}}}\n", name(colour), colour.hex());
        }
        out += &format!(
            "  \\useasboundingbox {} rectangle {};\n",
            pair(bounds.low),
            pair(bounds.high)
        );
        for items in frame.items.chunk_by(alike) {
            let command = match &items[0] {
                Item::Shape(_, paint) => shapes(items, *paint),
                Item::Label(it) => label(it),
                Item::Image(rect, raster) => image(*rect, raster),
            };
            out += &format!("  {command}\n");
        }
        out += "\\end{tikzpicture}";
        let size = bounds.size();
        if size.y > TALLEST {
            out = format!("\\scalebox{{{:.3}}}{{%\n{out}}}", TALLEST / size.y);
        }
        if size.x > ALWAYS_FITS {
            out = fitted("\\linewidth", &format!("%\n{out}"));
        }
        out + "\n"
    }
}

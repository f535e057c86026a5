//! The two spellings of a formula, written side by side.

use subshift::view::escape_latex;

/// TeX reads a line at a time into a buffer of fixed size.
const LINE: usize = 400;

/// The commands that the converter lacks, and the nearest that it has.
const WEB_SPELLINGS: [(&str, &str); 7] = [
    ("varinjlim", r"\mathop{\underset{\longrightarrow}{\lim}}"),
    ("varprojlim", r"\mathop{\underset{\longleftarrow}{\lim}}"),
    ("varlimsup", r"\limsup"),
    ("varliminf", r"\liminf"),
    ("colon", r"\mathord{:}\;"),
    ("widetilde", r"\tilde"),
    ("boxed", r"\underline"),
];

#[derive(Default)]
pub(super) struct Output {
    pub(super) latex: String,
    pub(super) web: String,
    line_start: usize,
}

/// Appends `text`, with a space if it would otherwise lengthen a command's name.
fn append(target: &mut String, text: &str) {
    if text.starts_with(char::is_alphabetic) {
        let stem = target.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        if stem.len() < target.len() && stem.ends_with('\\') {
            target.push(' ');
        }
    }
    target.push_str(text);
}

impl Output {
    pub(super) fn each(&mut self, latex: &str, web: &str) {
        if self.latex.len() > self.line_start + LINE && !latex.is_empty() {
            self.latex.push_str("%\n");
            self.line_start = self.latex.len();
        }
        append(&mut self.latex, latex);
        append(&mut self.web, web);
    }

    pub(super) fn both(&mut self, text: &str) {
        self.each(text, text);
    }

    pub(super) fn character(&mut self, c: char) {
        self.both(c.encode_utf8(&mut [0; 4]));
    }

    pub(super) fn command(&mut self, name: &str) {
        let command = format!(r"\{name}");
        let web = WEB_SPELLINGS.iter().find(|known| known.0 == name);
        self.each(&command, web.map_or(&command, |known| known.1));
    }

    /// Writes `text` as the argument of a command such as `\text`.
    pub(super) fn prose(&mut self, command: &str, text: &str) {
        let escape = |c: char| match c {
            '{' | '}' | '$' | '%' | '&' | '#' | '_' => format!(r"\{c}"),
            '\\' => r"{\textbackslash}".into(),
            '^' => r"{\textasciicircum}".into(),
            '~' => "∼".into(),
            _ => c.into(),
        };
        let web: String = text.chars().map(escape).collect();
        self.both(&format!(r"\{command}{{"));
        for word in text.split_inclusive(' ') {
            // An empty group keeps a space from being dropped at the start of a line.
            self.each(&if word == " " { "{} ".into() } else { escape_latex(word) }, "");
        }
        self.web.push_str(&web);
        self.both("}");
    }
}

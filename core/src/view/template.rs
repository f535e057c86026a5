//! The short notation in which this crate's source writes formulas and sentences.
//!
//! Templates are always literals. What fills their holes is never parsed, so users' text stays
//! text.

use std::iter::Peekable;
use std::str::Chars;

use super::text::Span;
use super::{Math, Text};

/// A formula: `math!("p(n) = {}n - 8", slope)`, `math!("φ^{k+1}(a_i) ∈ ℤ[1/2]")`.
///
/// `{}` is a hole, and other braces group a script. One letter is a variable, and a run of Latin
/// letters is an upright name, so a product is written `M v`. Spaces are ignored.
macro_rules! math {
    ($template:literal $(, $hole:expr)* $(,)?) => {
        $crate::view::Math::from_template($template, vec![$($crate::view::Math::from($hole)),*])
    };
}
pub(crate) use math;

/// A sentence, with formulas between dollars: `text!("$λ = {}$ is {}", value, class)`.
macro_rules! text {
    ($template:literal $(, $hole:expr)* $(,)?) => {
        $crate::view::Text::from_template($template, vec![$($crate::view::Text::from($hole)),*])
    };
}
pub(crate) use text;

impl Math {
    pub(crate) fn from_template(template: &str, holes: Vec<Self>) -> Self {
        debug_assert_eq!(template.matches("{}").count(), holes.len(), "holes of {template}");
        Reader { chars: template.chars().peekable(), holes: &mut holes.into_iter() }.row()
    }
}

impl Text {
    pub(crate) fn from_template(template: &str, holes: Vec<Self>) -> Self {
        debug_assert_eq!(template.matches("{}").count(), holes.len(), "holes of {template}");
        let mut holes = holes.into_iter();
        let mut spans = Vec::new();
        for (index, part) in template.split('$').enumerate() {
            if index % 2 == 1 {
                let holes = &mut holes.by_ref().map(Self::into_math);
                spans.push(Span::Math(Reader { chars: part.chars().peekable(), holes }.row()));
                continue;
            }
            for (index, prose) in part.split("{}").enumerate() {
                if index > 0 {
                    spans.extend(holes.next().unwrap_or_default().0);
                }
                if !prose.is_empty() {
                    spans.push(Span::Plain(prose.into()));
                }
            }
        }
        Self(spans)
    }
}

struct Reader<'a> {
    chars: Peekable<Chars<'a>>,
    holes: &'a mut dyn Iterator<Item = Math>,
}

impl Reader<'_> {
    /// Everything up to the end or a closing brace.
    fn row(&mut self) -> Math {
        let mut parts = Vec::new();
        while let Some(mut base) = self.atom() {
            let (mut below, mut above) = (None, None);
            while let Some(mark) = self.chars.next_if(|c| matches!(c, '_' | '^')) {
                *(if mark == '_' { &mut below } else { &mut above }) = self.atom().map(Box::new);
            }
            if below.is_some() || above.is_some() {
                // As in TeX, a script belongs to the last part, which may be a closing bracket.
                if let Math::Row(mut row) = base {
                    base = row.pop().unwrap_or(Math::Row(Vec::new()));
                    parts.extend(row);
                }
                base = Math::Scripts { base: Box::new(base), below, above };
            }
            parts.push(base);
        }
        Math::row(parts)
    }

    fn atom(&mut self) -> Option<Math> {
        let first = self.chars.find(|c| *c != ' ')?;
        Some(match first {
            '}' => return None,
            '{' if self.chars.next_if_eq(&'}').is_some() => self.holes.next()?,
            '{' => self.row(),
            '-' => Math::Symbol('−'),
            '0'..='9' => Math::Number(self.run(first, |c| c.is_ascii_digit() || c == '.')),
            'a'..='z' | 'A'..='Z' => match self.run(first, |c| c.is_ascii_alphabetic()) {
                name if name.len() > 1 => Math::Name(name),
                _ => Math::Variable(first),
            },
            'α'..='ω' | 'ϕ' | 'ℓ' | 'Ȟ' => Math::Variable(first),
            _ => Math::Symbol(first),
        })
    }

    fn run(&mut self, first: char, belongs: impl Fn(char) -> bool) -> String {
        let rest = std::iter::from_fn(|| self.chars.next_if(|&c| belongs(c)));
        std::iter::once(first).chain(rest).collect()
    }
}

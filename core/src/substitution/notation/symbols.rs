//! The characters and LaTeX commands that mean something in a rule.

use unicode_normalization::char::is_combining_mark;

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Commands that stand for one character of a letter.
#[rustfmt::skip]
pub(super) const LETTERS: &[(&str, char)] = &[
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ϵ'),
    ("varepsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("vartheta", 'ϑ'),
    ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'),
    ("pi", 'π'), ("varpi", 'ϖ'), ("rho", 'ρ'), ("varrho", 'ϱ'), ("sigma", 'σ'), ("varsigma", 'ς'),
    ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'ϕ'), ("varphi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'),
    ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'),
    ("Pi", 'Π'), ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
    ("ell", 'ℓ'), ("imath", 'i'), ("jmath", 'j'), ("prime", '\''), ("ast", '*'), ("star", '⋆'),
    ("bullet", '•'), ("circ", '∘'), ("sharp", '♯'), ("flat", '♭'), ("diamond", '⋄'),
    ("uparrow", '↑'), ("downarrow", '↓'), ("oplus", '⊕'), ("ominus", '⊖'), ("emptyset", '∅'),
    ("infty", '∞'), ("dagger", '†'),
];

/// Accent commands and their combining marks. The first command for a mark is the one written.
#[rustfmt::skip]
pub(super) const ACCENTS: &[(&str, char)] = &[
    ("bar", '\u{304}'), ("hat", '\u{302}'), ("tilde", '\u{303}'), ("dot", '\u{307}'),
    ("ddot", '\u{308}'), ("acute", '\u{301}'), ("grave", '\u{300}'), ("check", '\u{30C}'),
    ("breve", '\u{306}'), ("mathring", '\u{30A}'), ("underline", '\u{332}'), ("vec", '\u{20D7}'),
    ("overline", '\u{304}'), ("widebar", '\u{304}'), ("widehat", '\u{302}'),
    ("widetilde", '\u{303}'), ("=", '\u{304}'), ("^", '\u{302}'), ("~", '\u{303}'),
    ("\"", '\u{308}'), ("'", '\u{301}'), ("`", '\u{300}'),
];

/// How the characters that LaTeX would misprint are written inside `\text`.
#[rustfmt::skip]
pub(super) const TEXT_ESCAPES: &[(&str, char)] = &[
    (r"\_", '_'), (r"\%", '%'), (r"\&", '&'), (r"\#", '#'), (r"\{", '{'), (r"\}", '}'),
    (r"\$", '$'), (r"\textasciitilde{}", '~'), (r"\textasciicircum{}", '^'),
    (r"\textbackslash{}", '\\'), (r"\textless{}", '<'), (r"\textgreater{}", '>'),
    (r"\textbar{}", '|'), ("\\texttt{\"}", '"'), ("{-}", '-'), ("{'}", '\''), ("{`}", '`'),
];

pub(super) fn lookup(table: &[(&str, char)], command: &str) -> Option<char> {
    table.iter().find(|entry| entry.0 == command).map(|entry| entry.1)
}

pub(super) fn command_for(table: &[(&'static str, char)], character: char) -> Option<&'static str> {
    table.iter().find(|entry| entry.1 == character).map(|entry| entry.0)
}

/// The length in bytes of the arrow that `text` starts with.
///
/// An arrow is an optional bar, a shaft of dashes or equals signs, and a head. PDF viewers copy
/// the bar of `↦` as a replacement or control character, or as a 7, which the grammar deals with.
pub(super) fn arrow(text: &str) -> Option<usize> {
    const BARS: [char; 6] = ['|', '∣', '⊢', '\u{FFFD}', '\u{1}', '\u{2}'];
    const SHAFTS: [char; 8] = ['-', '=', '−', '–', '—', '‐', '‑', '─'];
    const HEADS: &str = "→↦⟶⟼⇒⟹⤇⟾➔➜➝➞➙⇾⇢⭢⮕↝⇝⧴￫\u{F522}\u{F0AE}\u{F0E0}";
    const WHOLE: [&str; 9] =
        ["↦→", "~>", "::=", ":>", "&rarr;", "&rArr;", "&mapsto;", "&map;", "7!"];

    let first = text.chars().next()?;
    if first.is_ascii_alphanumeric() && first != '7' {
        return None;
    }
    if let Some(whole) = WHOLE.iter().find(|whole| text.starts_with(**whole)) {
        return Some(whole.len());
    }
    let after_bar = text.strip_prefix(BARS).unwrap_or(text);
    let mut rest = after_bar;
    for _ in 0..3 {
        rest = rest.strip_prefix(SHAFTS).unwrap_or(rest);
    }
    let has_shaft = rest.len() < after_bar.len();
    let plain_head = || {
        [">", " >", "&gt;"].iter().find_map(|head| rest.strip_prefix(head).filter(|_| has_shaft))
    };
    let after = rest.strip_prefix(|head| HEADS.contains(head)).or_else(plain_head)?;
    Some(text.len() - after.len())
}

/// The positions of the arrows in `text`, quoted or not.
pub(super) fn arrows(text: &str) -> impl Iterator<Item = usize> {
    text.char_indices().map(|(at, _)| at).filter(|&at| arrow(&text[at..]).is_some())
}

pub(super) fn has_arrow(text: &str) -> bool {
    arrows(text).next().is_some()
}

pub(super) fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Zero-width and directional marks, and the pieces of a tall brace copied from a PDF.
pub(super) fn is_invisible(character: char) -> bool {
    matches!(character,
        '\u{1A}' | '\u{AD}' | '\u{200B}' | '\u{200C}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}'
        | '\u{2060}'..='\u{2069}' | '\u{FEFF}' | '⎧'..='⎭' | '\u{F8F1}'..='\u{F8FE}')
}

/// Italic and bold mathematical letters, ligatures and full-width forms: another font for the
/// same letters. Superscripts and subscripts, which NFKC would flatten too, are not among them.
pub(super) fn is_font_variant(character: char) -> bool {
    matches!(character, '\u{1D400}'..='\u{1D7FF}' | 'ℎ' | 'µ' | 'ﬀ'..='ﬆ' | '０'..='９' | 'Ａ'..='Ｚ' | 'ａ'..='ｚ')
}

pub(super) fn subscript(character: char) -> Option<char> {
    match character {
        '+' => Some('₊'),
        '-' => Some('₋'),
        ',' => Some(','),
        _ => character.to_digit(10).map(|digit| SUBSCRIPTS[digit as usize]),
    }
}

pub(super) fn superscript(character: char) -> Option<char> {
    match character {
        '+' => Some('⁺'),
        '-' | '−' => Some('⁻'),
        '(' => Some('⁽'),
        ')' => Some('⁾'),
        '*' | '∗' => Some('*'),
        _ => character.to_digit(10).map(|digit| SUPERSCRIPTS[digit as usize]),
    }
}

/// The character on the baseline of which `character` is the subscript form.
pub(super) fn from_subscript(character: char) -> Option<char> {
    let lowered = |&plain: &char| subscript(plain) == Some(character);
    (!character.is_ascii()).then(|| "0123456789+-".chars().find(lowered))?
}

/// The character on the baseline of which `character` is the superscript form.
pub(super) fn from_superscript(character: char) -> Option<char> {
    let raised = |&plain: &char| superscript(plain) == Some(character);
    (!character.is_ascii()).then(|| "0123456789+-()".chars().find(raised))?
}

/// Whether `character` decorates the one before it: an accent, a prime or a script.
pub(super) fn is_modifier(character: char) -> bool {
    character == '\''
        || !character.is_ascii()
            && (is_combining_mark(character)
                || from_subscript(character).is_some()
                || from_superscript(character).is_some())
}

/// The first character of `text` with its decorations.
pub(super) fn first_glyph(text: &str) -> &str {
    let next = text.char_indices().skip(1).find(|&(_, character)| !is_modifier(character));
    &text[..next.map_or(text.len(), |(at, _)| at)]
}

/// Whether `name` is one character with its decorations, so that a row of such names can be
/// written without spaces and told apart again.
pub(crate) fn is_glyph(name: &str) -> bool {
    // Korean jamo and a few other characters merge with the one before them.
    let stands_alone = |first: char| {
        !is_modifier(first)
            && unicode_normalization::is_nfc_quick(std::iter::once(first))
                == unicode_normalization::IsNormalized::Yes
    };
    name.starts_with(stands_alone) && first_glyph(name).len() == name.len()
}

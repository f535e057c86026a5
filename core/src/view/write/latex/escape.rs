//! Unicode to LaTeX, using only fonts that every TeX installation has.

use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

use crate::view::write::plain::{LOWERED, RAISED, translate};

/// How many characters may pass without a space before the line is allowed to break among them.
pub(super) const UNBROKEN: usize = 20;

/// Each character, followed by the name of its command in mathematics.
const COMMANDS: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta \
    ϑvartheta ιiota κkappa ϰvarkappa λlambda μmu µmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma \
    ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ϝdigamma ΓGamma ΔDelta ∆Delta ΘTheta \
    ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell ℵaleph ℏhbar ℘wp ℜRe ℑIm ∂partial \
    ∇nabla ∞infty ∅varnothing ∀forall ∃exists ∄nexists ¬neg ∑sum ∏prod ∐coprod ∫int ∮oint √surd \
    ⋃bigcup ⋂bigcap ⨁bigoplus ⨂bigotimes ±pm ∓mp ×times ÷div ·cdot ⋅cdot ∘circ •bullet ∙bullet \
    ∗ast ⋆star ★bigstar ⊕oplus ⊖ominus ⊗otimes ⊙odot ∪cup ∩cap ⊔sqcup ∖setminus ∧wedge ∨vee \
    ⋊rtimes ⋉ltimes ≠neq ≈approx ≅cong ≇ncong ≡equiv ∼sim ≁nsim ≃simeq ≍asymp ∝propto ≤leq ≥geq \
    ⩽leqslant ⩾geqslant ≰nleq ≱ngeq ≲lesssim ≳gtrsim ≪ll ≫gg ≺prec ≻succ ⪯preceq ⪰succeq ∈in \
    ∉notin ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ⊊subsetneq ⊋supsetneq ⊈nsubseteq ⊏sqsubset \
    ⊑sqsubseteq ∣mid ∤nmid ∥parallel ‖Vert ⊥perp ⊤top ⊢vdash ⊨models ◁lhd ▷rhd ↦mapsto \
    ⟼longmapsto →to ⟶longrightarrow ←leftarrow ⟵longleftarrow ↔leftrightarrow ⇒Rightarrow \
    ⟹Longrightarrow ⇐Leftarrow ⇔Leftrightarrow ⟺Longleftrightarrow ↑uparrow ↓downarrow ↗nearrow \
    ↘searrow ↪hookrightarrow ↠twoheadrightarrow ⇝rightsquigarrow ⇄rightleftarrows ⟨langle ⟩rangle \
    ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil …ldots ⋯cdots ⋮vdots ⋱ddots ∠angle △triangle ▲blacktriangle \
    ▽triangledown ▼blacktriangledown □square ■blacksquare ∎blacksquare ○bigcirc ●bullet ◇Diamond \
    ◊lozenge ◆blacklozenge ♠spadesuit ♣clubsuit ♡heartsuit ♢diamondsuit ♯sharp ♭flat ♮natural \
    ✓checkmark ✔checkmark ✗times †dagger ‡ddagger §mathsection ¶mathparagraph ∴therefore \
    ∵because ®circledR ¥yen";

/// Combining marks, with their commands in prose and in mathematics.
const ACCENTS: &[(char, &str, &str)] = &[
    ('\u{300}', "`", "grave"),
    ('\u{301}', "'", "acute"),
    ('\u{302}', "^", "hat"),
    ('\u{303}', "~", "tilde"),
    ('\u{304}', "=", "bar"),
    ('\u{305}', "=", "bar"),
    ('\u{306}', "u", "breve"),
    ('\u{307}', ".", "dot"),
    ('\u{308}', "\"", "ddot"),
    ('\u{30a}', "r", "mathring"),
    ('\u{30b}', "H", ""),
    ('\u{30c}', "v", "check"),
    ('\u{323}', "d", ""),
    ('\u{326}', "textcommabelow", ""),
    ('\u{327}', "c", ""),
    ('\u{328}', "k", ""),
    ('\u{331}', "b", "underline"),
    ('\u{20d7}', "", "vec"),
];

/// A letter in another alphabet than the Latin italic, such as ℤ or 𝒜.
fn styled_letter(character: char) -> Option<String> {
    let style = match character {
        'ℂ' | 'ℍ' | 'ℕ' | 'ℙ' | 'ℚ' | 'ℝ' | 'ℤ' | '𝔸'..='𝕐' => "mathbb",
        'ℬ' | 'ℰ' | 'ℱ' | 'ℋ' | 'ℐ' | 'ℒ' | 'ℳ' | 'ℛ' | '𝒜'..='𝒵' | '𝓐'..='𝓩' => {
            "mathcal"
        }
        '𝐀'..='𝐳' | '𝟎'..='𝟗' => "mathbf",
        'ℎ' | '𝐴'..='𝑧' => "mathnormal",
        '𝔄'..='𝔷' => "mathfrak",
        '𝛼'..='𝜛' => return math_atom(character.nfkc().next()?),
        _ => {
            let latin = translate(character, "ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo")?;
            return Some(format!("\\mathrm{{{latin}}}"));
        }
    };
    let letter = character.nfkc().next().filter(char::is_ascii_alphanumeric)?;
    Some(format!("\\{style}{{{letter}}}"))
}

/// A character with no accent, in mathematics.
fn math_atom(character: char) -> Option<String> {
    Some(match character {
        '#' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => "\\backslash".into(),
        '$' | '^' | '~' | '"' | '`' => return None,
        ' '..='~' => character.into(),
        '−' | '–' => "-".into(),
        '′' | '’' => "'".into(),
        '″' => "''".into(),
        '°' => "{}^{\\circ}".into(),
        '≔' => ":=".into(),
        '≢' => "\\not\\equiv".into(),
        '⊄' => "\\not\\subset".into(),
        '∕' | '⁄' => "/".into(),
        '½' | '⅓' | '⅔' | '¼' | '¾' => {
            let parts: Vec<char> = character.nfkc().collect();
            format!("\\tfrac{{{}}}{{{}}}", parts[0], parts[2])
        }
        _ => match COMMANDS.split(' ').find_map(|entry| entry.strip_prefix(character)) {
            Some(name) => format!("\\{name}"),
            None => styled_letter(character)?,
        },
    })
}

/// The mark, `^` or `_`, and the ordinary form of a raised or lowered character.
pub(super) fn script(character: char) -> Option<(char, char)> {
    if character.is_ascii() {
        return None;
    }
    let raised = translate(character, RAISED.1, RAISED.0).map(|plain| ('^', plain));
    let (mark, plain) = raised.or(translate(character, LOWERED.1, LOWERED.0).map(|it| ('_', it)))?;
    Some((mark, if plain == '−' { '-' } else { plain }))
}

/// A character with its accents, in mathematics, if mathematics has a way to set it.
pub(super) fn math_grapheme(grapheme: &str) -> Option<String> {
    if let Some(atom) = single(grapheme).and_then(math_atom) {
        return Some(atom);
    }
    let mut parts = grapheme.nfd();
    let base = math_atom(parts.next()?)?;
    parts.try_fold(base, |inner, mark| {
        let (.., command) = ACCENTS.iter().find(|it| it.0 == mark && !it.2.is_empty())?;
        Some(format!("\\{command}{{{inner}}}"))
    })
}

fn single(grapheme: &str) -> Option<char> {
    let mut characters = grapheme.chars();
    characters.next().filter(|_| characters.next().is_none())
}

/// The LaTeX for one character inside a formula, or `None` if pdflatex cannot set it.
///
/// It ends in a space where a letter after it would otherwise join the command's name. Raised and
/// lowered characters come as `^{2}` and `_{n}`, each after an empty group.
pub fn latex_math_symbol(character: char) -> Option<String> {
    if let Some((mark, plain)) = script(character) {
        return Some(format!("{{}}{mark}{{{plain}}}"));
    }
    let grapheme = character.to_string();
    let written = math_grapheme(&grapheme)
        .or_else(|| prose_grapheme(&grapheme).map(|prose| format!("\\text{{{prose}}}")))?;
    let open = written.starts_with('\\') && written.ends_with(|c: char| c.is_ascii_alphabetic());
    Some(if open { written + " " } else { written })
}

/// Sets in the T1 encoding what the default one lacks.
fn in_t1(command: &str) -> String {
    format!("{{\\fontencoding{{T1}}\\selectfont{command}}}")
}

/// A character with no accent, in prose.
fn prose_atom(character: char) -> Option<String> {
    let written = match character {
        '#' | '%' | '&' | '{' | '}' => return Some(format!("\\{character}")),
        // The roman font has none of these, and the typewriter's can be copied from the PDF.
        '_' | '^' | '~' | '"' | '\\' | '`' => {
            return Some(format!("\\texttt{{\\char{}}}", u32::from(character)));
        }
        '$' => "\\textup{\\char36}",
        '<' => "\\textless{}",
        '>' => "\\textgreater{}",
        '|' => "\\textbar{}",
        ' '..='~' => return Some(character.into()),
        '\u{a0}' => "~",
        '\u{2009}' | '\u{200a}' | '\u{202f}' => "\\,",
        _ if character.is_whitespace() => " ",
        '\u{ad}' => "\\-",
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => "",
        '‐' | '‑' => "-{}",
        '–' | '‒' => "--{}",
        '—' | '―' => "---{}",
        '‘' => "{`}",
        '’' | 'ʼ' => "{'}",
        '“' => "{``}",
        '”' => "{''}",
        '‚' => ",",
        '…' => "\\ldots{}",
        '¡' => "!`",
        '¿' => "?`",
        '£' => "{\\fontfamily{cmr}\\fontencoding{OT1}\\itshape\\char36}",
        '©' => "\\textcircled{c}",
        '™' => "\\textsuperscript{TM}",
        'ª' => "\\textsuperscript{a}",
        'º' => "\\textsuperscript{o}",
        '€' => "\\texteuro{}",
        'ﬀ'..='ﬄ' | 'Ĳ' | 'ĳ' | '№' => return Some(character.nfkc().collect()),
        _ => {
            let named =
                |table: &'static str| table.split(' ').find_map(|it| it.strip_prefix(character));
            if let Some(name) = named("ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi ȷj") {
                return Some(format!("{{\\{name}}}"));
            }
            let rare = "ðdh ÐDH þth ÞTH đdj ĐDJ ŋng ŊNG «guillemotleft »guillemotright \
                ‹guilsinglleft ›guilsinglright „quotedblbase";
            return named(rare).map(|name| in_t1(&format!("\\{name}")));
        }
    };
    Some(written.into())
}

fn prose_grapheme(grapheme: &str) -> Option<String> {
    if let Some(atom) = single(grapheme).and_then(prose_atom) {
        return Some(atom);
    }
    if grapheme == "\r\n" {
        return Some(" ".into());
    }
    let accented = || {
        let mut parts = grapheme.nfd();
        let base = parts.next().filter(|c| c.is_alphabetic()).and_then(prose_atom)?;
        parts.try_fold(base, |inner, mark| {
            let (_, command, _) = ACCENTS.iter().find(|it| it.0 == mark && !it.1.is_empty())?;
            let dotless = matches!(inner.as_str(), "i" | "j") && mark < '\u{323}';
            let written = format!("\\{command}{{{}{inner}}}", if dotless { "\\" } else { "" });
            Some(if *command == "k" { in_t1(&written) } else { written })
        })
    };
    accented().or_else(|| Some(format!("\\ensuremath{{{}}}", math_grapheme(grapheme)?)))
}

/// Makes text come out of pdflatex as typed, in prose, a heading or a table's cell.
///
/// A character that pdflatex cannot set is written as its code, such as `[U+4E2D]`;
/// [`unsettable`] finds those.
pub fn escape_latex(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut graphemes = text.graphemes(true).peekable();
    let mut unbroken = 0;
    while let Some(grapheme) = graphemes.next() {
        unbroken = if grapheme == " " { 0 } else { unbroken + 1 };
        if unbroken > UNBROKEN && unbroken % 4 == 1 {
            // The line of source ends too, since TeX reads only so long a line.
            out.push_str(if unbroken % 200 == 1 { "\\hspace{0pt}%\n" } else { "\\hspace{0pt}" });
        }
        if let Some((mark, first)) = single(grapheme).and_then(script) {
            let mut inner = String::from(first);
            let same = |next: &&str| single(next).and_then(script).filter(|it| it.0 == mark);
            while let Some((_, plain)) = graphemes.peek().and_then(same).filter(|_| inner.len() < 8)
            {
                inner.push(plain);
                graphemes.next();
            }
            out.push_str(&format!("\\ensuremath{{{mark}{{{inner}}}}}"));
            continue;
        }
        match grapheme {
            // Part the ligatures, and keep a bracket or star from being read as an option.
            "-" | "'" | "," if out.ends_with(grapheme) => out.push_str("{}"),
            "[" | "*" if out.trim().is_empty() => out.push_str("{}"),
            _ => {}
        }
        match prose_grapheme(grapheme) {
            Some(written) => out.push_str(&written),
            None => grapheme
                .chars()
                .for_each(|c| out.push_str(&format!("{{[U+{:04X}]}}", u32::from(c)))),
        }
    }
    out
}

/// The characters of `text` that pdflatex cannot set, each with its offset in bytes.
pub fn unsettable(text: &str) -> Vec<(usize, char)> {
    let settable = |it: &str| single(it).and_then(script).is_some() || prose_grapheme(it).is_some();
    let faults = text.grapheme_indices(true).filter(|(_, grapheme)| !settable(grapheme));
    let culprits = faults.filter_map(|(start, grapheme)| {
        let known = |c: char| settable(&c.to_string()) || ACCENTS.iter().any(|it| it.0 == c);
        let (offset, culprit) =
            grapheme.char_indices().find(|(_, c)| !known(*c)).or(grapheme.char_indices().last())?;
        Some((start + offset, culprit))
    });
    culprits.collect()
}

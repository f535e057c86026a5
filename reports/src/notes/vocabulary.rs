//! The LaTeX commands that formulas in notes may use. No other ever reaches pdflatex.
//!
//! Each is known to both amsmath or amssymb and the MathML converter, and only sets type.

use std::collections::HashMap;
use std::sync::LazyLock;

/// What a command takes, and so how it is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Symbol,
    /// A symbol that may follow `\left` or `\big`.
    Delimiter,
    /// A symbol that may be followed by `\limits`.
    Operator,
    /// Takes this many formulas.
    Arguments(usize),
    /// Takes one formula, and before it perhaps another in square brackets.
    Optional,
    /// Takes prose.
    Prose,
    /// Takes a delimiter.
    Size,
    /// Stands between the two halves of a group.
    Infix,
    /// Changes the font or size of the rest of its group.
    Switch,
    /// Read by a rule of its own.
    Special,
}

const VOCABULARY: [(Kind, &str); 11] = [
    (
        Kind::Symbol,
        "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa varkappa \
         lambda mu nu xi pi varpi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega \
         Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega varGamma varDelta varTheta \
         varLambda varXi varPi varSigma varUpsilon varPhi varPsi varOmega digamma aleph beth ell \
         hbar imath jmath wp Re Im partial nabla infty emptyset varnothing forall exists nexists \
         neg lnot top bot angle triangle square Box blacksquare Diamond lozenge checkmark prime \
         sharp flat natural complement surd clubsuit diamondsuit heartsuit spadesuit \
         dots ldots cdots vdots ddots cdot ldotp cdotp colon pm mp times div ast star circ bullet \
         cap cup sqcap sqcup uplus vee wedge lor land setminus oplus ominus otimes oslash odot \
         boxplus boxtimes dagger ddagger amalg wr diamond bigcirc bigtriangleup bigtriangledown \
         triangleleft triangleright ltimes rtimes intercal bmod \
         le leq ge geq ne neq leqslant geqslant leqq geqq lneq gneq nleq ngeq nless ngtr ll gg \
         lesssim gtrsim prec succ preceq succeq preccurlyeq succcurlyeq equiv sim simeq approx \
         approxeq cong ncong nsim asymp propto doteq triangleq in notin ni owns subset supset \
         subseteq supseteq subsetneq supsetneq nsubseteq nsupseteq subseteqq supseteqq Subset \
         Supset sqsubset sqsupset sqsubseteq sqsupseteq mid nmid parallel nparallel perp models \
         vdash dashv vDash smile frown bowtie lhd rhd unlhd unrhd trianglelefteq trianglerighteq \
         restriction pitchfork therefore because \
         to gets mapsto longmapsto leftarrow rightarrow leftrightarrow Leftarrow Rightarrow \
         Leftrightarrow longleftarrow longrightarrow longleftrightarrow Longleftarrow \
         Longrightarrow Longleftrightarrow implies impliedby iff hookrightarrow hookleftarrow \
         twoheadrightarrow twoheadleftarrow rightarrowtail rightsquigarrow leadsto nearrow \
         searrow swarrow nwarrow nrightarrow nleftarrow nRightarrow nLeftrightarrow \
         rightleftarrows leftrightarrows rightrightarrows rightleftharpoons rightharpoonup \
         curvearrowright curvearrowleft circlearrowright circlearrowleft upharpoonright \
         quad qquad enspace thinspace mathstrut , : ; ! # $ % & _",
    ),
    (
        Kind::Delimiter,
        "{ } | lbrace rbrace lbrack rbrack langle rangle lfloor rfloor lceil rceil vert Vert \
         lvert rvert lVert rVert backslash uparrow downarrow updownarrow Uparrow Downarrow",
    ),
    (
        Kind::Operator,
        "sum prod coprod int iint iiint oint bigcap bigcup bigsqcup biguplus bigvee bigwedge \
         bigoplus bigotimes bigodot lim limsup liminf injlim projlim varinjlim varprojlim \
         varlimsup varliminf sup inf max min det gcd Pr arg deg dim hom ker exp log ln lg sin cos \
         tan cot sec csc arcsin arccos arctan sinh cosh tanh coth",
    ),
    (
        Kind::Arguments(1),
        "mathbb mathbf mathcal mathfrak mathit mathrm mathsf mathtt boldsymbol \
         hat widehat check tilde widetilde bar overline underline vec dot ddot acute grave breve \
         mathring overrightarrow overleftarrow overbrace underbrace pmod mod phantom hphantom \
         vphantom mathop mathbin mathrel mathord boxed",
    ),
    (Kind::Arguments(2), "frac tfrac dfrac cfrac binom tbinom dbinom overset underset stackrel"),
    (Kind::Optional, "sqrt xrightarrow xleftarrow"),
    (Kind::Prose, "text textrm textit textbf textsf texttt"),
    (
        Kind::Size,
        "big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm Bigm biggm Biggm",
    ),
    (Kind::Infix, "over choose atop"),
    (Kind::Switch, "displaystyle textstyle scriptstyle scriptscriptstyle rm bf it sf tt cal"),
    (
        Kind::Special,
        "left middle right begin end hline limits nolimits not operatorname substack tag \
         label nonumber notag hspace newcommand renewcommand DeclareMathOperator def color \
         textcolor xmapsto",
    ),
];

/// Commands that notebooks or other packages know, in the words of the vocabulary.
const SYNONYMS: &[(&str, &str)] = &[
    ("N", r"\mathbb{N}"),
    ("Z", r"\mathbb{Z}"),
    ("Q", r"\mathbb{Q}"),
    ("R", r"\mathbb{R}"),
    ("C", r"\mathbb{C}"),
    ("lt", "<"),
    ("gt", ">"),
    (">", r"\:"),
    ("Bbb", r"\mathbb"),
    ("mathds", r"\mathbb"),
    ("mathscr", r"\mathcal"),
    ("bm", r"\boldsymbol"),
    ("mbox", r"\text"),
    ("textnormal", r"\text"),
    ("emph", r"\textit"),
    ("dotsc", r"\ldots"),
    ("dotsb", r"\cdots"),
    ("dotsm", r"\cdots"),
    ("coloneqq", r"\mathrel{:=}"),
    ("eqqcolon", r"\mathrel{=:}"),
    ("smallsetminus", r"\setminus"),
    ("llbracket", r"[\![ "),
    ("rrbracket", r"]\!] "),
    ("newline", r"\\"),
    ("cr", r"\\"),
];

static KINDS: LazyLock<HashMap<&str, Kind>> = LazyLock::new(|| commands().collect());

pub(super) fn commands() -> impl Iterator<Item = (&'static str, Kind)> {
    VOCABULARY.iter().flat_map(|&(kind, names)| names.split_whitespace().map(move |it| (it, kind)))
}

pub(super) fn kind(name: &str) -> Option<Kind> {
    KINDS.get(name).copied()
}

pub(super) fn synonyms() -> impl Iterator<Item = (&'static str, &'static str)> {
    SYNONYMS.iter().copied()
}

/// Whether `name` is a command that people write in notes, though perhaps not one that is allowed.
pub(crate) fn is_command(name: &str) -> bool {
    kind(name).is_some()
        || synonyms().any(|(known, _)| known == name)
        || ["noindent", "newpage", "newtheorem", "normalsize"].contains(&name)
}

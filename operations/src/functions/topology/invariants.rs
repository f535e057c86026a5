//! Asymptotic composants, the trace, and the subshift of a rule that need not be primitive.

use subshift::topology::{Asymptotic, AsymptoticClass, MinimalSet, PrimitiveForm, Subshift, Trace};

use crate::functions::prelude::*;

results! {
    Asymptotic: "asymptotic",
    Trace: "trace",
    Subshift: "subshift",
    MinimalSet: "minimal set",
    PrimitiveForm: "primitive form",
}

functions! {
    |budget, context|

    /// The asymptotic composants of a minimal aperiodic subshift: the orbits that share a right or
    /// a left tail with another. They are written out near their forks, and drawn.
    fn asymptotic(rule: Substitution) = rule.asymptotic(budget);
    r#"asymptotic("Thue-Morse").incidence()"# => "[[1, 1], [1, 1]]"

    /// The sizes of the classes that share a right tail, in descending order.
    fn right(asymptotic: Arc<Asymptotic>) = sizes(asymptotic.right());
    r#"asymptotic("Tribonacci").right()"# => "[3]"

    /// The same for left tails.
    fn left(asymptotic: Arc<Asymptotic>) = sizes(asymptotic.left());
    r#"asymptotic("Thue-Morse").left()"# => "[2, 2]"

    /// The number of composants that are in some class.
    fn composants(asymptotic: Arc<Asymptotic>) = asymptotic.composants();
    r#"asymptotic("period doubling").composants()"# => "2"

    /// How many composants lie in each right class, a row, and each left class, a column.
    fn incidence(asymptotic: Arc<Asymptotic>) = asymptotic.incidence();
    r#"asymptotic("period doubling").incidence()"# => "[[2]]"

    /// The image and the kernel of the trace Ȟ¹ → ℝ, which integrates against the invariant measure.
    /// For the trace of the matrix, see `characteristic_polynomial`.
    fn trace(rule: Substitution) = rule.trace(budget);
    r#"trace("Thue-Morse")"# => "Frequency module"

    /// The group that the frequencies of all words generate. It labels the gaps in the spectrum of
    /// a Schrödinger operator on the subshift.
    fn frequency_module(rule: Substitution) = rule.trace(budget)?.frequency_module().clone();
    r#"frequency_module("Thue-Morse").contains("1/6")"# => "true"

    /// The image of the trace, which is that same group.
    fn frequency_module(trace: Arc<Trace>) = trace.frequency_module();
    r#"trace("Chacon").frequency_module()"# => "ℤ[1/3]"

    /// The kernel of the trace.
    fn infinitesimals(trace: Arc<Trace>) = trace.infinitesimals();
    r#"trace("Thue-Morse").infinitesimals().rank()"# => "1"

    /// The discriminant of the frequency module's ring of multipliers, without the primes that
    /// divide the norm of λ.
    fn discriminant(trace: Arc<Trace>) = trace.multiplier_discriminant();
    r#"trace("a -> aaaab, b -> a").discriminant()"# => "20"

    /// The subshift of any rule: whether it is empty, tame or minimal, and its minimal sets.
    fn subshift(rule: Substitution) = rule.subshift(budget);
    r#"subshift("Chacon").is_minimal()"# => "true"

    /// Whether the subshift has no sequence, because no letter grows.
    fn is_empty(subshift: Arc<Subshift>) = subshift.is_empty();
    r#"subshift("a -> b, b -> a").is_empty()"# => "true"

    /// Whether only finitely many admitted words have no growing letter.
    fn is_tame(rule: Substitution) = rule.subshift(budget)?.is_tame();
    r#"is_tame("a -> ab, b -> b")"# => "false"

    /// The same for a subshift.
    fn is_tame(subshift: Arc<Subshift>) = subshift.is_tame();
    r#"subshift("Chacon").is_tame()"# => "true"

    /// Whether the subshift is not empty, and each of its sequences holds every legal word.
    fn is_minimal(rule: Substitution) = rule.subshift(budget)?.is_minimal();
    r#"is_minimal("Cantor")"# => "false"

    /// The same for a subshift.
    fn is_minimal(subshift: Arc<Subshift>) = subshift.is_minimal();
    r#"subshift("Fibonacci").is_minimal()"# => "true"

    /// Whether no sequence of the subshift is periodic. The subshift must not be empty.
    fn is_aperiodic(rule: Substitution) = rule.is_aperiodic(budget);
    r#"is_aperiodic("Chacon")"# => "true"

    /// The minimal subshifts inside the subshift of a rule.
    fn minimal_sets(rule: Substitution) = rule.subshift(budget)?.minimal_sets().to_vec();
    r#"minimal_sets("a -> aa, b -> bb, c -> ab").len()"# => "2"

    /// The same for a subshift.
    fn minimal_sets(subshift: Arc<Subshift>) = subshift.minimal_sets();
    r#"subshift("Cantor").minimal_sets()[0].is_periodic()"# => "true"

    /// Whether a minimal set is one periodic orbit.
    fn is_periodic(minimal_set: Arc<MinimalSet>) = minimal_set.is_periodic();
    r#"minimal_sets("Chacon")[0].is_periodic()"# => "false"

    /// The words of this length that occur in the subshift. For a primitive rule they are the
    /// admitted words.
    fn legal_words(rule: Substitution, length: usize) = rule.legal_words(length, budget);
    r#"legal_words("a -> ab, b -> bb", 2)"# => "[bb]"

    /// A primitive rule with the same tiling space as a minimal one, with the word that each of
    /// its letters stands for.
    fn primitive_form(rule: Substitution) = rule.primitive_form(budget);
    r#"primitive_form("Chacon").rule().is_primitive()"# => "true"

    /// That primitive rule.
    fn rule(form: Arc<PrimitiveForm>) = form.rule();
    r#"primitive_form("Chacon").rule().size()"# => "2"

    /// The word that each letter of the primitive rule stands for.
    fn tiles(form: Arc<PrimitiveForm>) = form.tiles();
    r#"primitive_form("Chacon").tiles()"# => "[0, 01]"
}

fn sizes(classes: &[AsymptoticClass]) -> Vec<usize> {
    classes.iter().map(|class| class.members().len()).collect()
}

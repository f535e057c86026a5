//! The table of a survey's columns.

use std::cell::OnceCell;

use subshift::algebra::{DirectLimit, Perron};
use subshift::topology::Cohomology;
use subshift::view::{Data, Describe, SheetOptions};
use subshift::{BigUint, Budget, Result, Substitution};

use super::Cell;
use crate::error::nearest;

/// One rule, with the results that several columns share.
pub(super) struct Facts<'a> {
    rule: &'a Substitution,
    budget: &'a Budget,
    cohomology: OnceCell<Result<Cohomology>>,
}

impl<'a> Facts<'a> {
    pub(super) fn new(rule: &'a Substitution, budget: &'a Budget) -> Self {
        Self { rule, budget, cohomology: OnceCell::new() }
    }

    fn perron(&self) -> Result<&Perron> {
        self.rule.perron(self.budget)
    }

    fn group(&self) -> Result<&DirectLimit> {
        let cohomology = self.cohomology.get_or_init(|| self.rule.cohomology(self.budget));
        cohomology.as_ref().map(Cohomology::group).map_err(Clone::clone)
    }
}

struct Invariant {
    name: &'static str,
    meaning: &'static str,
    cell: fn(&Facts) -> Result<Cell>,
}

fn known(value: impl Into<Data>) -> Result<Cell> {
    Ok(Cell::Known(value.into()))
}

fn if_decided(value: Option<impl Into<Data>>) -> Result<Cell> {
    value.map_or(Ok(Cell::Undecided), known)
}

fn if_any(value: Option<impl Into<Data>>) -> Result<Cell> {
    value.map_or(Ok(Cell::NotApplicable), known)
}

/// The names are the keys of a sheet's JSON, wherever that has the same value.
static DEFAULT: &[Invariant] = &[
    Invariant { name: "rule", meaning: "The rule", cell: |it| known(it.rule.to_string()) },
    Invariant {
        name: "letters",
        meaning: "The number of letters",
        cell: |it| known(it.rule.size()),
    },
    Invariant {
        name: "total_length",
        meaning: "The sum of the lengths of the images",
        cell: |it| known(it.rule.images().iter().map(|image| image.len()).sum::<usize>()),
    },
    Invariant {
        name: "constant_length",
        meaning: "The common length of the images, if they have one",
        cell: |it| if_any(it.rule.constant_length()),
    },
    Invariant {
        name: "primitive",
        meaning: "Whether the rule is primitive",
        cell: |it| known(it.rule.is_primitive()),
    },
    Invariant {
        name: "determinant",
        meaning: "The determinant of the matrix",
        cell: |it| known(it.rule.determinant(it.budget)?),
    },
    Invariant {
        name: "characteristic_polynomial",
        meaning: "The characteristic polynomial of the matrix",
        cell: |it| known(it.rule.characteristic_polynomial(it.budget)?.to_string()),
    },
    Invariant {
        name: "perron_eigenvalue",
        meaning: "λ, as a decimal number",
        cell: |it| known(it.perron()?.to_f64()),
    },
    Invariant {
        name: "perron_polynomial",
        meaning: "The minimal polynomial of λ",
        cell: |it| known(it.perron()?.minimal_polynomial().to_string()),
    },
    Invariant {
        name: "perron_degree",
        meaning: "The degree of λ",
        cell: |it| known(it.perron()?.minimal_polynomial().degree()),
    },
    Invariant {
        name: "pisot",
        meaning: "Whether λ is a Pisot number",
        cell: |it| known(it.perron()?.class().is_pisot()),
    },
    Invariant {
        name: "pisot_class",
        meaning: "Irreducible Pisot, reducible Pisot, Salem or not Pisot",
        cell: |it| known(it.perron()?.class().to_string()),
    },
    Invariant {
        name: "aperiodic",
        meaning: "Whether no sequence of the subshift is periodic",
        cell: |it| known(it.rule.is_aperiodic(it.budget)?),
    },
    Invariant { name: "rank", meaning: "The rank of Ȟ¹", cell: |it| known(it.group()?.rank()) },
    Invariant {
        name: "cohomology",
        meaning: "Ȟ¹, by its name or else by a matrix",
        cell: |it| known(it.group()?.to_string()),
    },
    Invariant {
        name: "pure_discrete_spectrum",
        meaning: "Whether the subshift has pure discrete spectrum",
        cell: |it| if_decided(it.rule.spectrum(it.budget)?.is_pure_discrete()),
    },
    Invariant {
        name: "weakly_mixing",
        meaning: "Whether the subshift is weakly mixing",
        cell: |it| known(it.rule.is_weakly_mixing(it.budget)?),
    },
];

static ON_REQUEST: &[Invariant] = &[
    Invariant {
        name: "cohomology_key",
        meaning: "A text that isomorphic groups Ȟ¹ share, for grouping",
        cell: |it| if_decided(it.group()?.key()),
    },
    Invariant {
        name: "minimal",
        meaning: "Whether the subshift is minimal",
        cell: |it| known(it.rule.subshift(it.budget)?.is_minimal()),
    },
    Invariant {
        name: "tame",
        meaning: "Whether only finitely many admitted words have no growing letter",
        cell: |it| known(it.rule.subshift(it.budget)?.is_tame()),
    },
    Invariant {
        name: "composants",
        meaning: "The number of asymptotic composants",
        cell: |it| known(it.rule.asymptotic(it.budget)?.composants()),
    },
    Invariant {
        name: "frequency_module",
        meaning: "The group that the frequencies of words generate",
        cell: |it| if_any(it.rule.trace(it.budget)?.summary().map(|it| it.to_plain())),
    },
    Invariant {
        name: "dynamical_eigenvalues",
        meaning: "The group of the α for which exp(2πiα) is an eigenvalue of the subshift",
        cell: |it| {
            if_any(it.rule.dynamical_eigenvalues(it.budget)?.summary().map(|it| it.to_plain()))
        },
    },
    Invariant {
        name: "flow_weakly_mixing",
        meaning: "Whether the tiling flow is weakly mixing",
        cell: |it| known(it.rule.tiling_flow(it.budget)?.is_weakly_mixing()),
    },
    Invariant {
        name: "flow_pure_discrete",
        meaning: "Whether the tiling flow has pure discrete spectrum",
        cell: |it| if_decided(it.rule.tiling_flow(it.budget)?.is_pure_discrete()),
    },
    Invariant {
        name: "coincidence_rank",
        meaning: "The coincidence rank of the tiling flow, if λ is a Pisot number",
        cell: |it| known(it.rule.coincidence_rank(it.budget)?),
    },
    Invariant {
        name: "irreducible_pisot",
        meaning: "Whether λ is a Pisot number and the characteristic polynomial is irreducible",
        cell: |it| known(it.rule.is_irreducible_pisot(it.budget)?),
    },
    Invariant {
        name: "unimodular",
        meaning: "Whether the determinant is 1 or −1",
        cell: |it| known(it.rule.is_unimodular(it.budget)?),
    },
    Invariant {
        name: "primitivity_exponent",
        meaning: "The least power of the matrix that is positive",
        cell: |it| known(it.rule.primitivity_exponent(it.budget)?),
    },
    Invariant {
        name: "strong_coincidence",
        meaning: "Whether every two letters have a coincidence of prefixes",
        cell: |it| if_decided(it.rule.strong_coincidence(it.budget)?.prefixes().holds()),
    },
    Invariant {
        name: "coincidence_depth",
        meaning: "The least power at which they all have one, if they do",
        cell: |it| if_any(it.rule.coincidence_depth(it.budget)?),
    },
    Invariant {
        name: "height",
        meaning: "The height of a rule of constant length",
        cell: |it| known(it.rule.height(it.budget)?),
    },
    Invariant {
        name: "column_number",
        meaning: "The column number of a rule of constant length",
        cell: |it| known(it.rule.column_number(it.budget)?),
    },
];

/// Other words that people use for the columns.
const SYNONYMS: [(&str, &str); 8] = [
    ("lambda", "perron_eigenvalue"),
    ("λ", "perron_eigenvalue"),
    ("eigenvalue", "perron_eigenvalue"),
    ("det", "determinant"),
    ("length", "total_length"),
    ("recognizable", "aperiodic"),
    ("h1", "cohomology"),
    ("spectrum", "pure_discrete_spectrum"),
];

fn invariants() -> impl Iterator<Item = &'static Invariant> {
    DEFAULT.iter().chain(ON_REQUEST)
}

pub(super) fn meanings() -> impl Iterator<Item = (&'static str, &'static str)> {
    invariants().map(|it| (it.name, it.meaning))
}

#[derive(Clone)]
pub(super) struct Column(Kind);

#[derive(Clone)]
enum Kind {
    Invariant(&'static Invariant),
    Complexity { name: String, length: BigUint },
}

impl Column {
    fn of(invariant: &'static Invariant) -> Self {
        Self(Kind::Invariant(invariant))
    }

    pub(super) fn defaults() -> impl Iterator<Item = Self> {
        DEFAULT.iter().map(Self::of)
    }

    /// The columns that one name stands for.
    pub(super) fn named(typed: &str) -> crate::Result<Vec<Self>> {
        let name = typed.to_lowercase().replace(['-', ' '], "_");
        let name = SYNONYMS.iter().find(|it| it.0 == name).map_or(&*name, |it| it.1);
        if let Some(invariant) = invariants().find(|it| it.name == name) {
            return Ok(vec![Self::of(invariant)]);
        }
        match name {
            "default" => Ok(Self::defaults().collect()),
            "all" => Ok(invariants().map(Self::of).collect()),
            // Whoever writes the rows knows the names of the rules, and puts them first.
            "name" => Ok(Vec::new()),
            _ if let Some(length) = name.strip_prefix("complexity_") => {
                let mut options = SheetOptions::default();
                options.set("complexity_at", &[length.trim_start_matches("at_")])?;
                let column = |length| {
                    Self(Kind::Complexity { name: format!("complexity_{length}"), length })
                };
                Ok(options.complexity_at.into_iter().map(column).collect())
            }
            _ => {
                let names = || invariants().map(|it| it.name).chain(["complexity_10"]);
                let hint = match nearest(name, names()) {
                    Some(likely) => format!("did you mean `{likely}`?"),
                    None => format!("the columns are {}", names().collect::<Vec<_>>().join(", ")),
                };
                Err(crate::Error::new(format!("there is no column `{typed}`")).with_hint(hint))
            }
        }
    }

    pub(super) fn name(&self) -> &str {
        match &self.0 {
            Kind::Invariant(invariant) => invariant.name,
            Kind::Complexity { name, .. } => name,
        }
    }

    pub(super) fn cell(&self, facts: &Facts) -> Result<Cell> {
        match &self.0 {
            Kind::Invariant(invariant) => (invariant.cell)(facts),
            Kind::Complexity { length, .. } => {
                known(facts.rule.complexity_at(length, facts.budget)?)
            }
        }
    }
}

impl std::fmt::Debug for Column {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}

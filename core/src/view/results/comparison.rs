//! Two rules side by side.

use super::group::{name, ranks_mod_p};
use super::matrix::short_value;
use super::numbers::power;
use crate::substitution::Letter;
use crate::topology::{Comparison, Invariants, Verdict};
use crate::view::{Data, Describe, Math, Table, Text, View, evcxr_display, math, text};

evcxr_display!(Comparison);

type Cell = fn(&Invariants) -> Option<Text>;

impl Comparison {
    /// The key of the verdict, its sentence, and its reason.
    fn conclusion(&self) -> (&'static str, &'static str, Text) {
        let apart =
            |reason| ("not_homeomorphic", "The tiling spaces are not homeomorphic.", reason);
        match self.verdict() {
            Verdict::Renamed(names) => {
                let old = self.sides[0].rule.alphabet();
                let arrow = |(a, &b): (usize, &Letter)| {
                    math!(
                        "{} ↦ {}",
                        Math::letter(old, a as Letter),
                        Math::letter(names.alphabet(), b)
                    )
                };
                let shown = Math::join(names.letters().iter().enumerate().take(64).map(arrow), ',');
                let reason = match names.len() {
                    0..=64 => text!("The renaming is ${}$.", shown),
                    _ => text!("The renaming begins ${}$.", shown),
                };
                ("same_up_to_renaming", "The rules are the same up to renaming.", reason)
            }
            Verdict::DifferentRanks => apart(text!("Their groups $Ȟ^1$ have different ranks.")),
            Verdict::DifferentRanksModulo(p) => {
                apart(text!("Their groups $Ȟ^1$ have different ranks modulo {}.", p))
            }
            Verdict::DifferentGroups => apart(text!(
                "One $Ȟ^1$ is a sum of groups $ℤ[1/n]$, and the other is not the same sum."
            )),
            Verdict::IndependentEigenvalues => apart(text!(
                "Both rules are aperiodic, and their Perron eigenvalues are multiplicatively independent."
            )),
            Verdict::NotToldApart => {
                let relation = self.common_power.map_or_else(Text::default, |(m, n)| {
                    let [m, n] = [(math!("λ_1"), m), (math!("λ_2"), n)]
                        .map(|(x, k)| if k == 1 { x } else { power(math!("({})", x), k as usize) });
                    text!("The Perron eigenvalues satisfy ${} = {}$. ", m, n)
                });
                let reason = text!(
                    "{}No test that applies separates them, which does not prove them homeomorphic.",
                    relation
                );
                ("not_told_apart", "The tiling spaces are not told apart.", reason)
            }
        }
    }
}

impl Describe for Comparison {
    fn view(&self) -> View {
        let rows: [(Text, Cell); 10] = [
            ("Rule".into(), |side| Some(Math::rule_within(&side.rule, 12, 24).into())),
            ("Letters".into(), |side| Some(side.rule.size().into())),
            ("Primitive".into(), |side| Some(Text::yes_no(side.rule.is_primitive()))),
            ("Aperiodic".into(), |side| side.aperiodic.map(Text::yes_no)),
            (text!("Perron eigenvalue $λ$"), |side| {
                Some(short_value(side.perron.as_ref()?).into())
            }),
            ("Minimal polynomial".into(), |side| {
                Some(side.perron.as_ref()?.minimal_polynomial().into())
            }),
            ("Pisot class".into(), |side| Some(side.perron.as_ref()?.class().to_string().into())),
            (text!("$Ȟ^1$"), |side| {
                let group = side.group.as_ref()?;
                Some(if group.summands().is_some() {
                    name(group).into()
                } else {
                    "has no short name".into()
                })
            }),
            ("Rank".into(), |side| Some(side.group.as_ref()?.rank().into())),
            (text!("Rank modulo $p$"), |side| side.group.as_ref().map(ranks_mod_p)),
        ];
        let mut table = Table::new("comparison", ["", "First", "Second"]);
        for (label, cell) in rows {
            let cells = self.sides.each_ref().map(cell);
            if cells.iter().any(Option::is_some) {
                table.row(
                    [label].into_iter().chain(cells.map(|cell| cell.unwrap_or_else(|| "–".into()))),
                );
            }
        }
        let (_, sentence, reason) = self.conclusion();
        let mut view = View::new();
        view.table(table);
        for gap in &self.gaps {
            view.note(format!("Some tests did not run: {gap}."));
        }
        view.paragraph(text!("{} {}", Text::strong(sentence), reason));
        view
    }

    fn data(&self) -> Data {
        let side = |side: &Invariants| {
            let data = side.rule.data().with("primitive", side.rule.is_primitive());
            data.merged(side.perron.as_ref().map_or(Data::Null, Describe::data))
                .with_some("recognizable", side.aperiodic)
                .with_some("cohomology", side.group.as_ref().map(Describe::data))
        };
        let (verdict, _, reason) = self.conclusion();
        Data::object()
            .with("rules", Data::list(self.sides.iter().map(side)))
            .with("verdict", verdict)
            .with("reason", reason.to_plain())
            .with("omitted", Data::list(self.gaps.iter().map(ToString::to_string)))
    }
}

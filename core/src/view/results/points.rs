//! Fixed and periodic points.

use crate::substitution::{Letter, PeriodicPoint};
use crate::view::{Data, Describe, Math, Parts, SheetOptions, Text, View, evcxr_display, text};
use crate::{Budget, Result, Substitution};

/// How many letters of a point are shown, if each is one character.
const SHOWN_LETTERS: usize = 40;

/// How many points a sheet shows.
const SHOWN_POINTS: usize = 6;

evcxr_display!(PeriodicPoint);

/// The point's label and its first letters.
fn fact(point: &PeriodicPoint) -> (Text, Text) {
    let alphabet = point.rule().alphabet();
    let seed = Math::letter(alphabet, point.seed());
    let label = match point.period() {
        1 => text!("Fixed point from ${}$", seed),
        period => text!("Point of period ${}$ from ${}$", period, seed),
    };
    let count = if alphabet.needs_spaces() { SHOWN_LETTERS / 3 } else { SHOWN_LETTERS };
    let start = Math::word(alphabet, &point.letters().take(count).collect::<Vec<Letter>>());
    if point.is_infinite() {
        (label, Math::row([start, Math::Symbol('…')]).into())
    } else {
        (label, text!("the letter ${}$ alone, which never grows", start))
    }
}

impl Describe for PeriodicPoint {
    fn view(&self) -> View {
        let (label, start) = fact(self);
        let mut view = View::new();
        view.fact(label, start);
        view
    }

    fn data(&self) -> Data {
        let alphabet = self.rule().alphabet();
        let prefix = alphabet.word(self.letters().take(SHOWN_LETTERS).collect::<Vec<Letter>>());
        Data::object()
            .with("seed", alphabet.name(self.seed()))
            .with("period", self.period())
            .with("infinite", self.is_infinite())
            .with("prefix", &prefix)
    }
}

struct Points(Vec<PeriodicPoint>);

impl Describe for Points {
    fn view(&self) -> View {
        let mut points: Vec<&PeriodicPoint> = self.0.iter().collect();
        points.sort_by_key(|point| (!point.is_infinite(), point.period()));
        let mut view = View::new();
        for (label, start) in points.iter().copied().take(SHOWN_POINTS).map(fact) {
            view.fact(label, start);
        }
        if points.len() > SHOWN_POINTS {
            view.note(format!("These are {SHOWN_POINTS} of its {} periodic points.", points.len()));
        }
        view
    }

    fn data(&self) -> Data {
        Data::list(self.0.iter().map(Describe::data))
    }
}

pub(in crate::view) fn section(
    rule: &Substitution,
    _: &SheetOptions,
    _: &Budget,
    parts: &mut Parts,
) -> Result<()> {
    parts.add_as("periodic_points", Points(rule.periodic_points()));
    Ok(())
}

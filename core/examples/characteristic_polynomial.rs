//! Times the factored characteristic polynomial of a rule's Anderson–Putnam matrix, for the
//! benchmark against FLINT.

use std::time::{Duration, Instant};

use subshift::view::{Data, Describe};
use subshift::{Budget, Result, Substitution};

fn main() -> Result<()> {
    let rule: Substitution = std::env::args().nth(1).unwrap_or_default().parse()?;
    let budget = Budget::default();
    let matrix = rule.anderson_putnam(&budget)?.matrix(&budget)?;
    let (mut best, mut factors) = (Duration::MAX, Vec::new());
    for _ in 0..5 {
        let start = Instant::now();
        factors = matrix.characteristic_polynomial(&budget)?.factor(&budget)?;
        best = best.min(start.elapsed());
    }
    let factors = factors.iter().map(|(f, multiplicity)| vec![f.data(), multiplicity.into()]);
    let result = Data::object().with("matrix", matrix.data()).with("factors", Data::list(factors));
    println!("{}", result.with("seconds", best.as_secs_f64()).to_json());
    Ok(())
}

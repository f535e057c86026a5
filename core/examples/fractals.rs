//! Draws the Rauzy fractals of the README: `cargo run --example fractals docs/images`.

use std::error::Error;
use std::path::PathBuf;

use subshift::{Budget, Substitution};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("name a folder to write to")?);
    for (name, rule) in [
        ("tribonacci.png", "a -> ab, b -> ac, c -> a"),
        ("flipped-tribonacci.png", "a -> ab, b -> ca, c -> a"),
    ] {
        let figure = rule.parse::<Substitution>()?.rauzy_fractal(1_000_000, &Budget::default())?;
        std::fs::write(folder.join(name), figure.to_png())?;
    }
    Ok(())
}

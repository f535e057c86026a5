//! `report`, built from this crate only for the wheel: maturin packs the binaries of one crate.

fn main() -> std::process::ExitCode {
    subshift_report::cli::main()
}

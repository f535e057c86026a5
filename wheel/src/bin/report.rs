//! `report`, for the wheel.

fn main() -> std::process::ExitCode {
    subshift_report::cli::main()
}

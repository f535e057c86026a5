//! The `report` command.

fn main() -> std::process::ExitCode {
    subshift_report::cli::main()
}

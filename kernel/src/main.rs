//! The `subshift-kernel` command.

fn main() -> std::process::ExitCode {
    subshift_kernel::main()
}

//! `subshift-kernel`, for the wheel.

fn main() -> std::process::ExitCode {
    subshift_kernel::main()
}

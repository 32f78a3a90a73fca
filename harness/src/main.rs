//! The `seqcheck` command.

fn main() -> std::process::ExitCode {
    seqcheck::cli::main()
}

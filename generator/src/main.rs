//! The `lamcert` command.

fn main() -> std::process::ExitCode {
    lamcert::cli::main()
}

//! The `betastep` command.

fn main() -> std::process::ExitCode {
    betastep::main()
}

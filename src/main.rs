fn main() -> std::process::ExitCode {
    shadelint::cli::main()
}

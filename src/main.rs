fn main() -> std::process::ExitCode {
    permlab::cli::main()
}

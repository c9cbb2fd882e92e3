fn main() -> std::process::ExitCode {
    permlab::command_line()
}

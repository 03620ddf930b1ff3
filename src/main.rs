fn main() -> std::process::ExitCode {
    orthic::run_command_line()
}

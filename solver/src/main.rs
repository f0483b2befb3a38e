//! The `solver` command.

#[global_allocator]
static ALLOCATOR: solver::HugePages = solver::HugePages;

fn main() -> std::process::ExitCode {
    solver::main()
}

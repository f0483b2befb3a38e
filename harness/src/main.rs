//! The `harness` binary.

/// The bundled engines run in this binary, and are to be as quick as in their own.
#[global_allocator]
static ALLOCATOR: solver::HugePages = solver::HugePages;

fn main() -> std::process::ExitCode {
    harness::main()
}

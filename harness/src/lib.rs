//! Times SAT solvers on SATLIB's sets and writes the paper's tables and plots.
//!
//! Data moves one way: `sets` → `plan` → `schedule` → `executor` → `verdict` → `store` →
//! `summary` → `report` and `compare`. `docs/architecture.md` says what each does.

mod cli;
mod commands;
mod compare;
mod executor;
mod files;
mod fuzz;
mod interrupt;
mod machine;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod name_lookup;
mod parallel;
mod plan;
mod records;
mod report;
mod runner;
mod schedule;
mod sets;
mod solvers;
mod spreadsheet;
mod store;
mod stored_path;
mod summary;
mod terminal;
mod text;
mod verdict;

use std::process::ExitCode;

/// Does what the command line asks.
pub fn main() -> ExitCode {
    // The harness also starts itself as a bundled solver and as the supervisor. Those roles come
    // before flag parsing, because a solver's start-up is part of its measured time.
    if let Some(exit_code) = solvers::run_bundled_if_asked() {
        return exit_code;
    }

    if let Some(code) = runner::check_run_if_asked() {
        return code;
    }
    if let Some(code) = executor::local::serve_if_asked() {
        return code;
    }
    if let Some(code) = executor::benchexec::serve_if_asked() {
        return code;
    }
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    name_lookup::keep_to_built_in_sources();
    cli::run()
}

//! Checks the platform, and has the harness linked to start quickly, as it runs itself for each
//! bundled solver.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    // One clear line, in place of hundreds of errors about missing system calls.
    if std::env::var_os("CARGO_CFG_UNIX").is_none() {
        println!("cargo::error=the harness needs Linux or another Unix; on Windows, use WSL");
    }
    solver_link::link_for_quick_start()
}

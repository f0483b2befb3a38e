//! Has the harness linked to start quickly, as it runs itself for each bundled solver.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    solver_link::link_for_quick_start()
}

//! Has the command linked to start quickly. The library needs nothing.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "cli")]
    solver_link::link_for_quick_start()?;
    Ok(())
}

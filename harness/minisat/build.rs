//! Finds out whether MiniSat's C++ assertions are compiled in, so that results can say so.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(ndebug)");
    // satgalaxy takes its flags from the same crate and the same environment.
    let compiler = cc::Build::new().cpp(true).get_compiler();
    if compiler.args().iter().any(|flag| flag == "-DNDEBUG") {
        println!("cargo::rustc-cfg=ndebug");
    }
}

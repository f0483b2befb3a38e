//! A small crate in memory, for a test to put its own core into.

use verifier::Sources;

pub const ROOT: &str = "solver/core/src/lib.rs";
pub const CORE: &str = "solver/core/src/case.rs";
pub const PROOF: &str = "solver/core/src/case.dfy";

const BASE: [(&str, &str); 5] = [
    (ROOT, "pub mod case; mod trusted;"),
    (CORE, "pub fn yes() -> bool { true }"),
    (
        "solver/core/src/trusted/mod.rs",
        "mod stop; pub use stop::StopRequest;",
    ),
    (
        "solver/core/src/trusted/stop.rs",
        include_str!("../../../../solver/core/src/trusted/stop.rs"),
    ),
    (
        "solver/core/src/trusted/stop.dfy",
        include_str!("../../../../solver/core/src/trusted/stop.dfy"),
    ),
];

/// A core of one function and the real stop request, with some files added or replaced.
pub fn sources(files: &[(&str, &str)]) -> Sources {
    Sources {
        files: (BASE.iter().chain(files))
            .map(|&(path, text)| (path.to_owned(), text.to_owned()))
            .collect(),
    }
}

/// Adds the other real primitives.
pub fn with_all_primitives(mut sources: Sources) -> Sources {
    let mut real = Sources::of_checkout().unwrap().files;
    real.retain(|path, _| path.starts_with("solver/core/src/trusted/"));
    sources.files.extend(real);
    sources
}

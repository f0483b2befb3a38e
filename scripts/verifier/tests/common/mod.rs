//! A small crate in memory, for a test to put its own core into.

use verifier::Sources;

pub const CORE: &str = "solver/src/proved/case.rs";
pub const PROOF: &str = "solver/proofs/case.dfy";

const BASE: [(&str, &str); 5] = [
    ("solver/src/proved/mod.rs", "mod case;"),
    (CORE, "pub fn yes() -> bool { true }"),
    (
        "solver/src/trusted/mod.rs",
        "mod stop; pub use stop::StopRequest;",
    ),
    (
        "solver/src/trusted/stop.rs",
        include_str!("../../../../solver/src/trusted/stop.rs"),
    ),
    (
        "solver/src/trusted/stop.dfy",
        include_str!("../../../../solver/src/trusted/stop.dfy"),
    ),
];

/// A core of one function and the real stop request, with one file added or replaced.
pub fn sources(path: &str, text: &str) -> Sources {
    let files = BASE.into_iter().chain([(path, text)]);
    Sources {
        files: files
            .map(|(path, text)| (path.to_owned(), text.to_owned()))
            .collect(),
    }
}

/// Adds the other real primitives, whose models take Dafny some seconds to check.
pub fn with_all_primitives(mut sources: Sources) -> Sources {
    let mut real = Sources::of_checkout().unwrap().files;
    real.retain(|path, _| path.starts_with("solver/src/trusted/"));
    sources.files.extend(real);
    sources
}

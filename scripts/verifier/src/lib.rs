//! Proves the solver's core: translates its Rust to Dafny, adds the proofs, and has Dafny check it.
//!
//! `translate`, `audit` and `dafny` are trusted. `planted` and `vacuity` test the result.

mod audit;
pub mod dafny;
mod listing;
pub mod planted;
pub mod size;
mod sources;
mod translate;
pub mod vacuity;

pub use listing::{Listing, Origin};
pub use sources::Sources;

use anyhow::Result;

const PRELUDE: &str = "scripts/verifier/src/prelude.dfy";

/// The one Dafny program that holds the primitives, the translated core and the proofs.
pub fn program(sources: &Sources) -> Result<Listing> {
    let mut program = Listing::of_dafny(PRELUDE, include_str!("prelude.dfy"));
    for (path, text) in sources.below(sources::TRUSTED, ".dfy") {
        program.append(Listing::of_dafny(path, text));
    }
    let core = translate::translate(sources, &program)?;
    let imports = audit::declared(&program, "module").into_iter();
    let imports: String = imports
        .map(|name| format!(" import opened {name}"))
        .collect();
    program.push(PRELUDE, 1, format!("module Core {{{imports}"));
    program.append(core);
    for (path, text) in sources.below(sources::PROOFS, ".dfy") {
        let proof = Listing::of_dafny(path, text);
        audit::proof(&proof)?;
        program.append(proof);
    }
    program.push(PRELUDE, 1, "}".to_owned());
    audit::program(&program)?;
    Ok(program)
}

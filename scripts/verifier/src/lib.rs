//! Proves the solver's core: translates its Rust to Dafny, adds the proofs, and has Dafny check it.
//!
//! `translate`, `audit` and `dafny` are trusted. `planted` and `vacuity` test the result.

mod audit;
pub mod dafny;
mod listing;
mod modules;
pub mod planted;
pub mod size;
mod sources;
mod translate;
pub mod vacuity;

pub use listing::{Listing, Origin};
pub use modules::imports_of_all;
pub use sources::Sources;

use anyhow::Result;

const PRELUDE: &str = "scripts/verifier/src/prelude.dfy";

/// The one Dafny program that holds the primitives, the translated core and the proofs.
pub fn program(sources: &Sources) -> Result<Listing> {
    let mut program = Listing::of_dafny(PRELUDE, include_str!("prelude.dfy"));
    for (path, text) in sources.below(sources::TRUSTED, ".dfy") {
        program.append(Listing::of_dafny(path, text));
    }
    let mut core = translate::translate(sources, &program)?;
    for (path, text) in sources.below(sources::PROOFS, ".dfy") {
        let proof = Listing::of_dafny(path, text);
        audit::proof(&proof)?;
        core.append(proof);
    }
    let mut whole = program.clone();
    whole.append(core.clone());
    audit::program(&whole)?;
    modules::append_parted(&mut program, &core);
    Ok(program)
}

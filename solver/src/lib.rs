//! A proved SAT solver, incremental or not, and a proved checker of certificates.
//!
//! ```
//! use solver::{Answer, Literal, Solver, StopRequest};
//! let (a, b) = (Literal::try_from(1)?, Literal::try_from(2)?);
//! let mut solver = Solver::new();
//! solver.add_clause(&[a, !b])?;
//! assert_eq!(solver.solve_assuming(&[b], &StopRequest::new()), Answer::Satisfiable(vec![true, true]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | add clauses and ask again, under assumptions | [`Solver`] |
//! | solve one [`Formula`], as fast as can be | [`solve`], or [`Search`] for limits and a certificate |
//! | read DIMACS | [`read`] and [`read_file`] |
//! | check any solver's certificate | [`check`] |
//! | cut it down to what is needed, or get a core | [`trim`] |
//! | check any solver's model | [`check_model`] |
//! | split a formula into cases, and join their proofs | [`cubes`] |
//!
//! | feature | adds |
//! |---|---|
//! | `cli`, on by default | the `solver` command |
//! | `compression`, on by default | reading gzip, xz, lzma, bzip2 and zstd; it needs a C compiler |
//! | `rustsat` | the module `rustsat`, for that library's encodings and tools |
//!
//! The crate `solver-core` decides every answer, and is proved. This one wraps its types.

#![deny(unsafe_code)]
// Progress reports, limits and the scope of options are used by the command alone.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

mod api;
mod certify;
mod check;
pub mod cubes;
mod digits;
mod files;
mod input;
#[cfg(feature = "rustsat")]
pub mod rustsat;
#[cfg(feature = "cli")]
mod shell;

pub use api::statistics::counters;
pub use api::{
    CapacityError, Certificate, Engine, Formula, FormulaError, Limits, Literal, LiteralError,
    OptionError, Options, Propagation, Search, Solver, StopRequest, solve, solve_with,
};
pub use check::{
    CheckError, ModelError, NotAProof, Position, ProofFormat, Trimmed, UnsupportedFormat, Verified,
    VerifiedModel, check, check_model, trim, unsupported_format,
};
pub use files::ProofFile;
#[doc(hidden)]
pub use input::decompressed;
pub use input::{Input, MAX_INPUT_BYTES, ReadError, read, read_file};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use shell::{HugePages, answer_if_asked, main};
pub use solver_core::{
    Answer, MAX_CLAUSES, MAX_VARIABLES, Outcome, Statistics, Strictness, Verdict,
};

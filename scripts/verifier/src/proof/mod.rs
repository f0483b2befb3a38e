//! The proof language, in which contracts, proof steps and `.dfy` files are written.
//!
//! It is a small part of Dafny with Rust's names. The text is parsed, typed and printed anew, so Dafny
//! reads only what `syntax` allows, and has to infer nothing.

mod binders;
mod calls;
mod definitions;
mod expressions;
mod operators;
mod parse;
mod scope;
mod statements;
mod syntax;
mod tokens;

pub use definitions::{ProofFile, read_head};
pub use parse::Parser;
pub use scope::{Binding, Scope};

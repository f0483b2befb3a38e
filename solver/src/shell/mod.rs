//! The command: flags, signals and printing. Nothing here decides an answer.

mod answer;
mod check;
mod cli;
mod compress;
mod destination;
mod memory;
mod output;
mod proof_file;
mod signals;

pub use cli::{answer_if_asked, main};

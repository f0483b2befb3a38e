//! The command: flags, signals and printing. Nothing here decides an answer.

mod answer;
mod certificate;
mod check;
mod cli;
mod destination;
mod entry;
mod memory;
mod output;
mod queries;
mod settings;
mod signals;
mod spelling;
mod split;
mod tips;

pub use entry::{answer_if_asked, main};
pub use memory::HugePages;

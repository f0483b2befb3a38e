//! An experiment's folder: `experiment.json` and `runs.csv`.

mod records;

pub use records::*;

//! The ways in which a translation, or Dafny, could prove something false.

mod checks;
#[path = "../common/mod.rs"]
mod common;
mod holes;
mod meaning;
#[path = "../common/spoiling.rs"]
mod spoiling;
#[path = "../common/verdicts.rs"]
mod verdicts;

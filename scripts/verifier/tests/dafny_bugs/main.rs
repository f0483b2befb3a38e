//! The known ways to make Dafny 2.3 prove something false, and that each is stopped.
//! `docs/dafny-bugs.md` lists them. Numbers are those of Dafny's tracker.

#[allow(dead_code)]
#[path = "../common/mod.rs"]
mod common;
mod out_of_reach;
#[path = "../common/spoiling.rs"]
mod spoiling;
mod twins;
#[path = "../common/verdicts.rs"]
mod verdicts;

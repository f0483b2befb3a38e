//! Every answer has a ground, and the reports count them.

#[path = "../common/mod.rs"]
mod common;

mod disputes;
mod expected;
mod proofs;
mod ranking;

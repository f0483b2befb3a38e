//! Tests of getting sets, on a small catalogue entry of their own.

mod downloads;
pub mod fixtures;
#[path = "../../../tests/http_server/mod.rs"]
mod http_server;
mod mending;
mod stand_ins;

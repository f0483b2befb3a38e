//! From a campaign of runs to a paper's evaluation section.

#[path = "../common/mod.rs"]
mod common;
#[path = "../http_server/mod.rs"]
mod http_server;

mod campaigns;
mod caveats;
mod latex;
mod lists;
mod statistics;
mod sweeps;
mod tables;

const FORMULA: &str = "p cnf 1 1\n1 0\n";
/// A script's answer to that.
const ANSWER: &str = "echo s SATISFIABLE; echo v 1 0";

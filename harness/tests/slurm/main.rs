//! `--executor slurm`, against the real one-node cluster that `scripts/test-cluster` starts.

#[path = "../common/mod.rs"]
mod common;

mod cluster;
mod conquer;
mod grounds;
mod late_files;
mod refusals;
mod running;
mod setbacks;

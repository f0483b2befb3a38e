//! Sets of instances: SATLIB's, and the generated stand-ins for them.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

/// Instances that are on disk and are reported together.
#[derive(Clone, Debug)]
pub struct Set {
    /// What results call it: `uf200`, `uf200-generated`.
    pub name: String,
    pub origin: Origin,
    /// The answer that all its instances have, if they share one.
    pub expected: Option<Expected>,
    /// In natural order: `uf200-02` comes before `uf200-010`.
    pub instances: Vec<Instance>,
}

#[derive(Clone, Debug)]
pub struct Instance {
    pub name: String,
    pub path: PathBuf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    Satlib,
    Generated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Expected {
    Sat,
    Unsat,
}

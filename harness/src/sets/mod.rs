//! Sets of instances: SATLIB's, the generated stand-ins for them, and the user's own.

mod archive;
mod arguments;
pub mod catalogue;
pub mod expected;
mod fetch;
pub mod folder;
mod library;
mod local;
mod location;
mod names;
mod packed;
mod progress;
mod sample;
mod stand_in;
#[cfg(test)]
mod tests;
mod transfer;
mod unpacking;
pub mod uri;
mod whole;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use solver::cubes::Cube;

pub use crate::records::{Expected, Origin};
pub use alphanumeric_sort::compare_str as natural_order;
pub use arguments::{Choice, obtain_all};
pub use library::Library;
pub use local::is_compressed;
pub use names::LOOSE_FILES;
pub use progress::note;
pub use sample::Sample;

pub const DEFAULT_DATA_FOLDER: &str = "data";

/// Where sets come from and where they are kept.
#[derive(Clone, Debug, clap::Args)]
pub struct Source {
    /// Take archives from this copy of SATLIB: a URL or a folder
    #[arg(
        long,
        env = "SATLIB_MIRROR",
        hide_env_values = true,
        value_name = "URL|DIR"
    )]
    pub mirror: Option<OsString>,
    /// Keep sets in this folder
    #[arg(long, value_name = "DIR", default_value = DEFAULT_DATA_FOLDER)]
    pub data_dir: PathBuf,
}

/// Instances that are on disk and are reported together.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Set {
    /// What results call it: `uf200`, `uf200-generated`, a folder's name. It has no slash.
    pub name: String,
    pub origin: Origin,
    /// The answer that all its instances have, if they share one.
    pub expected: Option<Expected>,
    /// How many instances the whole set has; `instances` may hold only the first few.
    pub size: usize,
    /// In natural order: `uf200-02` comes before `uf200-010`.
    pub instances: Vec<Instance>,
}

impl Set {
    pub fn key_of(&self, instance: &Instance) -> crate::records::InstanceKey {
        (self.name.clone(), instance.name.clone())
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Instance {
    /// Unique in its set. It may hold slashes.
    pub name: String,
    #[serde(with = "crate::stored_path")]
    pub path: PathBuf,
    /// If it is from a list.
    #[serde(skip)]
    pub address: Option<url::Url>,
    /// If it is one case of the file's formula, the DIMACS literals that are taken for true.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cube: Option<Vec<i32>>,
}

impl Set {
    /// Of the user's own.
    pub fn local(name: String, instances: Vec<Instance>) -> Set {
        Set {
            name,
            origin: Origin::Local,
            expected: None,
            size: instances.len(),
            instances,
        }
    }
}

impl Instance {
    pub fn new(name: impl Into<String>, path: impl Into<PathBuf>) -> Instance {
        Instance {
            name: name.into(),
            path: path.into(),
            address: None,
            cube: None,
        }
    }

    /// Its name is the cube's line in iCNF.
    pub fn of_cube(cube: &Cube, formula: &Path) -> Instance {
        Instance {
            cube: Some(cube.literals().iter().map(|&it| it.into()).collect()),
            ..Instance::new(cube.to_string(), formula)
        }
    }
}

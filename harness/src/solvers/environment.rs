//! The environment variables that are part of a solver's identity.

use std::collections::BTreeMap;
use std::env;

use crate::text::file_name::digest;

/// How the names start of those that set the options of well-known solvers and their forks.
pub(super) const OPTIONS: [&str; 3] = ["CADICAL_", "KISSAT_", "LGL"];
/// The same for those that steer the loader, the allocator or a runtime.
const RUNTIME: [&str; 8] = [
    "LD_PRELOAD",
    "GLIBC_TUNABLES",
    "MALLOC_",
    "OMP_",
    "RAYON_",
    "JAVA_TOOL_OPTIONS",
    "MONO_GC_",
    "PYTHONOPTIMIZE",
];

/// Those that start with one of `options` or are of the runtime, and those that are named after
/// the solver, like `MINE_LEVEL`. The last may hold a secret, so only their digests are kept.
pub(super) fn of(options: &[&str], own_names: &[&str]) -> BTreeMap<String, String> {
    let prefix = |name: &&str| name.to_uppercase().replace('-', "_") + "_";
    let own = Vec::from_iter(own_names.iter().map(prefix));
    let variables = env::vars_os().filter_map(|(name, value)| {
        let (name, value) = (name.into_string().ok()?, value.to_string_lossy());
        if options
            .iter()
            .chain(&RUNTIME)
            .any(|start| name.starts_with(start))
        {
            return Some((name, value.into_owned()));
        }
        (own.iter().any(|start| name.starts_with(start))).then(|| (name, digest(&[&value])))
    });
    variables.collect()
}

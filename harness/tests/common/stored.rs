//! Experiments with made-up runs, stored as `bench` would store them.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

/// Instance, solver, repeat, status and CPU seconds.
pub type Row<'a> = (String, &'a str, u32, &'a str, f64);

/// Writes an experiment on one set, with a time limit of 100 s. The folder's name stands for
/// each solver's SHA-256.
pub fn write(folder: &Path, set: &str, rows: &[Row]) {
    fs::create_dir_all(folder).unwrap();
    let mut runs = csv::Writer::from_path(folder.join("runs.csv")).unwrap();
    let header = "set,instance,solver,repeat,status,cpu_s,wall_s,peak_rss_bytes,exit_code,detail";
    runs.write_record(header.split(',')).unwrap();
    let (mut solvers, mut instances) = (Vec::new(), std::collections::HashSet::new());
    for (instance, solver, repeat, status, time) in rows {
        let row = (
            set, instance, solver, repeat, status, time, time, 2_000_000, 10, "",
        );
        runs.serialize(row).unwrap();
        instances.insert(instance);
        if !solvers.contains(solver) {
            solvers.push(solver);
        }
    }
    runs.flush().unwrap();
    let digest = folder.file_name().unwrap().to_str();
    let solver =
        |name| json!({ "name": name, "command": [name], "version": name, "sha256": digest });
    let description = json!({
        "format_version": 1,
        "machine": {
            "cpu_model": "Test CPU",
            "logical_cpus": 2,
            "memory_bytes": 4_000_000_000_u64,
            "operating_system": "Linux",
        },
        "limits": { "cpu_s": 100, "wall_s": 205, "memory_bytes": 1_024_000_000 },
        "executor": "local",
        "warnings": [],
        "left_out": [],
        "solvers": solvers.into_iter().map(solver).collect::<Value>(),
        "sets": [{ "name": set, "origin": "local", "expected": null, "size": instances.len() }],
    });
    fs::write(folder.join("experiment.json"), description.to_string()).unwrap();
}

//! The machine, the limits and the solvers, as the page's last tables.

use crate::records::{Experiment, SolverRecord};
use crate::report::table::{Column, Table};

pub fn tables(experiment: &Experiment) -> [Table; 2] {
    [machine_and_limits(experiment), solvers(experiment)]
}

fn machine_and_limits(experiment: &Experiment) -> Table {
    let (machine, limits) = (&experiment.machine, experiment.limits);
    let rows = [
        ("processor", machine.cpu_model.clone()),
        ("logical CPUs", machine.logical_cpus.to_string()),
        (
            "memory",
            format!("{:.1} GB", machine.memory_bytes as f64 / 1e9),
        ),
        ("system", machine.operating_system.clone()),
        ("executor", experiment.executor_with_version()),
        ("CPU time limit", format!("{} s", limits.cpu_s)),
        ("wall-clock limit", format!("{} s", limits.wall_s)),
        (
            "memory limit",
            format!("{:.0} MB", limits.memory_bytes as f64 / 1e6),
        ),
        ("cores for each run", limits.cores.to_string()),
    ];
    let rows = rows.map(|(item, value)| vec![item.into(), value]);
    Table::plain(
        "Machine and limits",
        ["item", "value"].map(Column::text).into(),
        rows,
    )
}

fn solvers(experiment: &Experiment) -> Table {
    let row = |solver: &SolverRecord| {
        let variables =
            (solver.environment.iter()).map(|(name, value)| format!("{name}={}", quoted(value)));
        let words = Vec::from_iter(variables.chain(solver.command.iter().map(|word| quoted(word))));
        let command = words.join(" ");
        [&solver.name, &solver.version, &command, &solver.sha256]
            .map(String::clone)
            .into()
    };
    let columns = ["solver", "version", "command", "SHA-256"].map(Column::text);
    Table::plain(
        "Solvers",
        columns.into(),
        experiment.solvers.iter().map(row),
    )
}

/// Shows where a word of a command ends, if that is not plain.
fn quoted(word: &str) -> String {
    if word.is_empty() || word.contains([' ', '"', '\'', '\\']) {
        format!("{word:?}")
    } else {
        word.into()
    }
}

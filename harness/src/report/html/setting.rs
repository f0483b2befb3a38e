//! The machine, the limits and the solvers, as the page's last tables.

use crate::records::{Experiment, SolverRecord};
use crate::report::table::{Column, Table};
use crate::text::escape;

pub fn tables(experiment: &Experiment) -> [Table; 2] {
    [machine_and_limits(experiment), solvers(experiment)]
}

fn machine_and_limits(experiment: &Experiment) -> Table {
    let rows = [
        ("machine", experiment.machine.to_string()),
        ("executor", experiment.executor_with_version()),
        ("limits for each run", experiment.limits.to_string()),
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
        let variables = (solver.environment.iter()).map(|(name, value)| format!("{name}={value}"));
        let command = escape::shell(&Vec::from_iter(variables.chain(solver.command.clone())));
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

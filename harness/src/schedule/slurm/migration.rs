//! Reads the batches of formats 1 and 2, whose tasks run a copy of the harness that submitted them.

use super::batch::Description;
use crate::records::migration::{FORMAT_WITH_FACTS, upgrade_run, upgrade_warning};
use crate::schedule::Entry;

/// How those formats marked a run of the referee.
const REFEREE_REPEAT: u32 = 0;

pub fn upgrade_description(description: &mut Description) {
    if description.format_version < FORMAT_WITH_FACTS {
        let groups = description.tasks.iter().flatten();
        for &(solver, repeat) in groups.flat_map(|group| &group.turns) {
            description.solvers[solver].is_referee = repeat == REFEREE_REPEAT;
        }
    }
}

pub fn upgrade_entry(entry: Entry, format_version: u32) -> Entry {
    match entry {
        _ if format_version >= FORMAT_WITH_FACTS => entry,
        Entry::Run(mut made) => {
            upgrade_run(&mut made.run);
            match made.run.repeat {
                REFEREE_REPEAT => Entry::Ruling(made),
                _ => Entry::Run(made),
            }
        }
        Entry::Warning(warning) => Entry::Warning(upgrade_warning(warning)),
        other => other,
    }
}

//! The names of what a search counts.

use crate::Statistics;

/// The columns of a progress line, in the order of the numbers that the core reports. An engine may
/// leave off the last ones.
pub(crate) const COLUMNS: &[&str] = &[
    "conflicts",
    "decisions",
    "propagations",
    "restarts",
    "variables",
];

/// Each counter, under the name that `--stats` gives it.
pub fn counters(statistics: &Statistics) -> Vec<(&'static str, u64)> {
    vec![
        ("conflicts", statistics.conflicts),
        ("decisions", statistics.decisions),
        ("propagations", statistics.propagations),
        ("fallbacks", statistics.fallbacks),
        ("refusals", statistics.refusals),
        ("ticks", statistics.ticks),
        ("restarts", statistics.restarts),
        ("chronological", statistics.chronological),
        ("switches", statistics.switches),
        ("reductions", statistics.reductions),
        ("rephases", statistics.rephases),
        ("walks", statistics.walks),
        ("reorderings", statistics.reorderings),
        ("random-sequences", statistics.random_sequences),
        ("probings", statistics.probings),
        ("eliminations", statistics.eliminations),
        ("lucky", statistics.lucky),
        ("minimized", statistics.minimized),
        ("shrunk", statistics.shrunk),
        ("otfs-strengthened", statistics.otfs_strengthened),
        ("eagerly-subsumed", statistics.eagerly_subsumed),
        ("forgotten", statistics.forgotten),
        ("merged", statistics.merged),
        ("fraiged", statistics.fraiged),
        ("swept", statistics.swept),
        ("substituted", statistics.substituted),
        ("failed-literals", statistics.failed_literals),
        ("vivified", statistics.vivified),
        ("factored", statistics.factored),
        ("subsumed", statistics.subsumed),
        ("strengthened", statistics.strengthened),
        ("eliminated", statistics.eliminated),
        ("restored", statistics.restored),
        ("repairs", statistics.repairs),
        ("structure-ticks", statistics.structure_ticks),
        ("xors", statistics.xors),
        ("parity-facts", statistics.parity_facts),
        ("counted", statistics.counted),
        ("symmetry-cuts", statistics.symmetry_cuts),
        ("imported", statistics.imported),
        ("stolen", statistics.stolen),
    ]
}

//! Whether another experiment's solver is the same, and its run still says what a new one would.

use crate::records::{Experiment, Limits, Run, SolverRecord, Status, Warning};
use crate::solvers::is_bundled;
use crate::store::changes;

/// Pairs the solvers of `source` with the same ones among `wanted`, whatever their names.
///
/// None stands in for two, as twins are there to show the noise between them.
pub fn same_solvers<'a>(
    source: &'a Experiment,
    wanted: &[&'a SolverRecord],
) -> Vec<[&'a SolverRecord; 2]> {
    let is_same = |old: &SolverRecord, new: &SolverRecord| {
        let is_mixed = is_bundled(old) && source.warnings.contains(&Warning::MixedBuilds);
        !old.sha256.is_empty()
            && !is_mixed
            && old.is_like(new)
            && changes::of_solver(old, new).is_none()
    };
    let all = (source.solvers.iter()).flat_map(|old| wanted.iter().map(move |&new| [old, new]));
    let mut candidates: Vec<_> = all.filter(|[old, new]| is_same(old, new)).collect();
    candidates.sort_by_key(|[old, new]| old.name != new.name);
    let mut pairs = Vec::<[&SolverRecord; 2]>::new();
    for [old, new] in candidates {
        if (pairs.iter()).all(|taken| taken[0].name != old.name && taken[1].name != new.name) {
            pairs.push([old, new]);
        }
    }
    pairs
}

/// Whether a run that was made under the `old` limits would end alike under the `new`.
pub fn holds(run: &Run, old: Limits, new: Limits) -> bool {
    let is_in_time = run.cpu_s <= new.cpu_s && run.wall_s <= new.wall_s;
    let is_in_memory = run.peak_rss_bytes <= new.memory_bytes;
    match run.status {
        _ if old.cores != new.cores => false,
        // Its cause may have been mended.
        Status::Error => false,
        Status::Timeout => {
            let is_no_longer = new.cpu_s <= old.cpu_s && new.wall_s <= old.wall_s;
            // Its wall time may be mostly waiting for a core, which a new run need not.
            is_in_memory && (is_no_longer || run.cpu_s > new.cpu_s)
        }
        Status::Memout => is_in_time && new.memory_bytes <= old.memory_bytes,
        _ => is_in_time && is_in_memory,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::fixtures::{experiment, runs};

    #[test]
    fn a_run_holds_while_the_limit_that_ended_it_does() {
        use Status::*;
        let old = experiment(&[], &[]).limits;
        let time = |cpu_s: f64| Limits {
            cpu_s,
            wall_s: 2.0 * cpu_s + 5.0,
            ..old
        };
        let memory = |memory_bytes| Limits {
            memory_bytes,
            ..old
        };
        for (status, seconds, new, expected) in [
            (Sat, 3.0, time(20.0), true),
            (Sat, 3.0, time(2.0), false),
            (Sat, 3.0, memory(4), false),
            (Sat, 3.0, Limits { cores: 2, ..old }, false),
            (Timeout, 10.0, old, true),
            (Timeout, 10.1, time(5.0), true),
            (Timeout, 10.1, time(20.0), false),
            (Timeout, 10.1, memory(1 << 40), true),
            (Memout, 3.0, time(20.0), true),
            (Memout, 3.0, time(2.0), false),
            (Memout, 3.0, memory(1 << 40), false),
            (Wrong, 3.0, time(20.0), true),
            (Error, 3.0, old, false),
        ] {
            let mut run = runs("s", "a", &[(status, seconds)]).remove(0);
            run.peak_rss_bytes = 5;
            assert_eq!(holds(&run, old, new), expected, "{status:?} {new:?}");
        }
    }

    #[test]
    fn a_solver_goes_by_program_and_command_and_stands_in_for_one() {
        let mut both =
            [&["a", "b"][..], &["twin", "a", "renamed"]].map(|names| experiment(&[], names));
        let hashes = ["1", "2", "1", "1", "2"].into_iter();
        for (solver, sha256) in (both.iter_mut().flat_map(|side| &mut side.solvers)).zip(hashes) {
            solver.sha256 = sha256.into();
        }
        let pairs = same_solvers(&both[0], &Vec::from_iter(&both[1].solvers));
        let names = pairs.iter().map(|pair| pair.map(|solver| &*solver.name));
        assert_eq!(Vec::from_iter(names), [["a", "a"], ["b", "renamed"]]);
    }
}

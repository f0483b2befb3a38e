//! Small experiments for tests.

use super::*;

/// An experiment with a 10 s limit, on sets given by name and size.
pub fn experiment(sets: &[(&str, usize)], solvers: &[&str]) -> Experiment {
    let solver = |name: &&str| SolverRecord {
        name: name.to_string(),
        command: Vec::new(),
        version: "1.0".into(),
        sha256: String::new(),
        ..SolverRecord::default()
    };
    let set = |&(name, size): &(&str, usize)| SetRecord {
        name: name.into(),
        origin: if name.ends_with("-generated") {
            Origin::Generated
        } else {
            Origin::Satlib
        },
        expected: Some(Expected::Sat),
        size,
    };
    Experiment {
        format_version: 1,
        machine: Machine {
            cpu_model: "Test CPU".into(),
            logical_cpus: 2,
            memory_bytes: 1 << 32,
            operating_system: "Linux".into(),
        },
        limits: Limits {
            cpu_s: 10.0,
            wall_s: 25.0,
            memory_bytes: 1_024_000_000,
            cores: 1,
        },
        executor: "local".into(),
        executor_version: None,
        cubes_of: None,
        warnings: Vec::new(),
        left_out: Vec::new(),
        solvers: solvers.iter().map(solver).collect(),
        sets: sets.iter().map(set).collect(),
        unsettled: Vec::new(),
        jobs: BTreeSet::new(),
    }
}

/// An experiment on one set, with each solver's times. One that has only some of them is slow.
pub fn timed(set: &str, size: usize, times: &[(&str, &[f64])]) -> (Experiment, Vec<Run>) {
    let names = Vec::from_iter(times.iter().map(|(name, _)| *name));
    let mut experiment = experiment(&[(set, size)], &names);
    for (solver, (_, times)) in experiment.solvers.iter_mut().zip(times) {
        solver.is_slow = times.len() < size;
    }
    let runs = (times.iter()).flat_map(|(name, times)| solved(set, name, times));
    (experiment, runs.collect())
}

/// Runs on the instances `1.cnf`, `2.cnf` and so on.
pub fn runs(set: &str, solver: &str, outcomes: &[(Status, f64)]) -> Vec<Run> {
    let run = |(number, &(status, cpu_s)): (usize, &(Status, f64))| Run {
        set: set.into(),
        instance: format!("{number}.cnf"),
        solver: solver.into(),
        repeat: 1,
        status,
        cpu_s,
        wall_s: cpu_s,
        peak_rss_bytes: 0,
        exit_code: None,
        detail: String::new(),
        check: None,
        check_cpu_s: None,
        reused_from: None,
        claimed: status.answer(),
        evidence: (status == Status::Sat).then_some(Evidence::Model),
        statistics: BTreeMap::new(),
    };
    (1..).zip(outcomes).map(run).collect()
}

pub fn solved(set: &str, solver: &str, times: &[f64]) -> Vec<Run> {
    let outcomes: Vec<_> = times.iter().map(|&time| (Status::Sat, time)).collect();
    runs(set, solver, &outcomes)
}

/// Repeated runs on the instance `1.cnf`.
pub fn repeats(set: &str, solver: &str, outcomes: &[(Status, f64)]) -> Vec<Run> {
    let repeat = |(repeat, run)| Run {
        instance: "1.cnf".into(),
        repeat,
        ..run
    };
    (1..).zip(runs(set, solver, outcomes)).map(repeat).collect()
}

/// With nothing known of its instances.
pub fn results(experiment: Experiment, runs: Vec<Run>) -> Results {
    Results {
        experiment,
        runs,
        instances: HashMap::new(),
    }
}

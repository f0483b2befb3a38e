//! What the tests on the cluster share.

use std::fs::{self, File};
use std::ops::Deref;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{env, thread};

use crate::common::lab::Lab;

pub const SATISFIABLE: &str = "p cnf 1 1\n1 0\n";
pub const SOLVE: &str = "echo 's SATISFIABLE'; echo 'v 1 0'";
/// Runs the solver `one` on the set `mine`.
pub const ONE: &str = "mine --solver one=one --executor slurm --out out";

/// A lab with the set `mine`, and the cluster to itself.
pub struct Cluster {
    lab: Lab,
    _turn: MutexGuard<'static, ()>,
}

impl Deref for Cluster {
    type Target = Lab;

    fn deref(&self) -> &Lab {
        &self.lab
    }
}

impl Cluster {
    pub fn with_instances(count: usize) -> Cluster {
        static TURN: Mutex<()> = Mutex::new(());
        let configuration = env::var("SLURM_CONF").unwrap_or_default();
        assert!(
            configuration.contains("test-cluster"),
            "run this under scripts/test-cluster"
        );
        let lab = Lab::new();
        for number in 1..=count {
            lab.write(&format!("mine/{number}.cnf"), SATISFIABLE);
        }
        lab.solver("one", SOLVE);
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        Cluster { lab, _turn }
    }

    /// Makes `one` note each call in `calls`, and stall in this call until the file `go` exists.
    /// Slurm's SIGCONT can make that run begin again, so the same task's later calls stall too.
    pub fn stall_in_call(&self, number: usize) {
        let script = format!(
            r#"echo $SLURM_JOB_ID >>"$lab/calls"
            start=$SLURM_JOB_ID.$SLURM_RESTART_COUNT
            [ $(wc -l <"$lab/calls") = {number} ] && echo $start >"$lab/stalled"
            if grep -qsxF $start "$lab/stalled"; then
                while [ -d "$lab" ] && [ ! -e "$lab/go" ]; do sleep 0.05; done
            fi
            {SOLVE}"#
        );
        self.solver("one", &script);
    }

    /// The job of each call of `one`.
    pub fn calls(&self) -> Vec<String> {
        self.read("calls").lines().map(String::from).collect()
    }

    /// Starts the harness with its messages going to the file `said`.
    pub fn start(&self, mut harness: Command) -> Attached {
        let said = File::create(self.path("said")).unwrap();
        Attached(harness.stdout(Stdio::null()).stderr(said).spawn().unwrap())
    }

    pub fn wait_until_said(&self, words: &str) {
        wait_until(words, || self.read("said").contains(words));
    }

    /// The names of the batches in `folder`, which are those of their jobs.
    pub fn batches(&self, folder: &str) -> Vec<String> {
        let mut names = self.names_in(&format!("{folder}/slurm"));
        names.retain(|name| name.starts_with("sat-"));
        names
    }

    /// A line for each task of `out` that Slurm has had, as `squeue` formats it.
    pub fn tasks(&self, format: &str) -> Vec<String> {
        let names = format!("--name={}", self.batches("out").join(","));
        let listing = slurm("squeue", &["-h", "-r", "-t", "all", &names, "-o", format]);
        listing.lines().map(String::from).collect()
    }

    pub fn assert_each_run_once(&self, folder: &str, count: usize) {
        let keys_in = |file: &str| {
            let mut rows = csv::Reader::from_path(self.path(folder).join(file)).unwrap();
            let key = |row: csv::StringRecord| row.iter().take(4).map(String::from).collect();
            let keys = rows.records().map(|row| key(row.unwrap()));
            keys.collect::<Vec<Vec<_>>>()
        };
        let mut keys = keys_in("runs.csv");
        assert_eq!(keys, keys_in("hosts.csv"));
        assert_eq!(self.column(folder, "status"), vec!["sat"; count]);
        keys.sort();
        keys.dedup();
        assert_eq!(keys.len(), count);
    }
}

impl Drop for Cluster {
    /// After a failure, jobs that are left would hold up the other tests.
    fn drop(&mut self) {
        for batch in fs::read_dir(self.path("out/slurm")).into_iter().flatten() {
            let name = batch.unwrap().file_name();
            let _ = Command::new("scancel").arg("--name").arg(name).status();
        }
    }
}

/// Killed when dropped.
pub struct Attached(pub Child);

impl Attached {
    pub fn wait(&mut self) -> ExitStatus {
        wait_until("the harness ends", || self.0.try_wait().unwrap().is_some());
        self.0.wait().unwrap()
    }
}

impl Drop for Attached {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub fn slurm(program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

pub fn wait_until_queue_is_empty() {
    wait_until("the queue is empty", || slurm("squeue", &["-h"]).is_empty());
}

pub fn wait_until(what: &str, mut has_happened: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(120);
    while !has_happened() {
        assert!(Instant::now() < deadline, "waited in vain: {what}");
        thread::sleep(Duration::from_millis(100));
    }
}

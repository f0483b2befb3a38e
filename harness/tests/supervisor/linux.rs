//! What only Linux gives: limits and an end for the whole process tree.

use serde_json::Value;

use crate::client::{MEGABYTE, NATIVE, is_alive, wait_until};
use crate::{SPIN, number};

/// `dd` keeps its buffer while it waits for a reader that never reads.
const HOLD_40_MB: &str = "dd if=/dev/zero bs=40000000 count=1 | sleep 300";
const ESCAPE: &str = "(setsid sh -c 'trap \"\" TERM HUP; echo $$ > pid; exec sleep 300' &)
    until [ -s pid ]; do sleep 0.01; done";

#[test]
fn an_orphan_in_its_own_session_is_gone_when_the_run_is_reported() {
    let mut supervisor = NATIVE.start();
    assert_eq!(supervisor.script(ESCAPE)["exceeded"], Value::Null);
    assert!(!is_alive(supervisor.announced_process()));
}

#[test]
fn an_orphan_in_its_own_session_ends_with_the_harness() {
    let mut supervisor = NATIVE.start();
    supervisor.send(&["sh", "-c", &format!("{ESCAPE}; sleep 300")]);
    let orphan = supervisor.announced_process();
    supervisor.process.wait().unwrap();
    assert!(!is_alive(orphan));
}

#[test]
fn the_solver_ends_with_a_killed_supervisor() {
    let mut supervisor = NATIVE.start();
    supervisor.send(&["sh", "-c", "echo $$ > pid; exec sleep 300"]);
    let solver = supervisor.announced_process();
    supervisor.process.kill().unwrap();
    wait_until("the solver's end", || !is_alive(solver));
}

#[test]
fn the_cpu_limit_covers_children_that_nobody_waits_for() {
    let mut settings = NATIVE;
    settings.cpu_s = 0.6;
    let script = format!("for n in 1 2 3; do (setsid sh -c '{SPIN}' &); done; sleep 300");
    let run = settings.start().script(&script);
    assert_eq!(run["exceeded"], "Cpu");
    assert!((0.6..1.7).contains(&number(&run, "cpu_s")), "{run}");
}

#[test]
fn the_memory_limit_covers_the_sum_of_the_processes() {
    let mut settings = NATIVE;
    settings.memory_bytes = 60 * MEGABYTE;
    let mut supervisor = settings.start();
    let run = supervisor.script(&format!("{HOLD_40_MB} & {HOLD_40_MB}"));
    assert_eq!(run["exceeded"], "Memory");
    assert!(number(&run, "peak_rss_bytes") > 60e6, "{run}");
}

#[test]
fn memory_that_forked_processes_share_counts_once() {
    let mut settings = NATIVE;
    settings.memory_bytes = 100 * MEGABYTE;
    let script = "text=$(head -c 10000000 /dev/zero | tr '\\0' x)
        for n in $(seq 20); do (sleep 0.5; :) & done; wait";
    let run = settings.start().script(script);
    assert_eq!(run["exceeded"], Value::Null, "{run}");
}

#[test]
fn address_space_that_is_not_resident_is_free() {
    let mut settings = NATIVE;
    settings.memory_bytes = 50 * MEGABYTE;
    let run = settings.start().script("sleep 0.1 | dd bs=200000000");
    assert_eq!(run["exit"]["Code"], 0);
    assert_eq!(run["exceeded"], Value::Null, "{run}");
}

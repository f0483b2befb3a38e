//! The supervisor, with real processes: what holds natively and in the portable fallback alike.

mod client;
#[cfg(target_os = "linux")]
mod linux;
mod output;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use serde_json::{Value, json};

use client::{MEGABYTE, NATIVE, PORTABLE, Settings, is_alive, wait_until};

const BOTH: [Settings; 2] = [NATIVE, PORTABLE];
const SPIN: &str = "while :; do :; done";
const TOUCH_50_MB: &str = "dd if=/dev/zero of=/dev/null bs=50000000 count=1";
const STUBBORN_CHILD: &str = "trap '' TERM INT HUP; sleep 300 & echo $! > pid";

fn number(run: &Value, name: &str) -> f64 {
    run[name].as_f64().unwrap()
}

#[test]
fn output_and_exit_are_passed_on() {
    for settings in BOTH {
        let mut supervisor = settings.start();
        let script = "cat; printf %s \"$0\"; echo trouble >&2; exit 20";
        let run = supervisor.run(&["sh", "-c", script, "a '$b' c"]);
        assert_eq!(run["exit"], json!({"Code": 20}));
        assert_eq!(run["exceeded"], Value::Null);
        assert_eq!(supervisor.read("out"), "a '$b' c");
        assert_eq!(supervisor.read("err"), "trouble\n");
        let run = supervisor.script("kill -9 0");
        assert_eq!(run["exit"], json!({"Signal": 9}));
        assert_eq!(run["exceeded"], Value::Null);
        assert_eq!(supervisor.read("out"), "");
    }
}

#[test]
fn a_missing_program_or_unwritable_output_is_reported_and_the_next_run_works() {
    let mut supervisor = NATIVE.start();
    std::fs::create_dir(supervisor.path("out")).unwrap();
    supervisor.send(&["true"]);
    let error = supervisor.reply()["Err"].to_string();
    assert!(error.contains("cannot write out"), "{error}");
    std::fs::remove_dir(supervisor.path("out")).unwrap();
    let reason = supervisor.run(&["./absent"])["exit"]["NotStarted"].to_string();
    assert!(reason.contains("./absent: No such file"), "{reason}");
    assert_eq!(supervisor.run(&["true"])["exit"], json!({"Code": 0}));
}

/// No peak reads below the forked supervisor's, which varies with how the kernel caches its code.
const MOST_FLOOR_MB: f64 = 12.0;

#[test]
fn peak_memory_is_each_runs_own() {
    for settings in BOTH {
        let mut supervisor = settings.start();
        let mut megabytes =
            |script| number(&supervisor.script(script), "peak_rss_bytes") / MEGABYTE as f64;
        let (large, small) = (megabytes(TOUCH_50_MB), megabytes(":"));
        assert!((49.0..65.0).contains(&large), "{large}");
        assert!((0.1..MOST_FLOOR_MB).contains(&small), "{small}");
    }
}

#[test]
fn the_cpu_limit_ends_a_busy_run() {
    for mut settings in BOTH {
        settings.cpu_s = 0.3;
        let run = settings.start().script(SPIN);
        assert_eq!(run["exceeded"], "Cpu");
        assert!((0.3..2.5).contains(&number(&run, "cpu_s")), "{run}");
    }
}

#[test]
fn the_wall_limit_ends_an_idle_run() {
    for mut settings in BOTH {
        settings.wall_s = 0.5;
        let run = settings.start().run(&["sleep", "300"]);
        assert_eq!(run["exceeded"], "Wall");
        assert_eq!(run["exit"], json!({"Signal": 15}));
        assert!(number(&run, "wall_s") >= 0.5, "{run}");
        assert!(number(&run, "cpu_s") < 0.25, "{run}");
    }
}

#[test]
fn at_a_time_limit_each_process_gets_one_sigterm_and_a_grace_that_is_not_measured() {
    let solver = "trap 'echo last words' TERM; while :; do sleep 0.05; done";
    for mut settings in BOTH {
        settings.wall_s = 1.0;
        let mut supervisor = settings.start();
        let start = std::time::Instant::now();
        let run = supervisor.run(&["sh", "-c", "sh -c \"$0\"; exit", solver]);
        assert_eq!(run["exceeded"], "Wall");
        assert_eq!(supervisor.read("out"), "last words\n");
        let unmeasured = start.elapsed().as_secs_f64() - number(&run, "wall_s");
        assert!(unmeasured >= 1.0, "{run}");
    }
}

#[test]
fn a_job_may_bring_limits_of_its_own() {
    let mut supervisor = NATIVE.start();
    supervisor.next_limits = json!({"cpu_s": 100, "wall_s": 0.05, "memory_bytes": 1000 * MEGABYTE});
    assert_eq!(supervisor.script("sleep 300")["exceeded"], "Wall");
    assert_eq!(supervisor.script("sleep 0.1")["exceeded"], Value::Null);
}

#[test]
fn a_run_that_ends_past_a_limit_has_exceeded_it() {
    for settings in BOTH {
        let mut tight = [settings; 3];
        tight[0].cpu_s = 1e-6;
        tight[1].wall_s = 1e-6;
        tight[2].memory_bytes = 1000;
        for (settings, limit) in tight.into_iter().zip(["Cpu", "Wall", "Memory"]) {
            assert_eq!(settings.start().run(&["true"])["exceeded"], limit);
        }
    }
}

#[test]
fn huge_limits_are_no_limits() {
    for mut settings in BOTH {
        (settings.cpu_s, settings.wall_s, settings.memory_bytes) = (1e300, 1e300, u64::MAX);
        let run = settings.start().script("sleep 0.05");
        assert_eq!(run["exit"], json!({"Code": 0}));
        assert_eq!(run["exceeded"], Value::Null);
    }
}

#[test]
fn a_child_does_not_outlive_its_run() {
    for settings in BOTH {
        let mut supervisor = settings.start();
        assert_eq!(supervisor.script(STUBBORN_CHILD)["exceeded"], Value::Null);
        let child = supervisor.announced_process();
        wait_until("the child's end", || !is_alive(child));
    }
}

#[test]
fn a_run_ends_when_the_harness_dies_or_a_signal_stops_the_supervisor() {
    for settings in BOTH {
        for signal in [None, Some(Signal::SIGINT), Some(Signal::SIGTERM)] {
            let mut supervisor = settings.start();
            supervisor.send(&["sh", "-c", &format!("{STUBBORN_CHILD}; wait")]);
            let child = supervisor.announced_process();
            assert!(is_alive(child));
            let id = Pid::from_raw(supervisor.process.id().cast_signed());
            match signal {
                Some(signal) => kill(id, signal).unwrap(),
                // All that the supervisor sees of a dead harness is its closed pipe.
                None => drop(supervisor.process.stdin.take()),
            }
            assert!(supervisor.reply()["Err"].is_string());
            wait_until("the child's end", || !is_alive(child));
        }
    }
}

#[test]
fn a_run_during_which_the_supervisor_was_stopped_is_given_up() {
    for settings in BOTH {
        let mut supervisor = settings.start();
        supervisor.send(&["sh", "-c", &format!("{STUBBORN_CHILD}; wait")]);
        let child = supervisor.announced_process();
        let id = Pid::from_raw(supervisor.process.id().cast_signed());
        kill(id, Signal::SIGSTOP).unwrap();
        kill(id, Signal::SIGCONT).unwrap();
        assert_eq!(supervisor.reply()["Ok"], "Stopped");
        wait_until("the child's end", || !is_alive(child));
        assert_eq!(supervisor.run(&["true"])["exit"], json!({"Code": 0}));
    }
}

#[test]
fn the_fallback_names_what_it_cannot_enforce() {
    let warnings = PORTABLE.start().warnings.to_string();
    for topic in ["not_pinned", "fallback"] {
        assert!(warnings.contains(topic), "{warnings}");
    }
}

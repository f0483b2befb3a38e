//! Floods of output stay within bounds, and the wanted lines survive them.

use std::fs;

use serde_json::Value;

use crate::{BOTH, number};

const FLOOD: &str = "yes 'a line that says nothing of any use to anyone' | head -n 1000000";

#[test]
fn a_flood_leaves_its_head_its_tail_and_the_wanted_lines() {
    for settings in BOTH {
        let mut supervisor = settings.start();
        let script = format!("echo first; {FLOOD}; echo kept 1; {FLOOD}; echo last");
        supervisor.script(&format!("{script}; ({script}) >&2"));
        for output in ["out", "err"].map(|name| supervisor.read(name)) {
            assert!(output.starts_with("first\n") && output.ends_with("\nlast\n"));
            assert!(output.len() < 400_000);
        }
        assert!(supervisor.read("out").contains("\nkept 1\n"));
        let next = supervisor.script(":");
        assert!(
            number(&next, "peak_rss_bytes") < crate::MOST_FLOOR_MB * 1e6,
            "{next}"
        );
    }
}

#[test]
fn an_endless_flood_ends_at_the_limit() {
    for mut settings in BOTH {
        settings.wall_s = 0.3;
        for script in [
            "yes kept it",
            "cat /dev/zero",
            "yes >&2",
            "yes kept it > result",
        ] {
            let mut supervisor = settings.start();
            assert_eq!(supervisor.script(script)["exceeded"], "Wall");
            for file in fs::read_dir(supervisor.path("")).unwrap() {
                assert!(
                    file.unwrap().metadata().unwrap().len() < 1_100_000,
                    "{script}"
                );
            }
        }
    }
}

#[test]
fn a_flooded_result_file_is_freed_during_the_run() {
    for settings in BOTH {
        let mut supervisor = settings.start();
        let run = supervisor.script(&format!(
            "(echo kept 1; {FLOOD}; echo kept 2; {FLOOD}; echo kept 3) > result
            until [ $(du -k result | cut -f1) -lt 2000 ]; do sleep 0.01; done"
        ));
        assert_eq!(run["exceeded"], Value::Null);
        assert_eq!(supervisor.read("result"), "kept 1\nkept 2\nkept 3\n");
    }
}

#[test]
fn a_modest_result_file_is_an_ordinary_file_and_each_runs_own() {
    for settings in BOTH {
        let mut supervisor = settings.start();
        supervisor.script("echo any > draft; mv draft result; cat result > /dev/stdout");
        assert_eq!(supervisor.read("result"), "any\n");
        assert_eq!(supervisor.read("out"), "any\n");
        supervisor.script(":");
        assert!(!supervisor.path("result").exists());
    }
}

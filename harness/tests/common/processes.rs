//! Watches the processes that a test's solver starts.

use std::fs;
use std::time::{Duration, Instant};

use super::lab::Lab;

/// Leaves a process in a session of its own that ignores signals, with its id in the file `pid`.
pub const ESCAPE: &str = "(setsid sh -c 'trap \"\" TERM HUP INT; echo $$ > pid; exec sleep 300' &)
    until [ -s pid ]; do sleep 0.01; done";

pub fn wait_until(what: &str, condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed().as_secs() < 60, "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(5));
    }
}

pub fn announced_process(lab: &Lab) -> String {
    let read = || fs::read_to_string(lab.path("pid")).unwrap_or_default();
    wait_until("a process id", || read().ends_with('\n'));
    read().trim().to_owned()
}

pub fn is_gone(process: &str) -> bool {
    fs::read_to_string(format!("/proc/{process}/stat")).map_or(true, |stat| stat.contains(") Z "))
}

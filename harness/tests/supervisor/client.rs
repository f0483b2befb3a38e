//! Plays the harness's part towards the real binary in its supervisor mode.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use nix::sys::signal::kill;
use nix::unistd::Pid;
use serde_json::{Value, json};
use tempfile::TempDir;

pub const MEGABYTE: u64 = 1_000_000;

#[derive(Clone, Copy)]
pub struct Settings {
    pub cpu_s: f64,
    pub wall_s: f64,
    pub memory_bytes: u64,
    pub portable: bool,
}

/// Limits that no test reaches, however loaded the machine is.
pub const NATIVE: Settings = Settings {
    cpu_s: 100.0,
    wall_s: 120.0,
    memory_bytes: 1000 * MEGABYTE,
    portable: false,
};
pub const PORTABLE: Settings = Settings {
    portable: true,
    ..NATIVE
};

pub struct Supervisor {
    pub process: Child,
    pub warnings: Value,
    /// For the next job alone.
    pub next_limits: Value,
    replies: BufReader<ChildStdout>,
    folder: TempDir,
}

impl Settings {
    pub fn start(self) -> Supervisor {
        let limits =
            json!({"cpu_s": self.cpu_s, "wall_s": self.wall_s, "memory_bytes": self.memory_bytes});
        let folder = TempDir::new().unwrap();
        let mut process = Command::new(env!("CARGO_BIN_EXE_harness"))
            .args(["--internal-supervisor", &limits.to_string()])
            .env("HARNESS_PORTABLE", if self.portable { "1" } else { "0" })
            .current_dir(folder.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut supervisor = Supervisor {
            replies: BufReader::new(process.stdout.take().unwrap()),
            warnings: Value::Null,
            next_limits: Value::Null,
            process,
            folder,
        };
        supervisor.warnings = supervisor.reply()["Ok"].take();
        supervisor
    }
}

impl Supervisor {
    pub fn send(&mut self, command: &[&str]) {
        let job = json!({
            "command": command,
            "stdout": "out",
            "stderr": "err",
            "result_file": "result",
            "wanted": [{"starts": ["kept "], "bytes": 1000}],
            "limits": self.next_limits.take(),
        });
        writeln!(self.process.stdin.as_mut().unwrap(), "{job}").unwrap();
    }

    pub fn reply(&mut self) -> Value {
        let mut line = String::new();
        self.replies.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap()
    }

    pub fn run(&mut self, command: &[&str]) -> Value {
        self.send(command);
        let mut reply = self.reply();
        assert!(reply["Ok"].is_object(), "{reply}");
        reply["Ok"].take()
    }

    pub fn script(&mut self, script: &str) -> Value {
        self.run(&["sh", "-c", script])
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    /// The process whose id the script writes to the file `pid`.
    pub fn announced_process(&self) -> Pid {
        wait_until("a process id", || self.read("pid").ends_with('\n'));
        Pid::from_raw(self.read("pid").trim().parse().unwrap())
    }
}

impl Drop for Supervisor {
    fn drop(&mut self) {
        let _ = self.process.wait();
    }
}

/// A zombie is not alive: a container's first process may never reap it.
pub fn is_alive(process: Pid) -> bool {
    let stat = fs::read_to_string(format!("/proc/{process}/stat")).unwrap_or_default();
    kill(process, None).is_ok() && !stat.contains(") Z ")
}

pub fn wait_until(what: &str, condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed().as_secs() < 60, "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(5));
    }
}

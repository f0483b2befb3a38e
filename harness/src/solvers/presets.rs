//! Well-known solvers that need only be on PATH.

use std::io::{Read, Seek};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use nix::sys::signal::{Signal, killpg};
use nix::unistd::Pid;

use super::word::{CNF, MODEL};
use super::{MINISAT, Solver, bundled, program};
use crate::store::SolverRecord;

const VERSION_PATIENCE: Duration = Duration::from_secs(5);
const VERSION_POLL: Duration = Duration::from_millis(2);
const VERSION_BYTES: u64 = 200;

pub(super) struct Preset {
    pub name: &'static str,
    title: &'static str,
    /// The names that it is installed under, the usual one first.
    programs: &'static [&'static str],
    arguments: &'static [&'static str],
    tells_version: bool,
}

#[rustfmt::skip]
pub(super) const ALL: &[Preset] = &[
    Preset { name: MINISAT, title: "MiniSat", programs: &[MINISAT], arguments: &[CNF, MODEL], tells_version: false },
    Preset::usual("cadical", "CaDiCaL", &["cadical"]),
    Preset::usual("kissat", "Kissat", &["kissat"]),
    Preset::usual("cryptominisat", "CryptoMiniSat", &["cryptominisat5", "cryptominisat"]),
    Preset::usual("picosat", "PicoSAT", &["picosat"]),
];

impl Preset {
    const fn usual(
        name: &'static str,
        title: &'static str,
        programs: &'static [&'static str],
    ) -> Preset {
        Preset {
            name,
            title,
            programs,
            arguments: &[CNF],
            tells_version: true,
        }
    }

    pub fn resolve(&self) -> Result<Solver> {
        match self.programs.iter().find_map(|name| program::on_path(name)) {
            Some(program) => self.installed_at(program),
            None if self.name == MINISAT => bundled::minisat(),
            None => bail!(
                "there is no executable `{}` on PATH; install {}, or say where it is with \
                 --solver {}=PATH",
                self.programs[0],
                self.title,
                self.name
            ),
        }
    }

    fn installed_at(&self, program: PathBuf) -> Result<Solver> {
        program::check_startable(&program)?;
        let number = self.tells_version.then(|| ask_version(&program)).flatten();
        let number = number.map_or(String::new(), |number| format!(" {number}"));
        let words = self.programs[..1].iter().chain(self.arguments);
        let record = SolverRecord {
            name: self.name.into(),
            command: words.map(|&word| word.into()).collect(),
            version: format!("{}{number} on PATH ({})", self.title, program.display()),
            sha256: program::sha256(&program, &[])?,
        };
        Ok(Solver::new(program, record))
    }
}

/// The first word with a digit in the first line that `--version` prints.
fn ask_version(program: &Path) -> Option<String> {
    // Unlike a pipe, a file cannot keep us waiting for a wrapper's children.
    let mut output = tempfile::tempfile().ok()?;
    let mut child = Command::new(program)
        .arg("--version")
        .stdin(Stdio::null())
        .stdout(output.try_clone().ok()?)
        .stderr(Stdio::null())
        .process_group(0)
        .spawn()
        .ok()?;
    let deadline = Instant::now() + VERSION_PATIENCE;
    let is_brief = || output.metadata().is_ok_and(|file| file.len() < 1 << 20);
    while child.try_wait().ok()?.is_none() {
        if Instant::now() > deadline || !is_brief() {
            let _ = killpg(Pid::from_raw(child.id() as i32), Signal::SIGKILL);
        }
        thread::sleep(VERSION_POLL);
    }
    child.wait().ok()?.success().then_some(())?;
    let mut start = Vec::new();
    output.rewind().ok()?;
    output.take(VERSION_BYTES).read_to_end(&mut start).ok()?;
    let start = String::from_utf8_lossy(&start);
    let mut words = start.lines().next()?.split_whitespace();
    let number = words.find(|word| word.contains(|c: char| c.is_ascii_digit()))?;
    Some(number.replace(char::is_control, ""))
}

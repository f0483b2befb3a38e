//! Has BenchExec's `runexec` limit and measure each run.
//!
//! The local executor's supervisor still stands by, to bound the output, notice pauses and end the
//! run if the harness dies: supervisor → `runexec` → launcher, which becomes the solver.

mod launcher;
mod note;
mod results;
mod runexec;

use std::env;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, bail, ensure};

use super::{Executor, Exit, Job, Limits, Measurement, cores, local};
use crate::records::Warning;
use crate::stored_path::StoredPath;
use runexec::{PROGRAM, Runexec};

/// The first argument of a supervisor that uses `runexec`.
const MODE: &str = "--internal-runexec-supervisor";

const INSTALL: &str = "install BenchExec, as with `pipx install 'benchexec[systemd]'` \
    (cgroups v2 needs that extra), or use `--executor local`, which needs nothing";
const NEEDS_CGROUPS: &str = "runexec cannot measure here. It needs cgroups that you may write \
    to: set them up as https://github.com/sosy-lab/benchexec/blob/main/doc/INSTALL.md says (for \
    cgroups v2, install `benchexec[systemd]`), or use `--executor local`, which needs none.\nA trial run failed";
/// Acts as the supervisor or as the launcher, if the arguments say so.
pub fn serve_if_asked() -> Option<ExitCode> {
    match env::args_os().nth(1)?.to_str()? {
        MODE => Some(local::serve(Runexec::new)),
        launcher::MODE => Some(launcher::become_solver()),
        _ => None,
    }
}

/// One executor for each job, each on physical cores of its own. Fails unless `runexec` works.
pub fn start(limits: Limits, jobs: usize) -> Result<Vec<Executor>> {
    ensure!(
        cfg!(target_os = "linux"),
        "BenchExec works only on Linux; use `--executor local`"
    );
    let version = version()?;
    let cores = cores::claim(jobs, limits.cores as usize)?.into_iter();
    let supervisors = cores.map(|core| Executor::start(MODE, limits, core));
    let mut supervisors = supervisors.collect::<Result<Vec<_>>>()?;
    let trial = make_trial_run(&mut supervisors[0]).context(NEEDS_CGROUPS)?;
    for supervisor in &mut supervisors {
        supervisor.version = Some(version.clone());
        supervisor.meters_warning = (trial.peak_rss_bytes == 0).then_some(Warning::NoPeakMemory);
    }
    Ok(supervisors)
}

fn version() -> Result<String> {
    let Ok(program) = which::which(PROGRAM) else {
        bail!("there is no `{PROGRAM}` on PATH; {INSTALL}");
    };
    let broken = || format!("{} does not work; {INSTALL}", program.display());
    let output = Command::new(&program).arg("--version").output();
    let output = output.with_context(broken)?;
    let [version, complaint] = [&output.stdout, &output.stderr].map(|bytes| {
        let text = String::from_utf8_lossy(bytes);
        text.trim().to_owned()
    });
    ensure!(output.status.success(), "{}.\n{complaint}", broken());
    Ok(version)
}

/// Only a run with the real limits and core shows whether each cgroup that they need is there.
fn make_trial_run(supervisor: &mut Executor) -> Result<Measurement> {
    let trial = supervisor.run(&Job {
        command: [env::current_exe()?, "--version".into()]
            .map(StoredPath)
            .into(),
        stdout: "/dev/null".into(),
        stderr: "/dev/null".into(),
        ..Job::default()
    })?;
    match (&trial.exit, trial.exceeded) {
        (Exit::Code(0), _) | (_, Some(_)) => Ok(trial),
        (Exit::NotStarted(reason) | Exit::Aborted(reason), None) => bail!("{reason}"),
        (Exit::Code(code), None) => bail!("exit code {code}"),
        (Exit::Signal(signal), None) => bail!("killed by signal {signal}"),
    }
}

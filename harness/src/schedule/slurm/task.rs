//! What the job script runs on a node: one task's runs, as far as its budget goes.
//!
//! What it prints goes to the task's log.

use std::collections::HashSet;
use std::path::PathBuf;
use std::time::{Duration, Instant};
use std::{env, thread};

use anyhow::{Context, Result, ensure};

use super::batch::{Batch, Description, InstanceRuns, Key};
use super::outbox::{FolderNames, Outbox, Reader};
use super::{client, is_cancelled};
use crate::executor::cores::{self, Core};
use crate::executor::local;
use crate::interrupt::Interrupt;
use crate::machine;
use crate::plan::Turn;
use crate::records::{Expected, Node, Status};
use crate::runner::{Problem, Runner, sha256_of};
use crate::schedule::logs::Output;
use crate::schedule::{Entry, Made};
use crate::solvers::is_of_system;
use crate::terminal::say;

pub const COMMAND: &str = "slurm-task";

const CORE_POLL: Duration = Duration::from_millis(200);
/// Slurm ends a job by signalling its processes one after another, so a solver may fail a moment
/// before its task hears why. A failure counts only if the task outlives it by as long as the run
/// took, within these bounds.
const LEAST_DOUBT: Duration = Duration::from_millis(100);
const MOST_DOUBT: Duration = Duration::from_secs(2);

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(long, env = "SLURM_ARRAY_TASK_ID")]
    index: usize,
}

pub fn run(Arguments { index }: Arguments) -> Result<()> {
    let started = Instant::now();
    let batch = Batch::at(env::current_dir().context("cannot find the batch's folder")?);
    let is_called_off = || batch.is_closed() || batch.folder.parent().is_some_and(is_cancelled);
    if is_called_off() {
        say("This task's runs are no longer wanted.");
        return Ok(());
    }
    let description = batch.description()?;
    let groups = (description.tasks.get(index)).context("the batch has no such task")?;
    if let Err(error) = env::set_current_dir(&description.working_folder) {
        let folder = description.working_folder.display();
        say(format!("warning: solvers cannot run in {folder}: {error}"));
    }

    let earlier = Reader::default().read_on(&FolderNames::of(&batch.folder)?, index)?;
    let outbox = Outbox::create(&batch.folder, index)?;
    let work = || {
        let mut task = Task::start(&description, index, started, outbox.clone(), &earlier)?;
        for group in groups {
            let has_had_time = task.work_on(group)?;
            if task.has_model_of_cube {
                say("That is a model of the whole formula, so no task need go on.");
                let batches = Batch::all_open(batch.folder.parent().unwrap_or(&batch.folder))?;
                // Its own comes last, as that ends this task.
                let (own, others): (Vec<_>, _) =
                    batches.iter().partition(|it| it.name == batch.name);
                return (others.iter().chain(&own)).try_for_each(|it| client::cancel(&it.name));
            }
            if !has_had_time {
                // A successor would fare no better.
                ensure!(
                    task.has_delivered,
                    "the task took so long to start that no run fitted; raise --task-time"
                );
                if !is_called_off() {
                    let job = batch.submit(&description, index..=index).context(
                        "the time is used up, and the rest must wait for the attached harness",
                    )?;
                    say(format!("The time is used up; job {job} takes the rest."));
                }
                break;
            }
        }
        Ok(())
    };
    work().inspect_err(|_| outbox.note_stop())
}

struct Task<'a> {
    description: &'a Description,
    started: Instant,
    node: Node,
    runner: Runner,
    interrupt: Interrupt,
    outbox: Outbox,
    /// By earlier starts of this task.
    made: HashSet<Key>,
    checked_solvers: HashSet<usize>,
    has_delivered: bool,
    has_model_of_cube: bool,
}

impl<'a> Task<'a> {
    fn start(
        description: &'a Description,
        index: usize,
        started: Instant,
        outbox: Outbox,
        earlier: &[(Entry, PathBuf)],
    ) -> Result<Self> {
        let made = earlier.iter().filter_map(|(entry, _)| Key::of(entry));
        let node = Node {
            host: host_name(),
            machine: machine::describe(),
        };
        say(format!("Task {index} starts on {}.", node.host));
        let core = wait_for_core(description.limits.cores, || {
            description.budget.fits_a_run(started.elapsed())
        })?;
        let executor = local::start_on(core, description.limits)?;
        for warning in executor.warnings() {
            outbox.add(&Entry::Warning(warning))?;
        }
        let runner = Runner::new(executor)?;
        let stopping = outbox.clone();
        let interrupt = Interrupt::watch(runner.remover())?;
        interrupt.first_call(move || stopping.note_stop());
        Ok(Task {
            description,
            started,
            node,
            interrupt,
            runner,
            outbox,
            made: made.collect(),
            checked_solvers: HashSet::new(),
            has_delivered: false,
            has_model_of_cube: false,
        })
    }

    /// False if the budget does not reach to the group's last run.
    fn work_on(&mut self, group: &InstanceRuns) -> Result<bool> {
        let Description { sets, solvers, .. } = self.description;
        let turns: Vec<_> = (group.keys(sets, solvers).zip(&group.turns))
            .filter_map(|(key, &turn)| (!self.made.contains(&key)).then_some(turn))
            .collect();
        if turns.is_empty() {
            return Ok(true);
        }
        let problem = match Problem::read(&sets[group.set], &group.instance) {
            Ok(problem) => problem,
            Err(record) => {
                // The file is to blame only if this node sees what was submitted.
                let sha256 = hash_on_node(group)?;
                check_content(group, &sha256)?;
                self.outbox.add(&Entry::LeftOut { record, sha256 })?;
                return Ok(true);
            }
        };
        check_content(group, &problem.sha256)?;
        for (place, repeat) in turns {
            let solver = &solvers[place];
            if self.checked_solvers.insert(place) {
                solver.check_content()?;
            }
            if !self.description.budget.fits_a_run(self.started.elapsed()) {
                return Ok(false);
            }
            self.make(&problem, Turn { solver, repeat }, group.expected)?;
        }
        Ok(true)
    }

    fn make(&mut self, problem: &Problem, turn: Turn, expected: Option<Expected>) -> Result<()> {
        let began = Instant::now();
        let Description {
            limits,
            check_limits,
            ..
        } = *self.description;
        let made = Made::by(
            &mut self.runner,
            problem,
            turn,
            check_limits.unwrap_or(limits),
        );
        let is_beyond_doubt = made.as_ref().is_ok_and(|Made { run, .. }| {
            run.status.is_solved() && !run.has_unchecked_proof()
                || matches!(run.status, Status::Timeout | Status::Memout)
        });
        if !is_beyond_doubt {
            thread::sleep(began.elapsed().clamp(LEAST_DOUBT, MOST_DOUBT));
        }
        self.interrupt.halt_if_arrived();
        let mut made = made?;
        let (run, output) = (&made.run, Output::of_last_run(&self.runner));
        output.keep_files(&self.outbox.folder, run)?;
        match run.claimed.zip(expected) {
            // It will be found wrong once it is delivered, when its output is gone.
            Some((answer, expected)) if answer != expected => {
                output.keep(&self.outbox.folder, run)?
            }
            _ => output.keep_if_failed(&self.outbox.folder, run)?,
        };
        for warning in self.runner.take_warnings(problem) {
            self.outbox.add(&Entry::Warning(warning))?;
        }
        self.has_delivered = true;
        self.has_model_of_cube = problem.instance.cube.is_some() && made.run.status == Status::Sat;
        made.node = Some(self.node.clone());
        made.programs.retain(|program| !is_of_system(&program.path));
        self.outbox.add(&made.into_entry(turn))
    }
}

/// Slurm need not bind a task to a core, and may give two tasks the threads of one.
fn wait_for_core(count: u32, has_time: impl Fn() -> bool) -> Result<Core> {
    let mut has_waited = false;
    loop {
        if let Some(core) = cores::claim_alone(count as usize)? {
            return Ok(core);
        }
        if !std::mem::replace(&mut has_waited, true) {
            say("Waiting for a core that no other task or harness holds.");
        }
        ensure!(
            has_time(),
            "other harnesses held every core that this task may use until its time was up"
        );
        thread::sleep(CORE_POLL);
    }
}

fn hash_on_node(group: &InstanceRuns) -> Result<String> {
    let path = &group.instance.path;
    sha256_of(&group.instance).with_context(|| {
        let path = path.display();
        format!("cannot read {path} on this node; instances must be on a shared file system")
    })
}

fn check_content(group: &InstanceRuns, sha256: &str) -> Result<()> {
    ensure!(
        sha256 == group.sha256,
        "{} has changed since the command was given; restore it, or give the command again",
        group.instance.path.display()
    );
    Ok(())
}

/// Slurm's name for the node, which is what `--nodelist` and `--exclude` take.
fn host_name() -> String {
    let name = env::var_os("SLURMD_NODENAME").or_else(|| nix::unistd::gethostname().ok());
    name.map_or("unknown".into(), |name| name.to_string_lossy().into_owned())
}

//! Hands the open cubes to a scheduler, and stores each run as it comes in.

use std::time::Duration;

use anyhow::{Result, bail, ensure};
use indicatif::HumanDuration;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use solver::cubes::Cube;

use super::Arguments;
use super::findings::{Findings, is_at_limit, is_refutation};
use crate::interrupt::Interrupt;
use crate::plan::{Plan, Round, Turn};
use crate::records::{LeftOut, Run, Status};
use crate::schedule::logs::Output;
use crate::schedule::{Entry, Made, Progress, Recipient, Scheduler, Work};
use crate::sets::Instance;
use crate::store::Store;
use crate::text::number::counted;

/// If the first so many cubes all pass a limit, or twice the jobs if that is more, the rest would too.
const SMALLEST_SAMPLE: usize = 16;
/// So many failed runs in a row are no accident.
const MOST_FAILURES_IN_A_ROW: usize = 10;

pub struct Wave<'a> {
    plan: &'a Plan,
    jobs: usize,
    /// Each with its repeat.
    instances: Vec<(Instance, u32)>,
}

pub struct Ending {
    pub refuted: usize,
    /// Whether it was cut short because every cube passed a limit.
    pub is_too_hard: bool,
}

impl<'a> Wave<'a> {
    pub fn new(
        plan: &'a Plan,
        arguments: &Arguments,
        mut cubes: Vec<&Cube>,
        findings: &Findings,
    ) -> Result<Self> {
        // So the finished cubes are a fair sample of all.
        cubes.shuffle(&mut ChaCha8Rng::seed_from_u64(1));
        let file = arguments.absolute_file()?;
        let instance = |cube| (Instance::of_cube(cube, &file), findings.next_repeat(cube));
        Ok(Wave {
            plan,
            jobs: arguments.site().jobs as usize,
            instances: cubes.into_iter().map(instance).collect(),
        })
    }

    /// Fails at its end if any run has failed, unless another has found a model.
    pub fn carry_out(
        self,
        scheduler: Box<dyn Scheduler>,
        store: &mut Store,
        interrupt: &Interrupt,
    ) -> Result<Ending> {
        let (set, solver) = (&self.plan.sets[0], &self.plan.solvers[0]);
        let rounds = Vec::from_iter(self.instances.iter().map(|&(ref instance, repeat)| Round {
            set,
            instance,
            turns: vec![Turn { solver, repeat }],
        }));
        let folder = store.folder().to_owned();
        let work = Work {
            plan: self.plan,
            rounds: &rounds,
            folder: &folder,
            interrupt,
        };
        let mut tally = Tally {
            store,
            progress: Progress::new(rounds.len())?,
            size: rounds.len(),
            jobs: self.jobs,
            counts: Counts::default(),
        };
        scheduler.tidy_up_on(interrupt);
        scheduler.carry_out(work, &mut tally)?;
        ensure!(
            tally.counts.failed == 0 || tally.counts.has_model,
            "the solver has failed on {}; mend that, or choose another with --solver",
            counted(tally.counts.failed, "cube")
        );
        Ok(Ending {
            refuted: tally.counts.refuted,
            is_too_hard: tally.is_too_hard(),
        })
    }
}

#[derive(Default)]
struct Counts {
    refuted: usize,
    hard: usize,
    failed: usize,
    failed_in_a_row: usize,
    has_model: bool,
    wall_s: f64,
}

struct Tally<'a> {
    store: &'a mut Store,
    progress: Progress,
    size: usize,
    jobs: usize,
    counts: Counts,
}

impl Tally<'_> {
    fn add(&mut self, made: Made, output: Output) -> Result<()> {
        let (run, counts) = (&made.run, &mut self.counts);
        // The evidence comes first: a cube whose row is stored is not solved again.
        output.keep_files(self.store.folder(), run)?;
        counts.wall_s += run.wall_s;
        let failed_before = std::mem::take(&mut counts.failed_in_a_row);
        if is_refutation(run) {
            counts.refuted += 1;
        } else if is_at_limit(run) {
            counts.hard += 1;
        } else if run.status == Status::Sat {
            counts.has_model = true;
        } else {
            (counts.failed, counts.failed_in_a_row) = (counts.failed + 1, failed_before + 1);
            let log = output.keep(self.store.folder(), run)?;
            let mut line = format!(
                "failed run: {} on `{}`: {}",
                run.solver, run.instance, run.detail
            );
            line.extend(log.map(|log| format!(" (output in {})", log.display())));
            if counts.failed <= MOST_FAILURES_IN_A_ROW {
                self.progress.say(&line);
            }
        }
        self.store.add_run(made)?;
        self.progress.end_run();
        self.progress.set_outlook(&self.outlook());
        Ok(())
    }

    fn outlook(&self) -> String {
        let Counts {
            refuted,
            hard,
            failed,
            wall_s,
            ..
        } = self.counts;
        let done = (refuted + hard + failed).max(1);
        let left_s =
            wall_s / done as f64 * self.size.saturating_sub(done) as f64 / self.jobs as f64;
        let left = HumanDuration(Duration::try_from_secs_f64(left_s).unwrap_or_default());
        match hard {
            0 => format!("about {left} left"),
            _ => format!("about {left} left, and then {hard} or more to split again"),
        }
    }

    fn is_too_hard(&self) -> bool {
        self.counts.refuted == 0 && self.counts.hard >= SMALLEST_SAMPLE.max(2 * self.jobs)
    }
}

impl Recipient for Tally<'_> {
    fn receive(&mut self, entry: Entry, output: Output) -> Result<()> {
        match entry {
            Entry::Run(made) => self.add(made, output),
            Entry::LeftOut { record, .. } => {
                bail!("cannot solve `{}`: {}", record.instance, record.reason)
            }
            // The warnings are about timing, and no referee is asked.
            Entry::Warning(_) | Entry::Ruling(_) => Ok(()),
        }
    }

    fn runs(&self) -> &[Run] {
        self.store.runs()
    }

    fn left_out(&self) -> &[LeftOut] {
        &[]
    }

    fn progress(&mut self) -> &mut Progress {
        &mut self.progress
    }

    fn has_enough(&self) -> bool {
        self.counts.has_model
            || self.is_too_hard()
            || self.counts.failed_in_a_row >= MOST_FAILURES_IN_A_ROW
    }
}

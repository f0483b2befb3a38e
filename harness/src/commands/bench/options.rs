//! The flags of an experiment, and the plan that they make.

use std::collections::HashMap;
use std::path::PathBuf;

use anyhow::ensure;

use super::grounds::GroundFlags;
use crate::commands::limits::{BENCH_SECONDS, LimitFlags, WALL_GRACE_S, parse_count};
use crate::commands::report::LookFlags;
use crate::commands::site::Site;
use crate::executor::{Kind, Limits};
use crate::plan::Plan;
use crate::report::View;
use crate::schedule::slurm;
use crate::sets::expected::{self, ExpectedAnswers};
use crate::sets::{Choice, Sample};
use crate::solvers::{Capture, Selection, Solver};
use crate::{sets, store};

/// All runs are held in memory, and more than this is likelier a slip than a wish.
const MOST_RUNS: usize = 10_000_000;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    solvers: Selection,

    /// Run only the first N instances of each set
    #[arg(long, value_name = "N", value_parser = parse_count, allow_negative_numbers = true)]
    first: Option<u32>,

    /// Run only N instances in all, drawn at random and evenly across the families
    #[arg(long, value_name = "N", value_parser = parse_count, allow_negative_numbers = true)]
    sample: Option<u32>,

    /// The seed of that sample [default: 1]
    #[arg(long, value_name = "N", requires = "sample")]
    seed: Option<u64>,

    /// Run each solver N times on each instance
    #[arg(long, value_name = "N", default_value = "1")]
    #[arg(value_parser = parse_count, allow_negative_numbers = true)]
    repeat: u32,

    /// Make N runs at a time, each on a physical core of its own [default: 1, or 8 Slurm tasks]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = parse_count, allow_negative_numbers = true)]
    jobs: Option<u32>,

    /// What makes and measures the runs
    #[arg(long, value_name = "NAME", default_value = "local")]
    pub executor: Kind,

    #[command(flatten)]
    pub limits: LimitFlags<BENCH_SECONDS, WALL_GRACE_S>,

    #[command(flatten)]
    pub grounds: GroundFlags,

    #[command(flatten)]
    capture: Capture,

    #[command(flatten)]
    look: LookFlags,

    /// Take the runs that still hold from this experiment, or from those in this folder [default:
    /// those beside --out and under results/]
    #[arg(long, value_name = "DIR", num_args = 0..=1)]
    pub reuse: Option<Vec<PathBuf>>,

    /// The experiment's folder; an experiment that is there goes on [default: under results/]
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,

    /// Move the experiment that is in the folder aside, and start anew
    #[arg(long)]
    pub fresh: bool,

    /// Download nothing; a generated stand-in replaces a missing uf or uuf set
    #[arg(long)]
    offline: bool,

    #[command(flatten)]
    source: sets::Source,

    #[command(flatten)]
    slurm: slurm::Flags,
}

impl Options {
    pub fn selection(&self) -> Selection {
        let mut selection = self.solvers.clone();
        selection.check_proofs |= self.capture.keep_proofs;
        selection
    }

    pub fn jobs(&self) -> u32 {
        self.jobs.unwrap_or(match self.executor {
            Kind::Slurm => slurm::DEFAULT_TASKS,
            _ => 1,
        })
    }

    /// The reports show each statistic that the command names.
    pub fn view(&self) -> View {
        self.look.view(self.capture.names())
    }

    pub fn check_limits(&self) -> Limits {
        self.grounds.check_limits(self.limits.limits())
    }

    /// Those for checks, unless a cluster's tasks are too short for that.
    pub fn referee_limits(&self) -> Limits {
        let limits = self.check_limits();
        match self.slurm.has_room_for(limits) {
            true => limits,
            false => Limits {
                wall_s: self.limits.limits().wall_s,
                ..limits
            },
        }
    }

    /// For runs of these solvers under these limits.
    pub fn site(&self, solvers: &[Solver], limits: Limits) -> Site<'_> {
        let checks_proofs = solvers.iter().any(Solver::writes_proof);
        Site {
            executor: self.executor,
            jobs: self.jobs(),
            slurm: &self.slurm,
            limits,
            check_limits: checks_proofs.then(|| self.check_limits()),
        }
    }

    /// Checks what it can first, so that a slip costs no download.
    pub fn plan(&self, sets: &[PathBuf], mut solvers: Vec<Solver>) -> anyhow::Result<Plan> {
        (solvers.iter_mut()).for_each(|solver| self.capture.apply_to(solver));
        self.view()
            .check_baseline(solvers.iter().map(|solver| &*solver.record().name))?;
        ensure!(
            !self.capture.keep_proofs || solvers.iter().any(Solver::writes_proof),
            "--keep-proofs is given, but no solver writes a proof; put {{proof}} into a command, \
             or choose cadical, kissat or picosat"
        );
        store::check_reusable(self.reuse.as_deref().unwrap_or_default())?;
        self.site(&solvers, self.limits.limits()).check()?;
        if let Some(folder) = &self.out {
            store::check_usable(folder)?;
        }
        let choice = Choice {
            first: self.first.map(|count| count as usize),
            sample: self.sample.map(|count| Sample {
                count: count as usize,
                seed: self.seed.unwrap_or(1),
            }),
        };
        let expected = self.grounds.expected.as_deref();
        let named = sets
            .iter()
            .map(PathBuf::as_path)
            .chain(expected)
            .chain(self.solvers.file());
        let named = named.map(PathBuf::from).collect();
        let expected = expected.map(expected::List::read).transpose()?;
        let sets = sets::obtain_all(sets, &self.source, self.offline, choice, expected.as_ref())?;
        let plan = Plan {
            expected: ExpectedAnswers::gather(&sets, expected.as_ref())?,
            check_limits: self.check_limits(),
            sets,
            solvers,
            repeats: self.repeat,
            first_for_slow: HashMap::new(),
            named,
        };
        let runs = (plan.instances().count()).saturating_mul(plan.runs_per_instance());
        ensure!(
            runs <= MOST_RUNS,
            "that makes {runs} runs, and the limit is {MOST_RUNS}; lower --repeat or use --first"
        );
        Ok(plan)
    }
}

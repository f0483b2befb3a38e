//! The flags of `conquer`, and the plan that they make.

use std::collections::HashMap;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use solver::cubes::MAX_CUBES;
use solver::{Engine, ProofFile, ProofFormat};

use crate::commands::limits::{LimitFlags, WALL_GRACE_S, parse_count};
use crate::commands::site::Site;
use crate::executor::{Kind, cores};
use crate::plan::Plan;
use crate::schedule::slurm;
use crate::sets::Set;
use crate::sets::expected::ExpectedAnswers;
use crate::{solvers, store};

/// A cube that takes longer is split again.
const CUBE_SECONDS: u32 = 60;
/// Enough to keep the jobs evenly busy. Each cube learns for itself, so more cost time.
const CUBES_PER_JOB: usize = 128;

#[derive(clap::Args)]
#[command(
    after_help = "A run is one cube with its check, and one that passes a limit is split again.\n\
                        Exit code: 10 satisfiable, 20 unsatisfiable, 0 unknown, 1 error."
)]
pub struct Arguments {
    /// The formula, in DIMACS; it may be compressed
    pub file: PathBuf,

    /// Start from the cubes in this file: lines like `a 1 -2 0`, as from march_cu or `solver --split`
    #[arg(long, value_name = "FILE")]
    pub cubes: Option<PathBuf>,

    /// Start from about N cubes [default: 128 for each job]
    #[arg(long, value_name = "N", conflicts_with = "cubes")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=MAX_CUBES as i64), allow_negative_numbers = true)]
    pub split: Option<u32>,

    /// Conquer with this command, in which {cnf} is a cube's formula and {proof} its proof; or give
    /// only a name, such as cadical or kissat
    #[arg(long, value_name = "NAME=COMMAND", default_value = Engine::default().name())]
    solver: String,

    /// Join all into one certificate of the formula: LRAT, or LSR if the name ends in .lsr; .gz, .xz
    /// and .zst compress
    #[arg(long, value_name = "FILE")]
    pub proof: Option<PathBuf>,

    /// Solve N cubes at a time [default: one on each physical core, or 8 Slurm tasks]
    #[arg(long, value_name = "N", value_parser = parse_count, allow_negative_numbers = true)]
    jobs: Option<u32>,

    /// What makes the runs
    #[arg(long, value_name = "NAME", default_value = "local")]
    executor: Kind,

    #[command(flatten)]
    limits: LimitFlags<CUBE_SECONDS, WALL_GRACE_S>,

    /// The folder for cubes and results; the work that is there goes on [default: under results/]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Move what is in the folder aside, and start anew
    #[arg(long)]
    pub fresh: bool,

    #[command(flatten)]
    slurm: slurm::Flags,
}

impl Arguments {
    pub fn site(&self) -> Site<'_> {
        let limits = self.limits.limits();
        let jobs = self.jobs.unwrap_or_else(|| match self.executor {
            Kind::Slurm => slurm::DEFAULT_TASKS,
            _ => (cores::available() as u32 / limits.cores).max(1),
        });
        Site {
            executor: self.executor,
            jobs,
            slurm: &self.slurm,
            limits,
            check_limits: None,
        }
    }

    pub fn cube_count(&self) -> usize {
        let usual = CUBES_PER_JOB * self.site().jobs as usize;
        self.split.map_or(usual, |it| it as usize)
    }

    pub fn absolute_file(&self) -> Result<PathBuf> {
        path::absolute(&self.file).context("cannot find the formula; name its file")
    }

    /// The file's, without its folder and endings.
    pub fn formula_name(&self) -> String {
        let name = self.file.file_name().unwrap_or_default().to_string_lossy();
        name.rsplit_once(".cnf").map_or(&*name, |it| it.0).into()
    }

    pub fn folder(&self) -> PathBuf {
        let usual = || store::default_folder(&[&format!("{}-cubes", self.formula_name())]);
        self.out.clone().unwrap_or_else(usual)
    }

    /// That of the certificate, if one is wanted.
    pub fn proof_format(&self) -> Result<Option<ProofFormat>> {
        let Some(path) = &self.proof else {
            return Ok(None);
        };
        match ProofFile::check(path)?.unwrap_or(ProofFormat::Lrat) {
            format @ (ProofFormat::Lrat | ProofFormat::Lsr) => Ok(Some(format)),
            _ => bail!(
                "the proofs of cubes are joined with their hints; end the name in .lrat or .lsr"
            ),
        }
    }

    fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.file].into_iter().chain(&self.cubes)
    }

    /// Checks all that it can before any work. The plan has no instances yet.
    pub fn plan(&self) -> Result<Plan> {
        self.site().check()?;
        let folder = self.folder();
        store::check_usable(&folder)?;
        if let Some(path) = &self.proof {
            let place = path
                .parent()
                .filter(|&it| it != Path::new("") && it != folder);
            ensure!(
                place.is_none_or(Path::is_dir) && !path.is_dir(),
                "cannot write the proof to {}; name a file in a folder that exists",
                path.display()
            );
            let real = |file: &PathBuf| file.canonicalize().ok();
            ensure!(
                real(path).is_none() || self.inputs().all(|it| real(it) != real(path)),
                "the proof would replace {}, which would be lost; name another file",
                path.display()
            );
        }
        let format = self.proof_format()?;
        let mut solver = solvers::proving(&self.solver, format != Some(ProofFormat::Lrat))?;
        solver.keeps_proofs = format.is_some();
        Ok(Plan {
            sets: vec![Set::local("cubes".into(), Vec::new())],
            solvers: vec![solver],
            repeats: 1,
            first_for_slow: HashMap::new(),
            expected: ExpectedAnswers::default(),
            check_limits: self.limits.limits(),
            named: self.inputs().cloned().collect(),
        })
    }
}

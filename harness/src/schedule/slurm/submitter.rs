//! Turns runs into batches, and submits those.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::{env, io};

use anyhow::{Context, Result};

use super::batch::{Batch, Description, InstanceRuns};
use super::flags::Request;
use super::{client, packing};
use crate::files::{cannot_write, content_hash, replace_with};
use crate::plan::Plan;
use crate::records::{FORMAT_VERSION, Limits};
use crate::sets::Set;

const MIB: u64 = 1 << 20;
/// What a task needs beside its solver, with a small instance.
const OWN_MEMORY_BYTES: u64 = 256 * MIB;
/// The task holds the formula too. These are generous, in bytes for each byte of its file.
const MEMORY_FOR_PLAIN: u64 = 4;
const MEMORY_FOR_COMPRESSED: u64 = 40;

pub struct Submitter<'plan> {
    plan: &'plan Plan,
    request: Request,
    root: PathBuf,
    own_program: PathBuf,
    /// The name of its copy in `root`. Tasks run that, so a rebuild changes nothing in the queue.
    copy: String,
    largest_array: Option<usize>,
}

impl<'plan> Submitter<'plan> {
    pub fn new(plan: &'plan Plan, request: Request, root: PathBuf) -> Result<Self> {
        let own_program = env::current_exe().context("cannot find the harness's own program")?;
        let copy = keep_copy(&own_program, &root)
            .with_context(|| format!("cannot copy the harness into {}", root.display()))?;
        Ok(Submitter {
            plan,
            request,
            root,
            own_program,
            copy,
            largest_array: None,
        })
    }

    pub fn limits(&self) -> Limits {
        self.request.limits
    }

    pub fn most_tasks(&self) -> usize {
        self.request.most_tasks as usize
    }

    /// Describes as few job arrays as will hold `tasks` tasks.
    pub fn pack(&mut self, groups: Vec<InstanceRuns>, tasks: usize) -> Result<Vec<Description>> {
        let largest_array = match self.largest_array {
            Some(known) => known,
            None => *(self.largest_array)
                .insert(client::largest_array().context("cannot ask Slurm for its limits")?),
        };
        let tasks = packing::deal(groups, tasks);
        let arrays = tasks.chunks(largest_array);
        arrays.map(|tasks| self.describe(tasks)).collect()
    }

    /// Returns the batch and its job's id.
    pub fn submit(&self, description: &Description) -> Result<(Batch, String)> {
        let batch = Batch::create(&self.root, &self.copy, description)?;
        // The batch stays open on an error: `sbatch` can time out on a job that Slurm did take.
        let job = (batch.submit(description, 0..=description.tasks.len() - 1))
            .context("Slurm did not take the job")?;
        Ok((batch, job))
    }

    fn describe(&self, tasks: &[Vec<InstanceRuns>]) -> Result<Description> {
        let mut solvers = self.plan.solvers.clone();
        for solver in &mut solvers {
            solver.move_program(&self.own_program, &self.root.join(&self.copy));
        }
        let sets = self.plan.sets.iter().map(|set| Set {
            name: set.name.clone(),
            instances: Vec::new(),
            ..*set
        });
        Ok(Description {
            format_version: FORMAT_VERSION,
            limits: self.request.limits,
            check_limits: self.request.check_limits,
            budget: self.request.budget,
            sbatch_options: self.sbatch_options(tasks),
            working_folder: env::current_dir().context("cannot find the current folder")?,
            solvers,
            sets: sets.collect(),
            tasks: tasks.to_vec(),
        })
    }

    /// Whole cores and enough memory, then the user's options.
    fn sbatch_options(&self, tasks: &[Vec<InstanceRuns>]) -> Vec<String> {
        let given = &self.request.sbatch_options;
        let is_given = |start: &str| given.iter().any(|option| option.starts_with(start));
        let cores = format!("--cpus-per-task={}", self.request.limits.cores);
        let mut options = ["--nodes=1", "--ntasks=1", &cores]
            .map(String::from)
            .to_vec();
        // `sbatch` refuses each of these two beside its alternatives.
        if !is_given("--hint") {
            options.push("--threads-per-core=1".into());
        }
        if !is_given("--mem-per-") {
            let formula = tasks.iter().flatten().map(memory_for).max().unwrap_or(0);
            let check = self
                .request
                .check_limits
                .map_or(0, |limits| limits.memory_bytes);
            let bytes = self.request.limits.memory_bytes.max(check) + OWN_MEMORY_BYTES + formula;
            options.push(format!("--mem={}M", bytes.div_ceil(MIB)));
        }
        options.extend_from_slice(given);
        options
    }
}

fn memory_for(group: &InstanceRuns) -> u64 {
    let path = &group.instance.path;
    let factor = match crate::sets::is_compressed(path) {
        true => MEMORY_FOR_COMPRESSED,
        false => MEMORY_FOR_PLAIN,
    };
    fs::metadata(path).map_or(0, |file| file.len().saturating_mul(factor))
}

/// Returns the copy's name.
fn keep_copy(program: &Path, root: &Path) -> Result<String> {
    let name = format!("harness-{:.12}", content_hash(program)?);
    let path = root.join(&name);
    if !path.exists() {
        fs::create_dir_all(root).with_context(|| cannot_write(root))?;
        replace_with(&path, |copy| {
            io::copy(&mut File::open(program)?, copy)?;
            copy.set_permissions(program.metadata()?.permissions())?;
            copy.sync_all()
        })?;
    }
    Ok(name)
}

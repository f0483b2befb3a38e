//! Stores each run as it comes in, and shows progress and failures.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use anyhow::Result;

use crate::records::{Check, KnownAnswer, LeftOut, Limits, Run, Status, Unsettled, Warning};
use crate::schedule::logs::Output;
use crate::schedule::{Entry, Made, Progress, Recipient};
use crate::store::Store;

/// Of each kind of failure, this many are shown as they happen.
const MOST_SHOWN: usize = 20;

pub struct Recorder<'a> {
    store: &'a mut Store,
    progress: Progress,
    warnings_shown: HashSet<String>,
    /// Those of the referee, once it is at work.
    referee_limits: Option<Limits>,
    counts_shown: HashMap<&'static str, usize>,
}

impl<'a> Recorder<'a> {
    pub fn new(
        store: &'a mut Store,
        run_count: usize,
        referee_limits: Option<Limits>,
    ) -> Result<Self> {
        Ok(Recorder {
            store,
            progress: Progress::new(run_count)?,
            warnings_shown: HashSet::new(),
            referee_limits,
            counts_shown: HashMap::new(),
        })
    }

    fn add(&mut self, made: Made, output: Output) -> Result<()> {
        // The log comes first: a run whose row is stored is never made again.
        output.keep_files(self.store.folder(), &made.run)?;
        let log = output.keep_if_failed(self.store.folder(), &made.run)?;
        let place = self.store.runs().len();
        let mut faulted = self.store.add_run(made)?;
        self.progress.end_run();
        let log = match faulted.contains(&place) {
            true => output.keep_if_failed(self.store.folder(), &self.store.runs()[place])?,
            false => log,
        };
        faulted.retain(|&other| other != place);
        self.show(place, log.as_deref());
        faulted.into_iter().for_each(|place| self.show(place, None));
        Ok(())
    }

    fn add_ruling(&mut self, run: Run) -> Result<()> {
        self.progress.end_run();
        let (instance, ground) = (run.instance_key(), Check::Proved);
        if let Some(answer) = run.claimed {
            let faulted = self.store.add_ruling(KnownAnswer {
                instance,
                answer,
                ground,
            })?;
            faulted.into_iter().for_each(|place| self.show(place, None));
            return Ok(());
        }
        let (place, flags) = (
            instance.0.clone() + "/" + &instance.1,
            "--check-time-limit and --check-memory-limit",
        );
        let line = format!("the referee on {place}: {} (see {flags})", run.detail);
        self.say_one_of_many("unsettled", &line);
        let is_at_limit = matches!(run.status, Status::Timeout | Status::Memout);
        let limits = self.referee_limits.filter(|_| is_at_limit);
        limits.map_or(Ok(()), |limits| {
            self.store.add_unsettled(Unsettled { instance, limits })
        })
    }

    /// Tells of the stored run at this place, unless all is well with it.
    fn show(&mut self, place: usize, log: Option<&Path>) {
        let run = &self.store.runs()[place];
        let label = match run.standing() {
            Status::Wrong => "WRONG ANSWER",
            Status::Disputed => "DISPUTED",
            Status::Error => "failed run",
            // Only a proof that was not checked leaves anything to say.
            Status::Unsat if !run.detail.is_empty() => "unchecked proof",
            _ => return,
        };
        let (solver, reason) = (&run.solver, run.reason());
        let mut line = format!("{solver} on {}/{}: {reason}", run.set, run.instance);
        line.extend(log.map(|log| format!(" (output in {})", log.display())));
        self.say_one_of_many(label, &line);
    }

    /// A whole set may share an irregularity, so it is told of only so many instances.
    fn warn(&mut self, warning: Warning) -> Result<()> {
        let text = format!("{warning} {}", warning.remedy().unwrap_or_default());
        let text = text.trim_end().to_owned();
        if !self.warnings_shown.insert(text.clone()) {
            return Ok(());
        }
        match warning {
            Warning::Irregular { .. } => self.say_one_of_many("warning", &text),
            _ => self.progress.say(&format!("warning: {text}")),
        }
        self.store.add_warning(warning)
    }

    fn say_one_of_many(&mut self, label: &'static str, line: &str) {
        let count = self.counts_shown.entry(label).or_default();
        *count += 1;
        if *count <= MOST_SHOWN {
            self.progress.say(&format!("{label}: {line}"));
        } else if *count == MOST_SHOWN + 1 {
            self.progress
                .say(&format!("{label}: more follow, and are not shown here"));
        }
    }
}

impl Recipient for Recorder<'_> {
    fn receive(&mut self, entry: Entry, output: Output) -> Result<()> {
        match entry {
            Entry::Run(made) => self.add(made, output),
            Entry::Ruling(made) => self.add_ruling(made.run),
            Entry::LeftOut { record, .. } => {
                self.progress.say(&left_out_warning(&record));
                self.store.leave_out(record)
            }
            Entry::Warning(warning) => self.warn(warning),
        }
    }

    fn runs(&self) -> &[Run] {
        self.store.runs()
    }

    fn left_out(&self) -> &[LeftOut] {
        &self.store.experiment().left_out
    }

    fn progress(&mut self) -> &mut Progress {
        &mut self.progress
    }
}

pub fn left_out_warning(record: &LeftOut) -> String {
    let (set, instance, reason) = (&record.set, &record.instance, &record.reason);
    format!("warning: {set}/{instance} is left out: {reason}")
}

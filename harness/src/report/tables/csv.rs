//! The figures for scripts and spreadsheets, unrounded.

use anyhow::Result;
use serde::Serialize;

use crate::records::Check;
use crate::records::Status::{Disputed, Error, Memout, Timeout, Unknown, Wrong};
use crate::report::Report;
use crate::summary::{Growth, Model, SetSummary, SolverSummary};
use crate::text::escape;

const SUMMARY_HEADINGS: &str = "set,solver,instances,solved,avg_s,sd_s,sum_s,\
                                median_s,par2_s,unchecked,ran,wrong,error,timeout,memout,unknown,\
                                disputed,ranked,check_model,check_proof,check_proved,\
                                check_expected,check_none";
const INSTANCE_HEADINGS: &str =
    "set,instance,solver,status,repeats,solved_repeats,median_s,min_s,max_s,compared,check,ranked";
const GROWTH_HEADINGS: &str = "solver,model,sizes,slope,intercept,r_squared,family";

pub struct Writer(csv::Writer<Vec<u8>>);

impl Writer {
    pub fn new(headings: &str) -> Writer {
        Writer(csv::Writer::from_writer(
            format!("{headings}\n").into_bytes(),
        ))
    }

    /// Each row starts with users' `names`.
    pub fn add(&mut self, names: &[&str], figures: impl Serialize) -> Result<()> {
        let names: Vec<_> = names.iter().copied().map(escape::spreadsheet).collect();
        Ok(self.0.serialize((names, figures))?)
    }

    pub fn finish(self) -> Result<Vec<u8>> {
        Ok(self.0.into_inner()?)
    }
}

/// `summary.csv`: a row for each set and each solver that ran on it.
pub fn summary(sets: &[SetSummary]) -> Result<Vec<u8>> {
    figures(
        sets.iter()
            .flat_map(|set| set.entrants().map(move |solver| (set, solver))),
    )
}

/// `virtual-best.csv`: the same columns, kept apart so that no script takes it for a solver.
pub fn virtual_best(sets: &[SetSummary]) -> Result<Vec<u8>> {
    figures(
        sets.iter()
            .filter_map(|set| Some((set, set.virtual_best.as_ref()?))),
    )
}

fn figures<'a>(
    rows: impl Iterator<Item = (&'a SetSummary<'a>, &'a SolverSummary<'a>)>,
) -> Result<Vec<u8>> {
    let mut writer = Writer::new(SUMMARY_HEADINGS);
    for (set, solver) in rows {
        writer.add(
            &[&set.record.name, solver.name],
            (
                [solver.instances, solver.solved()],
                solver.times.columns(),
                [solver.times.median, solver.times.par2],
                [solver.unchecked(), solver.outcomes.len()],
                [Wrong, Error, Timeout, Memout, Unknown, Disputed]
                    .map(|status| solver.with_status(status).count()),
                solver.is_ranked,
                [
                    Check::Model,
                    Check::Proof,
                    Check::Proved,
                    Check::Expected,
                    Check::None,
                ]
                .map(|check| solver.with_check(check)),
            ),
        )?;
    }
    writer.finish()
}

/// `per-instance.csv`: a row for each set, solver and instance, with its repeats' median and spread.
pub fn instances(sets: &[SetSummary]) -> Result<Vec<u8>> {
    let mut writer = Writer::new(INSTANCE_HEADINGS);
    for set in sets {
        for solver in &set.solvers {
            for outcome in &solver.outcomes {
                let solved = outcome.runs.iter().filter(|run| run.standing().is_solved());
                writer.add(
                    &[&set.record.name, outcome.instance, solver.name],
                    (
                        outcome.status,
                        [outcome.runs.len(), solved.count()],
                        [outcome.time_s, outcome.min_s, outcome.max_s],
                        outcome.is_compared,
                        outcome.check(),
                        solver.is_ranked,
                    ),
                )?;
            }
        }
    }
    writer.finish()
}

/// `growth.csv`: each solver's line through the logarithms of its median times.
pub fn growth(report: &Report, growths: &[Growth]) -> Result<Vec<u8>> {
    let mut writer = Writer::new(GROWTH_HEADINGS);
    for growth in growths {
        let model = match growth.model {
            Model::Exponential => "exponential",
            Model::Power => "power",
        };
        for &column in &report.order {
            let (name, curve) = (report.field.entrants[column].name, &growth.curves[column]);
            if let Some(fit) = curve.fit {
                let (sizes, family) = (curve.medians.len(), escape::spreadsheet(&growth.family));
                let figures = (sizes, fit.slope, fit.intercept, fit.r_squared(), family);
                writer.add(&[name, model], figures)?;
            }
        }
    }
    writer.finish()
}

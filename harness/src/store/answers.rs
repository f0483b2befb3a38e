//! `answers.csv`: the answers that the user expects, and those that the referee found.

use std::collections::HashSet;

use anyhow::{Result, ensure};

use super::journal::Journal;
use super::rows::{Record, instance_in};
use crate::plan::Plan;
use crate::records::{Check, KnownAnswer};
use crate::spreadsheet::Row;

impl Record for KnownAnswer {
    const FILE: &str = "answers.csv";
    const COLUMNS: &[&str] = &["set", "instance", "answer", "ground"];

    fn read(row: Row) -> Result<Self> {
        let ground = row.one_of("ground")?;
        ensure!(ground < Check::None, row.bad_cell("ground", "is no ground"));
        Ok(KnownAnswer {
            instance: instance_in(row)?,
            answer: row.one_of("answer")?,
            ground,
        })
    }

    fn text_fields(&mut self) -> impl IntoIterator<Item = &mut String> {
        [&mut self.instance.0, &mut self.instance.1]
    }
}

/// What this command says of an instance replaces what earlier ones did. The rest stands.
pub fn revise_expected(answers: &mut Journal<KnownAnswer>, plan: &Plan) {
    let stated = plan
        .instances()
        .filter_map(|(set, it)| Some((set.key_of(it), plan.expected.stated(it)?)));
    let stated = Vec::from_iter(stated);
    let names = HashSet::<_>::from_iter(stated.iter().map(|(instance, _)| instance));
    answers.retain(|old| old.ground != Check::Expected || !names.contains(&old.instance));
    for (instance, answer) in stated {
        let known = |answer| KnownAnswer {
            instance,
            answer,
            ground: Check::Expected,
        };
        answers.records_mut().extend(answer.map(known));
    }
}

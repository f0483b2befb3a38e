//! `answers.csv`: the answers that the user expects, and those that the referee found.

use std::collections::HashSet;

use anyhow::Result;

use super::journal::Journal;
use super::rows::Record;
use crate::plan::Plan;
use crate::records::{Check, Expected, KnownAnswer};
use crate::spreadsheet::Row;

/// All but `none` and `disputed`.
const GROUNDS: &[(Check, &str)] = Check::NAMES.split_at(4).0;

impl Record for KnownAnswer {
    const COLUMNS: &[&str] = &["set", "instance", "answer", "ground"];

    fn read(row: Row) -> Result<Self> {
        Ok(KnownAnswer {
            set: row.name("set")?,
            instance: row.name("instance")?,
            answer: row.one_of("answer", &Expected::NAMES)?,
            ground: row.one_of("ground", GROUNDS)?,
        })
    }

    fn text_fields(&mut self) -> impl IntoIterator<Item = &mut String> {
        [&mut self.set, &mut self.instance]
    }
}

/// What this command says of an instance replaces what earlier ones did. The rest stands.
pub fn revise_expected(answers: &mut Journal<KnownAnswer>, plan: &Plan) {
    let stated: Vec<_> = (plan.instances())
        .filter_map(|(set, instance)| {
            Some((&set.name, &instance.name, plan.expected.stated(instance)?))
        })
        .collect();
    let names: HashSet<_> = stated
        .iter()
        .map(|&(set, instance, _)| (set, instance))
        .collect();
    answers
        .retain(|old| old.ground != Check::Expected || !names.contains(&(&old.set, &old.instance)));
    for (set, instance, answer) in stated {
        answers
            .records_mut()
            .extend(answer.map(|answer| KnownAnswer {
                set: set.clone(),
                instance: instance.clone(),
                answer,
                ground: Check::Expected,
            }));
    }
}

//! Plants bugs in a copy of the Rust, to show that the proof notices each.

use std::iter;

use anyhow::{Context, Result, bail};

use crate::checker::side_by_side;
use crate::dafny::Complaint;
use crate::program::Declaration;
use crate::sources::CORE;
use crate::{Checker, Program, Sources};

pub struct Bug {
    pub name: &'static str,
    file: &'static str,
    right: &'static str,
    wrong: &'static str,
}

/// One bug a paragraph: its name, its file, the right text and the wrong one.
pub fn bugs() -> Result<Vec<Bug>> {
    let read = |paragraph: &'static str| {
        let mut lines = paragraph.lines();
        Some(Bug {
            name: lines.next()?,
            file: lines.next()?,
            right: lines.next()?.strip_prefix("- ")?,
            wrong: lines.next()?.strip_prefix('+')?.trim_start(),
        })
    };
    (include_str!("planted.txt").split("\n\n"))
        .map(|paragraph| read(paragraph).with_context(|| format!("malformed bug:\n{paragraph}")))
        .collect()
}

/// rustc takes as long as Dafny to judge a bug, so it gets many at once, each in a file of its own.
pub fn check_with_rustc(bugs: &[Bug], sources: &Sources) -> Result<()> {
    let mut rounds = Vec::new();
    for (position, bug) in bugs.iter().enumerate() {
        let round = (bugs[..position].iter().filter(|it| it.file == bug.file)).count();
        rounds.resize_with(rounds.len().max(round + 1), || sources.clone());
        bug.plant(&mut rounds[round]).context(bug.name)?;
    }
    let checks = side_by_side(&rounds, Sources::check_with_rustc);
    checks.map(drop).context("a planted bug is no Rust")
}

impl Bug {
    fn plant(&self, sources: &mut Sources) -> Result<()> {
        let text = sources.files.get_mut(&format!("{CORE}{}", self.file));
        let text = text.filter(|text| text.matches(self.right).count() == 1);
        let text = text.with_context(|| {
            format!(
                "`{}` must stand once in {}; update planted.txt",
                self.right, self.file
            )
        })?;
        *text = text.replace(self.right, self.wrong);
        Ok(())
    }

    /// The bug must translate, and then fail an obligation in the Rust. What it changes
    /// is checked first, as that is where it nearly always shows.
    pub fn catch(
        &self,
        sources: &Sources,
        proved: &Program,
        checker: &Checker,
    ) -> Result<Complaint> {
        let mut planted = sources.clone();
        self.plant(&mut planted)?;
        let program = Program::of(&planted)?;
        let changed = program.units_of(|it| is_changed(it, proved));
        let all = iter::once_with(|| program.units()).flatten();
        for unit in changed.into_iter().chain(all) {
            if checker.has_proved(&unit) {
                continue;
            }
            let complaints = checker.dafny.verify_up_to(&unit, 1)?;
            if complaints.is_empty() {
                continue;
            } else if !complaints
                .iter()
                .any(|it| it.message.contains("verifier finished with"))
            {
                bail!("Dafny could not check it: {complaints:?}");
            }
            let in_rust = |it: &Complaint| {
                it.origin
                    .as_ref()
                    .is_some_and(|at| at.file.ends_with(".rs"))
            };
            return complaints
                .into_iter()
                .find(in_rust)
                .context("the failure names no line of Rust");
        }
        bail!("the proof missed it")
    }
}

fn is_changed(declaration: &Declaration, before: &Program) -> bool {
    let same = before
        .declarations
        .iter()
        .find(|it| it.name == declaration.name);
    same.is_none_or(|it| !it.texts().eq(declaration.texts()))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Translating them all takes minutes, and is left to `--plant all`.
    #[test]
    fn every_bug_can_still_be_planted() {
        let sources = Sources::of_checkout().unwrap();
        for bug in bugs().unwrap() {
            let mut planted = sources.clone();
            bug.plant(&mut planted).context(bug.name).unwrap();
            assert!(planted.files != sources.files, "{}", bug.name);
        }
    }
}

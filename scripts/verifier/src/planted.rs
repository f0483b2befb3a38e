//! Plants bugs in a copy of the Rust, to show that the proof notices each.

use anyhow::{Context, Result, bail};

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

impl Bug {
    pub fn plant(&self, sources: &Sources) -> Result<Sources> {
        let mut planted = sources.clone();
        let text = planted.files.get_mut(&format!("{CORE}{}", self.file));
        let text = text.filter(|text| text.matches(self.right).count() == 1);
        let text = text.with_context(|| {
            format!(
                "`{}` must stand once in {}; update planted.txt",
                self.right, self.file
            )
        })?;
        *text = text.replace(self.right, self.wrong);
        Ok(planted)
    }

    /// The bug must compile and translate, and then fail an obligation in the Rust. What it changes
    /// is checked first, as that is where it nearly always shows.
    pub fn catch(
        &self,
        sources: &Sources,
        proved: &Program,
        checker: &Checker,
    ) -> Result<Complaint> {
        let planted = self.plant(sources)?;
        planted.check_with_rustc()?;
        let program = Program::of(&planted)?;
        let changed = program.units_of(|it| is_changed(it, proved));
        for unit in changed.iter().chain(&program.units()) {
            if checker.has_proved(unit) {
                continue;
            }
            let complaints = checker.dafny.verify_up_to(unit, 1)?;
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
    same.is_none_or(|it| it.whole().to_string() != declaration.whole().to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Translating them all takes minutes, and is left to `--plant all`.
    #[test]
    fn every_bug_can_still_be_planted() {
        let sources = Sources::of_checkout().unwrap();
        for bug in bugs().unwrap() {
            let planted = bug.plant(&sources).context(bug.name).unwrap();
            assert!(planted.files != sources.files, "{}", bug.name);
        }
    }
}

//! Plants bugs in a copy of the Rust, to show that the proof notices each.

use std::iter;

use anyhow::{Context, Result, bail};

use crate::checker::side_by_side;
use crate::dafny::Complaint;
use crate::program::Declaration;
use crate::sources::CORE;
use crate::units::Unit;
use crate::{Checker, Listing, Program, Sources};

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

/// Demands that each bug compiles and translates, and then fails an obligation in the Rust.
///
/// Compiling and translating take longer than Dafny, so they get rounds of bugs, one to a file.
pub fn catch(
    bugs: &[Bug],
    sources: &Sources,
    proved: &Program,
    checker: &Checker,
    report: impl Fn(&Bug, Complaint) + Sync,
) -> Result<()> {
    let (mut rounds, mut jobs) = (Vec::new(), Vec::new());
    for (position, bug) in bugs.iter().enumerate() {
        let round = (bugs[..position].iter().filter(|it| it.file == bug.file)).count();
        rounds.resize_with(rounds.len().max(round + 1), || sources.clone());
        bug.plant(&mut rounds[round]).context(bug.name)?;
        jobs.push((bug, round));
    }
    let translate = |it: &Sources| it.check_with_rustc().and_then(|()| Program::of(it));
    let rounds = side_by_side(&rounds, translate).context("a planted bug is refused")?;
    side_by_side(&jobs, |&(bug, round)| {
        let catch = || match first_failure(bug.units_in(&rounds[round], proved), checker)? {
            Some(complaint) => Ok(complaint),
            None => bug.catch_alone(sources, proved, checker),
        };
        report(bug, catch().context(bug.name)?);
        Ok(())
    })?;
    Ok(())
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

    /// What it changes in its file, where it nearly always shows. There are none if they could
    /// see another bug of the round, and so fail for that.
    fn units_in(&self, round: &Program, proved: &Program) -> Vec<Unit> {
        let path = format!("{CORE}{}", self.file);
        let is_own = |it: &Declaration| it.origin().file == path;
        let units = round.units_of(|it| is_own(it) && differs(it, proved, Declaration::whole));
        let sees_another = (units.iter().flat_map(|it| [&it.context, &it.own]))
            .flat_map(|it| round.named_in(it))
            .map(|position| &round.declarations[position])
            .any(|it| !is_own(it) && differs(it, proved, Declaration::interface));
        if sees_another { Vec::new() } else { units }
    }

    fn catch_alone(
        &self,
        sources: &Sources,
        proved: &Program,
        checker: &Checker,
    ) -> Result<Complaint> {
        let mut planted = sources.clone();
        self.plant(&mut planted)?;
        let program = Program::of(&planted)?;
        let changed = program.units_of(|it| differs(it, proved, Declaration::whole));
        let all = iter::once_with(|| program.units()).flatten();
        first_failure(changed.into_iter().chain(all), checker)?.context("the proof missed it")
    }
}

fn first_failure(
    units: impl IntoIterator<Item = Unit>,
    checker: &Checker,
) -> Result<Option<Complaint>> {
    for unit in units.into_iter().filter(|it| !checker.has_proved(it)) {
        let complaints = checker.dafny.verify_up_to(&unit, 1)?;
        let is_summary = |it: &Complaint| it.message.contains("verifier finished with");
        if complaints.is_empty() {
            continue;
        } else if !complaints.iter().any(is_summary) {
            bail!("Dafny could not check it: {complaints:?}");
        }
        let in_rust = |it: &Complaint| {
            it.origin
                .as_ref()
                .is_some_and(|at| at.file.ends_with(".rs"))
        };
        let found = complaints.into_iter().find(in_rust);
        return found.context("the failure names no line of Rust").map(Some);
    }
    Ok(None)
}

fn differs(it: &Declaration, before: &Program, part: fn(&Declaration) -> Listing) -> bool {
    let same = before.declaration(&it.name);
    same.is_none_or(|same| !part(same).texts().eq(part(it).texts()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_bug_is_caught_for_another_of_its_round() {
        let program = |callee: &str, caller: &str| {
            let files = [
                ("lib.rs", "mod callee; mod caller;".to_owned()),
                ("callee.rs", format!("pub fn one() -> u8 {{ {callee} }}")),
                (
                    "caller.rs",
                    format!("pub fn two() -> u8 {{ return crate::callee::one() + {caller}; }}"),
                ),
            ];
            let files = files
                .map(|(name, text)| (format!("{CORE}{name}"), text))
                .into();
            Program::of(&Sources { files }).unwrap()
        };
        let bug = Bug {
            name: "",
            file: "caller.rs",
            right: "1",
            wrong: "2",
        };
        let count = |before, after| {
            bug.units_in(&program(after, "2"), &program(before, "1"))
                .len()
        };
        assert_eq!(count("1", "1"), 1);
        assert_eq!(
            count("return 1;", "return 255;"),
            1,
            "a method's body is hidden"
        );
        assert_eq!(count("1", "255"), 0);
    }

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

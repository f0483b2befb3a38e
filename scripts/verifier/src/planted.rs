//! Plants bugs in a copy of the Rust, to show that the proof notices each.

use anyhow::{Context, Result, ensure};

use crate::Sources;
use crate::dafny::{Complaint, Dafny};
use crate::sources::PROVED;

pub struct Bug {
    pub name: &'static str,
    file: &'static str,
    right: &'static str,
    wrong: &'static str,
    /// Only this function is checked, to save time.
    function: &'static str,
}

/// One bug a paragraph: its name, `file function`, the right text and the wrong one.
pub fn bugs() -> Result<Vec<Bug>> {
    let read = |paragraph: &'static str| {
        let mut lines = paragraph.lines();
        let name = lines.next()?;
        let (file, function) = lines.next()?.split_once(' ')?;
        let right = lines.next()?.strip_prefix("- ")?;
        let wrong = lines.next()?.strip_prefix('+')?.trim_start();
        Some(Bug {
            name,
            file,
            right,
            wrong,
            function,
        })
    };
    (include_str!("planted.txt").split("\n\n"))
        .map(|paragraph| read(paragraph).with_context(|| format!("malformed bug:\n{paragraph}")))
        .collect()
}

impl Bug {
    pub fn plant(&self, sources: &Sources) -> Result<Sources> {
        let mut planted = sources.clone();
        let text = planted.files.get_mut(&format!("{PROVED}{}", self.file));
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

    /// The bug must compile and translate, and then fail an obligation in the Rust.
    pub fn catch(&self, sources: &Sources, dafny: &Dafny) -> Result<Complaint> {
        let planted = self.plant(sources)?;
        planted.check_with_rustc()?;
        let report = dafny.verify_part(&crate::program(&planted)?, &[self.function.to_owned()])?;
        let was_checked = |it: &Complaint| it.message.contains("verifier finished with");
        ensure!(
            report.complaints.iter().any(was_checked),
            "the proof missed it: {report:?}"
        );
        let in_rust = |it: &Complaint| {
            it.origin
                .as_ref()
                .is_some_and(|at| at.file.ends_with(".rs"))
        };
        (report.complaints.into_iter().find(in_rust)).context("the failure names no line of Rust")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_bug_can_still_be_planted_and_translated() {
        let sources = Sources::of_checkout().unwrap();
        let proved = crate::program(&sources).unwrap().to_string();
        for bug in bugs().unwrap() {
            let planted = crate::program(&bug.plant(&sources).unwrap()).unwrap();
            assert!(planted.to_string() != proved, "{}", bug.name);
        }
    }
}

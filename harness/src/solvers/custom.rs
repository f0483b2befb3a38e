//! A solver that the user defines by its command.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use solver::Engine;

use super::placeholders::{self, CNF};
use super::vary::Setting;
use super::word::Word;
use super::{Solver, capture, environment, program};
use crate::records::SolverRecord;
use crate::stored_path::StoredPath;

pub(super) const NO_BREAK_SPACE: char = '\u{a0}';
const SHELL_OPERATORS: &[&str] = &["|", "||", "&", "&&", ";", "<", ">", ">>", "2>", "2>&1"];
/// An argument with such an ending is the solver itself, so it must exist.
const CODE_EXTENSIONS: &[&str] = &["dll", "exe", "jar", "py", "sh"];

#[derive(Clone, Debug)]
pub(super) struct Definition {
    pub name: String,
    pub command: String,
    pub version: Option<String>,
    /// Each one's name and regular expression.
    pub statistics: BTreeMap<String, String>,
    /// Where relative paths in the command start.
    pub folder: PathBuf,
    /// From `--vary`.
    pub settings: Vec<Setting>,
}

impl Definition {
    /// Reads the value of `--solver`.
    pub fn parse(text: &str) -> Result<Definition, &'static str> {
        // In `./mine --level=2`, what precedes the sign is no name.
        let (name, command) = text
            .split_once('=')
            .filter(|(name, _)| !name.contains(" --") && !name.contains(CNF))
            .ok_or("give a name and a command, like 'mine=./my-solver {cnf}'")?;
        Ok(Definition {
            name: name.trim().into(),
            command: command.into(),
            version: None,
            statistics: BTreeMap::new(),
            folder: ".".into(),
            settings: Vec::new(),
        })
    }

    /// `mine`, or with a setting `mine-effort-50`.
    pub fn full_name(&self) -> String {
        let settings =
            (self.settings.iter()).map(|Setting { name, value }| format!("-{name}-{value}"));
        self.name.clone() + &String::from_iter(settings)
    }

    /// With `allow_missing`, a program that cannot be started is no error of the command's.
    pub fn resolve(&self, allow_missing: bool) -> Result<Solver> {
        let solver = self
            .checked_command()
            .and_then(|command| match self.find(command.clone()) {
                Err(cause) if allow_missing => {
                    Ok(Solver::missing(&self.full_name(), command, &cause))
                }
                found => found,
            });
        solver.with_context(|| format!("cannot use the solver {:?}", self.full_name()))
    }

    fn checked_command(&self) -> Result<Vec<String>> {
        ensure!(
            !self.name.is_empty() && !self.full_name().contains(char::is_control),
            "give it a name of one line, without tabs"
        );
        // Reports set the paper's figures and claims beside these names. Users' scripts may have
        // solvers named like the other engines.
        let reserved = [Engine::Paper, Engine::Moms, Engine::Lookahead];
        ensure!(
            reserved.iter().all(|engine| engine.name() != self.name),
            "a built-in engine has that name; choose another"
        );
        for (name, pattern) in &self.statistics {
            capture::check_pattern(name, pattern).map_err(anyhow::Error::msg)?;
        }
        // Text that is pasted from a page has them for spaces. A file's name may really have one.
        let spaced = |typed: &str| match program::locate(typed.trim_end(), &self.folder).exists() {
            false if !self.command.contains(['"', '\'']) => typed.replace(NO_BREAK_SPACE, " "),
            _ => typed.to_owned(),
        };
        split(
            &String::from_iter(self.command.split_inclusive(' ').map(spaced)),
            &self.settings,
        )
    }

    fn find(&self, command: Vec<String>) -> Result<Solver> {
        let folder = std::path::absolute(&self.folder).context("cannot find the current folder")?;
        let program = program::find(&command[0], &folder)?;
        let mut arguments = Vec::new();
        let mut parts = Vec::new();
        for text in &command[1..] {
            let (word, part) = interpret(text, &folder)?;
            arguments.push(word);
            parts.extend(part);
        }
        let unstated = || format!("version not given ({})", program.display());
        let stem = program.file_stem().unwrap_or_default().to_string_lossy();
        let record = SolverRecord {
            name: self.full_name(),
            command,
            version: self.version.clone().unwrap_or_else(unstated),
            sha256: program::sha256(&program, &parts)?,
            environment: environment::of(&environment::OPTIONS, &[&self.name, &stem]),
            statistics: self.statistics.clone(),
            ..SolverRecord::default()
        };
        Ok(Solver {
            arguments,
            parts: parts.into_iter().map(StoredPath).collect(),
            may_start_others: true,
            ..Solver::new(program, record)
        })
    }
}

/// The command's words, with the instance last unless they place it.
fn split(command: &str, settings: &[Setting]) -> Result<Vec<String>> {
    let mut words = shlex::split(&command.replace("\r\n", "\n"))
        .context("its command has an open quote or ends in a backslash")?;
    ensure!(!words.is_empty(), "its command is empty");
    let is_unquoted = |word: &str| command.split_whitespace().any(|typed| typed == word);
    for word in &words {
        let is_operator = SHELL_OPERATORS.contains(&word.as_str()) || word.starts_with(['<', '>']);
        ensure!(
            !(is_operator && is_unquoted(word)),
            "its command has `{word}`, but no shell runs it; put it in a script, or write it like \
             sh -c 'my-solver < \"$0\"' {CNF}"
        );
    }
    let braced = Vec::from_iter(settings.iter().map(|it| format!("{{{}}}", it.name)));
    placeholders::refuse_slips(&words, &braced, is_unquoted)?;
    let values = Vec::from_iter(
        braced
            .iter()
            .zip(settings)
            .map(|(name, it)| (&**name, it.value.as_ref())),
    );
    for word in &mut words {
        *word = Word::Text(word.clone())
            .fill_in(&values)
            .to_string_lossy()
            .into_owned();
    }
    if !placeholders::has(&words[1..], CNF) {
        words.push(CNF.into());
    }
    Ok(words)
}

/// How to pass an argument, and the file that it makes part of the solver, if any.
fn interpret(text: &str, folder: &Path) -> Result<(Word, Option<PathBuf>)> {
    let as_typed = Word::Text(text.into());
    if placeholders::has_any(text) {
        return Ok((as_typed, None));
    }
    let (option, value) = split_option(text);
    let path = program::locate(value, folder);
    if !path.exists() {
        // As in `env LEVEL=2 kissat`.
        let part = program::on_path(text);

        // Several words, a list or a pattern are for the program to make sense of.
        let is_one_name = !text.contains([' ', ':', '*', '=']) && !text.starts_with('-');
        ensure!(
            part.is_some() || !is_one_name || !is_code(&path),
            "cannot find {}; check the path",
            path.display()
        );
        return Ok((as_typed, part));
    }
    let part = path.is_file().then(|| path.clone());
    // In `--mode fast`, a file called `fast` would be a coincidence.
    if !value.contains(['/', '.']) {
        return Ok((as_typed, part));
    }
    let option = option.into();
    Ok((Word::Path { option, path }, part))
}

pub(super) fn is_code(path: &Path) -> bool {
    (path.extension()).is_some_and(|found| CODE_EXTENSIONS.iter().any(|&code| found == code))
}

/// `--config=a.ini` is `--config=` and `a.ini`. Any other word is all value.
fn split_option(word: &str) -> (&str, &str) {
    match word.find('=') {
        Some(sign) if word.starts_with('-') => word.split_at(sign + 1),
        _ => ("", word),
    }
}

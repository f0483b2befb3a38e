//! A solver that the user defines by its command.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use solver::Engine;

use super::word::{CNF, MODEL, SEED, Word};
use super::{Part, Solver, program};
use crate::store::SolverRecord;

const SHELL_OPERATORS: &[&str] = &["|", "||", "&", "&&", ";", "<", ">", ">>", "2>", "2>&1"];
/// An argument with such an ending is the solver itself, so it must exist.
const CODE_EXTENSIONS: &[&str] = &["dll", "exe", "jar", "py", "sh"];

#[derive(Clone, Debug)]
pub(super) struct Definition {
    pub name: String,
    pub command: String,
    pub version: Option<String>,
    /// Where relative paths in the command start.
    pub folder: PathBuf,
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
            folder: ".".into(),
        })
    }

    pub fn resolve(&self) -> Result<Solver> {
        self.build()
            .with_context(|| format!("cannot use the solver {:?}", self.name))
    }

    fn build(&self) -> Result<Solver> {
        ensure!(
            !self.name.is_empty() && !self.name.contains(char::is_control),
            "give it a name of one line, without tabs"
        );
        // Reports set the paper's figures and claims beside the engines' names.
        ensure!(
            Engine::from_name(&self.name).is_none(),
            "a built-in engine has that name; choose another"
        );
        let folder = std::path::absolute(&self.folder).context("cannot find the current folder")?;
        let command = split(&self.command)?;
        let program = program::find(&command[0], &folder)?;
        let mut arguments = Vec::new();
        let mut parts = Vec::new();
        for text in &command[1..] {
            let (word, part) = interpret(text, &folder)?;
            arguments.push(word);
            parts.extend(part);
        }
        let unstated = || format!("version not given ({})", program.display());
        let record = SolverRecord {
            name: self.name.clone(),
            command,
            version: self.version.clone().unwrap_or_else(unstated),
            sha256: program::sha256(&program, &parts)?,
        };
        Ok(Solver {
            program,
            arguments,
            parts: parts.into_iter().map(Part).collect(),
            record,
        })
    }
}

/// The command's words, with the instance last unless they place it.
fn split(command: &str) -> Result<Vec<String>> {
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
    if !words[1..].iter().any(|word| word.contains(CNF)) {
        if let Some(word) = words.iter().find(|word| is_unknown_placeholder(word)) {
            bail!("{word} is no placeholder; there are {CNF} for the instance, {MODEL} and {SEED}");
        }
        words.push(CNF.into());
    }
    Ok(words)
}

fn is_unknown_placeholder(word: &str) -> bool {
    let value = split_option(word).1;
    let inside = value.strip_prefix('{').and_then(|v| v.strip_suffix('}'));
    inside.is_some_and(|inside| inside.chars().all(char::is_alphabetic))
        && ![MODEL, SEED].contains(&value)
}

/// How to pass an argument, and the file that it makes part of the solver, if any.
fn interpret(text: &str, folder: &Path) -> Result<(Word, Option<PathBuf>)> {
    let as_typed = Word::Text(text.into());
    if [CNF, MODEL, SEED].iter().any(|name| text.contains(name)) {
        return Ok((as_typed, None));
    }
    let (option, value) = split_option(text);
    let path = program::locate(value, folder);
    if !path.exists() {
        // As in `env LEVEL=2 kissat`.
        let part = program::on_path(text);
        let is_code = |extension| path.extension().is_some_and(|found| found == extension);
        // Several words, a list or a pattern are for the program to make sense of.
        let is_one_name = !text.contains([' ', ':', '*', '=']) && !text.starts_with('-');
        ensure!(
            part.is_some() || !is_one_name || !CODE_EXTENSIONS.iter().copied().any(is_code),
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

/// `--config=a.ini` is `--config=` and `a.ini`. Any other word is all value.
fn split_option(word: &str) -> (&str, &str) {
    match word.find('=') {
        Some(sign) if word.starts_with('-') => word.split_at(sign + 1),
        _ => ("", word),
    }
}

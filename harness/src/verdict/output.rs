//! Reads the answers and models in a solver's standard output and result file.

use std::path::Path;
use std::{fs, io};

use solver::Formula;

use super::Outputs;
use super::model::{Model, Models, integer, is_surely_model};
use super::wording::{Answer, Line, TELLING_WORDS, recognise};
use crate::executor::colour::{ESCAPE, without_colour};

#[derive(Default)]
pub(super) struct Output {
    pub standard: Answers,
    pub loose: Answers,
    /// It said how many models there are, or that there is none beside those that it gave.
    pub counted_models: bool,
    pub ran_out_of_models: bool,
    pub model: Model,
    /// Those of a model that is true.
    pub values: Vec<Option<bool>>,
}

/// Which answers were given.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Answers {
    pub satisfiable: bool,
    pub unsatisfiable: bool,
    pub unknown: bool,
}

/// What a line that starts with a number is.
#[derive(Clone, Copy, PartialEq)]
enum Numbers {
    /// On standard output: statistics, or the clauses that the authors' solver echoes.
    Chatter,
    /// Just after the answer there, as when MiniSat's result file is `/dev/stdout`.
    PerhapsModel,
    /// Just after Z3's `sat`, whose model has no 0 and may leave variables out.
    LikelyModel,
    /// In a result file.
    Model,
}

impl Output {
    pub fn read(outputs: Outputs, formula: &Formula) -> io::Result<Output> {
        let mut output = Output::default();
        output.read_file(outputs.stdout, Numbers::Chatter, formula)?;
        if outputs.model.is_file() {
            output.read_file(outputs.model, Numbers::Model, formula)?;
        }
        Ok(output)
    }

    fn read_file(&mut self, path: &Path, usual: Numbers, formula: &Formula) -> io::Result<()> {
        // The executor has bounded its size.
        let mut bytes = fs::read(path)?;
        if bytes.contains(&ESCAPE) {
            bytes = without_colour(&bytes);
        }
        // Programs on .NET may start their output with a byte-order mark.
        let mut rest = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
        let (mut models, mut numbers) = (Models::of(formula), usual);
        while !rest.is_empty() {
            let text;
            (text, rest) =
                rest.split_at(memchr::memchr(b'\n', rest).map_or(rest.len(), |end| end + 1));
            let line = read_line(text, numbers, &mut models, formula);
            match line {
                Some(Line::Standard(answer)) => {
                    let follows_model = self.standard.satisfiable && !models.is_empty();
                    if answer == Answer::Unsatisfiable && follows_model {
                        self.ran_out_of_models = true;
                    }
                    self.standard.add(answer);
                }
                Some(Line::Loose(answer)) => self.loose.add(answer),
                Some(Line::Solutions(0)) => self.standard.add(Answer::Unsatisfiable),
                Some(Line::Solutions(_)) => {
                    self.counted_models = true;
                    self.standard.add(Answer::Satisfiable);
                }
                Some(Line::Gap) => models.note_gap(),
                None => {}
            }
            numbers = match line {
                _ if usual == Numbers::Model => usual,
                Some(Line::Standard(Answer::Satisfiable)) => Numbers::PerhapsModel,
                Some(Line::Loose(Answer::Satisfiable)) => Numbers::LikelyModel,
                _ => usual,
            };
        }
        self.model = std::mem::take(&mut self.model).and(models.finish());
        if !models.true_values.is_empty() {
            self.values = models.true_values;
        }
        Ok(())
    }
}

impl Answers {
    fn add(&mut self, answer: Answer) {
        match answer {
            Answer::Satisfiable => self.satisfiable = true,
            Answer::Unsatisfiable => self.unsatisfiable = true,
            Answer::Unknown => self.unknown = true,
        }
    }
}

/// Takes the line's literals, or returns what else it says.
fn read_line(
    line: &[u8],
    numbers: Numbers,
    models: &mut Models,
    formula: &Formula,
) -> Option<Line> {
    // Most lines are comments, and only one that gives up says anything.
    if line.starts_with(b"c ") && !line[2..].starts_with(b"U") && !line[2..].starts_with(b"s ") {
        return None;
    }
    let words = line
        .split(u8::is_ascii_whitespace)
        .filter(|word| !word.is_empty());
    let first = words.clone().next()?;
    match (integer(first), numbers) {
        (None, _) if first == b"v" => words.skip(1).for_each(|word| models.add(word)),
        (None, _) => return recognise(&Vec::from_iter(words.take(TELLING_WORDS))),
        (Some(_), Numbers::Chatter) => {}
        (Some(_), Numbers::Model) => words.for_each(|word| models.add(word)),
        (Some(_), _) => {
            let literals: Vec<_> = words.clone().map(integer).collect::<Option<_>>()?;
            // A model ends in its only 0, or has none and is no chatter. A lone 0 may be a count.
            let is_model = match literals.iter().position(|&literal| literal == 0) {
                Some(zero) => zero > 0 && zero == literals.len() - 1,
                None => numbers == Numbers::LikelyModel || is_surely_model(&literals, formula),
            };
            if is_model && models.is_empty() {
                words.for_each(|word| models.add(word));
            }
        }
    }
    None
}

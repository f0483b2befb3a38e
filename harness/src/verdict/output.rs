//! Reads the answers and models in a solver's standard output and result file.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use solver::Formula;

use super::Outputs;
use super::model::{Model, Models, integer, is_surely_model};
use super::wording::{Answer, Line, TELLING_WORDS, is_plain_comment, recognise};
use super::words::Words;

const BUFFER_BYTES: usize = 64 * 1024;

#[derive(Default)]
pub(super) struct Output {
    pub standard: Answers,
    pub loose: Answers,
    /// It said how many models there are, or that there is none beside those that it gave.
    pub counted_models: bool,
    pub ran_out_of_models: bool,
    pub model: Model,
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
        let mut reader = Reader {
            words: Words::new(BufReader::with_capacity(BUFFER_BYTES, File::open(path)?))?,
            models: Models::of(formula),
            formula,
        };
        let mut numbers = usual;
        loop {
            let line = reader.read_line(numbers)?;
            match line {
                Some(Line::Standard(answer)) => {
                    let follows_model = self.standard.satisfiable && !reader.models.is_empty();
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
                Some(Line::Gap) => reader.models.note_gap(),
                None => {}
            }
            numbers = match line {
                _ if usual == Numbers::Model => usual,
                Some(Line::Standard(Answer::Satisfiable)) => Numbers::PerhapsModel,
                Some(Line::Loose(Answer::Satisfiable)) => Numbers::LikelyModel,
                _ => usual,
            };
            if !reader.words.next_line()? {
                self.model = std::mem::take(&mut self.model).and(reader.models.finish());
                return Ok(());
            }
        }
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

struct Reader<'a, R> {
    words: Words<R>,
    models: Models<'a>,
    formula: &'a Formula,
}

impl<R: BufRead> Reader<'_, R> {
    /// Takes the line's literals, or returns what else it says.
    fn read_line(&mut self, numbers: Numbers) -> io::Result<Option<Line>> {
        let Some(first) = self.words.next_in_line()? else {
            return Ok(None);
        };
        if first == b"c" {
            return match is_plain_comment(self.words.peek()?) {
                true => Ok(None),
                false => self.read_wording(b"c".into()),
            };
        }
        match (integer(first), numbers) {
            (None, _) if first == b"v" => self.read_literals()?,
            (None, _) => {
                let first = first.to_vec();
                return self.read_wording(first);
            }
            (Some(_), Numbers::Chatter) => {}
            (Some(_), Numbers::Model) => {
                self.models.add(first);
                self.read_literals()?;
            }
            (Some(first), _) => self.read_if_model(first, numbers)?,
        }
        Ok(None)
    }

    fn read_wording(&mut self, first: Vec<u8>) -> io::Result<Option<Line>> {
        let mut words = vec![first];
        while words.len() < TELLING_WORDS
            && let Some(word) = self.words.next_in_line()?
        {
            words.push(word.to_vec());
        }
        Ok(recognise(&Vec::from_iter(words.iter().map(Vec::as_slice))))
    }

    fn read_literals(&mut self) -> io::Result<()> {
        while let Some(word) = self.words.next_in_line()? {
            self.models.add(word);
        }
        Ok(())
    }

    /// Takes a line of integers that ends in its only 0, or that has none and is no chatter.
    fn read_if_model(&mut self, first: isize, numbers: Numbers) -> io::Result<()> {
        let mut literals = vec![first];
        while let Some(word) = self.words.next_in_line()? {
            match integer(word) {
                Some(literal) => literals.push(literal),
                None => return Ok(()),
            }
        }
        let is_model = match literals.iter().position(|&literal| literal == 0) {
            // A lone 0 may as well be a count.
            Some(zero) => zero > 0 && zero == literals.len() - 1,
            None => numbers == Numbers::LikelyModel || is_surely_model(&literals, self.formula),
        };
        if is_model && self.models.is_empty() {
            for literal in literals {
                self.models.add(literal.to_string().as_bytes());
            }
        }
        Ok(())
    }
}

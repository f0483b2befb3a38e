//! Reads what a solver claims, in the SAT Competition's format or MiniSat's.

use std::fs::File;
use std::io::{self, BufRead, BufReader};

use super::Evidence;
use super::words::Words;

#[derive(Default)]
pub(super) struct Claims {
    pub satisfiable: bool,
    pub unsatisfiable: bool,
    pub unknown: bool,
    pub model: Model,
    variable_count: usize,
}

#[derive(Default)]
pub(super) enum Model {
    #[default]
    Absent,
    /// By variable, from 0. It may be partial or short.
    Values(Vec<Option<bool>>),
    /// No assignment of the formula's variables, for this reason.
    Invalid(String),
}

impl Claims {
    pub fn read(evidence: Evidence, variable_count: usize) -> io::Result<Claims> {
        let mut claims = Claims {
            variable_count,
            ..Claims::default()
        };
        let words_of = |file| Words::new(BufReader::new(file));
        claims.read_stdout(&mut words_of(File::open(evidence.stdout)?))?;
        match File::open(evidence.model) {
            Ok(file) => claims.read_result_file(&mut words_of(file))?,
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            Err(error) => return Err(error),
        }
        Ok(claims)
    }

    fn read_stdout(&mut self, words: &mut Words<impl BufRead>) -> io::Result<()> {
        loop {
            match words.next_in_line()? {
                Some(b"v") => self.read_literals(words)?,
                Some(b"s") => self.note(words.next_in_line()?.and_then(Answer::named)),
                Some(word) => {
                    // MiniSat's answer is a line of its own, unlike a message that starts alike.
                    let answer = Answer::named(word);
                    if answer.is_some() && words.next_in_line()?.is_none() {
                        self.note(answer);
                    }
                }
                None => {}
            }
            if !words.next_line()? {
                return Ok(());
            }
        }
    }

    /// MiniSat's result file is a line with the answer, then the model.
    fn read_result_file(&mut self, words: &mut Words<impl BufRead>) -> io::Result<()> {
        self.note(words.next_in_line()?.and_then(Answer::named));
        while words.next_line()? {
            self.read_literals(words)?;
        }
        Ok(())
    }

    fn note(&mut self, answer: Option<Answer>) {
        match answer {
            Some(Answer::Satisfiable) => self.satisfiable = true,
            Some(Answer::Unsatisfiable) => self.unsatisfiable = true,
            Some(Answer::Unknown) => self.unknown = true,
            None => {}
        }
    }

    fn read_literals(&mut self, words: &mut Words<impl BufRead>) -> io::Result<()> {
        while let Some(word) = words.next_in_line()? {
            if let Model::Absent = self.model {
                self.model = Model::Values(Vec::new());
            }
            let Model::Values(values) = &mut self.model else {
                break;
            };
            if let Err(reason) = assign(values, word, self.variable_count) {
                self.model = Model::Invalid(reason);
            }
        }
        Ok(())
    }
}

enum Answer {
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

impl Answer {
    fn named(word: &[u8]) -> Option<Answer> {
        match word {
            b"SATISFIABLE" | b"SAT" => Some(Answer::Satisfiable),
            b"UNSATISFIABLE" | b"UNSAT" => Some(Answer::Unsatisfiable),
            b"UNKNOWN" | b"INDETERMINATE" | b"INDET" => Some(Answer::Unknown),
            _ => None,
        }
    }
}

fn assign(values: &mut Vec<Option<bool>>, word: &[u8], variables: usize) -> Result<(), String> {
    let word = String::from_utf8_lossy(word);
    let literal = word.parse::<isize>().ok();
    let Some(literal) = literal.filter(|literal| literal.unsigned_abs() <= variables) else {
        return Err(format!(
            "the model has {word:?}, which is no literal of the formula's {variables} variables"
        ));
    };
    let variable = literal.unsigned_abs();
    if variable == 0 {
        return Ok(());
    }
    if values.len() < variable {
        values.resize(variable, None);
    }
    let value = literal > 0;
    if values[variable - 1].replace(value) == Some(!value) {
        return Err(format!("the model has both {variable} and -{variable}"));
    }
    Ok(())
}

//! Reads what a solver claims, in the SAT Competition's format, MiniSat's or the paper's authors'.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use super::Evidence;
use super::model::{Model, integer};
use super::words::Words;

const BUFFER_BYTES: usize = 64 * 1024;

#[derive(Default)]
pub(super) struct Claims {
    pub satisfiable: bool,
    pub unsatisfiable: bool,
    pub unknown: bool,
    pub model: Model,
    variable_count: usize,
}

/// What a line that starts with a number is.
#[derive(Clone, Copy, PartialEq)]
enum Numbers {
    /// On standard output: statistics, or the clauses that the authors' solver echoes.
    Chatter,
    /// Just after the answer there, as when MiniSat's result file is `/dev/stdout`.
    PerhapsModel,
    /// In a result file.
    Model,
}

impl Claims {
    pub fn read(evidence: Evidence, variable_count: usize) -> io::Result<Claims> {
        let mut claims = Claims {
            variable_count,
            ..Claims::default()
        };
        claims.read_file(evidence.stdout, Numbers::Chatter)?;
        if evidence.model.is_file() {
            claims.read_file(evidence.model, Numbers::Model)?;
        }
        Ok(claims)
    }

    fn read_file(&mut self, path: &Path, usual: Numbers) -> io::Result<()> {
        let mut words = Words::new(BufReader::with_capacity(BUFFER_BYTES, File::open(path)?))?;
        let mut numbers = usual;
        loop {
            let answer = self.read_line(&mut words, numbers)?;
            match answer {
                Some(Answer::Satisfiable) => self.satisfiable = true,
                Some(Answer::Unsatisfiable) => self.unsatisfiable = true,
                Some(Answer::Unknown) => self.unknown = true,
                None => {}
            }
            numbers = match (usual, answer) {
                (Numbers::Chatter, Some(Answer::Satisfiable)) => Numbers::PerhapsModel,
                _ => usual,
            };
            if !words.next_line()? {
                return Ok(());
            }
        }
    }

    /// Takes the line's literals, or returns its answer.
    fn read_line(
        &mut self,
        words: &mut Words<impl BufRead>,
        numbers: Numbers,
    ) -> io::Result<Option<Answer>> {
        let answer = match words.next_in_line()? {
            None | Some(b"c") => None,
            Some(b"s") => return Ok(words.next_in_line()?.and_then(Answer::named)),
            Some(b"v") => return self.read_literals(words).map(|()| None),
            Some(b"Result:") => words.next_in_line()?.and_then(Answer::named),
            Some(word) if numbers == Numbers::Model && integer(word).is_some() => {
                self.model.add(word, self.variable_count);
                return self.read_literals(words).map(|()| None);
            }
            Some(word) if numbers == Numbers::PerhapsModel && integer(word).is_some() => {
                let mut model = Model::Absent;
                model.add(word, self.variable_count);
                return self.read_if_model(words, model).map(|()| None);
            }
            Some(word) => Answer::named(word.strip_prefix(b"Result:").unwrap_or(word)),
        };
        // A bare answer is a line of its own, unlike a message that starts alike.
        if answer.is_some() && words.next_in_line()?.is_some() {
            return Ok(None);
        }
        Ok(answer)
    }

    fn read_literals(&mut self, words: &mut Words<impl BufRead>) -> io::Result<()> {
        while let Some(word) = words.next_in_line()? {
            self.model.add(word, self.variable_count);
        }
        Ok(())
    }

    /// Goes on with `model`, and keeps it if the line is all integers and ends in its only 0.
    fn read_if_model(
        &mut self,
        words: &mut Words<impl BufRead>,
        mut model: Model,
    ) -> io::Result<()> {
        loop {
            let word = words.next_in_line()?.unwrap_or_default();
            match integer(word) {
                None => return Ok(()),
                Some(0) => break,
                Some(_) => model.add(word, self.variable_count),
            }
        }
        if words.next_in_line()?.is_none() && matches!(self.model, Model::Absent) {
            self.model = model;
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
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

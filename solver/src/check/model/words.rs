//! Splits a solver's output into lines and words, however long they are.

use std::io::{self, BufRead, BufReader, Read};

/// More than any number or keyword has. The rest of a word is dropped.
const LONGEST_WORD: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Word {
    Number(i64),
    /// `s`
    StatusMark,
    /// `v`
    ValueMark,
    Satisfiable,
    Unsatisfiable,
    Other,
}

pub(super) struct Words<'a> {
    source: BufReader<Box<dyn Read + 'a>>,
    word: Vec<u8>,
    line: u64,
}

impl<'a> Words<'a> {
    pub(super) fn new(source: Box<dyn Read + 'a>) -> Words<'a> {
        Words {
            source: BufReader::new(source),
            word: Vec::new(),
            line: 0,
        }
    }

    /// From 1.
    pub(super) fn line(&self) -> u64 {
        self.line
    }

    /// The last word, fit to be printed.
    pub(super) fn text(&self) -> String {
        self.word.escape_ascii().to_string()
    }

    /// Goes to the start of the next line, or at first of the first. False at the end.
    pub(super) fn next_line(&mut self) -> io::Result<bool> {
        if self.line > 0 {
            while self.take_if(|byte| !is_line_end(byte))?.is_some() {}
            self.take_if(|byte| byte == b'\r')?;
            self.take_if(|byte| byte == b'\n')?;
        }
        self.line += 1;
        Ok(self.peek()?.is_some())
    }

    /// `None` at the end of the line.
    pub(super) fn next(&mut self) -> io::Result<Option<Word>> {
        while self
            .take_if(|it| is_separator(it) && !is_line_end(it))?
            .is_some()
        {}
        self.word.clear();
        while let Some(byte) = self.take_if(|byte| !is_separator(byte))? {
            if self.word.len() < LONGEST_WORD {
                self.word.push(byte);
            }
        }
        Ok(Some(match &self.word[..] {
            [] => return Ok(None),
            b"s" => Word::StatusMark,
            b"v" | b"V" => Word::ValueMark,
            b"SATISFIABLE" | b"SAT" | b"sat" => Word::Satisfiable,
            b"UNSATISFIABLE" | b"UNSAT" | b"unsat" => Word::Unsatisfiable,
            word if word.len() == LONGEST_WORD => Word::Other,
            word => {
                let number = str::from_utf8(word).ok().and_then(|it| it.parse().ok());
                number.map_or(Word::Other, Word::Number)
            }
        }))
    }

    #[inline]
    fn take_if(&mut self, is_wanted: impl Fn(u8) -> bool) -> io::Result<Option<u8>> {
        let byte = self.peek()?.filter(|&byte| is_wanted(byte));
        self.source.consume(usize::from(byte.is_some()));
        Ok(byte)
    }

    #[inline]
    fn peek(&mut self) -> io::Result<Option<u8>> {
        loop {
            match self.source.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                bytes => return Ok(bytes?.first().copied()),
            }
        }
    }
}

fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Python prints a model as `[1, -2]`.
fn is_separator(byte: u8) -> bool {
    matches!(byte, 0..=b' ' | b',' | b'[' | b']')
}

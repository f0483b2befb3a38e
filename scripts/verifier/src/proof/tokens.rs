//! Splits proof text into tokens.

use crate::fault::{Checked, fault};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// A keyword, a name, or names joined by `::` without spaces.
    Word(String),
    Number(u128),
    Symbol(&'static str),
}

/// Each before those that it starts with.
const SYMBOLS: &str = "<==> ==> :: := :| {: .. == != <= >= => && || \
    ( ) [ ] { } < > + - * / % ! | , ; : . ? #";

/// Each token with the number of its line.
pub fn split(lines: &[(usize, &str)]) -> Checked<Vec<(usize, Token)>> {
    let mut tokens = Vec::new();
    for &(line, text) in lines {
        let mut rest = text.split("//").next().unwrap_or(text).trim_ascii_start();
        while !rest.is_empty() {
            let Some((token, length)) = first_token(rest) else {
                let word = rest.split(' ').next().unwrap_or(rest).escape_debug();
                return fault(line, format!("`{word}` is not allowed in proof text"));
            };
            tokens.push((line, token));
            rest = rest[length..].trim_ascii_start();
        }
    }
    Ok(tokens)
}

fn first_token(text: &str) -> Option<(Token, usize)> {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    if let [b'b', b'\'', byte @ b' '..=b'~', b'\'', ..] = text.as_bytes() {
        Some((Token::Number((*byte).into()), 4))
    } else if text.starts_with(|c: char| c.is_ascii_digit()) {
        let length = word_length(text);
        let digits = text[..length].replace('_', "");
        let number = match digits.strip_prefix("0x") {
            Some(hexadecimal) => u128::from_str_radix(hexadecimal, 16),
            None => digits.parse(),
        };
        Some((Token::Number(number.ok()?), length))
    } else if text.starts_with(is_letter) {
        let mut length = word_length(text);
        while let Some(next) = text[length..].strip_prefix("::")
            && next.starts_with(is_letter)
        {
            length += 2 + word_length(next);
        }
        Some((Token::Word(text[..length].to_owned()), length))
    } else {
        let symbol = SYMBOLS.split_whitespace().find(|it| text.starts_with(it))?;
        Some((Token::Symbol(symbol), symbol.len()))
    }
}

fn word_length(text: &str) -> usize {
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    end.unwrap_or(text.len())
}

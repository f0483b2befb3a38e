//! Splits bytes into words and reads numbers.

/// Larger numbers are read as this one, which is past every limit.
const LARGEST_NUMBER: usize = 1_000_000_000_000;

/// Ctrl-Z, with which old DOS editors end a file.
const DOS_END: u8 = 0x1a;

fn is_blank(byte: u8) -> bool {
    byte == b' ' || (b'\t'..=b'\r').contains(&byte) || byte == DOS_END
}

/// Whether the byte is the given small letter or its capital.
pub(super) fn is_letter(byte: u8, small: u8) -> bool {
    byte == small || byte as u32 + 32 == small as u32
}

pub(super) fn line_end(text: &[u8], from: usize) -> usize {
    let mut at = from;
    while at < text.len() && text[at] != b'\n' && text[at] != b'\r' {
        at += 1;
    }
    at
}

pub(super) fn word_end(text: &[u8], from: usize) -> usize {
    let mut at = from;
    while at < text.len() && !is_blank(text[at]) {
        at += 1;
    }
    at
}

pub(super) fn blanks_end(text: &[u8], from: usize) -> usize {
    let mut at = from;
    while at < text.len() && is_blank(text[at]) {
        at += 1;
    }
    at
}

/// Where the next word outside a comment starts; the text's length if there is none, or if `%`
/// ends the formula first.
pub(super) fn next_word(text: &[u8], from: usize) -> usize {
    let mut at = blanks_end(text, from);
    while at < text.len() && is_letter(text[at], b'c') {
        let end = line_end(text, at);
        at = blanks_end(text, end);
    }
    if at < text.len() && text[at] == b'%' {
        text.len()
    } else {
        at
    }
}

/// The value of `text[start..end]`, if that is one or more digits.
pub(super) fn natural(text: &[u8], start: usize, end: usize) -> Option<usize> {
    if start == end {
        return None;
    }
    let mut value: usize = 0;
    let mut at = start;
    while at < end {
        if text[at] < b'0' || text[at] > b'9' {
            return None;
        }
        value = LARGEST_NUMBER.min(10 * value + (text[at] - b'0') as usize);
        at += 1;
    }
    Some(value)
}

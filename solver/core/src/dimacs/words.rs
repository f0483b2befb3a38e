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

//@ requires Addressable(text) && from <= |text|
//@ ensures result == LineEnd(text, from)
pub(super) fn line_end(text: &[u8], from: usize) -> usize {
    let mut at = from;
    //@ invariant at <= |text| && LineEnd(text, at) == LineEnd(text, from)
    //@ decreases |text| - at
    while at < text.len() && text[at] != b'\n' && text[at] != b'\r' {
        at += 1;
    }
    at
}

//@ requires Addressable(text) && from <= |text|
//@ ensures result == WordEnd(text, from)
pub(super) fn word_end(text: &[u8], from: usize) -> usize {
    let mut at = from;
    //@ invariant at <= |text| && WordEnd(text, at) == WordEnd(text, from)
    //@ decreases |text| - at
    while at < text.len() && !is_blank(text[at]) {
        at += 1;
    }
    at
}

//@ requires Addressable(text) && from <= |text|
//@ ensures result == BlanksEnd(text, from)
pub(super) fn blanks_end(text: &[u8], from: usize) -> usize {
    let mut at = from;
    //@ invariant at <= |text| && BlanksEnd(text, at) == BlanksEnd(text, from)
    //@ decreases |text| - at
    while at < text.len() && is_blank(text[at]) {
        at += 1;
    }
    at
}

/// Where the next word outside a comment starts; the text's length if there is none, or if `%`
/// ends the formula first.
//@ requires Addressable(text) && from <= |text|
//@ ensures result == NextWord(text, from)
pub(super) fn next_word(text: &[u8], from: usize) -> usize {
    let mut at = blanks_end(text, from);
    //@ NextWordSkipsBlanks(text, from);
    //@ invariant at <= |text| && NextWord(text, at) == NextWord(text, from)
    //@ invariant at < |text| ==> !IsBlank(text[at])
    //@ decreases |text| - at
    while at < text.len() && is_letter(text[at], b'c') {
        let end = line_end(text, at);
        at = blanks_end(text, end);
        //@ NextWordSkipsBlanks(text, end);
    }
    if at < text.len() && text[at] == b'%' {
        text.len()
    } else {
        at
    }
}

/// The value of `text[start..end]`, if that is one or more digits.
//@ requires start <= end <= |text|
//@ ensures result.Some? ==>
//@   IsNatural(text[start..end]) && result.value == Min(LARGEST_NUMBER, Natural(text[start..end]))
pub(super) fn natural(text: &[u8], start: usize, end: usize) -> Option<usize> {
    if start == end {
        return None;
    }
    let mut value: usize = 0;
    let mut at = start;
    //@ invariant start <= at <= end && (at == start || IsNatural(text[start..at]))
    //@ invariant value == Min(LARGEST_NUMBER, Natural(text[start..at]))
    //@ decreases end - at
    while at < end {
        if text[at] < b'0' || text[at] > b'9' {
            return None;
        }
        //@ OneMoreDigit(text[start..at], text[at]);
        //@ assert text[start..at + 1] == text[start..at] + [text[at]];
        value = LARGEST_NUMBER.min(10 * value + (text[at] - b'0') as usize);
        at += 1;
    }
    Some(value)
}

//! Text steps: decimal numbers in lists that end in 0. Line ends are blanks like any other.

use super::buffer::Buffer;
use super::{Fault, LONGEST_LIST, Number, Step};

/// Blanks must have been skipped.
pub(super) fn step(buffer: &mut Buffer, has_hints: bool, step: &mut Step) -> Result<bool, Fault> {
    if buffer.peek()?.is_none() {
        return Ok(false);
    }
    if has_hints {
        let id = number(buffer)?;
        skip_blanks(buffer)?;
        step.id = if id.is_negative() { 0 } else { id.magnitude() };
    }
    step.is_deletion = buffer.peek()? == Some(b'd');
    if step.is_deletion {
        buffer.advance(1);
    } else if has_hints && step.id == 0 {
        return Err(Fault::IdNotPositive);
    }
    if !(has_hints && step.is_deletion) {
        list(buffer, &mut step.literals)?;
    }
    if has_hints {
        list(buffer, &mut step.clauses)?;
    }
    Ok(true)
}

/// Comments count as blanks, and so does PicoSAT's header, which starts with `%`.
pub(super) fn skip_blanks(buffer: &mut Buffer) -> Result<(), Fault> {
    let mut in_comment = false;
    let mut previous = 0;
    while let Some(byte) = buffer.peek()? {
        match byte {
            b'\n' | b'\r' => {
                buffer.line += u64::from((previous, byte) != (b'\r', b'\n'));
                in_comment = false;
            }
            b'c' | b'%' => in_comment = true,
            _ if in_comment || is_blank(byte) => {}
            _ => break,
        }
        previous = byte;
        buffer.advance(1);
    }
    Ok(())
}

pub(super) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

fn list(buffer: &mut Buffer, numbers: &mut Vec<Number>) -> Result<(), Fault> {
    while numbers.len() <= LONGEST_LIST {
        let number = match short_number(buffer) {
            Some(number) => number,
            None => number(buffer)?,
        };
        if number.0 == 0 {
            return Ok(());
        }
        numbers.push(number);
    }
    Err(Fault::ListTooLong)
}

/// The usual case, without a branch on each digit: up to eight digits and a space.
#[inline]
fn short_number(buffer: &mut Buffer) -> Option<Number> {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    let ahead = buffer.ahead();
    let sign = usize::from(ahead[0] == b'-');
    let values = u64::from_le_bytes(*ahead[sign..].first_chunk()?) ^ (0x30 * EACH_BYTE);
    let above_nine = (values.wrapping_add(0x76 * EACH_BYTE) | values) & (0x80 * EACH_BYTE);
    let length = above_nine.trailing_zeros() as usize / 8;
    if length == 0 || ahead[sign + length] != b' ' {
        return None;
    }
    // Neighbours are joined three times, into numbers of two, four and eight digits.
    let digits = values << (64 - 8 * length);
    let pairs = (digits.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_ffff_0000_ffff;
    let magnitude = fours.wrapping_mul(1 + (10_000 << 32)) >> 32;
    buffer.advance(sign + length + 1);
    Some(Number(2 * magnitude + sign as u64))
}

fn number(buffer: &mut Buffer) -> Result<Number, Fault> {
    skip_blanks(buffer)?;
    let is_negative = buffer.peek()? == Some(b'-');
    buffer.advance(usize::from(is_negative));
    let mut magnitude: Option<i64> = None;
    loop {
        match (buffer.peek()?, magnitude) {
            (Some(digit @ b'0'..=b'9'), _) => {
                let tens = magnitude.unwrap_or(0).checked_mul(10);
                let sum = tens.and_then(|tens| tens.checked_add(i64::from(digit - b'0')));
                magnitude = Some(sum.ok_or(Fault::NumberTooLarge)?);
                buffer.advance(1);
            }
            (next, Some(magnitude)) if next.is_none_or(is_blank) => {
                buffer.advance(usize::from(next == Some(b' ')));
                return Ok(Number(2 * magnitude as u64 + u64::from(is_negative)));
            }
            (Some(found), _) => {
                let wanted = "a digit";
                return Err(Fault::Unexpected { found, wanted });
            }
            (None, _) => return Err(Fault::Cut),
        }
    }
}

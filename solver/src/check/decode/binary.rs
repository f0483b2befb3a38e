//! Binary steps: `a` or `d`, then lists that end in 0. A number has seven bits a byte, the lowest
//! first, and the top bit is set in all its bytes but the last.

use super::buffer::Buffer;
use super::{Fault, LONGEST_LIST, Number, ProofFormat, Step};

const LONGEST_NUMBER: usize = 10;

/// What dsr-trim's tools write for `a` and `d`.
pub(super) const DSR_ADDITION: u8 = 1;
pub(super) const DSR_DELETION: u8 = 2;
pub(crate) const LSR_ADDITION: u8 = 3;
/// Unlike `d`, it has a clause's number before its list, as in text.
pub(crate) const LSR_DELETION: u8 = 4;

pub(super) fn step(
    buffer: &mut Buffer,
    format: ProofFormat,
    step: &mut Step,
) -> Result<bool, Fault> {
    let has_hints = format.has_hints();
    let kind = buffer.peek()?;
    step.is_deletion = match kind {
        None => return Ok(false),
        Some(b'a') => false,
        Some(b'd') => true,
        Some(DSR_ADDITION | DSR_DELETION) if format == ProofFormat::Dsr => {
            kind == Some(DSR_DELETION)
        }
        Some(LSR_ADDITION | LSR_DELETION) if format == ProofFormat::Lsr => {
            kind == Some(LSR_DELETION)
        }
        Some(found) => {
            let wanted = "`a` or `d`";
            return Err(Fault::Unexpected { found, wanted });
        }
    };
    buffer.advance(1);
    if has_hints && !step.is_deletion {
        let id = number(buffer)?;
        if id.is_negative() || id.magnitude() == 0 {
            return Err(Fault::IdNotPositive);
        }
        step.id = id.magnitude();
    } else if kind == Some(LSR_DELETION) {
        number(buffer)?;
    }
    if !(has_hints && step.is_deletion) {
        list(buffer, &mut step.literals)?;
    }
    if has_hints {
        list(buffer, &mut step.clauses)?;
    }
    Ok(true)
}

fn list(buffer: &mut Buffer, numbers: &mut Vec<Number>) -> Result<(), Fault> {
    while numbers.len() <= LONGEST_LIST {
        #[cfg(target_arch = "x86_64")]
        buffer.advance(super::avx2::short_numbers(buffer.data(), numbers));
        // Where one number is long, the next are likely to be.
        for _ in 0..16 {
            if buffer.peek()? == Some(0) {
                buffer.advance(1);
                return Ok(());
            }
            numbers.push(number(buffer)?);
        }
    }
    Err(Fault::ListTooLong)
}

#[inline]
fn number(buffer: &mut Buffer) -> Result<Number, Fault> {
    loop {
        let mut value = 0;
        for (index, &byte) in buffer.ahead()[..LONGEST_NUMBER].iter().enumerate() {
            value |= u64::from(byte & 0x7f) << (7 * index);
            // Only one bit of the last possible byte fits.
            if byte < 0x80 && (index + 1 < LONGEST_NUMBER || byte < 2) {
                buffer.advance(index + 1);
                return Ok(Number(value));
            }
        }
        if buffer.data().len() >= LONGEST_NUMBER {
            return Err(Fault::NumberTooLarge);
        }
        if !buffer.refill()? {
            return Err(Fault::Cut);
        }
    }
}

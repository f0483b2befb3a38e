//! Operators on bits. Shifts and masks by a known number are arithmetic that Z3 can decide. Of the
//! others it sees only the range.

use syn::{BinOp, ExprBinary};

use super::body::Body;
use super::refuse;
use crate::fault::Checked;
use crate::known::{Type, USIZE, Value};

impl Body<'_> {
    /// A shift to the left must be proved to lose no bit, which Rust does not ask.
    pub fn shift(&mut self, it: &ExprBinary, expected: Option<&Type>) -> Checked<Value> {
        let Value { text, ty } = self.value(&it.left, expected)?;
        let distance = self.value(&it.right, Some(&USIZE))?;
        let factor = (self.known_number(&distance))
            .and_then(|distance| 1u64.checked_shl(distance.try_into().ok()?))
            .filter(|&factor| ty.largest().is_some_and(|largest| factor <= largest));
        let Some(factor) = factor else {
            return refuse(it, "a shift by anything but a constant below the width");
        };
        let symbol = if let BinOp::Shl(_) = it.op { '*' } else { '/' };
        Ok(Value::new(
            format!("(({text} {symbol} {factor}) as {ty})"),
            ty,
        ))
    }

    /// `&`, `|` or `^`, on integers up to `largest`.
    pub fn bitwise(&self, operator: BinOp, left: &Value, right: &Value, largest: u64) -> String {
        let (a, b, size) = (&left.text, &right.text, u128::from(largest) + 1);
        let mask = u128::from(self.known_number(right).unwrap_or(0));
        let lowest = mask & mask.wrapping_neg();
        let above = mask + lowest;
        match operator {
            BinOp::BitAnd(_) if above.is_power_of_two() && lowest == 1 => format!("{a} % {above}"),
            BinOp::BitAnd(_) if above.is_power_of_two() => {
                format!("{a} / {lowest} % {} * {lowest}", above / lowest)
            }
            BinOp::BitAnd(_) => format!("CommonBits({a}, {b}) % {size}"),
            BinOp::BitOr(_) => format!("({a} + {b} - CommonBits({a}, {b})) % {size}"),
            _ if b == "1" => format!("FlipLowestBit({a})"),
            _ => format!("({a} + {b} - 2 * CommonBits({a}, {b})) % {size}"),
        }
    }

    /// That of a literal or a constant.
    fn known_number(&self, value: &Value) -> Option<u64> {
        (self.known.numbers.get(&value.text).copied()).or_else(|| value.text.parse().ok())
    }
}

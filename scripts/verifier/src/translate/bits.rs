//! Shifts and masks. Their right side is a known number, so each is arithmetic that Z3 can decide.

use syn::spanned::Spanned;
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

    /// `value & mask`
    pub fn masked(&self, node: &impl Spanned, value: &Value, mask: &Value) -> Checked<String> {
        let mask = u128::from(self.known_number(mask).unwrap_or(0));
        let lowest = mask & mask.wrapping_neg();
        let (text, above) = (&value.text, mask + lowest);
        if !above.is_power_of_two() {
            return refuse(node, "a mask that is not a constant with one run of ones");
        }
        Ok(match lowest {
            1 => format!("{text} % {above}"),
            _ => format!("{text} / {lowest} % {} * {lowest}", above / lowest),
        })
    }

    /// That of a literal or a constant.
    fn known_number(&self, value: &Value) -> Option<u64> {
        (self.known.numbers.get(&value.text).copied()).or_else(|| value.text.parse().ok())
    }
}

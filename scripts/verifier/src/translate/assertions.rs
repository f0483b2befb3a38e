//! `debug_assert!`. Its condition must be safe to evaluate, and is neither proved nor taken for true.

use syn::{Expr, Macro};

use super::body::Body;
use super::{refuse, subset};
use crate::fault::Checked;
use crate::known::{Type, Value};

impl Body<'_> {
    /// The condition can neither change anything nor jump, so builds with and without it agree.
    pub fn asserted(&mut self, it: &Macro) -> Checked<Value> {
        let Ok(condition) = it.parse_body::<Expr>() else {
            return refuse(it, "anything but one condition in `debug_assert!`");
        };
        subset::check_expression(&condition)?;
        // It is a tree of its own, whose addresses will be used again.
        let outer = std::mem::take(&mut self.coverage);
        let value = self.value(&condition, Some(&Type::Bool))?;
        std::mem::replace(&mut self.coverage, outer).check_expression(&condition)?;
        Ok(value)
    }
}

//! Operators and casts. Each arithmetic result must be proved to fit its type.

use syn::spanned::Spanned;
use syn::{BinOp, Expr, ExprUnary};

use super::body::Body;
use super::refuse;
use crate::fault::Checked;
use crate::known::{Type, Value};
use crate::logic::connect;

impl Body<'_> {
    pub fn negation(&mut self, it: &ExprUnary, operand: Value) -> Checked<Value> {
        match operand.ty {
            Type::Bool => Ok(Value::new(format!("(!{})", operand.text), Type::Bool)),
            ref ty if let Some(largest) = ty.largest() => Ok(Value::new(
                format!("(({largest} - {}) as {ty})", operand.text),
                ty.clone(),
            )),
            _ => self.primitive_operator(it, "not", &[operand]),
        }
    }

    /// An operator on a primitive type is the primitive that has its trait method's name.
    fn primitive_operator(
        &self,
        node: &impl Spanned,
        method: &str,
        operands: &[Value],
    ) -> Checked<Value> {
        let name = format!("{}_{method}", operands[0].ty);
        let texts: Vec<_> = operands.iter().map(|it| it.text.as_str()).collect();
        match self.known.operators.get(&name) {
            Some(ty) => Ok(Value::new(
                format!("{name}({})", texts.join(", ")),
                ty.clone(),
            )),
            None => refuse(node, "this operator on this type"),
        }
    }

    /// Two values of one type. A bare number takes the type of the other.
    pub fn operands(
        &mut self,
        left: &Expr,
        right: &Expr,
        expected: Option<&Type>,
    ) -> Checked<(Value, Value)> {
        let is_swapped = matches!(left, Expr::Lit(_));
        let (first, second) = if is_swapped {
            (right, left)
        } else {
            (left, right)
        };
        let first = self.value(first, expected)?;
        let second = self.value(second, Some(&first.ty))?;
        Ok(if is_swapped {
            (second, first)
        } else {
            (first, second)
        })
    }

    pub fn binary(&mut self, it: &syn::ExprBinary, expected: Option<&Type>) -> Checked<Value> {
        use BinOp::{And, Eq, Ge, Gt, Le, Lt, Ne, Or, Shl, Shr};
        let (left, right) = match it.op {
            Shl(_) | Shr(_) => return self.shift(it, expected),
            And(_) | Or(_) => (
                self.value(&it.left, None)?,
                self.conditionally(|body| body.value(&it.right, None))?,
            ),
            Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_) => {
                self.operands(&it.left, &it.right, None)?
            }
            _ => self.operands(&it.left, &it.right, expected)?,
        };
        self.operation(it, it.op, left, right)
    }

    pub fn operation(
        &self,
        node: &impl Spanned,
        operator: BinOp,
        left: Value,
        right: Value,
    ) -> Checked<Value> {
        let (a, b, ty) = (&left.text, &right.text, &left.ty);
        let test = |symbol| Value::new(format!("({a} {symbol} {b})"), Type::Bool);
        let checked = |text: String| Value::new(format!("(({text}) as {ty})"), ty.clone());
        Ok(match (operator, ty) {
            _ if *ty != right.ty => return refuse(node, "an operator between different types"),
            (BinOp::Eq(_), _) if self.known.is_comparable(ty) => test("=="),
            (BinOp::Ne(_), _) if self.known.is_comparable(ty) => test("!="),
            (BinOp::And(_), Type::Bool) => Value::new(connect(a, "&&", b), Type::Bool),
            (BinOp::Or(_), Type::Bool) => Value::new(connect(a, "||", b), Type::Bool),
            (BinOp::BitAnd(_), Type::Bool) => Value::new(format!("Both({a}, {b})"), Type::Bool),
            (BinOp::BitOr(_), Type::Bool) => Value::new(format!("Either({a}, {b})"), Type::Bool),
            (BinOp::Lt(_), Type::Integer(..)) => test("<"),
            (BinOp::Le(_), Type::Integer(..)) => test("<="),
            (BinOp::Gt(_), Type::Integer(..)) => test(">"),
            (BinOp::Ge(_), Type::Integer(..)) => test(">="),
            (BinOp::Add(_), Type::Integer(..)) => checked(format!("{a} + {b}")),
            (BinOp::Sub(_), Type::Integer(..)) => checked(format!("{a} - {b}")),
            (BinOp::Mul(_), Type::Integer(..)) => checked(format!("{a} * {b}")),
            (BinOp::Div(_), Type::Integer(..)) => checked(format!("{a} / {b}")),
            (BinOp::Rem(_), Type::Integer(..)) => checked(format!("{a} % {b}")),
            (BinOp::BitAnd(_) | BinOp::BitOr(_) | BinOp::BitXor(_), _)
                if let Some(largest) = ty.largest() =>
            {
                checked(self.bitwise(operator, &left, &right, largest))
            }
            (BinOp::Add(_), _) => self.primitive_operator(node, "add", &[left, right])?,
            (BinOp::Mul(_), _) => self.primitive_operator(node, "mul", &[left, right])?,
            (BinOp::Div(_), _) => self.primitive_operator(node, "div", &[left, right])?,
            (BinOp::BitAnd(_), _) => self.primitive_operator(node, "bitand", &[left, right])?,
            (BinOp::BitOr(_), _) => self.primitive_operator(node, "bitor", &[left, right])?,
            _ => return refuse(node, "this operator on this type"),
        })
    }
}

/// A cast must be proved to lose nothing.
pub fn conversion(node: &impl Spanned, value: Value, ty: Type) -> Checked<Value> {
    let text = match (value.ty, &ty) {
        (Type::Integer(..), Type::Integer(..)) => format!("({} as {ty})", value.text),
        (Type::Bool, Type::Integer(..)) => format!("(if {} then 1 else 0)", value.text),
        _ => return refuse(node, "this cast"),
    };
    Ok(Value::new(text, ty))
}

//! What holds where unproved code calls the core.
//!
//! Such code gets a value of a struct that `maintains` something only from an exported function, and
//! cannot change it. So if each of those functions keeps the claim, each may rely on it.

use syn::Visibility;

use crate::known::{Known, Shape, Value};
use crate::logic::{AS_WRITTEN, conjunction, connect};
use crate::names;

/// Whether code outside the core may be able to reach the item.
pub fn is_exported(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

/// What is maintained of the value and of all that it holds, if anything.
pub fn maintained(value: &Value, known: &Known) -> Option<String> {
    maintained_within(value, 0, known)
}

fn maintained_within(value: &Value, depth: usize, known: &Known) -> Option<String> {
    let Value { text, ty } = value;
    let is_maintained = |_: &str, it: &Shape| matches!(it, Shape::Struct(it) if it.is_maintained);
    if !known.holds(ty, &is_maintained) {
        return None;
    }
    let of = |part: Value| maintained_within(&part, depth + 1, known);
    let mut claims: Vec<_> = (known.fields(ty).iter())
        .filter_map(|field| of(field.of(text)))
        .collect();
    if known.as_struct(ty).is_some_and(|it| it.is_maintained) {
        claims.push(format!("{}({text})", names::maintained(&ty.to_string())));
    }
    for variant in known.variants(ty) {
        let parts = variant
            .fields
            .iter()
            .filter_map(|it| of(variant.part(text, it)));
        claims.extend(parts.map(|claim| connect(&variant.test(text), "==>", &claim)));
    }
    if let Some(item) = ty.item() {
        let at = names::made_up("at", depth);
        let claim = of(Value::new(format!("{text}[{at}]"), item.clone()))?;
        let claim = connect(&format!("(0 <= {at} && {at} < |{text}|)"), "==>", &claim);
        claims.push(format!("(forall {at}: int {AS_WRITTEN} :: {claim})"));
    }
    Some(conjunction(&claims))
}

//! Works out what a loop or a function leaves unchanged. Dafny checks these facts like any other.

use crate::known::{Field, Known, Value};
use crate::names;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Write {
    /// Names that lead to what is changed: a variable, then fields.
    pub path: Vec<String>,
    /// Whether only elements of a sequence are changed.
    pub keeps_length: bool,
}

impl Write {
    pub const ALL: Write = Write {
        path: Vec::new(),
        keeps_length: false,
    };
    pub const ELEMENTS: Write = Write {
        path: Vec::new(),
        keeps_length: true,
    };
}

/// The writes below a name, with that name taken off their paths.
pub fn below(name: &str, writes: &[Write]) -> Vec<Write> {
    let inner = |write: &Write| {
        let (first, rest) = write.path.split_first()?;
        (first == name).then(|| Write {
            path: rest.to_vec(),
            ..*write
        })
    };
    writes.iter().filter_map(inner).collect()
}

/// What still holds between a variable and its earlier value after the writes.
pub fn frame(variable: &str, before: &Value, writes: &[Write], known: &Known) -> Vec<String> {
    unchanged(
        &names::local(variable),
        before,
        &below(variable, writes),
        known,
    )
}

fn unchanged(now: &str, before: &Value, writes: &[Write], known: &Known) -> Vec<String> {
    let Value { text: before, ty } = before;
    if writes.is_empty() {
        return vec![format!("({now} == {before})")];
    }
    if ty.item().is_some() && writes.iter().all(|write| write.keeps_length) {
        return vec![format!("(|{now}| == |{before}|)")];
    }
    if writes.iter().any(|write| write.path.is_empty()) {
        return Vec::new();
    }
    let of_field = |it: &Field| {
        unchanged(
            &it.of(now).text,
            &it.of(before),
            &below(&it.name, writes),
            known,
        )
    };
    let tracked = known.as_struct(ty).map_or(&[][..], |it| &it.tracked);
    tracked.iter().flat_map(of_field).collect()
}

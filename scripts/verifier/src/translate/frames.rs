//! Works out what a loop or a function leaves unchanged. Dafny checks these facts like any other.

use super::declarations::Declarations;
use super::functions::Variable;
use super::types::Type;

#[derive(Clone)]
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

impl Declarations {
    /// What still holds between a variable and its earlier value after the writes.
    pub fn frame(&self, variable: &Variable, before: &str, writes: &[Write]) -> Vec<String> {
        self.unchanged(
            &variable.name,
            before,
            &variable.ty,
            &below(&variable.name, writes),
        )
    }

    fn unchanged(&self, now: &str, before: &str, ty: &Type, writes: &[Write]) -> Vec<String> {
        if writes.is_empty() {
            return vec![format!("{now} == {before}")];
        }
        if ty.item().is_some() && writes.iter().all(|write| write.keeps_length) {
            return vec![format!("|{now}| == |{before}|")];
        }
        if writes.iter().any(|write| write.path.is_empty()) {
            return Vec::new();
        }
        let of_field = |(name, ty): &(String, Type)| {
            let (now, before) = (format!("{now}.{name}"), format!("{before}.{name}"));
            self.unchanged(&now, &before, ty, &below(name, writes))
        };
        self.struct_fields(ty).iter().flat_map(of_field).collect()
    }
}

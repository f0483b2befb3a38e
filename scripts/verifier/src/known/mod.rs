//! The types, constants and signatures of the core, its proofs and the primitives.

mod modules;
mod proof_names;
mod shapes;
mod types;

use std::collections::BTreeMap;

pub use modules::{Module, Modules};
pub use proof_names::ProofNames;
pub use shapes::{Field, Shape, Struct, Variant};
pub use types::{Type, U8, USIZE, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// A `&mut`.
    Lent,
    Ghost,
}

#[derive(Clone)]
pub struct Parameter {
    pub name: String,
    pub ty: Type,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Callable {
    Rust,
    /// A function of the proofs.
    Function,
    /// One whose body is hidden until it is revealed.
    Opaque,
    Lemma,
}

#[derive(Clone)]
pub struct Signature {
    pub kind: Callable,
    pub generics: Vec<String>,
    pub parameters: Vec<Parameter>,
    /// Only a lemma can have several.
    pub results: Vec<Type>,
}

/// Everything goes by its name in Dafny.
#[derive(Default)]
pub struct Known {
    pub shapes: BTreeMap<String, Shape>,
    pub constants: BTreeMap<String, Type>,
    /// The values of those that are integers.
    pub numbers: BTreeMap<String, u64>,
    pub signatures: BTreeMap<String, Signature>,
    /// The result types of the primitives that implement an operator.
    pub operators: BTreeMap<String, Type>,
    /// What the names in Rust stand for.
    pub modules: Modules,
    /// What the names in proof text stand for.
    pub proof_names: ProofNames,
}

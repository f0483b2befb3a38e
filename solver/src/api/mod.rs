//! The core's types with the traits and conveniences that its subset has no room for.

mod engine;
mod formula;
mod literal;

pub use engine::{Engine, solve};
pub use formula::{Formula, FormulaError};
pub use literal::Literal;

//! The core's types with the traits and conveniences that its subset has no room for.

mod engine;
mod formula;
mod incremental;
mod limits;
mod literal;
mod options;
mod solve;
pub(crate) mod statistics;

pub use engine::Engine;
pub use formula::{Formula, FormulaError};
pub use incremental::{CapacityError, Certificate, Propagation, Solver};
pub use limits::{Limits, StopRequest};
pub use literal::{Literal, LiteralError};
#[cfg(feature = "cli")]
pub(crate) use options::Scope;
pub use options::{OptionError, Options};
pub use solve::{Search, solve, solve_with};

//! Times SAT solvers on SATLIB's sets and writes the paper's tables and plots.
//!
//! Data moves one way: `sets` → `plan` → `executor` → `verdict` → `store` → `report`.

pub mod executor;
pub mod sets;
pub mod store;

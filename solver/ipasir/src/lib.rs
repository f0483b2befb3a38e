//! The solver as a C library. The headers in `include/` say what each function needs and does.

#![allow(clippy::missing_safety_doc, reason = "the headers have the contracts")]

mod extras;
mod handle;
mod ipasir;
mod machine;

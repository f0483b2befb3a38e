//! Numbers and users' words, as messages, tables and file names show them.

pub mod escape;
pub mod file_name;
pub mod number;

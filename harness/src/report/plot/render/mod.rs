//! Turns a figure into a file of each format.

pub mod pdf;
pub mod png;
pub mod svg;

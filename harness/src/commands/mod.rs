//! One module for each command: its flags, and what it does with them.

pub mod bench;
pub mod cancel;
pub mod compare;
pub mod conquer;
pub mod download;
pub mod fuzz;
mod limits;
pub mod list;
pub mod report;
pub mod reproduce;
mod site;

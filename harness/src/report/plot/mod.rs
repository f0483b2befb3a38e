//! Plots. Each kind builds a `chart::Chart` in a file of its own; the other files give them all one look.

mod axis;
mod chart;
mod figure;
mod font;
mod per_instance;
mod style;

pub use per_instance::per_instance;

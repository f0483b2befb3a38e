//! Plots. Each kind has a file; `style`, `axis`, `chart` and `figure` give them all one look.

mod axis;
mod chart;
mod figure;
mod per_instance;
mod style;

pub use per_instance::per_instance;

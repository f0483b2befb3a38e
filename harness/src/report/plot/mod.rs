//! Plots. Each kind builds a `chart::Chart` in a file of its own; the other files give them all one look.

mod axis;
mod chart;
mod figure;
mod font;
mod per_instance;
mod style;

pub use per_instance::per_instance;

/// A plot that has been drawn and saved.
pub struct Plot {
    /// The set that it shows; none if it shows all sets together.
    pub set: Option<String>,
    pub kind: Kind,
    /// Its files' path from the experiment's folder, without `.svg` or `.png`.
    pub stem: String,
    /// Plain text, not escaped.
    pub caption: String,
    /// One `<svg>` element with a `viewBox` and no ids, so a page can hold many.
    pub svg: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    PerInstance,
    Cactus,
    Scatter,
}

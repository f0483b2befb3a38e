//! A clause's life: loading, deriving and collecting it, and what it does for a model once it is removed.

mod derive;
mod extend;
mod garbage;
mod load;

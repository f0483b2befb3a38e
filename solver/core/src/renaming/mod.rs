//! Numbers a formula's variables anew, in order and without gaps, if most numbers are unused. The
//! engines have tables by variable, and their memory should follow the variables in use.

mod numbering;
mod renamed;

pub(crate) use renamed::Renaming;

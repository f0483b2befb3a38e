//! Reasoning that resolution cannot do in polynomial time: on parities, by counting, and with symmetries.
//!
//! Each technique writes steps for the checker's kernel, and only `replay` is proved to keep the formula's
//! meaning. Of the rest it is proved that it ends and stays in range. Start reading at `analysis`.

mod analysis;
mod budget;
mod counting;
mod parity;
mod prover;
mod publish;
mod replay;
mod symmetry;

pub(crate) use analysis::{Analysis, Discovery};

//! What a proof gives for a clause that does not follow: how to repair a model that falsifies it.

use crate::formula::Literal;

/// A witness, and the hints for each clause's image under it. The empty one is that of RAT.
#[derive(Clone, Debug, Default)]
pub struct Repair {
    /// It makes the clause's first literal true, and then each mapping overrides what came before.
    pub witness: Vec<Mapping>,
    /// In any order. A clause whose image needs no hints may be left out.
    pub groups: Vec<Group>,
    pub hints: Vec<u32>,
    /// For the image of the new clause.
    pub own_hints: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mapping {
    pub literal: Literal,
    /// `None` makes the literal true.
    pub image: Option<Literal>,
}

/// The part of a repair's hints that is for one stored clause.
#[derive(Clone, Copy, Debug)]
pub struct Group {
    pub slot: u32,
    pub start: usize,
    pub end: usize,
}

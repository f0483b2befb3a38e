//! Why the kernel does not take a clause.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Hints(Flaw),
    /// What the witness makes of the clause in this slot does not follow.
    Image(u32, Flaw),
    /// Nor does what it makes of the new clause.
    OwnImage(Flaw),
    /// The clause or its hints are too long, or no slot is left.
    TooLarge,
}

/// What is wrong with a list of hints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// The hint at this position names no clause.
    Absent(usize),
    /// The hint at this position has two literals that are not false.
    NotUnit(usize),
    NoConflict,
}

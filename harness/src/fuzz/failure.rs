//! The ways in which a solver can fail on a formula.

#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub kind: Kind,
    /// One line.
    pub detail: String,
}

/// Shrinking keeps a failure's kind, so that it does not stray from one fault to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    WrongSat,
    WrongUnsat,
    /// Both answers, or one and the other's exit code.
    Contradiction,
    BadModel,
    MissingModel,
    BadProof,
    Signal(i32),
    /// It ended with this exit code.
    NoAnswer(i32),
    Hang,
    Memout,
    /// It could not be run at all, whatever the formula.
    NotStarted,
}

impl Kind {
    pub fn title(self) -> &'static str {
        match self {
            Kind::WrongSat | Kind::WrongUnsat | Kind::Contradiction => "wrong answer",
            Kind::BadModel => "bad model",
            Kind::MissingModel => "missing model",
            Kind::BadProof => "bad proof",
            Kind::Signal(_) | Kind::NoAnswer(_) => "crash",
            Kind::Hang => "hang",
            Kind::Memout => "memout",
            Kind::NotStarted => "error",
        }
    }
}

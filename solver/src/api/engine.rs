//! The ways to search.

/// A way to search. All give the same answer, though not the same model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The paper's DPLL with its authors' branching rule: the same search tree.
    Paper,
    /// The paper's DPLL with textbook MOMS.
    Moms,
    /// DPLL with bit-parallel lookahead: by far the fastest on random formulas.
    Lookahead,
    /// Clause learning with inprocessing: by far the fastest on most structured formulas.
    Cdcl,
    /// Shares the time between `Lookahead` and `Cdcl`.
    #[default]
    Auto,
}

impl Engine {
    pub const ALL: &[Engine] = &[
        Engine::Paper,
        Engine::Moms,
        Engine::Lookahead,
        Engine::Cdcl,
        Engine::Auto,
    ];

    /// The name that `--engine` and the harness use.
    pub fn name(self) -> &'static str {
        match self {
            Engine::Paper => "paper",
            Engine::Moms => "moms",
            Engine::Lookahead => "lookahead",
            Engine::Cdcl => "cdcl",
            Engine::Auto => "auto",
        }
    }

    pub fn from_name(name: &str) -> Option<Engine> {
        Engine::ALL.iter().copied().find(|it| it.name() == name)
    }

    pub(crate) fn core(self) -> solver_core::Engine {
        match self {
            Engine::Paper => solver_core::Engine::Paper,
            Engine::Moms => solver_core::Engine::Moms,
            Engine::Lookahead => solver_core::Engine::Lookahead,
            Engine::Cdcl => solver_core::Engine::Cdcl,
            Engine::Auto => solver_core::Engine::Auto,
        }
    }
}

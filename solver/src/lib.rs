//! A DPLL SAT solver.

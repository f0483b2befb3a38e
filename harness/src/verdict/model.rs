//! Gathers the assignments that a solver prints, a literal at a time, and checks each.

use solver::Formula;

const LONGEST_QUOTE: usize = 32;
const UNSATISFIED: &str = "the model does not satisfy the formula";

/// What all the models of a run amount to.
#[derive(Debug, Default, PartialEq)]
pub(super) enum Model {
    #[default]
    Absent,
    /// Each satisfies the formula.
    True,
    /// One does not, for this reason.
    False(String),
}

impl Model {
    pub fn and(self, other: Model) -> Model {
        match (self, other) {
            (Model::False(reason), _) | (_, Model::False(reason)) => Model::False(reason),
            (Model::Absent, Model::Absent) => Model::Absent,
            _ => Model::True,
        }
    }
}

/// The models of one file.
///
/// A 0 ends a model, unless what follows names only further variables: some solvers end every
/// line of a single model with one.
pub(super) struct Models<'a> {
    formula: &'a Formula,
    /// The present model up to its last 0, by variable. It may be partial or short.
    values: Option<Vec<Option<bool>>>,
    /// The literals since that 0.
    piece: Vec<isize>,
    earlier: Model,
    is_closed: bool,
    /// The last model that satisfied the formula.
    pub true_values: Vec<Option<bool>>,
}

impl<'a> Models<'a> {
    pub fn of(formula: &'a Formula) -> Self {
        Models {
            formula,
            values: None,
            piece: Vec::new(),
            earlier: Model::Absent,
            is_closed: false,
            true_values: Vec::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.earlier == Model::Absent && self.values.is_none() && self.piece.is_empty()
    }

    /// Takes one word, which should be 0 or a literal of the formula.
    pub fn add(&mut self, word: &[u8]) {
        let variables = self.formula.variable_count();
        match integer(word) {
            _ if self.is_closed => {}
            Some(0) => self.end_piece(),
            Some(literal) if literal.unsigned_abs() <= variables => self.piece.push(literal),
            _ => self.refute(format!(
                "the model has {:?}, which is no literal of the formula's {variables} variables",
                String::from_utf8_lossy(&word[..word.len().min(LONGEST_QUOTE)])
            )),
        }
    }

    /// Output was left out here. Of an enumeration, what is near the gap may be half a model.
    pub fn note_gap(&mut self) {
        self.is_closed |= self.earlier == Model::True;
    }

    pub fn finish(&mut self) -> Model {
        if !self.piece.is_empty() {
            self.note_gap();
            self.end_piece();
        }
        self.check_values();
        std::mem::take(&mut self.earlier)
    }

    fn end_piece(&mut self) {
        let piece = std::mem::take(&mut self.piece);
        let known = self.values.as_deref().unwrap_or_default();
        let is_known = |literal: &isize| matches!(known.get(index(*literal)), Some(Some(_)));
        if piece.iter().any(is_known) {
            self.check_values();
        }
        if self.is_closed {
            return;
        }
        if let Err(reason) = assign(self.values.get_or_insert_default(), &piece) {
            self.refute(reason);
        }
    }

    fn check_values(&mut self) {
        match self.values.take() {
            Some(_) if self.is_closed => {}
            Some(values) if self.formula.is_satisfied_by(&values) => {
                (self.earlier, self.true_values) = (Model::True, values);
            }
            Some(_) => self.refute(UNSATISFIED.into()),
            None => {}
        }
    }

    fn refute(&mut self, reason: String) {
        (self.earlier, self.is_closed) = (Model::False(reason), true);
    }
}

/// Whether these nonzero numbers are too much like a model to be statistics.
pub(super) fn is_surely_model(literals: &[isize], formula: &Formula) -> bool {
    let (variables, mut values) = (formula.variable_count(), Vec::new());
    literals.iter().all(|&literal| index(literal) < variables)
        && assign(&mut values, literals).is_ok()
        && (values.iter().flatten().count() == variables || formula.is_satisfied_by(&values))
}

pub(super) fn integer(word: &[u8]) -> Option<isize> {
    str::from_utf8(word).ok()?.parse().ok()
}

fn index(literal: isize) -> usize {
    literal.unsigned_abs() - 1
}

fn assign(values: &mut Vec<Option<bool>>, literals: &[isize]) -> Result<(), String> {
    for &literal in literals {
        let (variable, value) = (literal.unsigned_abs(), literal > 0);
        if values.len() < variable {
            values.resize(variable, None);
        }
        if values[index(literal)].replace(value) == Some(!value) {
            return Err(format!("the model has both {variable} and -{variable}"));
        }
    }
    Ok(())
}

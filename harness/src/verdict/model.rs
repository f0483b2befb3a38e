//! The assignment that a solver prints, gathered a literal at a time.

#[derive(Default)]
pub(super) enum Model {
    #[default]
    Absent,
    /// By variable, from 0. It may be partial or short.
    Values(Vec<Option<bool>>),
    /// No assignment of the formula's variables, for this reason.
    Invalid(String),
}

impl Model {
    /// Takes one word, which should be 0 or a literal of a formula with so many `variables`.
    pub fn add(&mut self, word: &[u8], variables: usize) {
        if let Model::Absent = self {
            *self = Model::Values(Vec::new());
        }
        if let Model::Values(values) = self
            && let Err(reason) = assign(values, word, variables)
        {
            *self = Model::Invalid(reason);
        }
    }
}

pub(super) fn integer(word: &[u8]) -> Option<isize> {
    str::from_utf8(word).ok()?.parse().ok()
}

fn assign(values: &mut Vec<Option<bool>>, word: &[u8], variables: usize) -> Result<(), String> {
    let literal = match integer(word) {
        Some(0) => return Ok(()),
        Some(literal) if literal.unsigned_abs() <= variables => literal,
        _ => {
            let word = String::from_utf8_lossy(word);
            return Err(format!(
                "the model has {word:?}, which is no literal of the formula's {variables} variables"
            ));
        }
    };
    let variable = literal.unsigned_abs();
    if values.len() < variable {
        values.resize(variable, None);
    }
    let value = literal > 0;
    if values[variable - 1].replace(value) == Some(!value) {
        return Err(format!("the model has both {variable} and -{variable}"));
    }
    Ok(())
}

//! What a witness makes of clauses.

use solver_core::Mapping;

use crate::check::code::{Code, code};

const TRUE: Code = Code::MAX;
const FALSE: Code = TRUE ^ 1;

#[derive(Default)]
pub(super) struct Substitution {
    /// By literal.
    images: Vec<Code>,
    /// A literal of each variable that has been given an image.
    moved: Vec<Code>,
}

impl Substitution {
    pub(super) fn set(&mut self, pivot: Code, witness: &[Mapping], variable_count: usize) {
        for literal in std::mem::take(&mut self.moved) {
            self.map(literal, literal);
        }
        (self.images).extend(self.images.len() as Code..2 * variable_count as Code);
        let mappings = witness
            .iter()
            .map(|it| (code(it.literal), it.image.map_or(TRUE, code)));
        for (literal, image) in [(pivot, TRUE)].into_iter().chain(mappings) {
            self.map(literal, image);
            self.moved.push(literal);
        }
    }

    fn map(&mut self, literal: Code, image: Code) {
        self.images[literal as usize] = image;
        self.images[literal as usize ^ 1] = image ^ 1;
    }

    /// Whether a clause that holds the literal may lose its truth.
    pub(super) fn puts_at_risk(&self, literal: Code) -> bool {
        ![literal, TRUE].contains(&self.images[literal as usize])
    }

    pub(super) fn literals_at_risk(&self) -> impl Iterator<Item = Code> {
        let both = self.moved.iter().flat_map(|&it| [it, it ^ 1]);
        both.filter(|&it| self.puts_at_risk(it))
    }

    /// Overwrites `image`. False if the witness makes the clause true.
    #[inline]
    pub(super) fn apply(&self, clause: &[Code], image: &mut Vec<Code>) -> bool {
        image.clear();
        for &literal in clause {
            match self.images[literal as usize] {
                TRUE => return false,
                FALSE => {}
                other => image.push(other),
            }
        }
        true
    }

    /// The same, but also false if it leaves the clause as it is.
    #[inline]
    pub(super) fn changes(&self, clause: &[Code], image: &mut Vec<Code>) -> bool {
        self.apply(clause, image) && image != clause
    }
}

//! Recursive minimisation (Sörensson and Biere): drops the literals that the others imply.

use crate::base::Lit;
use crate::cdcl::solver::Solver;
use crate::cdcl::store::Role;
use crate::numbers::ENDLESS;

const MOST_DEPTH: usize = 1000;

/// A literal whose reason is being searched, and how far that has got.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    literal: Lit,
    next: usize,
}

impl Solver {
    /// Resolves the literal away if that adds none to the resolvent, and says whether it did.
    pub(super) fn try_to_drop(&mut self, root: Lit) -> bool {
        if !self.may_be_implied(root) {
            return false;
        }
        let mut frame = Frame {
            literal: root,
            next: 0,
        };
        for _ in 0..ENDLESS {
            let reason = self.trail.assigned(frame.literal).reason;
            let literals = self.store.literals(reason);
            let position = self.next_absent(literals, frame);
            if position >= literals.len() {
                self.store.resolve(frame.literal, reason, &self.trail);
                let Some(parent) = self.analysis.frames.pop() else {
                    return true;
                };
                frame = parent;
            } else if self.may_be_implied(literals[position])
                && self.analysis.frames.len() < MOST_DEPTH
                && self.analysis.steps > 0
            {
                self.analysis.steps -= 1;
                self.analysis.frames.push(Frame {
                    literal: frame.literal,
                    next: position + 1,
                });
                frame = Frame {
                    literal: literals[position],
                    next: 0,
                };
            } else {
                break;
            }
        }
        self.analysis.poisoned.insert(frame.literal.variable());
        for waiting in &self.analysis.frames {
            self.analysis.poisoned.insert(waiting.literal.variable());
        }
        self.analysis.frames.clear();
        false
    }

    /// A literal needs an earlier one of the resolvent on its own level.
    #[inline(always)]
    fn may_be_implied(&self, literal: Lit) -> bool {
        let assigned = self.trail.assigned(literal);
        let earliest = self.analysis.earliest.get(assigned.level as usize);
        earliest != 0
            && earliest <= assigned.position
            && assigned.reason.is_some()
            && !self.analysis.poisoned.has(literal.variable())
    }

    #[inline(always)]
    fn next_absent(&self, reason: &[Lit], frame: Frame) -> usize {
        for position in frame.next..reason.len() {
            let literal = reason[position];
            if self.store.role(literal) == Role::Absent && literal != frame.literal.negated() {
                return position;
            }
        }
        reason.len()
    }
}

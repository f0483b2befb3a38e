//! A witness as a table.

use super::code::{TRUE, code_of};
use crate::formula::Literal;

pub(super) struct Substitution {
    /// By half a code: the image of the even one. Any code past the end is its own image.
    pub(super) images: Vec<u32>,
    /// Has each position whose image is another code.
    pub(super) moved: Vec<usize>,
}

impl Substitution {
    //@ ensures ValidSubstitution(result)
    pub(super) fn new() -> Self {
        Self {
            images: Vec::new(),
            moved: Vec::new(),
        }
    }

    //@ ensures result == Image(self.images, code)
    #[inline(always)]
    pub(super) fn image(&self, code: u32) -> u32 {
        //@ reveal Image();
        let position = code as usize / 2;
        if position >= self.images.len() {
            code
        } else if code & 1 == 0 {
            self.images[position]
        } else {
            self.images[position] ^ 1
        }
    }

    /// Whether a clause that holds the code may lose its truth by that.
    //@ ensures result == IsAtRisk(self.images, code)
    #[inline(always)]
    pub(super) fn puts_at_risk(&self, code: u32) -> bool {
        let image = self.image(code);
        image != code && image != TRUE
    }

    //@ requires ValidSubstitution(self)
    //@ ensures ValidSubstitution(self)
    pub(super) fn set(&mut self, literal: Literal, image: u32) {
        let position = code_of(literal) as usize / 2;
        //@ invariant ValidSubstitution(self)
        //@ decreases position + 1 - |self.images|
        while self.images.len() <= position {
            self.images.push(2 * self.images.len() as u32);
        }
        self.images[position] = if literal.is_positive() {
            image
        } else {
            image ^ 1
        };
        self.moved.push(position);
    }

    //@ requires ValidSubstitution(self)
    //@ ensures ValidSubstitution(self)
    pub(super) fn clear(&mut self) {
        //@ invariant ValidSubstitution(self)
        //@ decreases |self.moved|
        loop {
            //@ ghost before := self.moved
            let last = self.moved.pop();
            let Some(position) = last else {
                break;
            };
            //@ assert before == self.moved + [position];
            self.images[position] = 2 * position as u32;
        }
    }
}

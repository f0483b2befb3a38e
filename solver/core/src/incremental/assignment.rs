//! Numbers the caller's variables as they are named, so that the engine's memory follows those in
//! use, and keeps a value for each under both its name and its number.

use crate::base::Lit;
use crate::formula::{Literal, MAX_VARIABLES};

#[derive(Clone)]
pub(super) struct Assignment {
    /// By name. Its zeros take no memory until they are written.
    numbers: Vec<u32>,
    pub(super) names: Vec<usize>,
    /// By number.
    pub(super) values: Vec<bool>,
    /// By name, up to the largest that is named or reserved.
    pub(super) whole: Vec<bool>,
}

impl Assignment {
    //@ ensures ValidAssignment(result) && result.names == [] && result.whole == []
    pub(super) fn new() -> Assignment {
        let empty = Assignment {
            numbers: Vec::new(),
            names: Vec::new(),
            values: Vec::new(),
            whole: Vec::new(),
        };
        //@ reveal AreNumbered();
        empty
    }

    /// The literals under their numbers. A new variable is false.
    //@ requires ValidAssignment(self)
    //@ ensures ValidAssignment(self) && old(self).names <= self.names && old(self).values <= self.values
    //@ ensures ClauseIsRenamed(result, literals, self.names)
    //@ ensures GrowsToCover(|old(self).whole|, |self.whole|, literals) && old(self).whole <= self.whole
    pub(super) fn numbered(&mut self, literals: &[Literal]) -> Vec<Literal> {
        let mut numbered: Vec<Literal> = Vec::with_capacity(literals.len().min(MAX_VARIABLES));
        //@ invariant ValidAssignment(self) && old(self).names <= self.names && old(self).values <= self.values
        //@ invariant |numbered| == #literal
        //@ invariant forall k :: 0 <= k < #literal ==> IsRenamed(numbered[k], literals[k], self.names)
        //@ invariant old(self).whole <= self.whole
        //@ invariant forall k :: 0 <= k < #literal ==> Variable(literals[k]) < |self.whole|
        //@ invariant |self.whole| == |old(self).whole|
        //@   || exists last :: last in literals && |self.whole| == Variable(last) + 1
        for &literal in literals {
            let number = self.number(literal.variable());
            numbered.push(Literal::of(number, literal.is_positive()));
        }
        numbered
    }

    //@ requires ValidAssignment(self) && name < MAX_VARIABLES
    //@ ensures ValidAssignment(self) && old(self).names <= self.names && old(self).values <= self.values
    //@ ensures result < |self.names| && self.names[result] == name
    //@ ensures |self.whole| == Max(|old(self).whole|, name + 1) && old(self).whole <= self.whole
    #[inline(always)]
    fn number(&mut self, name: usize) -> usize {
        if name >= self.numbers.len() {
            self.make_room(name);
        }
        let known = self.numbers[name] as usize;
        if known < self.names.len() && self.names[known] == name {
            //@ assert name < |self.whole| by { reveal AreNumbered(); }
            return known;
        }
        //@ ghost before := self
        //@ NewNameFits(self, name);
        let number = self.names.len();
        self.whole.resize(self.whole.len().max(name + 1), false);
        self.numbers[name] = number as u32;
        self.names.push(name);
        self.values.push(self.whole[name]);
        //@ OneMoreIsNumbered(before, self, name);
        number
    }

    /// The literal under its number, if it has one.
    //@ requires ValidAssignment(self)
    //@ ensures result.Some? ==> IsNamed(result.value, literal, self.names)
    pub(super) fn known(&self, literal: Literal) -> Option<Lit> {
        if literal.variable() >= self.numbers.len() {
            return None;
        }
        let number = self.numbers[literal.variable()] as usize;
        if number >= self.names.len() || self.names[number] != literal.variable() {
            return None;
        }
        let code = Literal::of(number, literal.is_positive()).code;
        Some(Lit { code })
    }

    /// The literals as the caller names them. Each has a name, unless the engine has a bug.
    //@ ensures result.Some? ==> AreNamed(numbered, result.value, self.names)
    pub(super) fn named(&self, numbered: &[Lit]) -> Option<Vec<Literal>> {
        let mut named: Vec<Literal> = Vec::with_capacity(numbered.len().min(MAX_VARIABLES));
        //@ invariant |named| == #literal
        //@ invariant forall k :: 0 <= k < #literal ==> IsNamed(numbered[k], named[k], self.names)
        for &literal in numbered {
            if literal.variable() >= self.names.len() {
                return None;
            }
            let name = self.names[literal.variable()];
            if name >= MAX_VARIABLES {
                return None;
            }
            named.push(Literal::of(name, literal.is_positive()));
        }
        Some(named)
    }

    /// A reserved variable gets no number until it is named, and is false until then.
    //@ requires ValidAssignment(self) && count <= MAX_VARIABLES
    //@ ensures ValidAssignment(self) && |self.whole| == Max(|old(self).whole|, count) && old(self).whole <= self.whole
    pub(super) fn reserve(&mut self, count: usize) {
        //@ reveal AreNumbered();
        self.whole.resize(self.whole.len().max(count), false);
    }

    //@ requires ValidAssignment(self) && |self.numbers| <= name < MAX_VARIABLES
    //@ ensures ValidAssignment(self) && name < |self.numbers|
    #[cold]
    fn make_room(&mut self, name: usize) {
        let mut numbers: Vec<u32> = vec![0; (2 * name + 1).min(MAX_VARIABLES)];
        //@ reveal AreNumbered();
        //@ invariant forall v :: 0 <= v < number ==> numbers[self.names[v]] == v
        for (number, &known) in self.names.iter().enumerate() {
            numbers[known] = number as u32;
        }
        self.numbers = numbers;
    }

    //@ requires ValidAssignment(self) && Variable(literal) < |self.values|
    //@ ensures ValidAssignment(self) && self.values == old(self).values[Variable(literal) := IsPositive(literal)]
    #[inline(always)]
    pub(super) fn make_true(&mut self, literal: Literal) {
        //@ reveal AreNumbered();
        let name = self.names[literal.variable()];
        self.whole[name] = literal.is_positive();
        self.values[literal.variable()] = literal.is_positive();
    }
}

//! Gates and words as clauses, after Tseitin.

use rustsat::types::{Clause, Lit};

pub type Word = Vec<Lit>;

pub struct Circuit {
    variables: u32,
    /// Those that have not been handed to a solver.
    pub clauses: Vec<Clause>,
}

pub const TRUE: Lit = Lit::positive(0);

impl Circuit {
    pub fn new() -> Circuit {
        Circuit {
            variables: 1,
            clauses: vec![Clause::from([TRUE])],
        }
    }

    pub fn input(&mut self) -> Lit {
        self.variables += 1;
        Lit::positive(self.variables - 1)
    }

    pub fn inputs(&mut self, width: usize) -> Word {
        (0..width).map(|_| self.input()).collect()
    }

    pub fn all(&mut self, inputs: &[Lit]) -> Lit {
        let output = self.input();
        (self.clauses).extend(inputs.iter().map(|&it| Clause::from([!output, it])));
        (self.clauses).push(inputs.iter().map(|&it| !it).chain([output]).collect());
        output
    }

    pub fn any(&mut self, inputs: &[Lit]) -> Lit {
        !self.all(&Word::from_iter(inputs.iter().map(|&it| !it)))
    }

    pub fn choice(&mut self, condition: Lit, then: Lit, otherwise: Lit) -> Lit {
        let output = self.input();
        for (unless, value) in [(!condition, then), (condition, otherwise)] {
            self.clauses.push(Clause::from([unless, !value, output]));
            self.clauses.push(Clause::from([unless, value, !output]));
        }
        output
    }

    pub fn xor(&mut self, a: Lit, b: Lit) -> Lit {
        self.choice(a, !b, b)
    }

    pub fn word_choice(&mut self, condition: Lit, then: &[Lit], otherwise: &[Lit]) -> Word {
        (then.iter().zip(otherwise))
            .map(|(&a, &b)| self.choice(condition, a, b))
            .collect()
    }

    pub fn equal(&mut self, a: &[Lit], b: &[Lit]) -> Lit {
        let same: Word = a.iter().zip(b).map(|(&a, &b)| !self.xor(a, b)).collect();
        self.all(&same)
    }

    /// The lowest bit comes first, and the last carry is dropped.
    pub fn sum(&mut self, a: &[Lit], b: &[Lit]) -> Word {
        let mut carry = !TRUE;
        let bit = |(&a, &b)| {
            let differ = self.xor(a, b);
            let bit = self.xor(differ, carry);
            carry = self.choice(differ, carry, a);
            bit
        };
        a.iter().zip(b).map(bit).collect()
    }
}

pub fn constant(value: usize, width: usize) -> Word {
    (0..width)
        .map(|bit| if value >> bit & 1 == 1 { TRUE } else { !TRUE })
        .collect()
}

//! The random choices that the shapes are made of.

use rand::seq::{SliceRandom, index};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::fuzz::cnf::Clause;

pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64, stream: u32) -> Dice {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(stream.into());
        Dice(generator)
    }

    /// Both ends are included.
    pub fn between(&mut self, least: i64, most: i64) -> i64 {
        self.0.random_range(least..=most)
    }

    pub fn one_in(&mut self, count: i64) -> bool {
        self.between(1, count) == 1
    }

    /// An index below `length`.
    pub fn place(&mut self, length: usize) -> usize {
        self.between(0, length as i64 - 1) as usize
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.place(items.len())]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        items.shuffle(&mut self.0);
    }

    pub fn signed(&mut self, variable: i64) -> i64 {
        self.pick(&[variable, -variable])
    }

    pub fn literal(&mut self, variables: i64) -> i64 {
        let variable = self.between(1, variables);
        self.signed(variable)
    }

    /// Distinct variables, as many as there are at most.
    pub fn variables(&mut self, count: i64, variables: i64) -> Vec<i64> {
        let places = index::sample(
            &mut self.0,
            variables as usize,
            count.min(variables) as usize,
        );
        places.into_iter().map(|place| place as i64 + 1).collect()
    }

    /// Over distinct variables.
    pub fn clause(&mut self, length: i64, variables: i64) -> Clause {
        let chosen = self.variables(length, variables).into_iter();
        chosen.map(|variable| self.signed(variable)).collect()
    }
}

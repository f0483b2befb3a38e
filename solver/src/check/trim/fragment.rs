//! Turns the refutation of a formula and a cube's units into a derivation of the cube's negation from the formula.
//!
//! A new variable, the selector, is defined as the cube. Each unit and each lemma gets its negation, and the hints
//! stay as they are. A RAT or SR step might not hold beside the clauses of other cubes, so it is made on copies of
//! the variables that it changes. In the end all but the cube's negation is deleted.

use std::io;

use super::encoder::Encoder;
use super::proof::{DELETIONS_PER_LINE, write_reasons};
use crate::check::code::{Code, code, literal, variable};
use crate::check::derivation::{Derivation, Id, Lemma};
use crate::check::witness;

/// As the encoder takes a literal: twice its variable in DIMACS, plus one if it is negated.
type Number = u64;

/// The last `unit_count` clauses of the derivation's formula are the cube.
pub(super) fn write(
    derivation: &Derivation,
    unit_count: usize,
    encoder: Encoder,
) -> io::Result<()> {
    let given = derivation.formula.clause_count() - unit_count;
    let selector = 2 * (derivation.formula.variable_count() as Number + 1);
    let mut writer = Writer {
        derivation,
        encoder,
        given: given as u32,
        selector,
        names: names(derivation, selector),
        numbers: (1..=derivation.lemmas.id_count() as u32).collect(),
        is_live: Vec::new(),
        is_seen: vec![false; 2 * derivation.variables.count()],
    };
    let units = derivation.formula.core_clauses().skip(given).flatten();
    let cube = Vec::from_iter(units.map(|&it| Number::from(code(it)) + 2));
    let negation = Vec::from_iter(cube.iter().map(|it| it ^ 1));
    let definition = writer.add(&[&[selector], &negation[..]].concat(), None, &[])?;
    for (id, &unit) in (given..).zip(&cube) {
        writer.numbers[id] = writer.add(&[selector ^ 1, unit], Some(definition), &[])?;
    }
    writer.copy_core()?;
    let refutation = writer.add_lemmas()?;
    writer.add(&negation, None, &[refutation, definition])?;
    let all = Vec::from_iter(writer.given + 1..writer.latest());
    writer.delete(&all)?;
    writer.encoder.finish()
}

/// The positive literal of each variable. Those above the selector are new.
fn names(derivation: &Derivation, selector: Number) -> Vec<Number> {
    let variables = &derivation.variables;
    let mut is_new = vec![true; variables.count()];
    is_new[..variables.in_formula()].fill(false);
    let mut lemma = Lemma::default();
    for (id, _) in derivation.steps() {
        derivation.lemmas.get(id, &mut lemma, |id| id);
        if let Some(repair) = &lemma.repair {
            is_new[variable(lemma.clause[0])] = true;
            let spelled = witness::spell(literal(lemma.clause[0]), &repair.witness);
            spelled.iter().for_each(|it| is_new[it.variable()] = true);
        }
    }
    let mut last = selector;
    let name = |(variable, is_new): (usize, bool)| {
        last += 2 * Number::from(is_new);
        match is_new {
            true => last,
            false => 2 * Number::from(variables.name(variable)),
        }
    };
    is_new.into_iter().enumerate().map(name).collect()
}

struct Writer<'a, 'b> {
    derivation: &'a Derivation<'a>,
    encoder: Encoder<'b>,
    /// How many clauses the formula has without the cube.
    given: u32,
    selector: Number,
    /// By variable.
    names: Vec<Number>,
    /// By id: the clause's number in what is written.
    numbers: Vec<u32>,
    /// Of each clause that has been added.
    is_live: Vec<bool>,
    /// By literal.
    is_seen: Vec<bool>,
}

impl Writer<'_, '_> {
    fn latest(&self) -> u32 {
        self.given + self.is_live.len() as u32
    }

    fn name(&self, literal: Code) -> Number {
        self.names[variable(literal)] + Number::from(literal & 1)
    }

    /// Without repeats, and with the selector's negation.
    fn guarded(&mut self, clause: &[Code]) -> Vec<Number> {
        let mut numbers = Vec::with_capacity(clause.len() + 1);
        for &literal in clause {
            if !std::mem::replace(&mut self.is_seen[literal as usize], true) {
                numbers.push(self.name(literal));
            }
        }
        (clause.iter()).for_each(|&it| self.is_seen[it as usize] = false);
        numbers.push(self.selector ^ 1);
        numbers
    }

    fn begin(&mut self, literals: &[Number]) -> u32 {
        self.is_live.push(true);
        self.encoder.begin_addition(self.latest());
        self.encoder.numbers(literals.iter().copied());
        self.encoder.end_list();
        self.latest()
    }

    /// A clause of a definition has at most one `partner`, with which it resolves to a tautology.
    fn add(&mut self, literals: &[Number], partner: Option<u32>, hints: &[u32]) -> io::Result<u32> {
        let number = self.begin(literals);
        self.encoder.clauses(hints);
        (self.encoder).numbers(partner.map(|it| 2 * u64::from(it) + 1).into_iter());
        self.encoder.end_line().map(|()| number)
    }

    /// Copies each needed clause that has a variable with a copy, or repeats a literal.
    fn copy_core(&mut self) -> io::Result<()> {
        let variables = &self.derivation.variables;
        // By literal, the clause by which it implies its copy.
        let mut links = vec![None; 2 * variables.in_formula()];
        for variable in 0..variables.in_formula() {
            let (old, new) = (
                2 * Number::from(variables.name(variable)),
                self.names[variable],
            );
            if new != old {
                let first = self.add(&[new, old ^ 1], None, &[])?;
                links[2 * variable] = Some(first);
                links[2 * variable + 1] = Some(self.add(&[new ^ 1, old], Some(first), &[])?);
            }
        }
        let mut clause = Vec::new();
        for (id, _) in (0..).zip(self.derivation.core()).filter(|it| *it.1) {
            self.derivation.read_clause(id, &mut clause);
            let literals = self.guarded(&clause);
            let mut hints = Vec::from_iter(clause.iter().filter_map(|&it| links[it as usize]));
            if !hints.is_empty() || literals.len() <= clause.len() {
                hints.sort_unstable();
                hints.dedup();
                hints.push(self.numbers[id as usize]);
                self.numbers[id as usize] = self.add(&literals, None, &hints)?;
            }
        }
        self.delete(&Vec::from_iter(links.into_iter().flatten()))
    }

    /// Returns the number of the last, which is the selector's negation.
    fn add_lemmas(&mut self) -> io::Result<u32> {
        let mut lemma = Lemma::default();
        for (id, last_uses) in self.derivation.steps() {
            (self.derivation.lemmas).get(id, &mut lemma, |id| self.numbers[id as usize]);
            let mut literals = self.guarded(&lemma.clause);
            if let Some(repair) = &lemma.repair {
                let spelled = witness::spell(literal(lemma.clause[0]), &repair.witness);
                literals.extend(spelled.into_iter().map(|it| self.name(code(it))));
            }
            let number = self.begin(&literals);
            self.numbers[id as usize] = number;
            write_reasons(&mut self.encoder, &mut lemma, number)?;
            let number_of = |&id: &Id| self.numbers[id as usize];
            self.delete(&Vec::from_iter(last_uses.iter().map(number_of)))?;
        }
        Ok(self.latest())
    }

    /// Passes over the formula's clauses, and those that are gone.
    fn delete(&mut self, numbers: &[u32]) -> io::Result<()> {
        let mut take = |&number: &u32| {
            number > self.given
                && std::mem::take(&mut self.is_live[(number - self.given - 1) as usize])
        };
        let live = Vec::from_iter(numbers.iter().copied().filter(|it| take(it)));
        for line in live.chunks(DELETIONS_PER_LINE) {
            self.encoder.deletion(self.latest(), line)?;
        }
        Ok(())
    }
}

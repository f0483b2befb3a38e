//! The formula's gates, with a table that finds those of equal inputs as variables are merged.

use crate::cdcl::base::{Keyed, Lit, Numbers, sort};
use crate::cdcl::solver::Solver;
use crate::cdcl::state::{FALSE, TRUE, Trail};
use crate::limits::is_stopped_at;
use crate::numbers::{ENDLESS, narrow};
use crate::trusted::StopRequest;

const MOST_INPUTS: usize = 100;
/// How many slots of the table a gate may try.
const MOST_COLLISIONS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    And,
    /// The inputs are the condition and the two values.
    Choice,
    /// The output is the first input.
    Wire,
    /// Propagation takes care of it.
    Void,
}

/// A gate in normal form: equal functions have equal shapes and inputs.
pub(super) struct Gate {
    pub(super) shape: Shape,
    pub(super) output: Lit,
    /// Their codes are the items.
    pub(super) inputs: Vec<Keyed>,
    pub(super) condition: Option<Lit>,
}

impl Gate {
    pub(super) fn first_input(&self) -> Lit {
        if self.inputs.is_empty() {
            self.output
        } else {
            Lit {
                code: self.inputs[0].item,
            }
        }
    }

    fn push(&mut self, input: Lit) {
        self.inputs.push(Keyed {
            key: input.code,
            item: input.code,
        });
    }

    fn hash(&self) -> usize {
        let mut hash: usize = 0;
        //@ invariant hash < 0xffff_fffb
        for entry in &self.inputs {
            hash = (hash + entry.item as usize) * 1_597_334_677 % 0xffff_fffb;
        }
        hash
    }

    fn equals(&self, other: &Gate) -> bool {
        if self.shape != other.shape || self.inputs.len() != other.inputs.len() {
            return false;
        }
        for position in 0..self.inputs.len() {
            if self.inputs[position].item != other.inputs[position].item {
                return false;
            }
        }
        true
    }
}

/// A link in the list of the gates that read a variable.
#[derive(Clone, Copy)]
struct Reader {
    gate: u32,
    previous: u32,
}

pub(super) struct Circuit {
    /// Each gate's count of inputs, doubled and plus one for a choice, then the codes of its output and
    /// inputs. A gate's number is where it starts.
    words: Vec<u32>,
    /// The gates to look at, some of them again.
    pub(super) queue: Vec<u32>,
    /// By variable, the gates that read it: one more than the place of the last in `readers`, or 0,
    /// and how many they are.
    last_readers: Numbers,
    reader_counts: Numbers,
    readers: Vec<Reader>,
    /// By literal, one more than the code of an equal one that is nearer to their leader, or 0.
    parents: Numbers,
    /// One more than a gate's number, by its hash when it was put there.
    table: Numbers,
    table_size: usize,
}

impl Solver {
    /// None after a stop request.
    pub(super) fn circuit(&mut self, limit: u64, stop: &StopRequest) -> Option<Circuit> {
        let occurrences = self.occurrences(stop)?;
        let mut circuit = Circuit {
            words: Vec::new(),
            queue: Vec::new(),
            last_readers: Numbers::new(self.variables.count),
            reader_counts: Numbers::new(self.variables.count),
            readers: Vec::new(),
            parents: Numbers::new(self.variables.count.saturating_mul(2)),
            table: Numbers::new(0),
            table_size: 0,
        };
        let mut inputs: Vec<Lit> = Vec::new();
        for code in 0..narrow(self.variables.count.saturating_mul(2)) {
            let output = Lit { code };
            if is_stopped_at(output.index(), stop) || self.statistics.ticks > limit {
                break;
            }
            if !self.is_free(output.variable()) {
                continue;
            }
            let bases = self.and_gates(&occurrences, output);
            for &base in &bases {
                inputs.clear();
                for &literal in self.store.literals(base) {
                    if literal != output {
                        inputs.push(literal.negated());
                    }
                }
                circuit.add(output, &inputs, false);
            }
            if output.is_positive() {
                let choices = self.choices(&occurrences, output);
                for &choice in &choices {
                    inputs.clear();
                    inputs.push(choice.then.condition);
                    inputs.push(choice.then.value);
                    inputs.push(choice.otherwise.value);
                    circuit.add(output, &inputs, true);
                }
            }
        }
        if stop.is_requested() {
            return None;
        }
        circuit.table_size = circuit.queue.len().saturating_mul(4);
        circuit.table = Numbers::new(circuit.table_size);
        Some(circuit)
    }
}

impl Circuit {
    fn add(&mut self, output: Lit, inputs: &[Lit], is_choice: bool) {
        if inputs.len() > MOST_INPUTS {
            return;
        }
        let number = narrow(self.words.len());
        self.queue.push(number);
        self.words
            .push(2 * inputs.len() as u32 + u32::from(is_choice));
        self.words.push(output.code);
        for &input in inputs {
            self.words.push(input.code);
            self.readers.push(Reader {
                gate: number,
                previous: self.last_readers.get(input.variable()),
            });
            self.last_readers
                .set(input.variable(), narrow(self.readers.len()));
            self.reader_counts.add(input.variable(), 1);
        }
    }

    fn word(&self, number: u32, offset: u32) -> u32 {
        let place = number as usize + offset as usize;
        if place < self.words.len() {
            self.words[place]
        } else {
            0
        }
    }

    /// The leader of the gate's output, at 0, or of an input.
    fn pin(&self, number: u32, place: u32) -> Lit {
        let mut code = self.word(number, place.saturating_add(1));
        for _ in 0..ENDLESS {
            let parent = self.parents.get(code as usize);
            if parent == 0 {
                break;
            }
            code = parent - 1;
        }
        Lit { code }
    }

    pub(super) fn normalized(&self, number: u32, trail: &Trail) -> Gate {
        let mut gate = Gate {
            shape: Shape::And,
            output: self.pin(number, 0),
            inputs: Vec::new(),
            condition: None,
        };
        if self.word(number, 0) & 1 == 1 {
            let condition = self.pin(number, 1);
            let then = self.pin(number, 2);
            let otherwise = self.pin(number, 3);
            normalize_choice(&mut gate, condition, then, otherwise);
            return gate;
        }
        for place in 0..self.word(number, 0) / 2 {
            let input = self.pin(number, place + 1);
            if trail.value(input) == FALSE {
                gate.shape = Shape::Void;
            } else if trail.value(input) != TRUE {
                gate.push(input);
            }
        }
        normalize_and(&mut gate);
        gate
    }

    /// Returns the output of an equal gate, or this one's own.
    pub(super) fn find_or_insert(&mut self, number: u32, gate: &Gate, trail: &Trail) -> Lit {
        let hash = gate.hash();
        for step in 0..MOST_COLLISIONS {
            let slot = hash.saturating_add(step) % self.table_size.max(1);
            let entry = self.table.get(slot);
            if entry == 0 {
                self.table.set(slot, number.saturating_add(1));
                break;
            }
            let other = self.normalized(entry - 1, trail);
            if gate.equals(&other) && entry - 1 != number {
                return other.output;
            }
        }
        gate.output
    }

    /// Of two leaders, the one with fewer readers follows the other, and its readers are queued again.
    pub(super) fn unite(&mut self, first: Lit, second: Lit) {
        let is_first_larger =
            self.reader_counts.get(first.variable()) > self.reader_counts.get(second.variable());
        let leader = if is_first_larger { first } else { second };
        let follower = if is_first_larger { second } else { first };
        self.parents
            .set(follower.index(), leader.code.saturating_add(1));
        self.parents.set(
            follower.negated().index(),
            leader.negated().code.saturating_add(1),
        );
        let moved = self.reader_counts.get(follower.variable());
        self.reader_counts.add(leader.variable(), moved);
        let mut link = self.last_readers.get(follower.variable());
        for _ in 0..moved {
            if link == 0 || link as usize > self.readers.len() {
                break;
            }
            let reader = self.readers[link as usize - 1];
            self.readers[link as usize - 1].previous = self.last_readers.get(leader.variable());
            self.last_readers.set(leader.variable(), link);
            self.queue.push(reader.gate);
            link = reader.previous;
        }
    }
}

/// Sorts the inputs, and drops repeats.
fn normalize_and(gate: &mut Gate) {
    sort(&mut gate.inputs);
    let mut kept: usize = 0;
    //@ invariant kept <= position
    for position in 0..gate.inputs.len() {
        let entry = gate.inputs[position];
        if kept == 0 || gate.inputs[kept - 1].item != entry.item {
            gate.inputs[kept] = entry;
            kept += 1;
        }
    }
    gate.inputs.truncate(kept);
    if kept == 0 {
        gate.shape = Shape::Void;
    } else if kept == 1 && gate.shape == Shape::And {
        gate.shape = Shape::Wire;
    }
}

/// Makes the condition and the first value positive, and orders the inputs of an XOR.
fn normalize_choice(gate: &mut Gate, condition: Lit, then: Lit, otherwise: Lit) {
    gate.condition = Some(condition);
    if then == otherwise {
        gate.shape = Shape::Wire;
        gate.push(then);
        return;
    }
    gate.shape = Shape::Choice;
    let first = if condition.is_positive() {
        then
    } else {
        otherwise
    };
    let second = if condition.is_positive() {
        otherwise
    } else {
        then
    };
    let is_inverted = !first.is_positive();
    let test = Lit::positive(condition.variable());
    let value = first.negated_if(is_inverted);
    gate.output = gate.output.negated_if(is_inverted);
    let is_swapped = first == second.negated() && value.code < test.code;
    gate.push(if is_swapped { value } else { test });
    gate.push(if is_swapped { test } else { value });
    gate.push(if is_swapped {
        test.negated()
    } else {
        second.negated_if(is_inverted)
    });
}

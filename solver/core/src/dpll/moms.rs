//! Textbook MOMS: maximum occurrences in clauses of minimum size.

use super::shortest::Shortest;
use super::state::State;
use crate::formula::Literal;
use crate::index::Index;

/// Occurrences count for far more than their balance between the two signs.
const OCCURRENCE_WEIGHT: u64 = 1024;

/// Knuth's multiplier. Ties go by a hash of the variable, because always taking the first would
/// work through a chain of implications one link a decision.
const TIE_MULTIPLIER: u64 = 2_654_435_761;

pub(super) struct Moms {
    /// For each literal, its occurrences in the shortest clauses. All zero between choices.
    counts: Vec<u32>,
    /// The literals whose count is not zero.
    counted: Vec<Literal>,
    /// Room for the binary clauses that `Shortest` leaves unlisted.
    binaries: Vec<u32>,
}

impl Moms {
    //@ requires ValidIndex(index)
    //@ ensures ValidMoms(index, result) && result.counted == []
    pub(super) fn new(index: &Index) -> Moms {
        Moms {
            counts: vec![0; 2 * index.variable_count],
            counted: Vec::new(),
            binaries: vec![0; index.clauses.len()],
        }
    }

    /// The literal to try first, or `None` if the shortest clauses have no unset variable.
    //@ requires Valid(index, state) && ValidShortest(index, state, shortest) && shortest.count > 0
    //@ requires ValidMoms(index, self) && self.counted == []
    //@ ensures ValidMoms(index, self) && self.counted == []
    //@ ensures IsValidChoice(index, state.trail, result)
    pub(super) fn choose(
        &mut self,
        index: &Index,
        state: &State,
        shortest: &Shortest,
    ) -> Option<Literal> {
        self.count(index, state, shortest);
        let best = self.best();
        //@ invariant forall other: Literal :: other.code < |self.counts| && self.counts[other.code] > 0
        //@   ==> other in self.counted[#literal..]
        for &literal in &self.counted {
            //@ assert literal in self.counted;
            //@ assert self.counted[#literal..] == [literal] + self.counted[#literal + 1..];
            self.counts[literal.index()] = 0;
        }
        self.counted.clear();
        best
    }

    //@ requires Valid(index, state) && ValidShortest(index, state, shortest) && shortest.count > 0
    //@ requires ValidMoms(index, self) && self.counted == []
    //@ ensures ValidMoms(index, self) && AllFree(index, state.trail, self.counted)
    //@ ensures self.counted == [] ==> !Extensible(index, state.trail)
    fn count(&mut self, index: &Index, state: &State, shortest: &Shortest) {
        let size = state.size(shortest.clauses[shortest.count - 1] as usize);
        //@ invariant ValidMoms(index, self) && AllFree(index, state.trail, self.counted)
        //@ invariant position == shortest.count && self.counted == [] ==> !Extensible(index, state.trail)
        for position in 0..shortest.count {
            let clause = shortest.clauses[position] as usize;
            if state.size(clause) == size {
                self.count_clause(index, state, clause);
            }
        }
        let binary_count = list_binaries(index, state, shortest.scanned, &mut self.binaries);
        //@ invariant ValidMoms(index, self) && AllFree(index, state.trail, self.counted)
        //@ invariant self.counted == [] ==> !Extensible(index, state.trail)
        for position in 0..binary_count {
            self.count_clause(index, state, self.binaries[position] as usize);
        }
    }

    //@ requires Valid(index, state) && clause < |index.clauses.all| && state.true_counts[clause] == 0
    //@ requires ValidMoms(index, self) && AllFree(index, state.trail, self.counted)
    //@ ensures ValidMoms(index, self) && AllFree(index, state.trail, self.counted)
    //@ ensures self.counted == [] ==> !Extensible(index, state.trail)
    fn count_clause(&mut self, index: &Index, state: &State, clause: usize) {
        //@ StuckClauseRefutes(index, state.trail, clause);
        //@ invariant ValidMoms(index, self) && AllFree(index, state.trail, self.counted)
        //@ invariant self.counted == [] ==>
        //@   forall k :: 0 <= k < #literal ==> !IsUnset(state.trail, index.clauses.all[clause][k])
        for &literal in index.clauses.get(clause) {
            //@ assert literal in index.clauses.all[clause]; CodeTellsLiteral(literal);
            if state.is_unset(literal) {
                let count = self.counts[literal.index()];
                //@ assert literal in self.counted <==> count > 0;
                if count == 0 {
                    self.counted.push(literal);
                }
                self.counts[literal.index()] = count.saturating_add(1);
            }
        }
    }

    //@ requires forall literal :: literal in self.counted ==> 2 * Variable(literal) + 1 < |self.counts|
    //@ ensures if result.None? then self.counted == []
    //@   else result.value in self.counted || Negated(result.value) in self.counted
    fn best(&self) -> Option<Literal> {
        let mut best: Option<Literal> = None;
        let mut best_score: u64 = 0;
        let mut best_tie: u64 = 0;
        //@ invariant if best.None? then #literal == best_score == best_tie == 0
        //@   else best.value in self.counted || Negated(best.value) in self.counted
        for &literal in &self.counted {
            //@ assert literal in self.counted;
            let same = self.counts[literal.index()] as u64;
            let opposite = self.counts[literal.negated().index()] as u64;
            //@ ProductFits(same, opposite);
            let score = (OCCURRENCE_WEIGHT * (same + opposite)).saturating_add(same * opposite);
            let tie = (literal.variable() as u64 * TIE_MULTIPLIER) % 0x1_0000_0000;
            if score > best_score || (score == best_score && tie >= best_tie) {
                best = Some(if same >= opposite {
                    literal
                } else {
                    literal.negated()
                });
                best_score = score;
                best_tie = tie;
            }
        }
        best
    }
}

/// Lists the binary clauses from `start` on, without a branch, and returns their number.
//@ requires Valid(index, state) && start <= |list| == |index.clauses.all|
//@ ensures ListsOpen(state, list, result)
fn list_binaries(index: &Index, state: &State, start: usize, list: &mut [u32]) -> usize {
    let mut count: usize = 0;
    //@ invariant count <= clause && ListsOpen(state, list, count)
    for clause in start..index.clauses.len() {
        let is_binary = state.is_binary(clause);
        list[count] = clause as u32;
        count += usize::from(is_binary);
    }
    count
}

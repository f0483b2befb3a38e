//! Definitions. A new variable that equals a gate over old ones takes no model away, so its clauses may count
//! as given.

use super::reference::ClauseRef;
use super::state::Store;
use crate::base::Lit;
use crate::formula::Literal;
use crate::journal::{DEFINED, LITERAL};

impl Store {
    /// Makes `fresh` the AND of the inputs. Returns the clause by which they imply it; the binary ones
    /// follow that in the arena.
    //@ ghost values: seq<bool>
    //@ ghost known: nat
    //@ requires VariablesBelow(self.given, fresh) && known <= fresh < MAX_VARIABLES
    //@ ensures VariablesBelow(self.given, fresh + 1)
    //@ ensures HasModelFrom(old(self).given, values, known) ==> HasModelFrom(self.given, values, known)
    pub(crate) fn define(&mut self, fresh: usize, inputs: &[Lit]) -> Option<ClauseRef> {
        let mut base = vec![Literal::of(fresh, true); 1];
        //@ invariant IsBase(base, fresh)
        for &input in inputs {
            if input.variable() >= fresh {
                self.refuse();
                return None;
            }
            base.push(Literal::of(input.variable(), !input.is_positive()));
        }
        //@ ghost count := (fresh + 1) as nat
        //@ ghost had_model := HasModelFrom(self.given, values, known)
        //@ ghost before := ModelFrom(self.given, values, known)
        //@ ghost model := ModelWithGate(before, self.given, base, fresh)
        //@ assert had_model ==> AgreeBelow(model, values, known);
        let first = self.add_defining(&base, ClauseRef::none())?;
        //@ invariant VariablesBelow(self.given, count) && (had_model ==> Satisfies(model, self.given))
        for position in 1..base.len() {
            let mut binary = vec![base[0].negated(); 2];
            binary[1] = base[position].negated();
            //@ assert binary[0] in binary && binary[1] in binary;
            self.add_defining(&binary, first)?;
        }
        Some(first)
    }

    //@ ghost count: nat
    //@ ghost had_model: bool
    //@ ghost model: seq<bool>
    //@ requires VariablesBelow(self.given, count) && (had_model ==> Satisfies(model, self.given))
    //@ requires SatisfiesClause(model, clause) && forall k :: 0 <= k < |clause| ==> Variable(clause[k]) < count
    //@ ensures VariablesBelow(self.given, count) && (had_model ==> Satisfies(model, self.given))
    fn add_defining(&mut self, clause: &[Literal], base: ClauseRef) -> Option<ClauseRef> {
        //@ ghost more := clause
        self.allow();
        let mut copy: Vec<Lit> = Vec::new();
        let stored = self.append_given(clause, &mut copy)?;
        for &literal in clause {
            self.note(LITERAL, literal.code, 0);
        }
        self.note(DEFINED, stored.start, base.start);
        Some(stored)
    }
}

//! In which order clauses are vivified, and the literals of each. With frequent literals first and
//! like clauses together, one clause's decisions often serve the next.

use crate::base::{Keyed, Lit, Numbers, sort, sort_many};
use crate::cdcl::solver::Solver;
use crate::cdcl::store::ClauseRef;
use crate::limits::is_stopped_at;
use crate::numbers::{add, narrow};
use crate::trusted::StopRequest;

/// By how many of their first literals clauses are sorted.
const SORTED_LITERALS: usize = 3;

impl Solver {
    /// By literal, a number that grows with its count in the clauses. None after a stop request.
    pub(super) fn literal_ranks(
        &self,
        clauses: &[ClauseRef],
        stop: &StopRequest,
    ) -> Option<Numbers> {
        let mut ranks = self.table_by_literal(stop)?;
        let mut entries: Vec<Keyed> = Vec::new();
        for step in 0..clauses.len() {
            if is_stopped_at(step, stop) {
                break;
            }
            let clause = clauses[step];
            for &literal in self.store.literals(clause) {
                if ranks.get(literal.index()) == 0 {
                    entries.push(Keyed {
                        key: 0,
                        item: literal.code,
                    });
                }
                ranks.add(literal.index(), 1);
            }
        }
        for entry in &mut entries {
            entry.key = ranks.get(entry.item as usize);
        }
        sort_many(&mut entries, stop);
        for rank in 0..entries.len() {
            ranks.set(entries[rank].item as usize, narrow(rank));
        }
        Some(ranks)
    }

    /// The clause to take first comes last.
    pub(super) fn vivification_order(
        &mut self,
        clauses: &[ClauseRef],
        ranks: &Numbers,
        stop: &StopRequest,
    ) -> Vec<Keyed> {
        let mut entries: Vec<Keyed> = Vec::new();
        for &clause in clauses {
            entries.push(Keyed {
                key: 0,
                item: clause.start,
            });
        }
        for place in (0..SORTED_LITERALS).rev() {
            for step in 0..entries.len() {
                if is_stopped_at(step, stop) {
                    break;
                }
                let clause = ClauseRef {
                    start: entries[step].item,
                };
                let rank = rank_at(self.store.literals(clause), ranks, place);
                entries[step].key = rank;
            }
            sort_many(&mut entries, stop);
        }
        add(
            &mut self.statistics.ticks,
            clauses.len().saturating_mul(SORTED_LITERALS),
        );
        entries
    }
}

/// The highest rank in the clause after `place` others.
fn rank_at(clause: &[Lit], ranks: &Numbers, place: usize) -> u32 {
    let mut bound = u32::MAX;
    for _ in 0..place.saturating_add(1) {
        let mut highest: u32 = 0;
        for &literal in clause {
            let rank = ranks.get(literal.index());
            highest = highest.max(if rank < bound { rank } else { 0 });
        }
        bound = highest;
    }
    bound
}

/// The highest rank comes first.
pub(super) fn sort_by_rank(sorted: &mut Vec<Keyed>, clause: &[Lit], ranks: &Numbers) {
    sorted.clear();
    for &literal in clause {
        sorted.push(Keyed {
            key: u32::MAX - ranks.get(literal.index()),
            item: literal.code,
        });
    }
    sort(sorted);
}

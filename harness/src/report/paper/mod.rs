//! What an experiment on the paper's sets says of the paper: its table, its figures and its claims.

pub mod claims;
pub mod gap;
pub mod published;
mod role;
pub mod table_1;
#[cfg(test)]
mod tests;

use crate::records::Origin;
use crate::summary::{Meeting, SetSummary};
pub use role::Role;
use role::{PAPER, PAPERS_FOUR};

/// Each figure's number in the paper, and its set.
const FIGURES: [(u32, &str); 2] = [(3, "uf200"), (4, "uuf200")];

/// Some solvers on a set, with the total time of each.
type Totals<'s, const N: usize> = (Meeting<'s, N>, [f64; N]);

/// The paper's sets, or their stand-ins, from the easiest to the hardest.
pub struct Reproduction<'s>(Vec<&'s SetSummary<'s>>);

impl<'s> Reproduction<'s> {
    pub fn of(sets: &'s [SetSummary<'s>]) -> Self {
        let position = |set: &&SetSummary| published::position(&set.record.name);
        let known = sets.iter().filter(|set| set.record.origin != Origin::Local);
        let mut found: Vec<_> = known.filter(|set| position(set).is_some()).collect();
        found.sort_by_key(position);
        Reproduction(found)
    }

    /// The paper's four solvers on the set of each of its figures, with the stem of that plot.
    pub fn figures(&self) -> impl Iterator<Item = (String, Meeting<'s, 4>)> {
        self.meetings(PAPERS_FOUR).filter_map(|meeting| {
            let name = &meeting.set.record.name;
            let is_set =
                |&(_, set): &(_, &str)| published::position(set) == published::position(name);
            let (number, _) = FIGURES.into_iter().find(is_set)?;
            Some((format!("figure-{number}+{name}"), meeting))
        })
    }

    /// Whether `paper`, or one of the authors' solvers, ran beside another solver.
    fn has_rivals(&self) -> bool {
        self.0.iter().any(|set| {
            let is_authors = set.entrants().any(|it| Role::of_authors(it.name).is_some());
            set.entrants().count() > 1 && (is_authors || PAPER.on(set).is_some())
        })
    }

    /// On each set of which these solvers share some instances.
    fn meetings<const N: usize>(&self, roles: [Role; N]) -> impl Iterator<Item = Meeting<'s, N>> {
        self.0.iter().filter_map(move |&set| {
            let solvers: Option<Vec<_>> = roles.iter().map(|role| role.on(set)).collect();
            Meeting::of(set, solvers?.try_into().ok()?)
        })
    }

    /// On each set of which these solvers solved all that they share, or else why there is none.
    fn totals<const N: usize>(&self, roles: [Role; N]) -> Result<Vec<Totals<'s, N>>, String> {
        let found: Vec<_> = (self.meetings(roles))
            .filter_map(|meeting| meeting.totals().map(|totals| (meeting, totals)))
            .collect();
        let is_absent = |role: &Role| self.0.iter().all(|set| role.on(set).is_none());
        let absent: Vec<_> = roles
            .into_iter()
            .filter(is_absent)
            .map(Role::name)
            .collect();
        let mut entrants =
            (self.0.iter()).flat_map(|set| roles.iter().filter_map(|role| role.on(set)));
        if !absent.is_empty() {
            Err(format!(
                "Add a solver named {}.",
                absent.join(" and one named ")
            ))
        } else if let Some(wrong) = entrants.find(|solver| !solver.is_ranked) {
            Err(format!("{} gave a wrong answer.", wrong.name))
        } else if found.is_empty() {
            Err("In every set one of the solvers left an instance unsolved.".to_owned())
        } else {
            Ok(found)
        }
    }

    fn hardest<const N: usize>(&self, roles: [Role; N]) -> Result<Totals<'s, N>, String> {
        self.totals(roles)
            .map(|mut found| found.remove(found.len() - 1))
    }

    fn easiest<const N: usize>(&self, roles: [Role; N]) -> Result<Totals<'s, N>, String> {
        self.totals(roles).map(|mut found| found.remove(0))
    }
}

/// For a table: `100`, or `10 of 100`.
fn extent<const N: usize>(meeting: &Meeting<N>) -> String {
    match meeting.is_on_whole_set() {
        true => meeting.instances().to_string(),
        false => format!("{} of {}", meeting.instances(), meeting.set.record.size),
    }
}

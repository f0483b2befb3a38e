//! Holds runs against each other: a checked model refutes every UNSAT on its instance.

use std::collections::HashMap;

use super::{InstanceKey, Run, Status};

#[derive(Default)]
pub struct CrossCheck {
    instances: HashMap<InstanceKey, Answers>,
    runs_seen: usize,
}

/// Places in the list of runs.
#[derive(Default)]
struct Answers {
    model: Option<usize>,
    unsatisfiable: Vec<usize>,
}

impl CrossCheck {
    /// Takes in the runs added since the last call. Returns the places of those it made `wrong`.
    pub fn catch_up(&mut self, runs: &mut [Run]) -> Vec<usize> {
        let mut refuted = Vec::new();
        for place in self.runs_seen..runs.len() {
            let run = &runs[place];
            if !run.status.is_solved() || run.is_unchecked() {
                continue;
            }
            let key = (run.set.clone(), run.instance.clone());
            let answers = self.instances.entry(key).or_default();
            match run.status {
                Status::Unsat => answers.unsatisfiable.push(place),
                _ => answers.model = answers.model.or(Some(place)),
            }
            let Some(model) = answers.model else { continue };
            for place in answers.unsatisfiable.drain(..) {
                let witness = &runs[model].solver;
                runs[place].detail = format!("answered UNSAT, but {witness} gave a checked model");
                runs[place].status = Status::Wrong;
                refuted.push(place);
            }
        }
        self.runs_seen = runs.len();
        refuted
    }
}

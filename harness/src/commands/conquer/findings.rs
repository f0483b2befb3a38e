//! What the stored runs say of each cube. A checked answer holds whichever solver, limits or machine it came from.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use solver::cubes::Cube;

use crate::records::{Evidence, Run, Status};
use crate::schedule::logs;
use crate::store::Store;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum State {
    #[default]
    Open,
    /// Its last run ended at a limit.
    Hard,
    Refuted,
}

#[derive(Default)]
struct Finding {
    state: State,
    last_repeat: u32,
    fragment: Option<PathBuf>,
}

pub struct Findings {
    /// By the instance's name.
    cubes: HashMap<String, Finding>,
    model: Option<PathBuf>,
}

pub fn is_refutation(run: &Run) -> bool {
    run.evidence == Some(Evidence::Proof)
}

pub fn is_at_limit(run: &Run) -> bool {
    matches!(
        run.status,
        Status::Timeout | Status::Memout | Status::Unknown
    )
}

impl Findings {
    /// With `needs_fragments`, a refutation counts only if its fragment is kept.
    pub fn of(store: &Store, needs_fragments: bool) -> Findings {
        let kept = |run| Some(logs::proof_of(store.folder(), run)).filter(|it| it.is_file());
        let (mut cubes, mut model) = (HashMap::<_, Finding>::new(), None);
        for run in store.runs() {
            let finding = cubes.entry(run.instance.clone()).or_default();
            finding.last_repeat = finding.last_repeat.max(run.repeat);
            if run.evidence == Some(Evidence::Model) {
                model = kept(run).or(model);
            }
            if finding.state == State::Refuted {
                continue;
            }
            finding.fragment = (needs_fragments && is_refutation(run))
                .then(|| kept(run))
                .flatten();
            finding.state = match is_refutation(run) {
                true if finding.fragment.is_some() == needs_fragments => State::Refuted,
                false if is_at_limit(run) => State::Hard,
                _ => State::Open,
            };
        }
        Findings { cubes, model }
    }

    pub fn state(&self, cube: &Cube) -> State {
        self.of_cube(cube).map_or(State::Open, |it| it.state)
    }

    pub fn next_repeat(&self, cube: &Cube) -> u32 {
        self.of_cube(cube)
            .map_or(1, |it| it.last_repeat.saturating_add(1))
    }

    pub fn fragment(&self, cube: &Cube) -> Option<&Path> {
        self.of_cube(cube)?.fragment.as_deref()
    }

    /// The file that has one.
    pub fn model(&self) -> Option<&Path> {
        self.model.as_deref()
    }

    fn of_cube(&self, cube: &Cube) -> Option<&Finding> {
        self.cubes.get(&cube.to_string())
    }
}

//! The paper's layout, for Markdown and LaTeX: a row for each set, three columns for each solver.

use std::ops::Range;

use super::solved;
use crate::records::Experiment;
use crate::report::published;
use crate::summary::{SetSummary, SolverSummary, VIRTUAL_BEST};
use crate::text::number::seconds;

pub struct Grid {
    pub caption: String,
    pub headings: [&'static str; 3],
    pub groups: Vec<Group>,
}

/// One solver's columns.
pub struct Group {
    pub name: String,
    is_published: bool,
    /// For each set, if the solver has figures on it.
    pub cells: Vec<Option<[String; 3]>>,
}

/// The paper's Table 1 with its published figures, then the figures that competitions use.
pub fn grids(experiment: &Experiment, sets: &[SetSummary]) -> [Grid; 2] {
    [times(experiment, sets), scores(experiment, sets)]
}

fn times(experiment: &Experiment, sets: &[SetSummary]) -> Grid {
    let mut caption =
        "CPU time in seconds: average, sample standard deviation and sum over each set.".to_owned();
    if !sets.iter().all(SetSummary::is_all_solved) {
        let limit = experiment.limits.cpu_s;
        caption += &format!(" A star marks figures with unsolved instances, counted as {limit} s.");
    }
    let mut groups = ours(experiment, sets, |set, solver| {
        let star = if solver.solved() < set.compared {
            "*"
        } else {
            ""
        };
        solver
            .times
            .columns()
            .map(|time| format!("{star}{}", seconds(time)))
    });
    let paper: Vec<_> = sets.iter().map(published::rows).collect();
    if paper.iter().any(|rows| !rows.is_empty()) {
        caption += &format!(" {}", published::CAVEAT);
        groups.extend(
            published::SOLVERS
                .iter()
                .enumerate()
                .map(|(index, name)| Group {
                    name: format!("published {name}"),
                    is_published: true,
                    cells: (paper.iter().map(|rows| Some(rows.get(index)?.1.clone()))).collect(),
                }),
        );
    }
    Grid {
        caption,
        headings: ["avg", "sd", "sum"],
        groups,
    }
}

fn scores(experiment: &Experiment, sets: &[SetSummary]) -> Grid {
    let cells = |set: &SetSummary, solver: &SolverSummary| {
        [
            solved(set, solver),
            seconds(solver.times.median),
            seconds(solver.times.par2),
        ]
    };
    let mut groups = ours(experiment, sets, cells);
    if sets.iter().any(|set| set.virtual_best.is_some()) {
        let best = sets
            .iter()
            .map(|set| Some(cells(set, set.virtual_best.as_ref()?)));
        groups.push(Group {
            name: VIRTUAL_BEST.into(),
            is_published: false,
            cells: best.collect(),
        });
    }
    Grid {
        caption: "Instances solved, and median and PAR-2 of the CPU time in seconds.".into(),
        headings: ["solved", "median", "PAR-2"],
        groups,
    }
}

fn ours(
    experiment: &Experiment,
    sets: &[SetSummary],
    cells: impl Fn(&SetSummary, &SolverSummary) -> [String; 3],
) -> Vec<Group> {
    let group = |index: usize| {
        let results = sets.iter().map(|set| (set, &set.solvers[index]));
        Group {
            name: sets
                .first()
                .map_or(experiment.solvers[index].name.clone(), |set| {
                    set.solvers[index].label()
                }),
            is_published: false,
            cells: (results.map(|(set, solver)| solver.has_run().then(|| cells(set, solver))))
                .collect(),
        }
    };
    (0..experiment.solvers.len()).map(group).collect()
}

impl Grid {
    /// As few blocks as fit their groups side by side in `room`, and about equally wide.
    pub fn blocks(&self, room: f64, width: impl Fn(&Group) -> f64) -> Vec<&[Group]> {
        let widths: Vec<_> = self.groups.iter().map(width).collect();
        let fewest = self.pack(room, &widths);
        let mut narrower =
            (50..100).map(|percent| self.pack(room * f64::from(percent) / 100.0, &widths));
        let even = narrower.find(|blocks| blocks.len() == fewest.len());
        even.unwrap_or(fewest)
    }

    /// Published groups join a block of ours only if they all fit.
    fn pack(&self, room: f64, widths: &[f64]) -> Vec<&[Group]> {
        let mut blocks: Vec<Range<usize>> = Vec::new();
        let first_published = self.groups.iter().position(|group| group.is_published);
        for index in 0..self.groups.len() {
            let end = if Some(index) == first_published {
                self.groups.len()
            } else {
                index + 1
            };
            let fits = |start| widths[start..end].iter().sum::<f64>() <= room;
            match blocks.last_mut() {
                Some(block) if fits(block.start) => block.end += 1,
                _ => blocks.push(index..index + 1),
            }
        }
        blocks
            .into_iter()
            .map(|block| &self.groups[block])
            .collect()
    }
}

/// The name and cells of each set on which the block has any figures.
pub fn rows<'a>(sets: &'a [SetSummary], block: &'a [Group]) -> Vec<Vec<&'a str>> {
    let row = |index: usize| {
        let cells = block.iter().flat_map(|group| match &group.cells[index] {
            Some(cells) => cells.each_ref().map(String::as_str),
            None => ["-"; 3],
        });
        [sets[index].record.name.as_str()]
            .into_iter()
            .chain(cells)
            .collect()
    };
    let has_figures = |&index: &usize| block.iter().any(|group| group.cells[index].is_some());
    (0..sets.len()).filter(has_figures).map(row).collect()
}

//! Deals runs out to tasks.

use super::batch::InstanceRuns;

/// Makes at most `most_tasks` tasks, none of them empty.
///
/// Neighbouring instances tend to be alike in hardness, so they go to different tasks. The solvers
/// meet on one core for each instance, unless that would leave tasks without work.
pub fn deal(groups: Vec<InstanceRuns>, most_tasks: usize) -> Vec<Vec<InstanceRuns>> {
    let pieces_each = (most_tasks / groups.len().max(1)).max(1);
    let pieces = groups.iter().flat_map(|group| {
        let size = group.turns.len().div_ceil(pieces_each);
        (group.turns.chunks(size)).map(|turns| group.with_turns(turns.to_vec()))
    });
    let mut tasks: Vec<Vec<InstanceRuns>> = Vec::new();
    for (place, piece) in pieces.enumerate() {
        match tasks.get_mut(place % most_tasks) {
            Some(task) => task.push(piece),
            None => tasks.push(vec![piece]),
        }
    }
    tasks
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sets::Instance;

    fn runs_by_task(instances: usize, repeats: u32, most_tasks: usize) -> Vec<usize> {
        let group = InstanceRuns {
            set: 0,
            instance: Instance::new("a.cnf", "a.cnf"),
            sha256: String::new(),
            expected: None,
            turns: (1..=repeats).map(|repeat| (0, repeat)).collect(),
        };
        let tasks = deal(vec![group; instances], most_tasks);
        let runs = |task: &Vec<InstanceRuns>| task.iter().map(|group| group.turns.len()).sum();
        tasks.iter().map(runs).collect()
    }

    #[test]
    fn instances_are_split_only_if_tasks_are_to_spare() {
        assert_eq!(runs_by_task(5, 2, 3), [4, 4, 2]);
        assert_eq!(runs_by_task(1, 10, 4), [3, 3, 3, 1]);
        assert_eq!(runs_by_task(2, 1, 1000), [1, 1]);
        assert!(runs_by_task(0, 1, 8).is_empty());
    }
}

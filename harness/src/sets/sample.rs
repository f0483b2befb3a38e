//! `--sample`: a seeded draw of instances across families.

use std::collections::{HashMap, HashSet};

use super::{Instance, Set};
use crate::records::{InstanceKey, default_family};
use crate::text::file_name::digest;

#[derive(Clone, Copy)]
pub struct Sample {
    pub count: usize,
    pub seed: u64,
}

impl Sample {
    /// Leaves the sets with the sample's instances. The families take turns in giving one.
    ///
    /// Ranking by a hash of the names makes a sample part of every larger one, whatever the order
    /// of the sets, so an experiment can grow.
    pub fn draw(self, sets: &mut [Set], stated: &HashMap<InstanceKey, String>) {
        let seed = self.seed.to_string();
        let key = |set: &str, instance: &Instance| (set.to_owned(), instance.name.clone());
        let keys = (sets.iter()).flat_map(|set| set.instances.iter().map(|it| key(&set.name, it)));
        let mut members = Vec::from_iter(keys);
        members.sort_by_cached_key(|(set, name)| digest(&[&seed, set, name]));
        let mut turns = HashMap::<&str, usize>::new();
        let mut order = Vec::from_iter(members.iter().map(|member @ (set, name)| {
            let family = (stated.get(member)).map_or(default_family(set, name), |it| it);
            let turn = turns.entry(family).or_default();
            *turn += 1;
            (*turn, digest(&[&seed, family]), member)
        }));
        order.sort();
        let drawn: HashSet<_> = order.iter().take(self.count).map(|it| it.2).collect();
        for set in sets {
            (set.instances).retain(|instance| drawn.contains(&key(&set.name, instance)));
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    fn drawn(set_names: [&str; 2], count: usize, seed: u64) -> Vec<String> {
        let mut sets = set_names.map(|name| {
            let families: &[_] = if name == "flat" {
                &[("", 5)]
            } else {
                &[("big/", 50), ("one/", 1)]
            };
            let names = (families.iter())
                .flat_map(|&(folder, size)| (0..size).map(move |n| format!("{folder}{n}")));
            Set::local(
                name.into(),
                names.map(|name| Instance::new(name, "")).collect(),
            )
        });
        Sample { count, seed }.draw(&mut sets, &HashMap::new());
        let instances = sets.into_iter().flat_map(|set| set.instances);
        instances.map(|it| it.name).sorted().collect()
    }

    #[test]
    fn families_share_the_sample_evenly_while_they_last() {
        for (count, expected) in [
            (3, [1, 1, 1]),
            (9, [4, 1, 4]),
            (20, [14, 1, 5]),
            (99, [50, 1, 5]),
        ] {
            let names = drawn(["deep", "flat"], count, 1);
            let counts = names.iter().counts_by(|name| default_family("flat", name));
            assert_eq!(["big", "one", "flat"].map(|it| counts[it]), expected);
        }
    }

    #[test]
    fn the_seed_alone_decides_and_a_larger_sample_holds_a_smaller() {
        let sample = drawn(["deep", "flat"], 8, 1);
        assert_eq!(sample, drawn(["flat", "deep"], 8, 1));
        assert_ne!(sample, drawn(["deep", "flat"], 8, 2));
        let larger = drawn(["deep", "flat"], 13, 1);
        assert!(sample.iter().all(|name| larger.contains(name)));
    }
}

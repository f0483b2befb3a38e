//! `--sample`: a seeded draw of instances across families.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::Set;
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
        let mut families = BTreeMap::<_, Vec<_>>::new();
        for (set_place, set) in sets.iter().enumerate() {
            for (place, instance) in set.instances.iter().enumerate() {
                let family = stated.get(&(set.name.clone(), instance.name.clone()));
                let family = family.map_or(default_family(&set.name, &instance.name), |it| it);
                let rank = digest(&[&seed, &set.name, &instance.name]);
                families
                    .entry(family)
                    .or_default()
                    .push((rank, set_place, place));
            }
        }
        let mut order = Vec::new();
        for (family, mut members) in families {
            members.sort();
            let rank = digest(&[&seed, family]);
            let turns = members.into_iter().enumerate();
            order.extend(turns.map(|(turn, (_, set, place))| (turn, rank.clone(), (set, place))));
        }
        order.sort();
        let drawn: HashSet<_> = order
            .into_iter()
            .take(self.count)
            .map(|(.., at)| at)
            .collect();
        for (set_place, set) in sets.iter_mut().enumerate() {
            let mut places = (0..).map(|place| (set_place, place));
            (set.instances).retain(|_| places.next().is_some_and(|at| drawn.contains(&at)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sets::Instance;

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
        let mut names = Vec::from_iter(
            sets.into_iter()
                .flat_map(|set| set.instances)
                .map(|it| it.name),
        );
        names.sort();
        names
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
            let of = |family| {
                names
                    .iter()
                    .filter(|name| default_family("flat", name) == family)
                    .count()
            };
            assert_eq!(["big", "one", "flat"].map(of), expected);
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

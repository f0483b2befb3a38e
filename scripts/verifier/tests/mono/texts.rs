//! Small DIMACS texts from a fixed seed: plain, oddly written, and damaged.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use solver::Strictness;

const RANDOM_TEXTS: usize = 400;

const CORNERS: [&[u8]; 14] = [
    b"",
    b"c only a comment",
    b"p cnf 0 0",
    b"p cnf 3 0\n",
    b"p cnf 0 1\n0\n",
    b"p cnf 1 1\n1 -1 1 0\n",
    b"p cnf 2 1\n+1 -2",
    b"p cnf 2 1\n1 2 0\n0\n",
    b"p cnf 2 1\n1 2 0\n%\n0\n",
    b"p cnf 1 1\n-0\n",
    b"p cnf 1 1\n99999999999999999999999 0\n",
    b"p cnf 100000001 0\n",
    b"p wcnf 1 1\n1 0\n",
    b"1 2 0 -1 0",
];

pub fn all() -> Vec<(Vec<u8>, Strictness)> {
    let both = [Strictness::Strict, Strictness::Relaxed];
    let mut texts = Vec::new();
    for corner in CORNERS {
        texts.extend(both.map(|strictness| (corner.to_vec(), strictness)));
    }
    let random = &mut ChaCha8Rng::seed_from_u64(1);
    for number in 0..RANDOM_TEXTS {
        let mut text = formula(random, number % 2 == 0).into_bytes();
        if number % 5 == 0 {
            let at = random.random_range(0..text.len());
            text[at] = *b"x-0 9\npc%\xff".choose(random).unwrap();
        }
        texts.push((text, *both.choose(random).unwrap()));
    }
    texts
}

/// Plain formulas are 3-SAT near the threshold, where the search must backtrack. With so few
/// variables, repeats and tautologies come by themselves.
fn formula(random: &mut ChaCha8Rng, is_plain: bool) -> String {
    let variables = random.random_range(if is_plain { 10..=30 } else { 1..=8 });
    let clauses = if is_plain {
        variables * 9 / 2
    } else {
        random.random_range(0..=3 * variables)
    };
    let mut text = format!("c caf\u{e9} 1 0\np cnf {variables} {clauses}\n");
    for _ in 0..clauses {
        let length = match is_plain {
            true => 3,
            false if random.random_ratio(1, 40) => 0,
            false => random.random_range(1..=5),
        };
        for _ in 0..length {
            let sign = if random.random() { "-" } else { "" };
            text += &format!("{sign}{} ", random.random_range(1..=variables));
        }
        let ends = ["0\n", "0 ", "0\t", "0\r\n", "0\nc 1 2 0\n", "\n0\n\n"];
        text += if is_plain {
            ends[0]
        } else {
            ends.choose(random).unwrap()
        };
    }
    text
}

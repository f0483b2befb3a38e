//! Formulas with parities, counts and symmetries, and near misses of them.

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::structured::{Clauses, clause, even_parity, variable_count};

pub fn subsets<T: Copy>(items: &[T], size: usize) -> Vec<Vec<T>> {
    match (size, items.split_first()) {
        (0, _) => vec![vec![]],
        (_, Some((&first, rest))) if size <= items.len() => {
            let with = subsets(rest, size - 1).into_iter();
            let with = with.map(|it| [vec![first], it].concat());
            with.chain(subsets(rest, size)).collect()
        }
        _ => vec![],
    }
}

fn upto(count: i64) -> Vec<i64> {
    (0..count).collect()
}

fn at_least(literals: &[i64], least: usize) -> Clauses {
    subsets(literals, literals.len() + 1 - least)
}

fn at_most(literals: &[i64], most: usize) -> Clauses {
    subsets(&Vec::from_iter(literals.iter().map(|it| -it)), most + 1)
}

/// At most one, with a new variable for each prefix.
fn ladder(literals: &[i64], last_variable: &mut i64) -> Clauses {
    let mut clauses = Vec::new();
    for (position, &literal) in literals.iter().enumerate() {
        let (before, after) = (*last_variable, *last_variable + 1);
        clauses.push(vec![-literal, after]);
        if position > 0 {
            clauses.extend([vec![-before, after], vec![-before, -literal]]);
        }
        *last_variable = after;
    }
    clauses
}

/// Each pigeon needs so many holes, and each hole has so much room.
pub fn pigeons(pigeons: i64, holes: i64, need: usize, room: usize) -> Clauses {
    let row = |pigeon| Vec::from_iter((0..holes).map(|hole| pigeon * holes + hole + 1));
    let column = |hole| Vec::from_iter((0..pigeons).map(|pigeon| pigeon * holes + hole + 1));
    let demands = (0..pigeons).flat_map(|it| at_least(&row(it), need));
    (demands.chain((0..holes).flat_map(|it| at_most(&column(it), room)))).collect()
}

pub fn pigeons_on_ladders(count: i64, holes: i64) -> Clauses {
    let (mut clauses, mut last) = (pigeons(count, holes, 1, count as usize), count * holes);
    for hole in 0..holes {
        let column = Vec::from_iter((0..count).map(|pigeon| pigeon * holes + hole + 1));
        clauses.extend(ladder(&column, &mut last));
    }
    clauses
}

/// Each pigeon's bits name its hole.
pub fn pigeons_in_bits(count: i64, holes: i64) -> Clauses {
    let bits = i64::from((holes - 1).ilog2()) + 1;
    let avoids = |pigeon: i64, hole: i64| {
        (0..bits).map(move |bit| (pigeon * bits + bit + 1) * (1 - 2 * (hole >> bit & 1)))
    };
    let mut clauses = Vec::new();
    for pigeon in 0..count {
        clauses.extend((holes..1 << bits).map(|hole| avoids(pigeon, hole).collect()));
        for (other, hole) in (0..pigeon).flat_map(|it| (0..holes).map(move |hole| (it, hole))) {
            clauses.push(avoids(pigeon, hole).chain(avoids(other, hole)).collect());
        }
    }
    clauses
}

/// Each point is in exactly one chosen set.
fn exact_cover(points: &[i64], sets: &[Vec<i64>]) -> Clauses {
    let around = |point: &i64| {
        let holders = sets.iter().zip(1..).filter(|it| it.0.contains(point));
        let literals = Vec::from_iter(holders.map(|it| it.1));
        [at_most(&literals, 1), vec![literals]].concat()
    };
    points.iter().flat_map(around).collect()
}

pub fn partition(points: i64, size: usize) -> Clauses {
    exact_cover(&upto(points), &subsets(&upto(points), size))
}

/// Dominoes on a board without the first square, and without one more.
pub fn chessboard(side: i64, missing: i64) -> Clauses {
    let squares = Vec::from_iter((1..side * side).filter(|&it| it != missing));
    let touch = |it: &Vec<i64>| it[1] - it[0] == side || it[1] - it[0] == 1 && it[1] % side > 0;
    let dominoes = Vec::from_iter(subsets(&squares, 2).into_iter().filter(touch));
    exact_cover(&squares, &dominoes)
}

/// Of a random graph in which the first vertices are a clique.
pub fn colouring(vertices: i64, clique: i64, colours: i64, random: &mut impl Rng) -> Clauses {
    let mut clauses = pigeons(vertices, colours, 1, vertices as usize);
    for edge in subsets(&upto(vertices), 2) {
        if edge[1] < clique || random.random_ratio(1, 4) {
            let apart = |colour: i64| edge.iter().map(|it| -(it * colours + colour + 1)).collect();
            clauses.extend((0..colours).map(apart));
        }
    }
    clauses
}

/// A graph without a clique of the first size, or an independent set of the second.
pub fn ramsey(clique: usize, independent: usize, vertices: i64) -> Clauses {
    let forbid = |size, sign: i64| {
        let edge = move |it: Vec<i64>| sign * (it[1] * (it[1] - 1) / 2 + it[0] + 1);
        (subsets(&upto(vertices), size).into_iter())
            .map(move |set| subsets(&set, 2).into_iter().map(edge).collect())
    };
    forbid(clique, -1).chain(forbid(independent, 1)).collect()
}

/// Tseitin's formula of the union of two random cycles. It has a model unless it is odd.
pub fn tseitin(vertices: usize, is_odd: bool, random: &mut impl Rng) -> Clauses {
    let mut edges_at = vec![Vec::new(); vertices];
    let mut order = Vec::from_iter(0..vertices);
    for cycle in 0..2 {
        order.shuffle(random);
        for position in 0..vertices {
            let edge = (cycle * vertices + position + 1) as i64;
            edges_at[order[position]].push(edge);
            edges_at[order[(position + 1) % vertices]].push(edge);
        }
    }
    edges_at[0][0] *= if is_odd { -1 } else { 1 };
    edges_at.iter().flat_map(|it| even_parity(it)).collect()
}

/// Two chains of gates sum the variables from 1 in different orders. Returns their outputs too.
pub fn parity_chains(count: i64, random: &mut impl Rng) -> (Clauses, [i64; 2]) {
    let (mut clauses, mut last) = (Vec::new(), count);
    let mut inputs = Vec::from_iter(1..=count);
    let outputs = [(); 2].map(|()| {
        inputs.shuffle(random);
        inputs[1..].iter().fold(inputs[0], |sum, &input| {
            last += 1;
            clauses.extend(even_parity(&[last, sum, input]));
            last
        })
    });
    (clauses, outputs)
}

/// Random clauses with all their images under a random permutation of literals.
fn orbits(random: &mut impl Rng) -> Clauses {
    let (rows, columns) = (random.random_range(2..=5), random.random_range(3..=6));
    let sign = *[1, 1, -1].choose(random).unwrap();
    let turn = |it: i64| {
        let next = (it.abs() - 1 + columns) % (rows * columns) + 1;
        next * it.signum() * if next <= columns { sign } else { 1 }
    };
    let mut clauses = Vec::new();
    while (clauses.len() as i64) < rows * columns * 4 {
        let mut image = clause(rows * columns, random.random_range(3..=4), random);
        for _ in 0..2 * rows {
            clauses.push(image.clone());
            image = image.into_iter().map(turn).collect();
        }
    }
    clauses
}

/// The same formula with other numbers, signs and orders.
pub fn shuffled(mut clauses: Clauses, random: &mut impl Rng) -> Clauses {
    let count = variable_count(&clauses) as i64;
    let mut names = Vec::from_iter((1..=count).map(|it| if random.random() { it } else { -it }));
    names.shuffle(random);
    for clause in &mut clauses {
        for literal in clause.iter_mut() {
            *literal = names[literal.unsigned_abs() as usize - 1] * literal.signum();
        }
        clause.shuffle(random);
    }
    clauses.shuffle(random);
    clauses
}

fn small_family(random: &mut impl Rng) -> Clauses {
    let size = random.random_range(3..=5);
    let near = size + random.random_range(0..=1);
    match random.random_range(0..11) {
        0 => pigeons(near, size, 1, 1),
        1 => {
            let (need, room) = (random.random_range(1..=2), random.random_range(1..=3));
            let fitting = size * room / need;
            pigeons(
                (fitting + near - size).min(7),
                size,
                need as usize,
                room as usize,
            )
        }
        2 => pigeons_on_ladders(near, size),
        3 => pigeons_in_bits(near, size),
        4 => partition(
            size + random.random_range(1..=2),
            random.random_range(2..=3),
        ),
        5 => chessboard(4, random.random_range(1..16)),
        6 => colouring(near + 4, near, size, random),
        7 => ramsey(3, random.random_range(3..=4), near + 1),
        8 => tseitin(3 * size as usize, near > size, random),
        9 => {
            let (mut clauses, [first, second]) = parity_chains(3 * size, random);
            let variables = variable_count(&clauses) as i64;
            clauses.extend((0..3 * variables / 2).map(|_| clause(variables, 3, random)));
            clauses.push(vec![first, -second, 1]);
            clauses
        }
        _ => orbits(random),
    }
}

/// A small one of those, perhaps with a clause lost, changed, repeated or added.
pub fn crafted(random: &mut impl Rng) -> Clauses {
    let mut clauses = small_family(random);
    let variables = variable_count(&clauses) as i64;
    for _ in 0..random.random_range(0..4_u8).saturating_sub(1) {
        let position = random.random_range(0..clauses.len());
        let extra = clause(variables, random.random_range(1..=3), random);
        match random.random_range(0..6) {
            0 => drop(clauses.swap_remove(position)),
            1 => clauses[position]
                .iter_mut()
                .take(1)
                .for_each(|it| *it = -*it),
            2 => clauses[position].push(extra[0]),
            3 => clauses.push(clauses[position].repeat(2)),
            _ => clauses.push(extra),
        }
    }
    shuffled(clauses, random)
}

/// Under these, the search does not come first, and the budget may end anywhere.
pub fn eager_options(random: &mut impl Rng) -> solver::Options {
    let options = (solver::Options::default().checked())
        .parity(random.random_ratio(3, 4))
        .counting(random.random_ratio(2, 3))
        .symmetry(random.random_ratio(3, 4));
    let ticks = match random.random_range(0..4) {
        0 => random.random_range(0..100_000),
        _ => 100_000_000,
    };
    let delay = *[0, 0, 0, 1].choose(random).unwrap();
    let turn = *[1, 200_000].choose(random).unwrap();
    (options.structure_ticks(ticks))
        .and_then(|it| it.structure_delay(delay))
        .and_then(|it| it.turn_ticks(turn))
        .unwrap()
}

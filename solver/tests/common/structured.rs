//! Small formulas with the structure that inprocessing looks for, and options under which it runs often.

use rand::Rng;
use rand::seq::SliceRandom;
use solver::Options;

pub type Clauses = Vec<Vec<i64>>;

fn signed(variable: i64, random: &mut impl Rng) -> i64 {
    if random.random() { variable } else { -variable }
}

pub fn literal(variables: i64, random: &mut impl Rng) -> i64 {
    signed(random.random_range(1..=variables), random)
}

pub fn clause(variables: i64, length: usize, random: &mut impl Rng) -> Vec<i64> {
    (0..length).map(|_| literal(variables, random)).collect()
}

/// The clauses which say that an even number of the literals is true.
pub fn even_parity(literals: &[i64]) -> Clauses {
    let odd = (0..1_u32 << literals.len()).filter(|it| it.count_ones() % 2 == 1);
    let excluding = |trues: u32| {
        let signed = |(place, &it): (usize, &i64)| if trues >> place & 1 == 1 { -it } else { it };
        literals.iter().enumerate().map(signed).collect()
    };
    odd.map(excluding).collect()
}

/// The clauses of an AND, an XOR, an if-then-else, an XOR of three or a wire.
fn gate(kind: u8, out: i64, [a, b, c]: [i64; 3]) -> Clauses {
    let choice = |then: i64, otherwise: i64| {
        let branches = [(-a, then), (a, otherwise)].into_iter();
        (branches
            .flat_map(|(unless, value)| [vec![unless, -value, out], vec![unless, value, -out]]))
        .collect()
    };
    match kind {
        0..=2 => vec![vec![-out, a], vec![-out, b], vec![out, -a, -b]],
        3..=5 => choice(-b, b),
        6..=7 => choice(b, c),
        8 => even_parity(&[out, a, b, c]),
        _ => vec![vec![-out, a], vec![out, -a]],
    }
}

/// Two copies of a circuit, one perhaps with a fault, of which some output has to differ.
fn miter(size: i64, random: &mut impl Rng) -> Clauses {
    let inputs = 3 + size / 3;
    let twin = |it: i64| {
        if it.abs() > inputs {
            it + size * it.signum()
        } else {
            it
        }
    };
    let fault = random.random_range(inputs..inputs + 3 * size);
    let mut clauses = Vec::new();
    for out in inputs + 1..=inputs + size {
        let kind = random.random_range(0..10);
        let pins = [(); 3].map(|()| literal(out - 1, random));
        clauses.extend(gate(kind, out, pins));
        clauses.extend(gate(
            kind + u8::from(out == fault),
            twin(out),
            pins.map(twin),
        ));
    }
    let outputs = (inputs + size / 2 + 1..=inputs + size).zip(inputs + 2 * size + 1..);
    for (out, differs) in outputs.clone() {
        clauses.extend(gate(3, differs, [out, twin(out), 0]));
    }
    clauses.push(outputs.map(|(_, differs)| differs).collect());
    clauses
}

/// Near the threshold, with some gates, and now and then a unit, a repeat or a tautology.
fn mixture(size: i64, random: &mut impl Rng) -> Clauses {
    let variables = 2 * size;
    let mut clauses = Vec::new();
    for _ in 0..random.random_range(0..=size / 3) {
        let pins = [(); 3].map(|()| literal(variables, random));
        clauses.extend(gate(
            random.random_range(0..10),
            literal(variables, random),
            pins,
        ));
    }
    while (clauses.len() as i64) < variables * 9 / 2 {
        let length = match random.random_range(0..300) {
            0 => 1,
            1..=9 => 2,
            10..=249 => 3,
            _ => random.random_range(4..8),
        };
        clauses.push(clause(variables, length, random));
    }
    clauses
}

/// Gives each of some things a colour, and neighbours different ones.
fn colouring(size: i64, random: &mut impl Rng) -> Clauses {
    let (things, colours) = (3 + size / 2, random.random_range(3..=4));
    let has = |thing, colour| thing * colours + colour + 1;
    let mut clauses: Clauses = (0..things)
        .map(|thing| (0..colours).map(|colour| has(thing, colour)).collect())
        .collect();
    for _ in 0..things * (2 * colours - 4) + things / 3 {
        let first = random.random_range(1..things);
        let second = random.random_range(0..first);
        clauses.extend((0..colours).map(|colour| vec![-has(first, colour), -has(second, colour)]));
    }
    clauses
}

/// Gives each of some things one of a few places, and no two the same. Some places have an exception.
fn placement(size: i64, random: &mut impl Rng) -> Clauses {
    let places = 3 + size / 10;
    let things = places + random.random_range(0..=1);
    let has = |thing, place| thing * places + place + 1;
    let mut clauses: Clauses = (0..things)
        .map(|thing| (0..places).map(|place| has(thing, place)).collect())
        .collect();
    for place in 0..places {
        let unless = clause(things * places + 2, random.random_range(0..4) / 3, random);
        for (first, second) in (0..things).flat_map(|it| (0..it).map(move |other| (it, other))) {
            let apart = [&[-has(first, place), -has(second, place)], &unless[..]].concat();
            clauses.extend(vec![apart; 1 + usize::from(random.random_ratio(1, 20))]);
        }
    }
    clauses
}

/// Has up to about three times `size` variables.
pub fn structured(size: i64, random: &mut impl Rng) -> Clauses {
    let size = random.random_range(2..=size);
    let mut clauses = match random.random_range(0..6) {
        0..=1 => miter(size, random),
        2..=3 => mixture(size, random),
        4 => colouring(size, random),
        _ => placement(size, random),
    };
    clauses.shuffle(random);
    clauses
}

pub fn variable_count(clauses: &Clauses) -> usize {
    let variables = clauses.iter().flatten().map(|it| it.unsigned_abs());
    variables.max().unwrap_or(0) as usize
}

/// Most switches are on, and intervals and budgets are tiny.
pub fn random_options(random: &mut impl Rng) -> Options {
    let mut options = Options::default().checked();
    // One thread keeps a case repeatable. `threads.rs` sets these two.
    let is_for_one = |name: &str| !["threads", "share-glue"].contains(&name);
    for (name, default, range, _) in Options::describe().filter(|it| is_for_one(&it.0)) {
        let value = if *range.end() == 1 {
            let on_in_ten = match name.as_str() {
                "lucky" | "forcephase" => 2,
                // Each of these switches several techniques.
                "simplify" | "probe" | "rephase" | "restart" => 9,
                _ => 8,
            };
            u64::from(random.random_ratio(on_in_ten, 10))
        } else if *range.end() <= 4 && random.random() {
            default
        } else if ["mineffort", "opening", "chronolevels"].contains(&name.as_str()) {
            u64::from(random.random_ratio(1, 5))
        } else if name.ends_with("int") || name.ends_with("init") {
            random.random_range(1..=6)
        } else {
            let most = 10_u64.pow(random.random_range(0..5));
            random.random_range(*range.start()..=most.min(*range.end()))
        };
        options.set(&name, value).unwrap();
    }
    options
}

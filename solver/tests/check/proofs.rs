//! Makes proofs with a plain DPLL search, and writes them in each format.

use std::collections::HashMap;

use solver::{Formula, ProofFormat};

/// The formats that `write` knows. A witness is just more of a step's literals.
pub const FORMATS: &[ProofFormat] = &[
    ProofFormat::Lrat,
    ProofFormat::LratText,
    ProofFormat::Drat,
    ProofFormat::DratText,
];

#[derive(Clone, Debug)]
pub enum Step {
    Add {
        id: i64,
        clause: Vec<i64>,
        hints: Vec<i64>,
    },
    Delete {
        id: i64,
        clause: Vec<i64>,
    },
}

pub fn clauses(formula: &Formula) -> Vec<Vec<i64>> {
    formula
        .iter()
        .map(|clause| clause.map(i64::from).collect())
        .collect()
}

/// `None` if the formula has a model.
pub fn refute(formula: &Formula) -> Option<Vec<Step>> {
    let mut search = Search {
        live: (1..).zip(clauses(formula)).collect(),
        last_id: formula.clause_count() as i64,
        steps: Vec::new(),
    };
    search.refute(&[]).then_some(search.steps)
}

struct Search {
    live: Vec<(i64, Vec<i64>)>,
    last_id: i64,
    steps: Vec<Step>,
}

impl Search {
    /// Adds the clause, if both extensions by a further literal can be added.
    fn refute(&mut self, clause: &[i64]) -> bool {
        let before = self.live.len();
        let hints = loop {
            match propagate(&self.live, clause) {
                Propagated::Conflict(hints) => break hints,
                Propagated::Model => return false,
                Propagated::Open(literal) => {
                    if !self.refute(&[clause, &[literal]].concat()) {
                        return false;
                    }
                }
            }
        };
        self.last_id += 1;
        let (id, clause) = (self.last_id, clause.to_vec());
        let used = self.live.split_off(before);
        self.live.push((id, clause.clone()));
        let is_last = clause.is_empty();
        self.steps.push(Step::Add { id, clause, hints });
        if !is_last {
            let delete = |(id, clause)| Step::Delete { id, clause };
            self.steps.extend(used.into_iter().map(delete));
        }
        true
    }
}

pub enum Propagated {
    Conflict(Vec<i64>),
    Model,
    /// With a literal of a shortest open clause.
    Open(i64),
}

/// Unit propagation from the negation of `assumed`, with no cleverness that could hide a bug.
pub fn propagate(clauses: &[(i64, Vec<i64>)], assumed: &[i64]) -> Propagated {
    let mut values: HashMap<i64, bool> = HashMap::new();
    for &literal in assumed {
        if values.get(&literal) == Some(&true) {
            return Propagated::Conflict(Vec::new());
        }
        values.extend([(literal, false), (-literal, true)]);
    }
    let mut hints = Vec::new();
    loop {
        let known = hints.len();
        let mut shortest: Option<Vec<i64>> = None;
        for (id, clause) in clauses {
            if clause.iter().any(|it| values.get(it) == Some(&true)) {
                continue;
            }
            let mut open = clause.clone();
            open.retain(|it| !values.contains_key(it));
            if open.iter().all(|&it| it == open[0]) {
                hints.push(*id);
                let Some(&unit) = open.first() else {
                    return Propagated::Conflict(hints);
                };
                values.extend([(unit, true), (-unit, false)]);
            } else if shortest.as_ref().is_none_or(|it| open.len() < it.len()) {
                shortest = Some(open);
            }
        }
        if hints.len() == known {
            return shortest.map_or(Propagated::Model, |open| Propagated::Open(open[0]));
        }
    }
}

pub fn write(steps: &[Step], format: ProofFormat) -> Vec<u8> {
    let is_lrat = matches!(format, ProofFormat::Lrat | ProofFormat::LratText);
    let mut bytes = Vec::new();
    for step in steps {
        let (kind, numbers) = match step {
            Step::Add { id, clause, hints } if is_lrat => {
                (b'a', [&[*id], &clause[..], &[0], hints].concat())
            }
            Step::Add { clause, .. } => (b'a', clause.clone()),
            Step::Delete { id, .. } if is_lrat => (b'd', vec![*id]),
            Step::Delete { clause, .. } => (b'd', clause.clone()),
        };
        if matches!(format, ProofFormat::Lrat | ProofFormat::Drat) {
            bytes.push(kind);
            for number in numbers {
                let mut code = 2 * number.unsigned_abs() + u64::from(number < 0);
                while code >= 0x80 {
                    bytes.push(code as u8 | 0x80);
                    code >>= 7;
                }
                bytes.push(code as u8);
            }
            bytes.push(0);
        } else {
            if kind == b'd' {
                bytes.extend(if is_lrat { "1 d " } else { "d " }.bytes());
            }
            bytes.extend(numbers.iter().flat_map(|it| format!("{it} ").into_bytes()));
            bytes.extend(b"0\n");
        }
    }
    bytes
}

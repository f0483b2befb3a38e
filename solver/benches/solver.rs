//! Parsing, propagation and solving, on seeded formulas.

#[path = "../tests/common/mod.rs"]
mod common;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use solver::{Engine, Formula, StopRequest, Strictness};

fn parsing(criterion: &mut Criterion) {
    let text = common::dimacs(&common::random_formula(10_000, 42_600, 3, 1));
    let mut group = criterion.benchmark_group("parsing");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("random 3-SAT", |bencher| {
        bencher.iter(|| solver::read(&text[..], Strictness::Strict).unwrap());
    });
}

/// One unit settles every variable, so no decision is made.
fn propagation(criterion: &mut Criterion) {
    let chain = common::formula(100_000, common::chain(100_000).chain([vec![1]]));
    each_engine(criterion, "propagation", &[chain]);
}

fn solving(criterion: &mut Criterion) {
    let threshold: Vec<_> = (0..10)
        .map(|seed| common::random_formula(100, 430, 3, seed))
        .collect();
    each_engine(criterion, "solving", &threshold);
}

fn each_engine(criterion: &mut Criterion, name: &str, formulas: &[Formula]) {
    let mut group = criterion.benchmark_group(name);
    for &engine in Engine::ALL {
        let solve = |formula| solver::solve(formula, engine, &StopRequest::new());
        group.bench_function(engine.name(), |bencher| {
            bencher.iter(|| formulas.iter().map(solve).collect::<Vec<_>>());
        });
    }
}

criterion_group!(benches, parsing, propagation, solving);
criterion_main!(benches);

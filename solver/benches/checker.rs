//! Checking and trimming seeded proofs in each format.

#[path = "../tests/common/mod.rs"]
mod common;
#[path = "../tests/check/proofs.rs"]
mod proofs;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use solver::StopRequest;

fn checking(criterion: &mut Criterion) {
    for (name, formula) in [
        (
            "checking random 3-SAT",
            common::random_formula(120, 600, 3, 1),
        ),
        ("checking pigeon-hole", common::pigeonhole(8)),
    ] {
        let steps = proofs::refute(&formula).expect("the formula has no model");
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Elements(steps.len() as u64));
        for &format in proofs::FORMATS {
            let proof = proofs::write(&steps, format);
            group.bench_function(format.name(), |bencher| {
                bencher.iter(|| {
                    solver::check(&formula, &proof[..], None, &StopRequest::new()).unwrap()
                });
            });
            group.bench_function(format!("{}, trimmed", format.name()), |bencher| {
                bencher.iter(|| {
                    let trimmed = solver::trim(&formula, &proof[..], None, &StopRequest::new());
                    trimmed.unwrap().write_lrat(std::io::sink()).unwrap();
                });
            });
        }
    }
}

criterion_group!(benches, checking);
criterion_main!(benches);

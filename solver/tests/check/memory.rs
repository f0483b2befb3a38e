//! Memory follows the live clauses, whatever the proof's length or the numbers in it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::Write;

use proptest::prelude::*;
use solver::{MAX_VARIABLES, StopRequest};

use crate::common::{formula, pigeonhole};
use crate::proofs::{FORMATS, Step, clauses, refute, write};
use crate::properties::{Edit, cases, garble};
use crate::{SQUARE, check, parse};

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: the system's allocator does the work, and the counters allocate nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HELD.set(HELD.get() + layout.size() as isize);
        PEAK.set(PEAK.get().max(HELD.get()));
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The most bytes that this thread held for `work`.
fn peak(work: impl FnOnce()) -> isize {
    HELD.set(0);
    PEAK.set(0);
    work();
    PEAK.get()
}

#[test]
fn a_long_lrat_proof_is_streamed() {
    let (reader, writer) = std::io::pipe().unwrap();
    let solver = std::thread::spawn(move || {
        let mut out = std::io::BufWriter::new(writer);
        // A variable that stays in use while others are recycled.
        writeln!(out, "5 77 0 0").unwrap();
        // Each round has a long clause, a RAT step, a new variable and numbers of its own.
        for n in (1..200_000_i64).map(|n| n * 100_003) {
            let next = n + 1;
            writeln!(
                out,
                "{n} {n} 1 2 3 4 5 6 0 0\n{next} -{n} 1 0 -{n} 1 0\n{n} d {n} {next} 0"
            )
            .unwrap();
        }
        writeln!(out, "6 77 0 5 0\n7 1 0 1 2 0\n8 0 7 3 4 0").unwrap();
    });
    let bytes = peak(|| assert_eq!(check(&parse(SQUARE), reader).unwrap().steps, 600_001));
    assert!(bytes < 2 << 20, "{bytes}");
    solver.join().unwrap();
}

#[test]
fn memory_follows_the_variables_in_use() {
    let dense = pigeonhole(4);
    let mut steps = refute(&dense).unwrap();
    // A RAT step on a variable between those of the formula.
    let (id, clause, hints) = (1 << 40, vec![0], Vec::new());
    steps.insert(0, Step::Add { id, clause, hints });
    let spread = |clause: &mut Vec<i64>| {
        (clause.iter_mut()).for_each(|it| *it = if *it == 0 { 77 } else { *it * 5_000_000 });
    };
    for Step::Add { clause, .. } | Step::Delete { clause, .. } in &mut steps {
        spread(clause);
    }
    let mut spread_clauses = clauses(&dense);
    spread_clauses.iter_mut().for_each(spread);
    let sparse = formula(MAX_VARIABLES, spread_clauses.clone());
    spread_clauses[0].push(78);
    let satisfiable = formula(MAX_VARIABLES, spread_clauses);
    for &format in FORMATS {
        let proof = write(&steps, format);
        let bytes = peak(|| {
            check(&sparse, &proof[..]).unwrap();
            check(&satisfiable, &proof[..]).unwrap_err();
        });
        // Most of it is a table of half a bit for each declared variable, which is hardly touched.
        assert!(bytes < 7 << 20, "{format:?}: {bytes}");
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn garbage_takes_little_memory_and_causes_no_panic(
        junk in prop::collection::vec(prop_oneof![any::<u8>(), prop::sample::select(b"ad\0\0\x02\x03 -019\n")], 0..200),
        edits in prop::collection::vec(any::<Edit>(), 1..20),
        format in prop::sample::select(FORMATS),
    ) {
        let formula = pigeonhole(3);
        let mut garbled = write(&refute(&formula).unwrap(), format);
        garble(&mut garbled, &edits);
        for forced in [None, Some(format)] {
            for proof in [&garbled, &junk] {
                let bytes = peak(|| drop(solver::check(&formula, &proof[..], forced, &StopRequest::new())));
                prop_assert!(bytes < 1 << 20, "{bytes}");
            }
        }
    }
}

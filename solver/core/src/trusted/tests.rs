//! The primitives against their contracts, with and without the CPU's widest instructions.

use std::array::from_fn;
use std::cell::{Cell, RefCell};
use std::hint::black_box;
use std::sync::Barrier;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Crew, Lanes, Scores, Sink, StopRequest, side_by_side, vectorised};
use crate::journal::WORKER;

/// The expression's value as it is, and inside `vectorised`.
macro_rules! both_ways {
    ($work:expr) => {
        [
            $work,
            vectorised(
                #[inline(always)]
                || $work,
            ),
        ]
    };
}

/// `Bit` of `lanes.dfy`.
fn bit(lanes: Lanes, slot: usize, lane: usize) -> bool {
    lanes.0[slot] & (1 << lane) != 0
}

fn places() -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..32).flat_map(|slot| (0..16).map(move |lane| (slot, lane)))
}

#[track_caller]
fn assert_bits(results: [Lanes; 2], expected: impl Fn(usize, usize) -> bool) {
    for result in results {
        for (slot, lane) in places() {
            let wanted = expected(slot, lane);
            assert_eq!(bit(result, slot, lane), wanted, "slot {slot}, lane {lane}");
        }
    }
}

/// No bit, every bit, each bit alone, and mixtures of empty, full, sparse and random words.
fn samples() -> Vec<Lanes> {
    let random = &mut ChaCha8Rng::seed_from_u64(1);
    let mut all = vec![Lanes([0; 32]), Lanes([u16::MAX; 32])];
    all.extend(places().map(|(slot, lane)| Lanes(from_fn(|s| u16::from(s == slot) << lane))));
    for _ in 0..500 {
        all.push(Lanes(from_fn(|_| {
            let pair = 3 << random.random_range(0..16);
            let words = [0, u16::MAX, pair, !pair, random.random()];
            *words.choose(random).unwrap()
        })));
    }
    all
}

#[test]
fn constant_lanes() {
    assert_bits(both_ways!(Lanes::none()), |_, _| false);
    for lane in 0..16 {
        assert_bits(both_ways!(Lanes::only(black_box(lane))), |_, k| k == lane);
    }
}

#[test]
fn functions_of_lanes() {
    for a in samples() {
        assert_bits(both_ways!(!a), |s, k| !bit(a, s, k));
        assert_bits(both_ways!(a.any()), |s, _| (0..16).any(|k| bit(a, s, k)));
        assert_bits(both_ways!(a.whole_pairs()), |s, k| {
            k % 2 == 0 && bit(a, s, k) && bit(a, s, k + 1)
        });
        for (s, k) in places() {
            assert_eq!(both_ways!(a.has(s, k)), [bit(a, s, k); 2]);
        }
    }
}

#[test]
fn operators_on_lanes() {
    for pair in samples().windows(2) {
        let (a, b) = (pair[0], pair[1]);
        assert_bits(both_ways!(a & b), |s, k| bit(a, s, k) && bit(b, s, k));
        assert_bits(both_ways!(a | b), |s, k| bit(a, s, k) || bit(b, s, k));
        // The translation takes `|=` for `|`.
        let assigned = both_ways!({
            let mut changed = a;
            changed |= b;
            changed
        });
        assert_bits(assigned, |s, k| bit(a, s, k) || bit(b, s, k));
    }
}

#[test]
fn changes_touch_only_their_place() {
    let random = &mut ChaCha8Rng::seed_from_u64(2);
    for (pair, (slot, lane)) in samples().windows(2).zip(places().cycle()) {
        let (a, b, from) = (pair[0], pair[1], random.random_range(0..32));
        let inserted = both_ways!({
            let mut changed = a;
            changed.insert(slot, lane);
            changed
        });
        assert_bits(inserted, |s, k| bit(a, s, k) || (s, k) == (slot, lane));
        let copied = both_ways!({
            let mut changed = a;
            changed.set_word(slot, b.word(from));
            changed
        });
        assert_bits(copied, |s, k| match s == slot {
            true => bit(b, from, k),
            false => bit(a, s, k),
        });
    }
}

fn mixed_scores(random: &mut ChaCha8Rng) -> Scores {
    Scores(from_fn(|_| {
        let kinds = [0, 1, 31, 32, 0x8000, u16::MAX, random.random()];
        *kinds.choose(random).unwrap()
    }))
}

#[track_caller]
fn assert_units(results: [Scores; 2], expected: impl Fn(usize) -> u64) {
    for result in results {
        assert_eq!(
            result.0.map(u64::from),
            from_fn(|s| expected(s).min(0xffff))
        );
    }
}

/// Were they to depend on the CPU, so would the search.
#[test]
fn scores_follow_plain_arithmetic_and_never_panic() {
    let random = &mut ChaCha8Rng::seed_from_u64(3);
    for lanes in samples() {
        let (a, b) = black_box((mixed_scores(random), mixed_scores(random)));
        let (x, y) = (a.0.map(u64::from), b.0.map(u64::from));
        let units = random.random::<u64>() >> random.random_range(0..64);
        assert_units(both_ways!(Scores::of(units as usize)), |_| units);
        assert_units(both_ways!(a + b), |s| x[s] + y[s]);
        assert_units(both_ways!(a * b), |s| x[s] * y[s] / 0x1_0000);
        assert_units(both_ways!(a / b), |s| x[s] * 0x1_0000 / y[s].max(1));
        assert_units(both_ways!(a.black_boxed()), |s| x[s]);
        assert_units(both_ways!(a.times_32()), |s| x[s].min(0x7ff) * 32);
        assert_units(both_ways!(!a), |s| 0xffff - x[s]);
        let assigned = both_ways!({
            let mut sum = a;
            sum += b;
            sum
        });
        assert_units(assigned, |s| x[s] + y[s]);
        let chosen = |s: usize| if lanes.0[s] != 0 { x[s] } else { y[s] };
        assert_units(both_ways!(Scores::choose(lanes, a, b)), chosen);
        let gathered = |s: usize| x[y[s] as usize % 32];
        assert_units(both_ways!(a.gathered(b)), gathered);
        assert_units(both_ways!(a.gathered_on_any_cpu(b)), gathered);
        assert_bits(both_ways!(a.exceeds(b)), |s, _| x[s] > y[s]);
        for (slot, &units) in x.iter().enumerate() {
            assert_eq!(both_ways!(a.units(slot)), [units as u32; 2]);
        }
    }
}

#[test]
fn the_wrapper_does_the_work_once() {
    let mut calls = 0;
    let result = vectorised(|| {
        calls += 1;
        "done"
    });
    assert_eq!((result, calls), ("done", 1));
}

const WORKERS: usize = 64;
const NO_STOP: StopRequest = StopRequest(&|| false);

fn wait_for_stop(crew: &Crew, stop: &StopRequest) {
    while !stop.is_requested() {
        crew.wait();
    }
}

/// `receive` promises a clause that someone has sent. All write to all while they read.
#[test]
fn under_contention_each_message_arrives_whole_once_and_in_order() {
    const ROUNDS: u32 = 200;
    let clause = |from: u32, to: u32, round: u32| {
        Vec::from_iter((0..round % 9).map(|it| (from << 20) + (to << 12) + round + it))
    };
    let start = Barrier::new(WORKERS);
    let results = side_by_side(WORKERS, &NO_STOP, &Sink::default(), |crew, _, _| {
        let (own, mut next) = (crew.number() as u32, [0; WORKERS]);
        let (mut got, mut note) = (Vec::new(), Vec::new());
        start.wait();
        for round in 0.. {
            for to in (0..WORKERS as u32).filter(|_| round < ROUNDS) {
                crew.send(to as usize, &clause(own, to, round), &[own, round]);
            }
            while crew.receive(&mut got, &mut note) {
                assert_eq!(
                    (note[1], &got),
                    (next[note[0] as usize], &clause(note[0], own, note[1]))
                );
                next[note[0] as usize] += 1;
            }
            if next == [ROUNDS; WORKERS] {
                break;
            } else if round >= ROUNDS {
                crew.wait();
            }
        }
        (own, crew.backlog(crew.number()))
    });
    let mut sorted = results;
    sorted.sort_unstable();
    assert_eq!(
        sorted,
        Vec::from_iter((0..WORKERS as u32).map(|it| (it, 0)))
    );
}

/// The proof takes the first result for that of a call with the caller's own stop request.
#[test]
fn the_first_result_was_not_stopped_unless_the_caller_asked() {
    for round in 0..300 {
        // The calling thread is one of eight workers, and not of nine.
        let (count, winner) = (8 + round / 8 % 2, round % 8);
        let were_stopped = side_by_side(count, &NO_STOP, &Sink::default(), |crew, stop, _| {
            if crew.number() != winner {
                while !stop.is_requested() {
                    std::thread::yield_now();
                }
            }
            stop.is_requested()
        });
        assert!(
            !were_stopped[0] && !were_stopped[1..].contains(&false),
            "{were_stopped:?}"
        );
    }
}

#[test]
fn the_callers_stop_request_ends_all_workers() {
    for count in [2, WORKERS] {
        let asked = Cell::new(0);
        let stop = StopRequest(&|| asked.replace(asked.get() + 1) == count + 3);
        let results = side_by_side(count, &stop, &Sink::default(), |crew, stop, _| {
            wait_for_stop(crew, stop)
        });
        assert_eq!(results.len(), count);
    }
}

/// A certificate needs a clause's events before those of any worker that has got it.
#[test]
fn events_come_under_their_workers_number_and_after_their_causes() {
    let written = RefCell::new(Vec::new());
    let on_events = |words: &[u32]| written.borrow_mut().extend_from_slice(words);
    let sink = Sink {
        on_events: Some(&on_events),
        on_progress: None,
    };
    side_by_side(WORKERS, &NO_STOP, &sink, |crew, stop, sink| {
        let number = crew.number();
        while number > 0 && !crew.receive(&mut Vec::new(), &mut Vec::new()) {
            crew.wait();
        }
        sink.write(&[7, number as u32, 7]);
        crew.send(number + 1, &[], &[]);
        if number + 1 < WORKERS {
            wait_for_stop(crew, stop);
        }
    });
    let expected = (0..WORKERS as u32).flat_map(|it| [WORKER, it, 0, 7, it, 7]);
    assert_eq!(written.into_inner(), Vec::from_iter(expected));
}

#[test]
#[should_panic = "a scoped thread panicked"]
fn a_panic_in_one_worker_ends_the_others() {
    side_by_side(4, &NO_STOP, &Sink::default(), |crew, stop, _| {
        assert_ne!(crew.number(), 3);
        wait_for_stop(crew, stop);
    });
}

#[test]
#[should_panic = "the first"]
fn a_panic_in_the_calling_thread_ends_the_others() {
    side_by_side(4, &NO_STOP, &Sink::default(), |crew, stop, _| {
        assert_ne!(crew.number(), 0, "the first");
        wait_for_stop(crew, stop);
    });
}

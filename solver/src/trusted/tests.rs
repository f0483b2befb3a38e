//! The primitives against their contracts, with and without the CPU's widest instructions.

use std::array::from_fn;
use std::hint::black_box;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Lanes, Scores, vectorised};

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
    (0..16).flat_map(|slot| (0..32).map(move |lane| (slot, lane)))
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
    let mut all = vec![Lanes([0; 16]), Lanes([u32::MAX; 16])];
    all.extend(places().map(|(slot, lane)| Lanes(from_fn(|s| u32::from(s == slot) << lane))));
    for _ in 0..500 {
        all.push(Lanes(from_fn(|_| {
            let pair = 3 << random.random_range(0..32);
            let words = [0, u32::MAX, pair, !pair, random.random()];
            *words.choose(random).unwrap()
        })));
    }
    all
}

#[test]
fn constant_lanes() {
    assert_bits(both_ways!(Lanes::none()), |_, _| false);
    for lane in 0..32 {
        assert_bits(both_ways!(Lanes::only(black_box(lane))), |_, k| k == lane);
    }
}

#[test]
fn functions_of_lanes() {
    for a in samples() {
        assert_bits(both_ways!(!a), |s, k| !bit(a, s, k));
        assert_bits(both_ways!(a.any()), |s, _| (0..32).any(|k| bit(a, s, k)));
        assert_bits(both_ways!(a.whole_pairs()), |s, k| {
            k % 2 == 0 && bit(a, s, k) && bit(a, s, k + 1)
        });
        let is_none = !places().any(|(s, k)| bit(a, s, k));
        assert_eq!(both_ways!(a.is_none()), [is_none; 2]);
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
        let (a, b, from) = (pair[0], pair[1], random.random_range(0..16));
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

/// Scores, and the floats that they should hold.
#[derive(Clone, Copy)]
struct Mirrored {
    scores: Scores,
    floats: [f32; 16],
}

/// The operations yield no negative number, so these are all the kinds of float there can be.
fn odd_floats() -> Vec<(Scores, f32)> {
    let of = |number: usize| (Scores::of(number), number as f32);
    let over = |a: (Scores, f32), b: (Scores, f32)| (a.0 / b.0, a.1 / b.1);
    let small = over(of(1), of(usize::MAX));
    let denormal = over(over(small, of(usize::MAX)), of(3));
    let (nan, infinity) = (over(of(0), of(0)), over(of(1), of(0)));
    assert!(denormal.1.is_subnormal() && nan.1.is_nan() && infinity.1.is_infinite());
    let mut all = vec![small, denormal, nan, infinity, over(of(1), of(3))];
    all.extend([0, 1, 31, (1 << 24) + 1, 1 << 32, usize::MAX].map(of));
    all
}

fn mixed_floats(random: &mut ChaCha8Rng) -> Mirrored {
    let kinds = odd_floats();
    let mut scores = Scores::of(0);
    let floats = from_fn(|slot| {
        let (value, float) = *kinds.choose(random).unwrap();
        scores = Scores::choose(Lanes(from_fn(|s| u32::from(s == slot))), value, scores);
        float
    });
    Mirrored { scores, floats }
}

/// Rust leaves the bits of a NaN open, and no operation can tell one from another.
#[track_caller]
fn assert_floats(results: [Scores; 2], expected: impl Fn(usize) -> f32) {
    let bits = |float: f32| (!float.is_nan()).then_some(float.to_bits());
    for result in results {
        // SAFETY: `Scores` is these floats and no padding, as `transmute` checks the size.
        #[allow(unsafe_code)]
        let floats = unsafe { std::mem::transmute::<Scores, [f32; 16]>(result) };
        assert_eq!(floats.map(bits), from_fn(&expected).map(bits));
    }
}

#[test]
fn scores_follow_plain_floats_to_the_bit_and_never_panic() {
    let random = &mut ChaCha8Rng::seed_from_u64(3);
    for lanes in samples() {
        let (first, second) = black_box((mixed_floats(random), mixed_floats(random)));
        let (a, b, x, y) = (first.scores, second.scores, first.floats, second.floats);
        let number = (random.random::<u64>() >> random.random_range(0..64)) as usize;
        assert_floats(both_ways!(Scores::of(number)), |_| number as f32);
        assert_floats(both_ways!(a + b), |s| x[s] + y[s]);
        assert_floats(both_ways!(a * b), |s| x[s] * y[s]);
        assert_floats(both_ways!(a / b), |s| x[s] / y[s]);
        // A fused multiply-add would round otherwise, and the search would depend on the CPU.
        assert_floats(both_ways!(a * b + a), |s| black_box(x[s] * y[s]) + x[s]);
        let assigned = both_ways!({
            let mut sum = a;
            sum += b;
            sum
        });
        assert_floats(assigned, |s| x[s] + y[s]);
        let chosen = |s: usize| if lanes.0[s] != 0 { x[s] } else { y[s] };
        assert_floats(both_ways!(Scores::choose(lanes, a, b)), chosen);
        assert_bits(both_ways!(a.exceeds(b)), |s, _| x[s] > y[s]);
        for slot in 0..16 {
            assert_eq!(both_ways!(a.floor(slot)), [x[slot] as u32; 2]);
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

//! Splitting a formula, checking the cover, and joining the proofs of the cubes.

mod common;

use std::io::Cursor;

use assert_cmd::cargo::cargo_bin_cmd;
use common::crafted::{crafted, eager_options};
use common::structured::{random_options, structured, variable_count};
use common::{dimacs, formula, pigeonhole, random_formula, seeded, small_formula};
use proptest::collection::vec;
use proptest::prelude::*;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use solver::cubes::{self, Cover, Cube, JoinError};
use solver::{Answer, Formula, Literal, Options, ProofFormat, Search, StopRequest};

fn cube(numbers: &[i64]) -> Option<Cube> {
    Cube::new(numbers.iter().map(|&it| Literal::try_from(it).unwrap()))
}

/// How many of the cubes each assignment of so many variables makes true.
fn coverage(cubes: &[Cube], variables: usize) -> Vec<usize> {
    let count = |bits: usize| {
        let holds = |it: &Literal| (bits >> it.variable() & 1 == 1) == it.is_positive();
        (cubes.iter().filter(|it| it.literals().iter().all(holds))).count()
    };
    (0..1 << variables).map(count).collect()
}

/// `None` if the cube has a model.
fn fragment(
    formula: &Formula,
    cube: &Cube,
    options: &Options,
    format: ProofFormat,
) -> Option<Vec<u8>> {
    let (case, mut proof) = (cube.restrict(formula).unwrap(), Vec::new());
    let search = Search::new(&case).options(options);
    (search.solve_with_proof(&mut proof, format).unwrap().answer == Answer::Unsatisfiable).then(
        || {
            let trimmed =
                solver::trim(&case, &proof[..], Some(format), &StopRequest::new()).unwrap();
            let mut fragment = Vec::new();
            (trimmed.write_fragment(cube.literals().len(), &mut fragment)).unwrap();
            fragment
        },
    )
}

fn join(
    formula: &Formula,
    cubes: &[Cube],
    fragments: &[Vec<u8>],
    format: ProofFormat,
) -> Result<Vec<u8>, JoinError> {
    let (mut next, mut whole) = (fragments.iter(), Vec::new());
    let cover = Cover::check(cubes).unwrap().unwrap();
    cover.join(
        formula,
        |_| Ok(Cursor::new(next.next().unwrap())),
        &mut whole,
        format,
    )?;
    Ok(whole)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_split_has_each_assignment_once(formula in small_formula(), count in 1..20_usize) {
        let cubes = cubes::split(&formula, &Cube::default(), count);
        prop_assert!(cubes.len() <= count);
        prop_assert!(coverage(&cubes, formula.variable_count()).iter().all(|&it| it == 1));
    }

    #[test]
    fn the_gaps_are_just_what_the_cubes_leave_out(lists in vec(vec(prop_oneof![1..=5_i64, -5..=-1_i64], 0..5), 0..14)) {
        let given = Vec::from_iter(lists.iter().filter_map(|it| cube(it)));
        let (before, gaps) = (coverage(&given, 5), cubes::gaps(&given));
        prop_assert_eq!(Cover::check(&given).unwrap().is_some(), !before.contains(&0));
        prop_assert_eq!(coverage(&gaps, 5), Vec::from_iter(before.iter().map(|&it| usize::from(it == 0))));
    }
}

#[test]
fn a_cube_is_split_within_itself() {
    let (formula, within) = (random_formula(100, 400, 3, 1), cube(&[-7, 9]).unwrap());
    let parts = cubes::split(&formula, &within, 8);
    assert_eq!(parts.len(), 8);
    assert!(
        parts
            .iter()
            .all(|it| it.literals().starts_with(within.literals()))
    );
    let outside = [cube(&[7]), cube(&[-9])].map(Option::unwrap);
    assert!(
        Cover::check(&[&parts[..], &outside].concat())
            .unwrap()
            .is_some()
    );
    assert!(
        Cover::check(&[&parts[1..], &outside].concat())
            .unwrap()
            .is_none()
    );
}

/// The tree that follows them has 2^40 leaves.
#[test]
fn cubes_that_fit_no_tree_get_few_and_coarse_gaps() {
    let mut all =
        Vec::from_iter((0..40).filter_map(|it| cube(&[3 * it + 1, 3 * it + 2, 3 * it + 3])));
    let gaps = cubes::gaps(&all);
    assert!(gaps.len() < 1000, "{}", gaps.len());
    all.extend(gaps);
    assert!(Cover::check(&all).unwrap().is_some());
}

#[test]
fn proofs_of_every_technique_and_format_are_joined() {
    let (mut joined, mut with_witnesses) = (0, 0);
    for seed in 0..500 {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let (clauses, options) = match seed % 2 {
            0 => (crafted(random), eager_options(random)),
            _ => (structured(40, random), random_options(random)),
        };
        let formula = formula(variable_count(&clauses), clauses);
        // One that is no lookahead's leaves the solver more to do.
        let first = Vec::from_iter(cube(&[1]).filter(|_| formula.variable_count() > 0));
        let cubes = match random.random_range(0..6) {
            0 => [cubes::gaps(&first), first].concat(),
            count => cubes::split(&formula, &Cube::default(), count),
        };
        let format = *ProofFormat::ALL.choose(random).unwrap();
        let fragments = cubes
            .iter()
            .map(|it| fragment(&formula, it, &options, format));
        let Some(fragments) = fragments.collect::<Option<Vec<_>>>() else {
            continue;
        };
        let whole = match join(&formula, &cubes, &fragments, ProofFormat::Lrat) {
            Err(JoinError::HasWitnesses(_)) => {
                with_witnesses += 1;
                join(&formula, &cubes, &fragments, ProofFormat::Lsr)
            }
            other => other,
        };
        let whole = whole.unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let verified = solver::check(&formula, &whole[..], None, &StopRequest::new());
        assert_eq!(verified.unwrap().warnings, [""; 0], "seed {seed}");
        joined += 1;
    }
    assert!(
        joined > 150 && with_witnesses > 3,
        "{joined} {with_witnesses}"
    );
}

#[test]
fn a_damaged_or_misplaced_fragment_is_refused() {
    let formula = pigeonhole(5);
    let cubes = cubes::split(&formula, &Cube::default(), 4);
    let of = |cube| fragment(&formula, cube, &Options::default(), ProofFormat::Lrat).unwrap();
    let good = Vec::from_iter(cubes.iter().map(of));
    assert!(join(&formula, &cubes, &good, ProofFormat::LratText).is_ok());
    for spoilt in [
        good[0].clone(),
        good[1][..good[1].len() / 2].to_vec(),
        Vec::new(),
        b"junk".to_vec(),
    ] {
        let fragments = [good[0].clone(), spoilt, good[2].clone(), good[3].clone()];
        assert!(join(&formula, &cubes, &fragments, ProofFormat::Lrat).is_err());
    }
}

#[test]
fn the_command_prints_icnf_that_it_can_answer() {
    let mut split = cargo_bin_cmd!("solver");
    split
        .args(["--split", "20"])
        .write_stdin(dimacs(&pigeonhole(7)));
    let icnf = split.assert().success().get_output().stdout.clone();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &icnf).unwrap();
    assert_eq!(
        cubes::read_file(file.path()).unwrap(),
        cubes::split(&pigeonhole(7), &Cube::default(), 20)
    );
    let answers = cargo_bin_cmd!("solver")
        .write_stdin(icnf)
        .output()
        .unwrap()
        .stdout;
    assert_eq!(
        String::from_utf8(answers)
            .unwrap()
            .matches("s UNSATISFIABLE")
            .count(),
        20
    );
}

#[test]
fn cubes_are_read_as_other_tools_write_them() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for text in [
        "a 1 -2 0\na -1 0",
        "\u{feff}c march\r\na 1 -2 1 0\r\na 3 -3 0\r\na -1 0\r\n",
        "p inccnf\n1 2 0\na 1\n-2 0\na -1 0\n",
    ] {
        std::fs::write(&file, text).unwrap();
        let read = cubes::read_file(file.path()).unwrap();
        assert_eq!(
            Vec::from_iter(read.iter().map(Cube::to_string)),
            ["a 1 -2 0", "a -1 0"]
        );
    }
}

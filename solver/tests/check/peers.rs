//! Proofs that real solvers write.

use std::fs;
use std::process::Command;

use solver::{Engine, Formula, ProofFormat, UnsupportedFormat, unsupported_format};

use crate::check;
use crate::common::{dimacs, formula, is_satisfiable, pigeonhole, random_formula};
use crate::proofs::clauses;
use crate::trim::assert_trims;

fn unsatisfiable_formulas() -> Vec<Formula> {
    let mut formulas: Vec<_> = (0..8)
        .map(|seed| random_formula(120, 560, 3, seed))
        .collect();
    formulas.retain(|formula| !is_satisfiable(formula, Engine::default()));
    formulas.extend([
        pigeonhole(7),
        formula(1, [vec![1], vec![-1]]),
        formula(1, [vec![1], vec![]]),
        formula(2, [vec![2, -2], vec![1, 1, 2], vec![-2, -2], vec![-1, 2]]),
    ]);
    formulas
}

/// The proof is accepted, but not for the formula cut down until it has a model.
fn assert_checks(cadical: &str, flags: &[&str], format: ProofFormat) {
    let folder = tempfile::tempdir().unwrap();
    let files = ["formula", "proof"].map(|name| folder.path().join(name));
    for original in unsatisfiable_formulas() {
        fs::write(&files[0], dimacs(&original)).unwrap();
        let output = Command::new(cadical)
            .args(flags)
            .args(&files)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(20), "{output:?}");
        let proof = fs::read(&files[1]).unwrap();
        let verified = check(&original, &proof[..]).unwrap();
        assert!(proof.is_empty() || verified.format == format);
        // The plain checker behind this takes long on the larger ones.
        if verified.steps < 2000 {
            assert_trims(&original, &proof);
        }

        let mut weakened = clauses(&original);
        for index in (0..weakened.len()).rev() {
            weakened[index] = vec![1, -1];
            let weakened = formula(original.variable_count(), weakened.clone());
            if is_satisfiable(&weakened, Engine::default()) {
                assert!(check(&weakened, &proof[..]).is_err());
                break;
            }
        }
    }
}

#[test]
#[ignore = "needs cadical on PATH"]
fn drat_from_cadical_is_accepted() {
    assert_checks("cadical", &[], ProofFormat::Drat);
    assert_checks("cadical", &["--no-binary"], ProofFormat::DratText);
}

#[test]
#[ignore = "needs CaDiCaL 3, named by CADICAL3"]
fn all_that_cadical_prints_is_understood() {
    let cadical = std::env::var("CADICAL3").expect("CADICAL3 names the program");
    let file = tempfile::NamedTempFile::new().unwrap();
    let printed = |formula: &Formula, flags: &[&str]| {
        fs::write(&file, dimacs(formula)).unwrap();
        let mut command = Command::new(&cadical);
        command.args(flags).arg(file.path()).arg("-");
        command.output().unwrap().stdout
    };
    for encoding in ["--binary", "--no-binary"] {
        for formula in unsatisfiable_formulas() {
            for flags in [&["-q", "--lrat"][..], &["-q"], &["--lrat"], &[]] {
                let output = printed(&formula, &[flags, &[encoding]].concat());
                let result = check(&formula, &output[..]);
                assert!(result.is_ok(), "{flags:?} {encoding}: {result:?}");
            }
        }
        for (flag, format) in [
            ("--frat=1", UnsupportedFormat::Frat),
            ("--frat=2", UnsupportedFormat::Frat),
            ("--veripb=1", UnsupportedFormat::VeriPb),
            ("--idrup", UnsupportedFormat::Idrup),
            ("--lidrup", UnsupportedFormat::Idrup),
        ] {
            let output = printed(&pigeonhole(4), &["-q", flag, encoding]);
            assert_eq!(
                unsupported_format(&output[..]),
                Some(format),
                "{flag} {encoding}"
            );
        }
    }
}

#[test]
#[ignore = "needs CaDiCaL 3, named by CADICAL3"]
fn lrat_from_cadical_is_accepted() {
    let cadical = std::env::var("CADICAL3").expect("CADICAL3 names the program");
    // Variable addition brings new variables and RAT.
    let factor = ["--factor", "--factordelay=0", "--factorthresh=0"];
    assert_checks(&cadical, &["--lrat"], ProofFormat::Lrat);
    assert_checks(&cadical, &["--lrat", "--no-binary"], ProofFormat::LratText);
    assert_checks(
        &cadical,
        &[&["--lrat"], &factor[..]].concat(),
        ProofFormat::Lrat,
    );
    assert_checks(&cadical, &factor, ProofFormat::Drat);
}

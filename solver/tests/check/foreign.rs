//! What is neither DRAT nor LRAT is named, and a solver's other output does no harm to a proof.

use proptest::prelude::*;
use solver::{CheckError, NotAProof, UnsupportedFormat, unsupported_format};

use crate::common::{random_formula, seeded};
use crate::formats::packed;
use crate::proofs::{FORMATS, refute, write};
use crate::{SQUARE, assert_rejected, check, parse, verified};

/// The text as it is, after comments, with other line ends, and in UTF-16.
pub fn saved(text: &str) -> [Vec<u8>; 4] {
    let wide = format!("\u{feff}{text}");
    [
        text.into(),
        format!("{}\n{text}", "c a long banner\n".repeat(1000)).into(),
        text.replace('\n', "\r\n").into(),
        wide.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ]
}

#[test]
fn other_formats_are_named() {
    use UnsupportedFormat::*;
    let long_clause = format!("o 1 {}0\n", "-7 ".repeat(5000));
    let texts = [
        (Frat, "o 1  1 2 0\no 2  1 -2 0\na 5  1 0  l 1 2 0\n"),
        (Frat, &long_clause),
        (VeriPb, "pseudo-Boolean proof version 2.0\nf 4\n"),
        (Idrup, "i 1 2 0\ni 1 -2 0\n"),
        (Idrup, "p lidrup\ni 1 1 2 0\n"),
    ];
    let texts = (texts.iter()).flat_map(|&(format, text)| saved(text).map(|it| (format, it)));
    let binaries = [
        (Frat, b"o\x01\x02\x04\0o\x02\x02\x05\0".to_vec()),
        (Frat, b"o\x0a\0f\x0a\0".to_vec()),
        (Idrup, b"i\x02\x04\0i\x02\x05\0".to_vec()),
    ];
    for (format, plain) in texts.chain(binaries) {
        for bytes in packed(&plain).iter().chain([&plain]) {
            assert_eq!(unsupported_format(&bytes[..]), Some(format));
            let error = check(&parse(SQUARE), &bytes[..]).unwrap_err();
            assert!(matches!(error, CheckError::Unsupported(it) if it == format));
            assert!(error.to_string().contains(format.name()), "{error}");
        }
    }
}

#[test]
fn what_is_no_proof_is_named() {
    for (content, text) in [
        (NotAProof::Model, "s SATISFIABLE\nv 1 -2 0\n"),
        (NotAProof::Model, "v 1 -2 0\n"),
        (NotAProof::Model, "SAT\n1 -2 0\n"),
        (NotAProof::Model, "1 2 0\ns SATISFIABLE\nv 1 -2 0\n"),
        (NotAProof::Answer, "s UNSATISFIABLE\nc exit 20\n"),
        (NotAProof::Answer, "s UNKNOWN\n"),
        (NotAProof::Answer, "UNSAT\n"),
        (NotAProof::Answer, "restarts : 1\n\nUNSATISFIABLE\n"),
        (NotAProof::Formula, SQUARE),
    ] {
        for bytes in saved(text) {
            assert_eq!(unsupported_format(&bytes[..]), None);
            let error = check(&parse(SQUARE), &bytes[..]).unwrap_err();
            assert!(
                matches!(error, CheckError::NotAProof(it) if it == content),
                "{text}: {error}"
            );
        }
    }
}

#[test]
fn junk_is_no_other_format() {
    for junk in ["out of memory\n", "o 15\n", "invalid option\n", "s\n"] {
        assert_eq!(unsupported_format(junk.as_bytes()), None);
        assert_rejected(SQUARE, junk, "damaged");
    }
}

#[test]
fn a_solvers_comments_and_answer_may_stand_between_steps() {
    verified("p cnf 0 1\n0\n", "s UNSATISFIABLE\n");
    verified(SQUARE, "1 0\ns UNSATISFIABLE\n");
    verified(SQUARE, "s UNSATISFIABLE\n5 1 0 1 2 0\n6 0 5 3 4 0\n");
    verified(SQUARE, b"a\x02\0s UNSATISFIABLE\nc exit 20\n");
    verified(
        SQUARE,
        b"c\nc banner\na\x0a\x02\0\x02\x04\0c 1 s\r\na\x0c\0\x0a\x06\x08\0",
    );
    assert_rejected(
        SQUARE,
        "1 2 0\ns UNKNOWN\n",
        "line 3: the proof ends without",
    );
}

proptest! {
    #![proptest_config(seeded(100))]

    /// Variables and clause numbers go through the bytes that other formats start with.
    #[test]
    fn no_proof_is_taken_for_another_format(variables in 3..70usize, seed: u64) {
        let formula = random_formula(variables, 3 * variables, 2, seed);
        let steps = refute(&formula).unwrap_or_default();
        for &format in FORMATS {
            for first in 0..steps.len() {
                prop_assert_eq!(unsupported_format(&write(&steps[first..], format)[..]), None);
            }
        }
    }
}

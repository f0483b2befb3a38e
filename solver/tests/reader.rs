//! The DIMACS reader, through the library.

mod common;

use std::io::Write;

use common::{dimacs, formula, random_formula, seeded};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use solver::{Formula, ReadError, Strictness};

fn strictly(text: &[u8]) -> Result<Formula, ReadError> {
    solver::read(text, Strictness::Strict).map(|input| input.formula)
}

fn packed(text: &[u8]) -> [Vec<u8>; 3] {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    let mut xz = liblzma::write::XzEncoder::new(Vec::new(), 1);
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), Default::default());
    for encoder in [&mut gzip as &mut dyn Write, &mut xz, &mut bzip2] {
        encoder.write_all(text).unwrap();
    }
    [gzip.finish(), xz.finish(), bzip2.finish()].map(Result::unwrap)
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn layout_does_not_change_the_formula(
        clauses in vec(vec(prop_oneof![1..=30_i64, -30..=-1_i64], 0..5), 0..12),
        gaps in vec(select(&[" ", "  ", "\t", "\n", "\r\n", "\r", " c 1 0\n", "\nc\n\n"]), 1..9),
    ) {
        let mut text = format!("p cnf 30 {}\n", clauses.len());
        let numbers = clauses.iter().flat_map(|clause| clause.iter().chain(&[0]));
        for (number, gap) in numbers.zip(gaps.iter().cycle()) {
            text += &format!("{number}{gap}");
        }
        prop_assert_eq!(strictly(text.as_bytes()).unwrap(), formula(30, clauses));
    }

    #[test]
    fn any_words_give_a_one_line_error_or_a_formula_that_reads_back(
        start in select(&["", "p cnf 2 1\n", "p "]),
        words in vec(select(&["p", "cnf", "c", "%", "-", "0", "1", "2", " ", " ", "\n", "\r", "\x0b", "\x1b", "é", "99999999999999999999"]), 0..14),
        strictness in select(&[Strictness::Strict, Strictness::Relaxed]),
    ) {
        match solver::read((start.to_owned() + &words.concat()).as_bytes(), strictness) {
            Ok(input) => prop_assert_eq!(strictly(&dimacs(&input.formula)).unwrap(), input.formula),
            Err(error) => {
                let message = error.to_string();
                prop_assert!(message.starts_with("line ") && !message.contains(char::is_control));
            }
        }
    }
}

#[test]
fn compressed_input_is_read_whole_or_refused() {
    let formula = random_formula(50, 200, 3, 1);
    let text = dimacs(&formula);
    let (head, tail) = text.split_at(1000);
    for (first, second) in packed(head).into_iter().zip(packed(tail)) {
        let joined = [first, second].concat();
        assert_eq!(strictly(&joined).unwrap(), formula);
        let cut = strictly(&joined[..joined.len() - 5]);
        assert!(matches!(cut, Err(ReadError::Compression { .. })), "{cut:?}");
    }
}

#[test]
fn a_byte_order_mark_tells_the_encoding_and_other_wide_text_gets_advice() {
    let text = "\u{feff}c Ciobâcă \u{10a}1 0\r\np cnf 2 1\r\n1 -2 0\r\n";
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let marked: Vec<u8> = text.encode_utf16().flat_map(order).collect();
        assert_eq!(strictly(&marked).unwrap(), formula(2, [vec![1, -2]]));
        let refusal = strictly(&marked[2..]).unwrap_err().to_string();
        assert!(refusal.contains("save it as UTF-8"), "{refusal}");
    }
}

#[test]
fn an_input_longer_than_the_preview_is_read_whole() {
    let formula = random_formula(50_000, 100_000, 3, 1);
    assert_eq!(strictly(&dimacs(&formula)).unwrap(), formula);
}

#[test]
fn errors_name_line_and_cause_whatever_the_line_ending() {
    for (text, expected) in [
        ("c\np cnf 2 1\n\nx 0\n", "line 4: `x` is not a literal"),
        (
            "p cnf 3 1\nx1 2 3 0\n",
            "line 2: `x1 2 3 0` is an XOR clause",
        ),
        (
            "p cnf 3 1\nx -1 2 0\n",
            "line 2: `x -1 2 0` is an XOR clause",
        ),
        (
            "CBMC\nParsing demo.c\n12 VCCs\np cnf 1 0\n",
            "line 2: text such as `Parsing demo.c` precedes the header on line 4",
        ),
        (
            "1 2 0 c first\np cnf 2 1\n",
            "line 1: a clause comes before any header",
        ),
        (
            "p wcnf 1 1 9\n9 1 0\n",
            "line 1: the header names the format `wcnf`, which is a MaxSAT",
        ),
        (
            "3 -1 0\nh 1 2 0\n",
            "line 1: lines that start with `h` make it a MaxSAT",
        ),
        ("p cnf 2 1\n1 -0\n", "line 2: `-0` is not a literal"),
        (
            "p cnf 2 1\n1 0\np cnf 2 1\n",
            "line 3: a header in the middle",
        ),
        (
            "p cnf 3\n1 2 0\n",
            "line 1: `p cnf 3` is not a DIMACS header",
        ),
        (
            "p cnf 3 1 1\n2 0\n",
            "line 1: `p cnf 3 1 1` is not a DIMACS",
        ),
        (
            "p cnf -3 1\n",
            "line 1: `p cnf -3 1` is not a DIMACS header",
        ),
        (
            "c\np cnf 1 2000000001\n",
            "line 2: more clauses than the limit",
        ),
        (
            "c\np cnf 1 2\n1\n0\n",
            "line 2: the header declares 2 clauses but there are 1; check",
        ),
    ] {
        for ending in ["\n", "\r\n", "\r"] {
            let error = strictly(text.replace('\n', ending).as_bytes()).unwrap_err();
            assert!(error.to_string().starts_with(expected), "{text:?}: {error}");
        }
    }
}

#[test]
fn no_clause_is_lost_behind_a_percent_sign() {
    for strictness in [Strictness::Strict, Strictness::Relaxed] {
        let refusal = solver::read(&b"p cnf 1 2\n1 0 % note\n-1 0\n"[..], strictness).unwrap_err();
        let expected = "line 2: `%` ends the formula, but line 3 may be a clause";
        assert!(refusal.to_string().starts_with(expected), "{refusal}");
    }
    let satlib = solver::read(&b"p cnf 1 2\n1 0\n%\n0\n"[..], Strictness::Relaxed);
    assert_eq!(satlib.unwrap().formula, formula(1, [vec![1]]));
}

#[test]
fn relaxed_reading_skips_a_log_before_the_header_but_never_a_clause() {
    let relaxed = |text: &str| solver::read(text.as_bytes(), Strictness::Relaxed);
    let input = relaxed("Parsing demo.c\r\n% done\r\np cnf 2 1\r\n1 -2 0\r\n").unwrap();
    assert_eq!(input.formula, formula(2, [vec![1, -2]]));
    assert_eq!(
        input.warnings,
        ["skipped the text before the header on line 3"]
    );
    let later = relaxed("Solving\np cnf 2 1\n1 y 0\n")
        .unwrap_err()
        .to_string();
    assert!(later.starts_with("line 3: `y`"), "{later}");
    for clause in [
        "1 0",
        "1 0 C note",
        "1 0 % note",
        "1 0// note",
        "1, 2, 0",
        "1 2",
        "1 C note",
        "0 note",
        "x1 0",
        "h 1 0",
        "first: 1 0",
    ] {
        for log in ["", "Solving\n"] {
            let text = format!("{log}{clause}\np cnf 2 1\n-1 0\n");
            assert!(relaxed(&text).is_err(), "{text}");
        }
    }
}

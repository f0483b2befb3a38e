//! A proof gives the same result however it is stored.

use std::io::{self, Read, Write};

use proptest::prelude::*;
use solver::{CheckError, ProofFormat, StopRequest, Strictness};

use crate::common::{pigeonhole, seeded};
use crate::proofs::{FORMATS, Step, refute, write};
use crate::{SQUARE, assert_rejected, check, parse, verified};

pub fn packed(bytes: &[u8]) -> [Vec<u8>; 5] {
    let settings = liblzma::stream::LzmaOptions::new_preset(0).unwrap();
    let stream = liblzma::stream::Stream::new_lzma_encoder(&settings).unwrap();
    let mut lzma = liblzma::write::XzEncoder::new_stream(Vec::new(), stream);
    let mut xz = liblzma::write::XzEncoder::new(Vec::new(), 0);
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), Default::default());
    for encoder in [&mut lzma as &mut dyn Write, &mut xz, &mut gzip, &mut bzip2] {
        encoder.write_all(bytes).unwrap();
    }
    [
        lzma.finish(),
        xz.finish(),
        gzip.finish(),
        bzip2.finish(),
        Ok(zstd(bytes)),
    ]
    .map(Result::unwrap)
}

fn zstd(bytes: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest)
}

/// Returns a few bytes at a time, as a pipe may.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let count = bytes.len().min(self.1);
        self.0.read(&mut bytes[..count])
    }
}

#[test]
fn every_format_is_told_by_content_in_every_wrapping() {
    let formula = pigeonhole(5);
    let steps = refute(&formula).unwrap();
    for &format in FORMATS {
        let plain = write(&steps, format);
        for bytes in packed(&plain).iter().chain([&plain]) {
            let verified = check(&formula, Trickle(bytes, 7)).unwrap();
            assert_eq!(
                (verified.format, verified.steps),
                (format, steps.len() as u64)
            );
            let result = check(&formula, &bytes[..bytes.len() / 2]);
            assert!(
                matches!(result, Err(CheckError::Rejected { .. })),
                "{result:?}"
            );
        }
    }
}

#[test]
fn formulas_come_in_the_same_wrappings() {
    let read = |bytes: &[u8]| solver::read(bytes, Strictness::Strict).map(|it| it.formula);
    for bytes in packed(SQUARE.as_bytes()) {
        assert_eq!(read(&bytes).unwrap(), parse(SQUARE));
        let error = read(&bytes[..bytes.len() - 3]).unwrap_err();
        assert!(
            error.to_string().contains("damaged or cut short"),
            "{error}"
        );
    }
    let (start, end) = SQUARE.as_bytes().split_at(15);
    let skippable = b"\x50\x2a\x4d\x18\x02\0\0\0??".to_vec();
    let mut frames = [skippable, zstd(start), zstd(end)].concat();
    assert_eq!(read(&frames).unwrap(), parse(SQUARE));
    *frames.last_mut().unwrap() ^= 1;
    assert!(read(&frames).unwrap_err().to_string().contains("checksum"));
}

#[test]
fn text_is_read_however_it_was_saved() {
    for proof in ["d 1 3 0\n1 0\n0\n", "c é\n5 1 0 1 2 0\n6 0 5 3 4 0\n"] {
        let marked = format!("\u{feff}{proof}");
        verified(SQUARE, proof);
        verified(SQUARE, &marked);
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            verified(
                SQUARE,
                Vec::from_iter(marked.encode_utf16().flat_map(order)),
            );
        }
        verified(
            SQUARE,
            proof.replace(' ', " \t ").replace('\n', " \r\n\r\n"),
        );
        verified(SQUARE, proof.trim_end());
        verified(SQUARE, format!("c {}\n{proof}", "long ".repeat(30_000)));
    }
    verified(SQUARE, "%RUPD32 2 4   \n1 0\n0\n");
}

#[test]
fn lookalikes_are_told_apart() {
    let format = |formula, proof: &[u8]| verified(formula, proof).format;
    assert_eq!(format("1 0 -1 0", b"0"), ProofFormat::DratText);
    // As LRAT, this would begin with clause 9 and a RAT hint.
    let square_on_9 = "9 2 0 9 -2 0 -9 2 0 -9 -2 0";
    assert_eq!(
        format(square_on_9, b"a\x12\x04\0a\x12\x05\0a\x12\x04\0a\x12\0a\0"),
        ProofFormat::Drat
    );
    assert_eq!(format("1 0 -1 0", b"a\0"), ProofFormat::Drat);
    // The first clause reads as `d 0` and a line end.
    assert_eq!(format(SQUARE, b"d 0\n\0a\x02\0a\0"), ProofFormat::Drat);
    // As LRAT, this would be clause 5, empty, with the hint -48.
    assert_eq!(
        format("5 1 0 5 -1 0 -5 1 0 -5 -1 0", b"a\x0a\0a\0"),
        ProofFormat::Drat
    );
    // Hint 50 is the byte `d`.
    let formula = format!("{}1 0 -1 0", "2 3 0 ".repeat(49));
    assert_eq!(format(&formula, b"a\x68\0d\x66\0"), ProofFormat::Lrat);
    let deletions = b"d\x12\0".repeat(5000);
    let lrat = b"a\x0a\x02\0\x02\x04\0a\x0c\0\x0a\x06\x08\0";
    assert_eq!(
        format(SQUARE, &[&deletions, &lrat[..]].concat()),
        ProofFormat::Lrat
    );
}

#[test]
fn a_trimmed_proof_may_start_with_megabytes_of_deletions() {
    let deletion = [&b"d"[..], &b"\x80\x80\x80\x01".repeat(1000), b"\0"].concat();
    let lrat = b"a\x0a\x02\0\x02\x04\0a\x0c\0\x0a\x06\x08\0";
    verified(SQUARE, [&deletion.repeat(4500), &lrat[..]].concat());
}

#[test]
fn a_forced_format_is_believed() {
    let forced =
        |format| solver::check(&parse(SQUARE), &b"1 0 0\n"[..], format, &StopRequest::new());
    assert!(forced(None).is_err());
    assert!(forced(Some(ProofFormat::DratText)).is_ok());
    let error = forced(Some(ProofFormat::Drat)).unwrap_err();
    assert!(
        error.to_string().contains("its format is not drat"),
        "{error}"
    );
}

#[test]
fn overlong_binary_numbers_are_refused() {
    for length in [9, 10, 100] {
        let proof = [&b"a"[..], &vec![0xff; length], b"\x02\0a\0"].concat();
        assert_rejected(SQUARE, proof, "63 bits");
    }
}

#[test]
fn a_failing_source_is_no_rejection() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("broken"))
        }
    }
    let plain = write(&refute(&pigeonhole(4)).unwrap(), ProofFormat::LratText);
    for bytes in packed(&plain).iter().chain([&plain]) {
        let result = check(&pigeonhole(4), bytes[..bytes.len() / 2].chain(Broken));
        assert!(matches!(result, Err(CheckError::Io(_))), "{result:?}");
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    /// Each hint must be decoded exactly: any other number names no clause.
    #[test]
    fn numbers_of_every_length_are_decoded(
        sizes in prop::collection::vec((any::<u64>(), prop_oneof![9 => 36..58u32, 1 => 1..36u32]), 1..80),
        chunk in prop_oneof![1..40usize, Just(1 << 20)],
    ) {
        let ids: Vec<i64> = sizes.iter().map(|(bits, shift)| (bits >> shift).max(5) as i64).collect();
        let add = |id, clause: &[i64], hints| Step::Add { id, clause: clause.to_vec(), hints };
        let mut steps: Vec<_> = ids.iter().map(|&id| add(id, &[1], vec![1, 2])).collect();
        // Enough to get past the bytes that are read at once to tell the format.
        steps.extend(vec![add(1, &[2], [&ids[..], &[3]].concat()); 1 + 2000 / ids.len()]);
        steps.push(add(2, &[], vec![1, ids[0], 4]));
        for format in [ProofFormat::Lrat, ProofFormat::LratText] {
            check(&parse(SQUARE), Trickle(&write(&steps, format), chunk))?;
        }
    }
}

//! Tells by its content whether a download was cut short.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::os::unix::fs::FileExt;

use super::transfer::rewound;

/// Whether it unpacks to its end, or else is a formula with all the clauses that it declares.
pub fn looks_whole(file: &File) -> bool {
    let look = || match solver::decompressed(BufReader::new(rewound(file)?))? {
        (_, Some(_)) if ends_as_xz_does(file)? => Ok(true),
        (mut stream, Some(_)) => io::copy(&mut stream, &mut io::sink()).map(|_| true),
        (stream, None) => has_its_clauses(stream),
    };
    look().unwrap_or(false)
}

/// This spares unpacking a competition's many gigabytes.
fn ends_as_xz_does(file: &File) -> io::Result<bool> {
    let mut end = [0; 4];
    file.read_exact_at(&mut end, file.metadata()?.len().saturating_sub(4))?;
    Ok(matches!(end, [0, 0..16, b'Y', b'Z']))
}

fn has_its_clauses(text: impl Read) -> io::Result<bool> {
    let (mut declared, mut closed) = (None, 0);
    for line in BufReader::new(text).split(b'\n') {
        for line in String::from_utf8_lossy(&line?).split('\r') {
            let line = line.trim_start_matches(['\u{feff}', ' ', '\t']);
            let mut words = line.split_ascii_whitespace();
            if line.starts_with('p') {
                declared = declared.or(words.nth(3).and_then(|count| count.parse().ok()));
            } else if !line.starts_with('c') {
                closed += words.filter(|&word| word == "0").count();
            }
        }
    }
    Ok(declared.is_some_and(|declared| closed >= declared))
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;
    use crate::sets::tests::fixtures::archive;

    #[test]
    fn a_cut_anywhere_is_noticed() {
        let xz = b"\xfd7zXZ\0 its blocks and index \0\x04YZ";
        for whole in [
            b"c 0 0\r\np cnf 10 2\r\n1 10 0 -1\r\n2 0",
            &xz[..],
            &archive(),
        ] {
            let mut file = tempfile::tempfile().unwrap();
            file.write_all(whole).unwrap();
            assert!(looks_whole(&file));
            for length in (0..whole.len() as u64).rev() {
                file.set_len(length).unwrap();
                assert!(!looks_whole(&file), "{whole:?} to {length}");
            }
        }
    }
}

//! Turns a file's bytes into text, whichever encoding a spreadsheet chose.

use anyhow::{Result, ensure};
use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How `.xlsx` and `.ods` files start, and how `.xls` files do.
const WORKBOOK_SIGNATURES: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];

/// Also tells whether the encoding is certain.
pub fn decode(bytes: &[u8]) -> Result<(String, bool)> {
    ensure!(
        !WORKBOOK_SIGNATURES
            .iter()
            .any(|start| bytes.starts_with(start)),
        "it is a workbook or an archive; save its sheet as CSV"
    );
    let encoding = guess(bytes);
    // A byte-order mark outweighs the guess.
    let (text, used, has_errors) = encoding.decode(bytes);
    Ok((text.into_owned(), !has_errors && !used.is_single_byte()))
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    match (bytes, str::from_utf8(bytes)) {
        ([0, 1..=255, ..], _) => UTF_16BE,
        ([1..=255, 0, ..], _) => UTF_16LE,
        (_, Ok(_)) => UTF_8,
        // Cut short inside its last character.
        (_, Err(error)) if error.error_len().is_none() => UTF_8,
        // Only the classic Mac format ends its lines in CR alone.
        _ if bytes.contains(&b'\r') && !bytes.contains(&b'\n') => MACINTOSH,
        _ => WINDOWS_1252,
    }
}

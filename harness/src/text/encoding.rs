//! Turns the bytes of a user's file into text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

/// The detector weighs every byte against every encoding, so it gets only lines that tell.
const LINES_WEIGHED: usize = 200;

pub struct Decoded {
    pub text: String,
    /// False if the encoding had to be guessed, or some bytes are no text in it.
    pub is_certain: bool,
}

pub fn decode(bytes: &[u8]) -> Decoded {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    for line in lines.filter(|line| !line.is_ascii()).take(LINES_WEIGHED) {
        detector.feed(line, false);
    }
    let (text, encoding, has_errors) = detector.guess(None, Utf8Detection::Allow).decode(bytes);
    Decoded {
        text: text.into_owned(),
        is_certain: !has_errors && encoding.output_encoding() == encoding_rs::UTF_8,
    }
}

//! Tells text from the escape sequences that colour it on a terminal.

pub const ESCAPE: u8 = 0x1b;

/// Is shown a stream's bytes one by one.
#[derive(Clone, Copy, Default)]
pub enum ColourFilter {
    #[default]
    Text,
    AfterEscape,
    /// After `ESC [`, or the `ESC (` that `tput sgr0` sends.
    Sequence,
}

impl ColourFilter {
    pub fn is_text(&mut self, byte: u8) -> bool {
        let is_text;
        (*self, is_text) = match (*self, byte) {
            (_, ESCAPE) => (Self::AfterEscape, false),
            (Self::Text, _) | (_, b'\n') => (Self::Text, true),
            (Self::AfterEscape, b'[' | b'(') | (Self::Sequence, b' '..=b'?') => {
                (Self::Sequence, false)
            }
            (Self::Sequence, b'@'..=b'~') => (Self::Text, false),
            _ => (Self::Text, true),
        };
        is_text
    }
}

pub fn without_colour(bytes: &[u8]) -> Vec<u8> {
    let mut filter = ColourFilter::default();
    let bytes = bytes.iter().copied();
    bytes.filter(|&byte| filter.is_text(byte)).collect()
}

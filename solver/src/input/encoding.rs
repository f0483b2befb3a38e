//! Turns bytes into text.

use std::io::Read;

use encoding_rs_io::DecodeReaderBytesBuilder;

/// Decodes what a byte-order mark announces. All other bytes pass as they are, as only comments may
/// hold anything but ASCII.
pub(crate) fn decoded<R: Read>(source: R) -> impl Read + use<R> {
    (DecodeReaderBytesBuilder::new().utf8_passthru(true))
        .strip_bom(true)
        .build(source)
}

//! Compresses all that a run printed into one file.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;

/// Standard output comes first and as it is, so that the log reads as the solver's own.
pub fn compress([stdout, stderr]: &[PathBuf; 2], to: &Path) -> io::Result<()> {
    let mut log = GzEncoder::new(File::create(to)?, Compression::default());
    for (title, output) in [("", stdout), ("\n--- standard error ---\n", stderr)] {
        // A run that never started has no files.
        if output.metadata().is_ok_and(|file| file.len() > 0) {
            log.write_all(title.as_bytes())?;
            io::copy(&mut File::open(output)?, &mut log)?;
        }
    }
    log.try_finish()
}

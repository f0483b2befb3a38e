//! Files for proofs: what their names ask for, and which may be replaced.

pub(crate) mod compress;
pub(crate) mod recognise;

use std::fmt;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use self::compress::{Stream, compressor};
use self::recognise::{format_by_name, holds_proof, is_named_lidrup, is_named_rup};
use crate::{Certificate, Options, Outcome, ProofFormat, Search, Solver};

/// A file for a proof, as `solver --proof` makes it. Its name says the format, and `.gz`, `.xz` or `.zst`
/// after that compresses. It replaces only an empty file or an earlier proof. It has no buffer of its own,
/// and only [`ProofFile::close`] completes it.
pub struct ProofFile {
    stream: Box<dyn Stream>,
    format: Option<ProofFormat>,
}

impl ProofFile {
    /// Touches nothing, and fails where [`ProofFile::create`] would refuse. Returns the format that the name asks for.
    pub fn check(path: &Path) -> io::Result<Option<ProofFormat>> {
        let invalid = |cause: &str| refusal(ErrorKind::InvalidInput, path, cause);
        let format = format_by_name(path).map_err(|cause| invalid(&cause))?;
        compressor(path).map_err(invalid)?;
        if fs::metadata(path).is_ok_and(|it| it.is_file()) && !holds_proof(path) {
            let cause =
                "that file holds no proof, and would be lost; name another, or remove it first";
            return Err(refusal(ErrorKind::AlreadyExists, path, cause));
        }
        Ok(format)
    }

    pub fn create(path: &Path) -> io::Result<ProofFile> {
        let format = ProofFile::check(path)?;
        let compressor = compressor(path).map_err(io::Error::other)?;
        let stream = File::create(path).and_then(compressor).map_err(|error| {
            let cause = format!("{error}; check the path and its permissions");
            refusal(error.kind(), path, &cause)
        })?;
        Ok(ProofFile { stream, format })
    }

    pub fn close(self) -> io::Result<()> {
        self.stream.into_file().map(drop)
    }
}

impl Search<'_> {
    /// Writes its certificate to a [`ProofFile`]: binary LRAT, unless the name ends in `.drat`, `.lsr` or `.dsr`,
    /// or in `.drup` for DRAT without RAT steps.
    pub fn solve_with_proof_file(&self, path: &Path) -> io::Result<Outcome> {
        if is_named_lidrup(path) {
            let cause = "LIDRUP is for a sequence of calls; end the name in .lrat or .drat";
            return Err(refusal(ErrorKind::InvalidInput, path, cause));
        }
        let mut file = ProofFile::create(path)?;
        let format = file.format.unwrap_or(ProofFormat::Lrat);
        let search = self.factoring_if(!is_named_rup(path));
        let outcome = search.solve_with_proof(&mut file, format)?;
        file.close().map(|()| outcome)
    }
}

impl Solver {
    /// A solver that writes its certificate to a [`ProofFile`]: LIDRUP, unless the name ends in `.lrat`,
    /// `.drat` or `.drup`.
    pub fn with_proof_file(
        options: &Options,
        path: &Path,
    ) -> io::Result<(Solver, Certificate<ProofFile>)> {
        let file = ProofFile::create(path)?;
        Ok(match file.format {
            Some(format) => Solver::with_proof(options, file, format),
            None => Solver::with_lidrup(options, file),
        })
    }
}

fn refusal(kind: ErrorKind, path: &Path, cause: &str) -> io::Error {
    io::Error::new(
        kind,
        format!("cannot write the proof to {}: {cause}", path.display()),
    )
}

impl Write for ProofFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write(bytes)
    }

    /// Flushing a compressor after each call would spoil its work.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl fmt::Debug for ProofFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ProofFile").finish_non_exhaustive()
    }
}

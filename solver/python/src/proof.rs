//! Where an incremental solver's certificate goes.

use std::io::{self, Write};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use solver::{Certificate, Options, ProofFile, ProofFormat, Solver};

#[derive(Default)]
pub(crate) struct Proof {
    file: Option<Certificate<ProofFile>>,
    /// For PySAT's `get_proof`.
    kept: Option<(Certificate<Text>, Text)>,
}

#[derive(Clone, Default)]
struct Text(Arc<Mutex<Vec<u8>>>);

impl Proof {
    pub(crate) fn solver(
        options: &Options,
        path: Option<&Path>,
        keeps: bool,
    ) -> io::Result<(Solver, Proof)> {
        let mut proof = Proof::default();
        let solver = if let Some(path) = path {
            let (solver, certificate) = Solver::with_proof_file(options, path)?;
            proof.file = Some(certificate);
            solver
        } else if keeps {
            let text = Text::default();
            let (solver, certificate) =
                Solver::with_proof(options, text.clone(), ProofFormat::DratText);
            proof.kept = Some((certificate, text));
            solver
        } else {
            Solver::with_options(options)
        };
        Ok((solver, proof))
    }

    pub(crate) fn status(&self) -> io::Result<()> {
        self.file.as_ref().map_or(Ok(()), Certificate::status)?;
        self.kept.as_ref().map_or(Ok(()), |it| it.0.status())
    }

    pub(crate) fn lines(&self) -> Option<Vec<String>> {
        let bytes = self.kept.as_ref()?.1.bytes();
        Some(
            String::from_utf8_lossy(&bytes)
                .lines()
                .map(String::from)
                .collect(),
        )
    }

    pub(crate) fn close(&mut self) -> io::Result<()> {
        self.file.take().map_or(Ok(()), |it| it.finish()?.close())
    }
}

/// A solver that is collected unclosed still completes its file.
impl Drop for Proof {
    fn drop(&mut self) {
        _ = self.close();
    }
}

impl Text {
    fn bytes(&self) -> MutexGuard<'_, Vec<u8>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Write for Text {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

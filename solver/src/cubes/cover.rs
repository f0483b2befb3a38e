//! The proof that cubes leave no case out, and its place at the end of the whole certificate.

use std::io::{self, Read, Write};
use std::{panic, thread};

use super::Cube;
use crate::check::Joiner;
use crate::{Answer, CheckError, Engine, Formula, ProofFormat, Search, StopRequest, check};

/// Cubes of which the proved checker has seen that every assignment makes one true.
#[derive(Debug)]
pub struct Cover<'a> {
    cubes: &'a [Cube],
    /// Binary LRAT, which refutes the cubes' negations.
    proof: Vec<u8>,
}

/// Why the proofs of cubes were not joined.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum JoinError {
    #[error("the proof of the cube `{0}` cannot be read: {1}")]
    Unreadable(Cube, CheckError),
    #[error("the proof of the cube `{0}` has witnesses, which LRAT lacks; ask for LSR")]
    HasWitnesses(Cube),
    #[error("the proofs of cubes are joined as LRAT or LSR; ask for one of those")]
    NeedsHints,
    #[error("cannot write the proof: {0}")]
    Io(#[from] io::Error),
    #[error("the joined proof is not accepted, so that of a cube is damaged: {0}")]
    Rejected(CheckError),
}

impl<'a> Cover<'a> {
    /// `None` if they leave a case out. [`gaps`](super::gaps) then has cubes to add.
    pub fn check(cubes: &'a [Cube]) -> Result<Option<Cover<'a>>, CheckError> {
        let negations = cubes.iter().map(|cube| cube.0.iter().map(|&it| !it));
        let formula = Formula::from_iter(negations);
        let mut proof = Vec::new();
        let search = Search::new(&formula).engine(Engine::Cdcl);
        let outcome = search.solve_with_proof(&mut proof, ProofFormat::Lrat);
        if outcome.map_err(CheckError::Io)?.answer != Answer::Unsatisfiable {
            return Ok(None);
        }
        let format = Some(ProofFormat::Lrat);
        check(&formula, &proof[..], format, &StopRequest::new())?;
        Ok(Some(Cover { cubes, proof }))
    }

    /// Writes one certificate of the formula, and has the proved checker read along.
    ///
    /// `open` gives what [`Trimmed::write_fragment`](crate::Trimmed::write_fragment) has written for a cube.
    pub fn join<R: Read>(
        &self,
        formula: &Formula,
        mut open: impl FnMut(&Cube) -> io::Result<R>,
        mut out: impl Write,
        format: ProofFormat,
    ) -> Result<(), JoinError> {
        let open = &mut |cube: &Cube| Ok(Box::new(open(cube)?) as Box<dyn Read>);
        self.join_checked(formula, open, &mut out, format)
    }

    fn join_checked(
        &self,
        formula: &Formula,
        open: Opener,
        out: &mut dyn Write,
        format: ProofFormat,
    ) -> Result<(), JoinError> {
        if !format.has_hints() {
            return Err(JoinError::NeedsHints);
        }
        let (mut reader, writer) = io::pipe()?;
        thread::scope(|scope| {
            let checker = thread::Builder::new().spawn_scoped(scope, move || {
                let checked = check(formula, &mut reader, Some(format), &StopRequest::new());
                checked.inspect(|_| drop(io::copy(&mut reader, &mut io::sink())))
            })?;
            let mut both = Both(out, writer, false);
            let written = self.write(formula, open, &mut both, format);
            let has_checker_gone = both.2;
            drop(both);
            match checker.join().unwrap_or_else(|it| panic::resume_unwind(it)) {
                Err(error) if written.is_ok() || has_checker_gone => {
                    Err(JoinError::Rejected(error))
                }
                _ => written,
            }
        })
    }

    fn write(
        &self,
        formula: &Formula,
        open: Opener,
        out: &mut dyn Write,
        format: ProofFormat,
    ) -> Result<(), JoinError> {
        let mut joiner = Joiner::new(formula, out, format);
        for cube in self.cubes {
            let unreadable = |it| JoinError::Unreadable(cube.clone(), CheckError::Io(it));
            joiner.add_fragment(cube, &mut open(cube).map_err(unreadable)?)?;
        }
        joiner.finish(&self.proof)
    }
}

type Opener<'a, 'b> = &'a mut dyn FnMut(&Cube) -> io::Result<Box<dyn Read + 'b>>;

/// The caller's writer, the checker's pipe, and whether that has broken.
struct Both<'a>(&'a mut dyn Write, io::PipeWriter, bool);

impl Write for Both<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write_all(bytes)?;
        self.1.write_all(bytes).inspect_err(|_| self.2 = true)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

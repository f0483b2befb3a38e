//! The flags that ask for a certificate, and its way into the file.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::cli::Flags;
use super::destination::{Destination, Writer, cannot_write};
use super::spelling::switch;
use crate::files::recognise::{
    UNFINISHED_MARK, format_by_name, holds_proof, is_named_lidrup, is_named_rup,
};
use crate::{Answer, Options, Outcome, ProofFormat, Search, Solver, Verdict};

#[derive(Args, Default)]
#[command(next_help_heading = "Certificates")]
#[group(id = "writing", conflicts_with = "checking")]
pub(super) struct CertificateFlags {
    /// Write a certificate here, as Kissat does: binary DRAT, unless the name ends in .lrat, .lsr or .dsr
    #[arg(index = 2, value_name = "PROOF", help_heading = None)]
    proof_argument: Option<PathBuf>,
    /// Write a certificate here: binary LRAT, unless the name ends in .drat, .drup, .lsr or .dsr.
    /// Only the last two allow symmetry breaking.
    /// In both forms .gz, .xz and .zst compress, and `-` is standard output, in text
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
    /// Write LRAT, whatever the name, and without new variables, as Lean needs it
    #[arg(long, value_name = "B", value_parser = switch, num_args = 0..=1, require_equals = true)]
    #[arg(overrides_with = "lrat", conflicts_with = "proof_format")]
    lrat: Option<bool>,
    /// Write LIDRUP, which certifies each query of iCNF; there it is the default
    #[arg(long, conflicts_with_all = ["lrat", "proof_format"])]
    lidrup: bool,
}

pub(super) struct Certificate<'a> {
    destination: Destination<'a>,
    /// For one formula. `None` if LIDRUP is asked for.
    format: Option<ProofFormat>,
    /// Whether a name or a flag has asked for DRAT or LRAT.
    is_chosen: bool,
    /// Not in DRUP, nor with `--lrat`, which Lean gives.
    takes_new_variables: bool,
}

/// The certificate of iCNF's queries, while it is written.
pub(super) struct OpenProof<'a> {
    wanted: Certificate<'a>,
    certificate: crate::Certificate<Writer>,
}

impl<'a> Certificate<'a> {
    pub(super) fn write_during(&self, search: Search) -> Result<Outcome, String> {
        let format = (self.format).ok_or(
            "LIDRUP certifies the queries of iCNF, and this is one formula; ask for LRAT or DRAT",
        )?;
        let search = search.factoring_if(self.takes_new_variables);
        let write = || {
            let mut writer = self.destination.create()?;
            let outcome = search.solve_with_proof(&mut writer, format)?;
            let is_complete = outcome.answer == Answer::Unsatisfiable;
            self.close(writer, is_complete).map(|()| outcome)
        };
        write().map_err(|error| self.destination.failure(&error))
    }

    pub(super) fn open_for_calls(
        mut self,
        options: &Options,
    ) -> Result<(Solver, OpenProof<'a>), String> {
        if self.destination.is_standard_output() {
            return Err(
                "the answers to iCNF would be mixed into the proof; write that to a file".into(),
            );
        }
        let writer = (self.destination.create()).map_err(|it| self.destination.failure(&it))?;
        self.format = self.format.filter(|_| self.is_chosen);
        let (solver, certificate) = match self.format {
            Some(format) => Solver::with_proof(options, writer, format),
            None => Solver::with_lidrup(options, writer),
        };
        let wanted = self;
        Ok((
            solver,
            OpenProof {
                wanted,
                certificate,
            },
        ))
    }

    fn close(&self, mut writer: Writer, is_complete: bool) -> io::Result<()> {
        if !is_complete
            && matches!(
                self.format,
                Some(ProofFormat::DratText | ProofFormat::DsrText)
            )
            && !self.destination.is_standard_output()
        {
            writer.write_all(UNFINISHED_MARK.as_bytes())?;
        }
        writer.close()
    }
}

impl OpenProof<'_> {
    pub(super) fn close(self, solver: &Solver) -> Result<(), String> {
        let is_refuted = solver.verdict() == Some(Verdict::Unsatisfiable)
            && solver.failed_assumptions().is_empty();
        (self.certificate.finish())
            .and_then(|writer| self.wanted.close(writer, is_refuted))
            .map_err(|error| self.wanted.destination.failure(&error))
    }
}

/// Touches no file yet.
pub(super) fn asked_for(flags: &Flags) -> Result<Option<Certificate<'_>>, String> {
    let own = &flags.certificate;
    let Some(path) = own.proof.as_deref().or(own.proof_argument.as_deref()) else {
        if own.lrat.is_none() && !own.lidrup && flags.binary.is_none() {
            return Ok(None);
        }
        return Err(
            "--lrat, --lidrup, --binary and --no-binary choose the format of a proof, and no file \
                    is named for one; name it after the formula, or leave the flag out"
                .into(),
        );
    };
    if flags.proof_format.is_some() && flags.binary.is_some() {
        return Err(
            "--proof-format already says whether the proof is binary; leave one out".into(),
        );
    }
    let format = flags
        .proof_format
        .map_or_else(|| own.format(path, flags.binary), Ok)?;
    let may_replace = || flags.force || holds_proof(path);
    let destination = Destination::new(path, "proof", &[flags.formula_path()], may_replace)?;
    if destination.is_standard_output() && flags.shows_progress() && format.is_binary() {
        return Err("-v would mix its lines into a binary proof; write that to a file".into());
    }
    let is_flagged = flags.proof_format.is_some() || own.lrat.is_some();
    let is_lidrup = own.lidrup || is_named_lidrup(path) && !is_flagged;
    if is_lidrup && flags.binary == Some(true) {
        return Err("LIDRUP is written as text; leave out --binary".into());
    }
    Ok(Some(Certificate {
        destination,
        format: (!is_lidrup).then_some(format),
        is_chosen: is_flagged
            || flags.binary == Some(true)
            || matches!(format_by_name(path), Ok(Some(_))),
        takes_new_variables: !is_named_rup(path) && own.lrat != Some(true),
    }))
}

impl CertificateFlags {
    fn format(&self, path: &Path, binary: Option<bool>) -> Result<ProofFormat, String> {
        let by_name = format_by_name(path).map_err(|cause| cannot_write("proof", path, &cause))?;
        let has_hints =
            (self.lrat.or(by_name.map(ProofFormat::has_hints))).unwrap_or(self.proof.is_some());
        // As in Kissat, a proof that is followed by the answer's lines is text.
        let is_binary = binary.unwrap_or(path != Path::new("-"));
        let format = match (has_hints, is_binary) {
            (true, true) => ProofFormat::Lrat,
            (true, false) => ProofFormat::LratText,
            (false, true) => ProofFormat::Drat,
            (false, false) => ProofFormat::DratText,
        };
        let has_witnesses = by_name.is_some_and(ProofFormat::has_witnesses) && self.lrat.is_none();
        Ok(if has_witnesses {
            format.with_witnesses()
        } else {
            format
        })
    }
}

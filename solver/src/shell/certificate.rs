//! The flags that ask for a certificate, and its way into the file.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::cli::Flags;
use super::destination::Destination;
use super::proof_file::{UNFINISHED_MARK, format_by_name, holds_proof};
use super::spelling::switch;
use crate::{Answer, Outcome, ProofFormat, Search};

#[derive(Args, Default)]
#[command(next_help_heading = "Certificates")]
#[group(id = "writing", conflicts_with = "checking")]
pub(super) struct CertificateFlags {
    /// Write a certificate here, as Kissat does: binary DRAT, unless the name ends in .lrat
    #[arg(index = 2, value_name = "PROOF", help_heading = None)]
    proof_argument: Option<PathBuf>,
    /// Write a certificate here: binary LRAT, unless the name ends in .drat or .drup.
    /// In both forms .gz, .xz and .zst compress, and `-` is standard output, in text
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
    /// Write LRAT, whatever the name
    #[arg(long, value_name = "B", value_parser = switch, num_args = 0..=1, require_equals = true)]
    #[arg(overrides_with = "lrat", conflicts_with = "proof_format")]
    lrat: Option<bool>,
}

pub(super) struct Certificate<'a> {
    destination: Destination<'a>,
    format: ProofFormat,
}

impl Certificate<'_> {
    pub(super) fn write_during(&self, search: Search) -> Result<Outcome, String> {
        let write = || {
            let mut writer = self.destination.create()?;
            let outcome = search.solve_with_proof(&mut writer, self.format)?;
            if outcome.answer != Answer::Unsatisfiable
                && self.format == ProofFormat::DratText
                && !self.destination.is_standard_output()
            {
                writer.write_all(UNFINISHED_MARK.as_bytes())?;
            }
            writer.close().map(|()| outcome)
        };
        write().map_err(|error| self.destination.failure(&error))
    }
}

/// Touches no file yet.
pub(super) fn asked_for(flags: &Flags) -> Result<Option<Certificate<'_>>, String> {
    let own = &flags.certificate;
    let Some(path) = own.proof.as_deref().or(own.proof_argument.as_deref()) else {
        if own.lrat.is_none() && flags.binary.is_none() {
            return Ok(None);
        }
        return Err(
            "--lrat, --binary and --no-binary choose the format of a proof, and no file \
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
    Ok(Some(Certificate {
        destination,
        format,
    }))
}

impl CertificateFlags {
    fn format(&self, path: &Path, binary: Option<bool>) -> Result<ProofFormat, String> {
        let by_name = format_by_name(path)?.map(ProofFormat::has_hints);
        let has_hints = self.lrat.or(by_name).unwrap_or(self.proof.is_some());
        // As in Kissat, a proof that is followed by the answer's lines is text.
        let is_binary = binary.unwrap_or(path != Path::new("-"));
        Ok(match (has_hints, is_binary) {
            (true, true) => ProofFormat::Lrat,
            (true, false) => ProofFormat::LratText,
            (false, true) => ProofFormat::Drat,
            (false, false) => ProofFormat::DratText,
        })
    }
}

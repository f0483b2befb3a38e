//! The files that `--trim` and `--core` name.

use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::path::{Path, PathBuf};

use crate::check::CORE_COMMENT;
use crate::files::recognise::{format_by_name, holds_proof};
use crate::input::decompressed;
use crate::shell::cli::Flags;
use crate::shell::destination::{Destination, Writer, cannot_write};
use crate::shell::output::complain;
use crate::shell::signals;
use crate::{ProofFormat, Trimmed};

const PROOF: &str = "proof";
const CORE: &str = "core";

pub(super) struct Outputs<'a> {
    proof: Option<Destination<'a>>,
    core: Option<Destination<'a>>,
    is_binary: bool,
    is_named_lsr: bool,
}

impl<'a> Outputs<'a> {
    /// Touches nothing, and refuses now what would otherwise fail after a long check.
    pub(super) fn vet(flags: &'a Flags, proof: &Path) -> Result<Outputs<'a>, String> {
        let (trim, core) = (
            flags.checking.trim.as_deref(),
            flags.checking.core.as_deref(),
        );
        if let (Some(trim), Some(core)) = (trim, core)
            && is_same_file(trim, core)
        {
            return Err("--trim and --core name the same file; give each its own".into());
        }
        if let Some(trim) = trim
            && !matches!(
                format_by_name(trim),
                Ok(None | Some(ProofFormat::Lrat | ProofFormat::Lsr))
            )
        {
            let cause = "--trim writes LRAT or LSR; end the name in .lrat or .lsr";
            return Err(cannot_write(PROOF, trim, cause));
        }
        let inputs = [flags.formula_path(), proof];
        let destination = |path: &'a Path, content, is_ours: fn(&Path) -> bool| {
            if path.is_dir() || !folder(path).is_dir() {
                let cause = "that is no file in a folder that exists; check the path";
                return Err(cannot_write(content, path, cause));
            }
            Destination::new(path, content, &inputs, || flags.force || is_ours(path))
        };
        Ok(Outputs {
            proof: trim
                .map(|it| destination(it, PROOF, holds_proof))
                .transpose()?,
            core: core
                .map(|it| destination(it, CORE, holds_core))
                .transpose()?,
            is_binary: flags.binary.unwrap_or(trim != Some(Path::new("-"))),
            is_named_lsr: trim.is_some_and(|it| format_by_name(it) == Ok(Some(ProofFormat::Lsr))),
        })
    }

    pub(super) fn are_wanted(&self) -> bool {
        self.proof.is_some() || self.core.is_some()
    }

    pub(super) fn use_standard_output(&self) -> bool {
        (self.proof.iter().chain(&self.core)).any(Destination::is_standard_output)
    }

    pub(super) fn write(&self, trimmed: &Trimmed) -> Result<(), String> {
        signals::survive_file_size_limit();
        fill(&self.proof, |out| match self.is_binary {
            true if self.is_named_lsr => trimmed.write_lsr(out),
            true => trimmed.write_lrat(out),
            false => trimmed.write_lrat_text(out),
        })?;
        if self.proof.is_some() && trimmed.has_witnesses() && !self.is_named_lsr {
            complain(format_args!(
                "warning: the trimmed proof has witnesses, so it needs a checker of LSR or LPR"
            ));
        }
        fill(&self.core, |out| trimmed.write_core(out))
    }
}

fn fill(
    destination: &Option<Destination>,
    write: impl FnOnce(&mut Writer) -> io::Result<()>,
) -> Result<(), String> {
    let Some(destination) = destination else {
        return Ok(());
    };
    let written =
        (destination.create()).and_then(|mut out| write(&mut out).and_then(|()| out.close()));
    written.map_err(|error| destination.failure(&error))
}

/// A core looks like any formula, but for the comment that it starts with.
fn holds_core(path: &Path) -> bool {
    let mut start = [0; CORE_COMMENT.len()];
    let source = File::open(path).and_then(decompressed);
    source.is_ok_and(|mut it| it.0.read_exact(&mut start).is_ok())
        && start == CORE_COMMENT.as_bytes()
}

fn folder(path: &Path) -> PathBuf {
    Path::new(".").join(path.parent().unwrap_or(path))
}

/// A device such as `/dev/null` may take both.
fn is_same_file(first: &Path, second: &Path) -> bool {
    let place = |path: &Path| Some(folder(path).canonicalize().ok()?.join(path.file_name()?));
    let metadata = |path: &Path| {
        let is_piped = path == Path::new("-");
        fs::metadata(if is_piped {
            Path::new("/dev/stdout")
        } else {
            path
        })
    };
    match [first, second].map(metadata) {
        [Ok(a), Ok(b)] => {
            !a.file_type().is_char_device() && (a.dev(), a.ino()) == (b.dev(), b.ino())
        }
        _ => place(first).is_some_and(|it| Some(it) == place(second)),
    }
}

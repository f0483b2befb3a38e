//! Well-known solvers that need only be on PATH.

use std::path::PathBuf;

use anyhow::{Result, bail};

use super::placeholders::{CNF, MODEL, PROOF};
use super::{MINISAT, Solver, bundled, environment, program, version};
use crate::records::SolverRecord;

pub(super) struct Preset {
    pub name: &'static str,
    title: &'static str,
    /// The names that it is installed under, the usual one first.
    programs: &'static [&'static str],
    arguments: &'static [&'static str],
    /// Those with which it writes a proof in a format that the checker reads.
    proving_arguments: Option<&'static [&'static str]>,
    tells_version: bool,
}

#[rustfmt::skip]
pub(super) const ALL: &[Preset] = &[
    Preset { name: MINISAT, title: "MiniSat", programs: &[MINISAT], arguments: &[CNF, MODEL], proving_arguments: None, tells_version: false },
    Preset::usual("cadical", "CaDiCaL", &["cadical"]).proving(&[CNF, PROOF]),
    Preset::usual("kissat", "Kissat", &["kissat"]).proving(&[CNF, PROOF]),
    // Its proofs are FRAT.
    Preset::usual("cryptominisat", "CryptoMiniSat", &["cryptominisat5", "cryptominisat"]),
    Preset { arguments: &["-v", "-L", NEVER, CNF], ..Preset::usual("picosat", "PicoSAT", &["picosat"]).proving(&["-v", "-L", NEVER, "-R", PROOF, CNF]) },
];

/// PicoSAT prints statistics only with `-v`, and at a signal only if it has a time limit of its own.
const NEVER: &str = "2000000000";

impl Preset {
    const fn usual(
        name: &'static str,
        title: &'static str,
        programs: &'static [&'static str],
    ) -> Preset {
        Preset {
            name,
            title,
            programs,
            arguments: &[CNF],
            proving_arguments: None,
            tells_version: true,
        }
    }

    const fn proving(self, arguments: &'static [&'static str]) -> Preset {
        Preset {
            proving_arguments: Some(arguments),
            ..self
        }
    }

    /// With `proofs`, it writes one if it can. With `allow_missing`, it need not be installed.
    pub fn resolve(&self, proofs: bool, allow_missing: bool) -> Result<Solver> {
        let arguments = self.proving_arguments.filter(|_| proofs);
        let words = (self.programs[..1].iter()).chain(arguments.unwrap_or(self.arguments));
        let command: Vec<String> = words.map(|&word| word.into()).collect();
        match self.find(command.clone()) {
            Err(cause) if allow_missing => Ok(Solver::missing(self.name, command, &cause)),
            found => found,
        }
    }

    fn find(&self, command: Vec<String>) -> Result<Solver> {
        match self.programs.iter().find_map(|name| program::on_path(name)) {
            Some(program) => self.installed_at(program, command),
            None if self.name == MINISAT => bundled::minisat(),
            None => bail!(
                "there is no executable `{}` on PATH; install {}, or say where it is with \
                 --solver {}=PATH",
                self.programs[0],
                self.title,
                self.name
            ),
        }
    }

    fn installed_at(&self, program: PathBuf, command: Vec<String>) -> Result<Solver> {
        let is_script = program::check_startable(&program)?;
        let options = format!("{}_", self.name.to_uppercase());
        let number = self.tells_version.then(|| version::ask(&program)).flatten();
        let number = number.map_or(String::new(), |number| format!(" {number}"));
        let record = SolverRecord {
            name: self.name.into(),
            command,
            version: format!("{}{number} on PATH ({})", self.title, program.display()),
            sha256: program::sha256(&program, &[])?,
            environment: environment::of(&[&options], &[]),
            ..SolverRecord::default()
        };
        Ok(Solver {
            may_start_others: is_script,
            ..Solver::new(program, record)
        })
    }
}

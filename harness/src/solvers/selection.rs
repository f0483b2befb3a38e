//! The flags that choose solvers, and what they amount to.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use solver::Engine;

use super::custom::Definition;
use super::{MINISAT, Solver, bundled, file, presets};

/// The solvers that run when none is named.
const DEFAULT: &[&str] = &["lookahead", "cdcl", "moms", MINISAT];
const DEFAULT_FILE: &str = "solvers.toml";

#[derive(Clone, Debug, Default, clap::Args)]
pub struct Selection {
    #[arg(long = "solvers", value_name = "A,B", value_delimiter = ',')]
    #[arg(help = format!(
        "Solvers to run, out of {} and those in the solver file [default for bench: {}]",
        built_in_names().collect::<Vec<_>>().join(", "),
 DEFAULT.join(",")
    ))]
    solver_names: Vec<String>,

    /// Run your own solver; in COMMAND, {cnf} is the instance, {model} a result file like
    /// MiniSat's, {proof} a DRAT or LRAT proof to check, and {seed} the number of the repeat
    #[arg(long = "solver", value_name = "NAME=COMMAND", value_parser = Definition::parse)]
    definitions: Vec<Definition>,

    /// Define solvers in this TOML file; all of them run unless others are chosen [default:
    /// solvers.toml if present, whose solvers run only if named]
    #[arg(long, value_name = "FILE")]
    solver_file: Option<PathBuf>,

    /// Have cadical, kissat and picosat write proofs, and check each UNSAT answer of theirs
    #[arg(long)]
    check_proofs: bool,

    /// Go on if a solver's program is missing or cannot be started: each of its runs is an error
    #[arg(long)]
    allow_missing: bool,

    /// Count a SAT answer without a model as an error
    #[arg(long)]
    require_model: bool,
}

impl Selection {
    /// The solvers that the user chose, or else the default ones.
    pub fn resolve(&self) -> Result<Vec<Solver>> {
        let has_own = !self.definitions.is_empty() || self.solver_file.is_some();
        self.resolve_beside(if has_own { &[] } else { DEFAULT })
    }

    /// Those of `--solvers`, or else `defaults`, and then the user's own.
    pub fn resolve_beside(&self, defaults: &[&str]) -> Result<Vec<Solver>> {
        let filed = match &self.solver_file {
            Some(path) => file::read(path)?,
            None if Path::new(DEFAULT_FILE).exists() => file::read(Path::new(DEFAULT_FILE))?,
            None => Vec::new(),
        };
        let mut names: Vec<&str> = self.solver_names.iter().map(|name| name.trim()).collect();
        let mut own = &self.definitions;
        if names.is_empty() {
            names.extend(defaults);
            if let (Some(path), true) = (&self.solver_file, own.is_empty()) {
                ensure!(!filed.is_empty(), "{} defines no solver", path.display());
                own = &filed;
            }
        }
        refuse_repeats(names.iter().copied())?;
        refuse_repeats(own.iter().map(|definition| definition.name.as_str()))?;
        for definition in own {
            if !names.contains(&definition.name.as_str()) {
                names.push(&definition.name);
            }
        }
        let definitions: Vec<_> = self.definitions.iter().chain(&filed).collect();
        let resolve = |name: &&str| {
            let mut solver = self.find(name, &definitions)?;
            solver.record.must_give_model = self.require_model;
            Ok(solver)
        };
        names.iter().map(resolve).collect()
    }

    /// The flags that choose `solver` alone, as it is.
    pub fn flags_for(&self, solver: &Solver) -> Vec<OsString> {
        let name = &solver.record.name;
        let own = self.definitions.iter().find(|own| own.name == *name);
        let mut flags = match own {
            Some(own) => vec![format!("--solver={name}={}", own.command).into()],
            None => vec![OsString::from(format!("--solvers={name}"))],
        };
        if let (None, Some(file)) = (own, &self.solver_file) {
            flags.push(
                ["--solver-file=".as_ref(), file.as_os_str()]
                    .into_iter()
                    .collect(),
            );
        }
        let switches = [
            ("--check-proofs", self.check_proofs),
            ("--require-model", self.require_model),
        ];
        flags.extend(
            switches
                .into_iter()
                .filter(|switch| switch.1)
                .map(|(flag, _)| flag.into()),
        );
        flags
    }

    /// The first of the user's `definitions` with this name goes before a preset.
    fn find(&self, name: &str, definitions: &[&Definition]) -> Result<Solver> {
        if let Some(definition) = definitions.iter().find(|known| known.name == name) {
            return definition.resolve(self.allow_missing);
        }
        if let Some(engine) = Engine::from_name(name) {
            return bundled::engine(engine);
        }
        if let Some(preset) = presets::ALL.iter().find(|preset| preset.name == name) {
            return preset.resolve(self.check_proofs, self.allow_missing);
        }
        let mut known: Vec<&str> = built_in_names().collect();
        for definition in definitions {
            if !known.contains(&definition.name.as_str()) {
                known.push(&definition.name);
            }
        }
        bail!(
            "there is no solver named {name:?}; choose from {}, or define it with \
         --solver NAME=COMMAND",
            known.join(", ")
        )
    }
}

fn built_in_names() -> impl Iterator<Item = &'static str> {
    let engines = Engine::ALL.iter().map(|engine| engine.name());
    engines.chain(presets::ALL.iter().map(|preset| preset.name))
}

fn refuse_repeats<'a>(names: impl Iterator<Item = &'a str>) -> Result<()> {
    let mut seen = HashSet::new();
    for name in names {
        ensure!(
            seen.insert(name),
            "the solver {name} is named twice; name it once"
        );
    }
    Ok(())
}

//! The flags that choose solvers, and what they amount to.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use solver::Engine;

use super::custom::Definition;
use super::vary::{self, Setting, Sweep};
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
    /// MiniSat's, {proof} a DRAT, LRAT, DSR or LSR proof to check, and {seed} the number of the repeat
    #[arg(long = "solver", value_name = "NAME=COMMAND", value_parser = Definition::parse)]
    definitions: Vec<Definition>,

    /// Make a solver for each of these values, of each command that has {NAME}; may be repeated
    #[arg(long = "vary", value_name = "NAME=A,B,C", value_parser = Sweep::parse)]
    sweeps: Vec<Sweep>,
    /// Define solvers in this TOML file; all of them run unless others are chosen [default:
    /// solvers.toml if present, whose solvers run only if named]
    #[arg(long, value_name = "FILE")]
    solver_file: Option<PathBuf>,

    /// Have cadical, kissat and picosat write proofs, and check each UNSAT answer of theirs
    #[arg(long)]
    pub check_proofs: bool,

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
        let defined = |name: &str| definitions.iter().copied().find(|known| known.name == name);
        vary::check(
            &self.sweeps,
            &Vec::from_iter(names.iter().filter_map(|name| defined(name))),
        )?;
        let mut solvers = Vec::new();
        for name in names {
            // The user's own go before the presets.
            let Some(definition) = defined(name) else {
                solvers.push(self.find_built_in(name, &definitions)?);
                continue;
            };
            for variant in vary::expand(definition, &self.sweeps)? {
                let flags = self.flags_for(&variant);
                solvers.push(Solver {
                    flags,
                    ..variant.resolve(self.allow_missing)?
                });
            }
        }
        refuse_repeats(solvers.iter().map(|solver| solver.record.name.as_str()))?;
        for solver in &mut solvers {
            solver.record.must_give_model = self.require_model;
            solver.flags.extend(self.switches());
        }
        Ok(solvers)
    }

    pub fn file(&self) -> Option<&Path> {
        self.solver_file.as_deref()
    }

    /// The flags that choose this solver alone.
    fn flags_for(
        &self,
        Definition {
            name,
            command,
            settings,
            ..
        }: &Definition,
    ) -> Vec<OsString> {
        let mut flags = Vec::new();
        if self.definitions.iter().any(|own| own.name == *name) {
            flags.push(format!("--solver={name}={command}").into());
        } else {
            flags.push(format!("--solvers={name}").into());
            flags
                .extend(self.file().map(|file| {
                    OsString::from_iter(["--solver-file=".as_ref(), file.as_os_str()])
                }));
        }
        flags.extend(
            (settings.iter())
                .map(|Setting { name, value }| format!("--vary={name}={value}").into()),
        );
        flags
    }

    fn switches(&self) -> impl Iterator<Item = OsString> {
        let switches = [
            ("--check-proofs", self.check_proofs),
            ("--require-model", self.require_model),
        ];
        (switches.into_iter().filter(|switch| switch.1)).map(|(flag, _)| flag.into())
    }

    fn find_built_in(&self, name: &str, definitions: &[&Definition]) -> Result<Solver> {
        let flags = vec![format!("--solvers={name}").into()];
        if let Some(engine) = Engine::from_name(name) {
            return Ok(Solver {
                flags,
                ..bundled::engine(engine)?
            });
        }
        if let Some(preset) = presets::ALL.iter().find(|preset| preset.name == name) {
            return Ok(Solver {
                flags,
                ..preset.resolve(self.check_proofs, self.allow_missing)?
            });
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

/// One solver that writes proofs: `NAME=COMMAND`, or a name as for `--solvers`.
pub fn proving(choice: &str, may_have_witnesses: bool) -> Result<Solver> {
    if let Some(engine) = Engine::from_name(choice) {
        return bundled::proving_engine(engine, may_have_witnesses);
    }
    let mut selection = Selection {
        check_proofs: true,
        ..Selection::default()
    };
    match choice.contains('=') {
        true => {
            (selection.definitions).push(Definition::parse(choice).map_err(anyhow::Error::msg)?)
        }
        false => selection.solver_names.push(choice.into()),
    }
    let solver = selection.resolve()?.remove(0);
    ensure!(
        solver.writes_proof(),
        "the solver {} writes no proof that can be checked; put {{proof}} into its command, or \
         choose auto, cadical, kissat or picosat",
        solver.record.name
    );
    Ok(solver)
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

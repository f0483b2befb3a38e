//! `--vary`: makes a solver of each choice of values for the names in a command.

use anyhow::{Result, ensure};

use super::custom::Definition;
use super::placeholders;

/// More than this is likelier a slip than a wish.
const MOST_SOLVERS: usize = 1000;

#[derive(Clone, Debug)]
pub(super) struct Sweep {
    name: String,
    values: Vec<String>,
}

/// The value that one solver has for a name.
#[derive(Clone, Debug)]
pub(super) struct Setting {
    pub name: String,
    pub value: String,
}

impl Sweep {
    pub fn parse(text: &str) -> Result<Sweep, String> {
        let (name, values) = text
            .split_once('=')
            .ok_or("give a name and its values, like effort=50,100")?;
        let name = name.trim();
        let braced = format!("{{{name}}}");
        if !placeholders::names_in(&braced).eq([(0, &*braced)]) {
            return Err("a name is a letter, and then letters, digits, `_` or `-`".into());
        }
        if placeholders::has_any(&braced) {
            return Err(format!(
                "the harness fills in {braced}; choose another name"
            ));
        }
        let values = Vec::from_iter(values.split(',').map(|value| value.trim().to_owned()));
        if values.iter().any(String::is_empty) {
            return Err("give values with commas between them, and no empty one".into());
        }
        Ok(Sweep {
            name: name.into(),
            values,
        })
    }

    fn is_in(&self, definition: &Definition) -> bool {
        let words = std::slice::from_ref(&definition.command);
        placeholders::has(words, &format!("{{{}}}", self.name))
    }
}

/// Fails unless each sweep is given once, and one of the `chosen` solvers has its name.
pub(super) fn check(sweeps: &[Sweep], chosen: &[&Definition]) -> Result<()> {
    for (place, sweep @ Sweep { name, .. }) in sweeps.iter().enumerate() {
        ensure!(
            sweeps[..place].iter().all(|other| other.name != *name),
            "--vary {name} is given twice; give all its values at once, like {name}=1,2"
        );
        ensure!(
            chosen.iter().any(|definition| sweep.is_in(definition)),
            "no solver's command has {{{name}}}; put it where the value belongs, like --solver \
             'mine=./mine --{name}={{{name}}} {{cnf}}'"
        );
    }
    Ok(())
}

/// A definition for each combination of the values that its command takes.
pub(super) fn expand(definition: &Definition, sweeps: &[Sweep]) -> Result<Vec<Definition>> {
    let mut variants = vec![definition.clone()];
    for sweep in sweeps.iter().filter(|sweep| sweep.is_in(definition)) {
        ensure!(
            variants.len() * sweep.values.len() <= MOST_SOLVERS,
            "--vary makes over {MOST_SOLVERS} solvers of {}; give fewer values",
            definition.name
        );
        let with = |variant: &Definition, value: &String| {
            let mut variant = variant.clone();
            variant.settings.push(Setting {
                name: sweep.name.clone(),
                value: value.clone(),
            });
            variant
        };
        let all = variants
            .iter()
            .flat_map(|variant| sweep.values.iter().map(|value| with(variant, value)));
        variants = all.collect();
    }
    Ok(variants)
}

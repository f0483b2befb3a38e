//! `cubes.icnf`: the formula, and the cubes that it is split into at present.
//!
//! Its first line says what they started from, so that a command which names the same start goes on with them.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use solver::Formula;
use solver::cubes::{self, Cover, Cube, MAX_CUBES};

use super::Arguments;
use crate::files::{self, cannot_write};
use crate::parallel;
use crate::terminal::say;
use crate::text::file_name::digest;
use crate::text::number::counted;

pub const FILE: &str = "cubes.icnf";
/// A hard cube is split into so many.
const PARTS: usize = 8;

pub struct List<'a> {
    path: PathBuf,
    formula: &'a Formula,
    heading: String,
    /// None is there twice.
    pub cubes: Vec<Cube>,
}

impl<'a> List<'a> {
    pub fn open(
        folder: &Path,
        formula: &'a Formula,
        given: Option<Vec<Cube>>,
        arguments: &Arguments,
    ) -> Result<List<'a>> {
        let count = arguments.cube_count();
        let heading = match &given {
            Some(cubes) => format!(
                "c from the given cubes {}",
                digest(&[&cubes.iter().join("\n")])
            ),
            None => format!("c from a split into {count}"),
        };
        let mut list = List {
            path: folder.join(FILE),
            formula,
            heading,
            cubes: Vec::new(),
        };
        if let Ok(file) = File::open(&list.path) {
            let stored = BufReader::new(file).lines().next().and_then(Result::ok);
            let is_chosen = given.is_some() || arguments.split.is_some();
            if let Some(heading) = stored.filter(|it| *it == list.heading || !is_chosen) {
                list.cubes = read(&list.path, formula)?;
                list.heading = Some(heading)
                    .filter(|it| it.starts_with("c "))
                    .unwrap_or("c".into());
                return Ok(list);
            }
            let aside = files::set_aside(&list.path, "old").context(cannot_write(&list.path))?;
            say(format!(
                "The earlier cubes are kept as {}.",
                aside.display()
            ));
        }
        let Some(cubes) = given else {
            say(format!("Splitting into {}.", counted(count, "cube")));
            list.cubes = cubes::split(formula, &Cube::default(), count);
            return list.save().map(|()| list);
        };
        list.cubes = cubes;
        match Cover::check(&list.cubes)? {
            Some(_) => list.save()?,
            None => list.fill_gaps()?,
        }
        Ok(list)
    }

    /// For cubes that do not cover every case.
    pub fn fill_gaps(&mut self) -> Result<()> {
        let gaps = cubes::gaps(&self.cubes);
        let added = counted(gaps.len(), "cube");
        say(format!(
            "The cubes leave cases out, which are added as {added} more."
        ));
        self.cubes.extend(gaps);
        self.save()
    }

    pub fn split_again(&mut self, is_hard: impl Fn(&Cube) -> bool) -> Result<()> {
        let (hard, rest): (Vec<_>, Vec<_>) = self.cubes.drain(..).partition(is_hard);
        self.cubes = rest;
        if hard.is_empty() {
            return Ok(());
        }
        ensure!(
            self.cubes.len() + PARTS * hard.len() <= MAX_CUBES,
            "splitting the hard cubes again would pass the limit of {MAX_CUBES} cubes; give fewer \
             with --split, and raise --time-limit"
        );
        say(format!("Splitting {} again.", counted(hard.len(), "cube")));
        let parts = parallel::map(&hard, |cube| Ok(cubes::split(self.formula, cube, PARTS)))?;
        self.cubes.extend(parts.into_iter().flatten());
        self.save()
    }

    fn save(&mut self) -> Result<()> {
        self.cubes = self.cubes.drain(..).unique().collect();
        files::replace_with(&self.path, |file| {
            writeln!(file, "{}", self.heading)?;
            cubes::write_icnf(self.formula, &self.cubes, file)?;
            file.sync_all()
        })
    }
}

pub fn read(path: &Path, formula: &Formula) -> Result<Vec<Cube>> {
    let (shown, count) = (path.display(), formula.variable_count());
    let cubes = cubes::read_file(path).with_context(|| shown.to_string())?;
    ensure!(
        (1..=MAX_CUBES).contains(&cubes.len()),
        "{shown} has {}; give from 1 to {MAX_CUBES}, each as a line like `a 1 -2 0`",
        counted(cubes.len(), "cube")
    );
    if let Some(literal) = (cubes.iter().flat_map(Cube::literals)).find(|it| it.variable() >= count)
    {
        bail!(
            "{shown} has the literal {literal}, and the formula only {count} variables; check that the cubes are for this formula"
        );
    }
    Ok(cubes.into_iter().unique().collect())
}

//! Tables and plots, computed from an experiment's stored records alone.

mod grounds;
mod html;
mod notes;
mod output;
mod paper;
mod plot;
mod section;
mod selection;
mod table;
mod tables;
mod view;

use anyhow::Result;

use crate::records::{Experiment, Results};
use crate::summary::caveats::{self, Caveat, Scope};
use crate::summary::{Field, Growth, Overview, SetSummary};
use crate::text::file_name;
pub use output::Destination;
use output::Files;
use paper::Reproduction;
pub use paper::{Role, published};
pub use plot::draw_cubes;
pub use selection::select;
use table::Table;
use tables::{csv, latex, markdown};
pub use view::{Scale, View};

pub const PAGE_FILE: &str = "report.html";

/// What every table and plot starts from.
pub struct Report<'s> {
    results: &'s Results,
    experiment: &'s Experiment,
    view: &'s View,
    sets: &'s [SetSummary<'s>],
    field: Field<'s>,
    overview: Overview,
    paper: Reproduction<'s>,
    caveats: Vec<Caveat>,
    /// The field's entrants, in the order in which they are shown.
    order: Vec<usize>,
    /// The baseline's place among the entrants, if it has runs.
    baseline: Option<usize>,
}

impl<'s> Report<'s> {
    pub fn new(results: &'s Results, view: &'s View, sets: &'s [SetSummary<'s>]) -> Self {
        let field = Field::of(sets, &results.instances);
        let overview = Overview::of(&field, &field.all());
        // The paper's claims go by solvers' names, and are about CPU time.
        let is_like_paper =
            !view.has_renamed_solvers && !results.experiment.limits.ranks_by_wall_time();
        Report {
            paper: Reproduction::of(if is_like_paper { sets } else { &[] }),
            experiment: &results.experiment,
            caveats: (caveats::of_runs(&results.experiment, sets).into_iter())
                .chain(caveats::of_ranking(sets, &field))
                .collect(),
            order: match view.keeps_order {
                true => (0..field.entrants.len()).collect(),
                false => overview.ranking(&field),
            },
            baseline: (view.baseline.as_ref()).and_then(|name| field.column_of(name)),
            results,
            view,
            sets,
            field,
            overview,
        }
    }

    /// The results as plain text, at most 100 columns wide, ending in a newline.
    pub fn terminal_text(&self) -> String {
        tables::terminal::render(self, &paper::claims::plain(&self.paper))
    }

    pub fn write(&self, destination: Destination) -> Result<()> {
        self.files()?.write(destination)
    }

    fn files(&self) -> Result<Files> {
        let mut files = Files::default();
        files.add("summary.csv", csv::summary(self.sets)?);
        files.add("virtual-best.csv", csv::virtual_best(self.sets)?);
        files.add("per-instance.csv", csv::instances(self.sets)?);
        files.add("table.md", markdown::by_set(self));
        files.add("table.tex", latex::by_set(self));
        let exhibits = tables::exhibits(self)?;
        for exhibit in &exhibits {
            let stem = &exhibit.stem;
            if let Some(csv) = &exhibit.csv {
                files.add(format!("{stem}.csv"), csv.clone());
            }
            self.add_table(&mut files, stem, &exhibit.table);
        }
        let sections = self.add_papers_tables(&mut files);
        let growths = Growth::of_families(&self.field);
        if !growths.is_empty() {
            files.add("growth.csv", csv::growth(self, &growths)?);
        }
        let plots = plot::draw_all(self, &growths, &mut files)?;
        files.add("figures.tex", section::figures(self, &plots));
        files.add(
            "evaluation.tex",
            section::evaluation(self, &exhibits, &plots),
        );
        files.add(PAGE_FILE, html::render(self, &exhibits, &plots, &sections)?);
        Ok(files)
    }

    /// Returns them for the page.
    fn add_papers_tables(&self, files: &mut Files) -> Vec<Table> {
        let mut tables = Vec::new();
        if let Some(claims) = paper::claims::table(&self.paper) {
            let claims = self.with_caveats(claims, &Scope::Runs);
            files.add("claims.md", tables::markdown::titled(&claims));
            tables.push(claims);
        }
        let others = [
            ("gap", paper::gap::table(&self.paper)),
            ("table-1", paper::table_1::table(&self.paper)),
        ];
        for (stem, table) in others {
            if let Some(table) = table.map(|table| self.with_caveats(table, &Scope::Runs)) {
                self.add_table(files, stem, &table);
                tables.push(table);
            }
        }
        tables
    }

    /// What a reader of such figures must know, as one paragraph.
    fn caution(&self, shown: &Scope) -> Option<String> {
        let caveats = self.caveats.iter().filter(|caveat| caveat.bears_on(shown));
        let facts = Vec::from_iter(caveats.map(|caveat| &*caveat.fact));
        (!facts.is_empty()).then(|| facts.join(" "))
    }

    fn with_caveats(&self, mut table: Table, shown: &Scope) -> Table {
        table.notes.extend(self.caution(shown));
        table
    }

    fn add_table(&self, files: &mut Files, stem: &str, table: &Table) {
        files.add(format!("{stem}.md"), markdown::exhibit(self, table));
        files.add(
            format!("{stem}.tex"),
            latex::join(latex::floats(table, stem)),
        );
    }

    /// Time, and then each statistic that takes its place, with what that adds to a file's stem.
    fn measures(&self) -> Vec<(Option<&'s str>, String)> {
        let names = self.view.statistics.iter().map(String::as_str);
        let endings = file_name::stems(names.clone())
            .into_iter()
            .map(|stem| format!("+{stem}"));
        [(None, String::new())]
            .into_iter()
            .chain(names.map(Some).zip(endings))
            .collect()
    }
}

/// Calls `look` with the report on these runs.
#[cfg(test)]
fn with_report<T>(
    experiment: &Experiment,
    runs: &[crate::records::Run],
    view: &View,
    look: impl FnOnce(&Report) -> T,
) -> T {
    let results = crate::records::fixtures::results(experiment.clone(), runs.into());
    let sets = crate::summary::summarise(&results.experiment, &results.runs);
    look(&Report::new(&results, view, &sets))
}

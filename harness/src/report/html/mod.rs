//! `report.html`: overview, findings, tables, plots, runs and setting on one page that needs no other file.

mod figures;
mod findings;
mod run_list;
mod setting;

use anyhow::Context;
use base64::prelude::{BASE64_STANDARD, Engine};
use minijinja::{Environment, UndefinedBehavior, Value, context};
use sha2::{Digest, Sha256};

use super::plot::Plot;
use super::table::Table;
use super::tables::{Exhibit, of_statistic};
use super::view::statistics_of;
use super::{Report, notes};
use crate::records::Experiment;
use crate::summary::caveats::Scope;
use crate::text::escape::printable;
use crate::text::number::counted;

const NAMES_IN_THE_TITLE: usize = 4;

/// Each of `sections` comes right below the plots, under its own title.
pub fn render(
    report: &Report,
    exhibits: &[Exhibit],
    plots: &[Plot],
    sections: &[Table],
) -> anyhow::Result<String> {
    let (experiment, sets, runs) = (report.experiment, report.sets, &report.results.runs);
    let (leading, further): (Vec<_>, Vec<_>) = exhibits.iter().partition(|it| it.is_leading);
    let mut others = statistics_of(runs);
    others.retain(|&name| report.view.statistics.iter().all(|shown| shown != name));
    let of_statistics: Vec<_> = others
        .iter()
        .map(|&name| {
            report.with_caveats(of_statistic(report, name), &Scope::Statistic(name.into()))
        })
        .collect();
    let further = further
        .iter()
        .map(|exhibit| &exhibit.table)
        .chain(&of_statistics);
    let verbatim = Value::from_safe_string;
    // The page lets only this script run. Browsers take its digest after dropping any CR.
    let script = concat!(include_str!("run_list.js"), include_str!("scatter.js")).replace('\r', "");
    let content = context! {
        title => title(experiment),
        failures => notes::failures(sets).len(),
        leading => Vec::from_iter(leading.iter().map(|exhibit| &exhibit.table)),
        further => Vec::from_iter(further),
        findings => findings::all(report),
        sections,
        tables => figures::tables(experiment, sets),
        plots => plots.iter().map(figures::image).collect::<Result<Value, _>>()?,
        run_columns => run_list::columns(),
        run_data => run_list::data(runs)?,
        setting => setting::tables(experiment),
        style => verbatim(include_str!("page.css").into()),
        script_digest => verbatim(BASE64_STANDARD.encode(Sha256::digest(&script))),
        script => verbatim(script),
    };
    // The name's `.html` turns escaping on.
    engine()
        .render_named_str("page.html", include_str!("page.html"), content)
        .context("cannot lay out report.html")
}

fn engine() -> Environment<'static> {
    let mut engine = Environment::new();
    engine.set_trim_blocks(true);
    engine.set_undefined_behavior(UndefinedBehavior::Strict);
    // HTML's own escaping would leave the characters that hide or reorder text.
    engine.set_formatter(|output, state, value| {
        let text = value.as_str().filter(|_| !value.is_safe());
        let text = text.map(|text| Value::from(printable(text)));
        minijinja::escape_formatter(output, state, text.as_ref().unwrap_or(value))
    });
    engine
}

fn title(experiment: &Experiment) -> String {
    let list = |names: Vec<&str>, noun| match names.len() {
        1..=NAMES_IN_THE_TITLE => names.join(", "),
        count => counted(count, noun),
    };
    let solvers = experiment.solvers.iter().map(|solver| solver.name.as_str());
    let sets = experiment.sets.iter().map(|set| set.name.as_str());
    format!(
        "{} on {}",
        list(solvers.collect(), "solver"),
        list(sets.collect(), "set")
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::fixtures::{experiment, solved};
    use crate::report::table::Column;
    use crate::report::{View, tables, with_report};

    #[test]
    fn an_added_section_comes_between_findings_and_tables_and_stays_text() {
        let name = "</script><b>\u{202e}";
        let experiment = experiment(&[(name, 1)], &[name]);
        let runs = solved(name, name, &[1.0]);
        let columns = vec![Column::text("claim"), Column::number("ours")];
        let claims =
            Table::plain("Claims", columns, [vec![name.into(), "1 < 2".into()]]).with_note(name);
        let page = with_report(&experiment, &runs, &View::default(), |report| {
            render(report, &tables::exhibits(report).unwrap(), &[], &[claims]).unwrap()
        });
        let parts = [
            "<h2>Overview",
            "<h2>Findings",
            "<h2>Plots",
            "<h2>Claims",
            "\"number\">1 &lt; 2",
            "<h2>Tables",
        ];
        assert!(parts.map(|part| page.find(part).unwrap()).is_sorted());
        assert!(!page.contains("<b>") && !page.contains('\u{202e}'));
        assert_eq!(page.matches("</script>").count(), 2);
    }
}

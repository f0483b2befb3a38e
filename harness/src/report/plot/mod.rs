//! Plots. Each kind builds a `chart::Chart` in a file of its own; the other files give them all one look.

mod axis;
mod cactus;
mod chart;
mod crowd;
mod figure;
mod font;
mod frame;
mod growth;
mod legend;
mod per_instance;
mod render;
mod scatter;
mod series;
mod style;

use anyhow::Result;

use super::Report;
use super::output::{Files, signature};
use crate::summary::Growth;
use crate::text::file_name;
use chart::Chart;

/// With more sets than this, only the cactus plot of them all is drawn.
const MOST_CACTUS_PLOTS: usize = 16;
/// A paper has room for so many scatter plots of each measure.
const MAIN_SCATTER_PLOTS: usize = 2;

/// A plot that has been drawn.
pub struct Plot {
    /// Its files' name, without the extension.
    pub stem: String,
    /// Plain text, not escaped.
    pub caption: String,
    /// One `<svg>` element with a `viewBox` and no ids, so a page can hold many.
    pub svg: String,
    /// Whether it belongs in a paper's body.
    pub is_main: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// Every point is marked.
    Points,
    /// Only enough are marked to tell the curves apart.
    Curves,
    /// Points in a square, with its diagonal.
    Scatter,
}

/// Adds every plot to `files` as SVG, PNG and PDF.
pub fn draw_all(report: &Report, growth: Option<&Growth>, files: &mut Files) -> Result<Vec<Plot>> {
    let mut plots = Vec::new();
    for (stem, chart, is_main) in charts(report, growth) {
        let figure = chart.draw()?;
        let svg = render::svg::render(&figure)?.replacen("<svg", &signature(&stem), 1);
        files.add(format!("{stem}.svg"), svg.clone());
        files.add(format!("{stem}.png"), render::png::render(&figure)?);
        files.add(format!("{stem}.pdf"), render::pdf::render(&figure)?);
        plots.push(Plot {
            caption: chart.full_caption(),
            stem,
            svg,
            is_main,
        });
    }
    Ok(plots)
}

/// Each with its stem, and whether it is a main one. Those over all sets come first.
///
/// A set's own stem never has a `+` and all other stems do, so they cannot collide.
fn charts(report: &Report, growth: Option<&Growth>) -> Vec<(String, Chart, bool)> {
    let Report {
        experiment,
        sets,
        field,
        ..
    } = report;
    let mut charts = Vec::new();
    let mut add = |stem: String, chart: Option<Chart>, is_main| {
        if charts
            .iter()
            .all(|(other, ..): &(String, _, _)| *other != stem)
        {
            charts.extend(chart.map(|chart| (stem, chart, is_main)));
        }
    };

    let set_stems = file_name::stems(sets.iter().map(|set| set.record.name.as_str()));
    let scope = match field.sets[..] {
        [only] => sets
            .iter()
            .position(|set| std::ptr::eq(set.common(), only))
            .map(|place| &*set_stems[place]),
        _ => None,
    };
    let scope = scope.unwrap_or("all+sets");
    add(
        format!("solved+{scope}"),
        cactus::over_time(report, &field.sets),
        true,
    );
    add(
        format!("cactus+{scope}"),
        cactus::chart(report, &field.sets),
        true,
    );
    add(
        format!("growth+{scope}"),
        growth.map(|growth| growth::chart(report, growth)),
        growth.is_some_and(Growth::explains_times),
    );

    let stems = file_name::stems(experiment.solvers.iter().map(|solver| solver.name.as_str()));
    let place = |column: usize| field.entrants[column].place;
    // Against a baseline, the best come first.
    let columns = report
        .baseline
        .map_or(Vec::from_iter(0..field.entrants.len()), |_| {
            report.order.clone()
        });
    let pairs = scatter::pairs(
        &Vec::from_iter(columns.into_iter().map(place)),
        report.baseline.map(place),
    );
    for (statistic, ending) in report.measures() {
        for (number, &[x, y]) in pairs.iter().enumerate() {
            let chart = scatter::chart(experiment, sets, [x, y], statistic);
            add(
                format!("scatter+{}+{}{ending}", stems[x], stems[y]),
                chart,
                number < MAIN_SCATTER_PLOTS,
            );
        }
    }

    for (stem, meeting) in report.paper.figures() {
        add(
            stem,
            Some(per_instance::of_meeting(report.experiment, &meeting)),
            false,
        );
    }

    for (set, stem) in sets.iter().zip(&set_stems) {
        add(
            stem.clone(),
            Some(per_instance::chart(experiment, set)),
            false,
        );
        if sets.len() <= MOST_CACTUS_PLOTS {
            add(
                format!("cactus+{stem}"),
                cactus::chart(report, &[set.common()]),
                false,
            );
        }
    }
    charts
}

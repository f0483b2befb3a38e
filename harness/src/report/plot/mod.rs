//! Plots. Each kind builds a `chart::Chart` in a file of its own; the other files give them all one look.

mod axis;
mod cactus;
mod chart;
mod convert;
mod crowd;
mod cubes;
mod figure;
mod frame;
mod growth;
mod legend;
mod per_instance;
mod scatter;
mod series;
mod style;

use anyhow::Result;

use super::Report;
use super::output::Files;
use crate::parallel;
use crate::summary::Growth;
use crate::text::file_name;
use chart::{Chart, Spot};
pub use cubes::draw as draw_cubes;
pub use figure::WIDTH;

/// With more sets than this, only the cactus plot of them all is drawn.
const MOST_CACTUS_PLOTS: usize = 16;
/// Of the families with the most sizes.
const MOST_GROWTH_PLOTS: usize = 8;
/// A paper has room for so many scatter plots of each measure, and so many plots of growth.
const MAIN_PLOTS: usize = 2;

/// A plot that has been drawn.
pub struct Plot {
    /// Its files' name, without the extension.
    pub stem: String,
    /// Plain text, not escaped.
    pub caption: String,
    /// One `<svg>` element with a `viewBox` and no ids, so a page can hold many.
    pub svg: String,
    pub spots: Vec<Spot>,
    pub place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// In a paper's body, and beside the page's overview.
    Leading,
    /// In a paper's body.
    Main,
    Other,
}

impl Plot {
    pub fn is_main(&self) -> bool {
        self.place != Place::Other
    }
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
pub fn draw_all(report: &Report, growths: &[Growth], files: &mut Files) -> Result<Vec<Plot>> {
    let drawn = parallel::map(&charts(report, growths), |(stem, chart, place)| {
        let (svg, spots) = chart.draw()?;
        let converted = convert::png_and_pdf(&svg)?;
        let plot = Plot {
            stem: stem.clone(),
            caption: chart.full_caption(),
            svg,
            spots,
            place: *place,
        };
        Ok((plot, converted))
    })?;
    let add = |(plot, [png, pdf]): (Plot, [Vec<u8>; 2])| {
        for (ending, content) in [("svg", plot.svg.clone().into()), ("png", png), ("pdf", pdf)] {
            files.add(format!("{}.{ending}", plot.stem), content);
        }
        plot
    };
    Ok(drawn.into_iter().map(add).collect())
}

/// Each with its stem. Those over all sets come first.
///
/// A set's own stem never has a `+` and all other stems do, so they cannot collide.
fn charts(report: &Report, growths: &[Growth]) -> Vec<(String, Chart, Place)> {
    let (experiment, sets, field) = (report.experiment, report.sets, &report.field);
    let mut charts: Vec<(String, Chart, Place)> = Vec::new();
    let mut add = |stem: String, chart: Option<Chart>, place| {
        if charts.iter().all(|(other, ..)| *other != stem) {
            charts.extend(chart.map(|chart| (stem, chart, place)));
        }
    };
    let main_if = |is_main| if is_main { Place::Main } else { Place::Other };

    let set_stems = file_name::stems(sets.iter().map(|set| set.record.name.as_str()));
    let place = match field.sets[..] {
        [only] => sets.iter().position(|set| std::ptr::eq(set.common(), only)),
        _ => None,
    };
    let scope = place.map_or("all+sets", |place| &set_stems[place]);
    let solved = cactus::over_time(report, &field.sets);
    add(format!("solved+{scope}"), solved, Place::Main);
    let cactus = cactus::chart(report, &field.sets);
    add(format!("cactus+{scope}"), cactus, Place::Leading);

    let stems = file_name::stems(experiment.solvers.iter().map(|solver| solver.name.as_str()));
    let place = |column: usize| field.entrants[column].place;
    // Against a baseline, the best come first.
    let places: Vec<_> = match report.baseline {
        Some(_) => report.order.iter().copied().map(place).collect(),
        None => (0..field.entrants.len()).map(place).collect(),
    };
    let pairs = scatter::pairs(&places, report.baseline.map(place));
    for (statistic, ending) in report.measures() {
        for (number, &[x, y]) in pairs.iter().enumerate() {
            let chart = scatter::chart(experiment, sets, [x, y], statistic);
            let stem = format!("scatter+{}+{}{ending}", stems[x], stems[y]);
            add(stem, chart, main_if(number < MAIN_PLOTS));
        }
    }

    let stems = file_name::stems(
        growths
            .iter()
            .map(|growth| growth.family.trim_end_matches('*')),
    );
    for (number, (growth, stem)) in (0..MOST_GROWTH_PLOTS).zip(growths.iter().zip(&stems)) {
        let is_of_all = growth.instances == field.instances.len();
        let stem = format!("growth+{}", if is_of_all { scope } else { stem });
        let place = main_if(number < MAIN_PLOTS && growth.explains_times());
        add(stem, Some(growth::chart(report, growth)), place);
    }

    for (stem, meeting) in report.paper.figures() {
        let chart = per_instance::of_meeting(experiment, &meeting);
        add(stem, Some(chart), Place::Other);
    }
    for (set, stem) in sets.iter().zip(&set_stems) {
        let chart = per_instance::chart(experiment, set);
        add(stem.clone(), Some(chart), Place::Other);
        if sets.len() <= MOST_CACTUS_PLOTS {
            let chart = cactus::chart(report, &[set.common()]);
            add(format!("cactus+{stem}"), chart, Place::Other);
        }
    }
    charts
}

//! Plots. Each kind builds a `chart::Chart` in a file of its own; the other files give them all one look.

mod axis;
mod cactus;
mod chart;
mod crowd;
mod figure;
mod font;
mod frame;
mod per_instance;
mod raster;
mod scatter;
mod series;
mod stale;
mod style;

use std::path::Path;

use anyhow::Result;

use super::replace;
use crate::records::{Experiment, Origin};
use crate::summary::SetSummary;
use crate::text::file_name;
use crate::text::number::counted;
use chart::Chart;

/// With more sets than this, only the cactus plot of them all is drawn.
const MOST_CACTUS_PLOTS: usize = 16;

/// A plot that has been drawn and saved.
pub struct Plot {
    /// Its files' path from the experiment's folder, without `.svg` or `.png`.
    pub stem: String,
    /// Plain text, not escaped.
    pub caption: String,
    /// One `<svg>` element with a `viewBox` and no ids, so a page can hold many.
    pub svg: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    PerInstance,
    Cactus,
    Scatter,
}

/// Saves every plot in `folder` as SVG and PNG, and removes those that no longer belong there.
///
/// A set's own stem never has a `+` and all other stems do, so they cannot collide.
pub fn write(folder: &Path, experiment: &Experiment, sets: &[SetSummary]) -> Result<Vec<Plot>> {
    let mut plots = Vec::new();
    let mut add = |stem: String, chart: Option<Chart>| {
        let plot = chart.map(|chart| save(folder, stem, &chart));
        plot.transpose().map(|plot| plots.extend(plot))
    };

    let stems = file_name::stems(sets.iter().map(|set| set.record.name.as_str()));
    for (set, stem) in sets.iter().zip(stems) {
        let chart = per_instance::chart(experiment, set);
        add(stem.clone(), Some(chart))?;
        if sets.len() <= MOST_CACTUS_PLOTS {
            let chart = cactus::chart(experiment, &[set]);
            add(format!("cactus+{stem}"), chart)?;
        }
    }

    let entrants: Vec<_> = (0..experiment.solvers.len())
        .filter(|&index| sets.iter().any(|set| set.solvers[index].has_run()))
        .collect();
    // Adding in a set that some solver missed would count that against it.
    let is_shared = |set: &&SetSummary| set.entrants().count() == entrants.len();
    let shared: Vec<_> = sets.iter().filter(is_shared).collect();
    if shared.len() > 1 {
        let chart = cactus::chart(experiment, &shared);
        add("cactus+all+sets".into(), chart)?;
    }
    let stems = file_name::stems(experiment.solvers.iter().map(|solver| solver.name.as_str()));
    for [x, y] in scatter::pairs(&entrants) {
        let stem = format!("scatter+{}+{}", stems[x], stems[y]);
        add(stem, scatter::chart(experiment, sets, [x, y]))?;
    }
    stale::remove(folder, &plots)?;
    Ok(plots)
}

fn save(folder: &Path, stem: String, chart: &Chart) -> Result<Plot> {
    let figure = chart.draw()?;
    let svg = stale::sign(&figure.to_svg()?, &stem);
    replace(folder, &format!("{stem}.svg"), svg.as_bytes())?;
    replace(folder, &format!("{stem}.png"), &figure.to_png()?)?;
    Ok(Plot {
        stem,
        caption: chart.full_caption(),
        svg,
    })
}

/// `200 instances of uf200, uuf200`, `300 instances of 3 sets`. It always owns up to stand-ins.
fn subject(sets: &[&SetSummary], instances: usize) -> String {
    let is_generated = |set: &&&SetSummary| set.record.origin == Origin::Generated;
    let source = match (sets.len(), sets.iter().filter(is_generated).count()) {
        (..=2, _) => Vec::from_iter(sets.iter().map(|set| short_name(&set.record.name))).join(", "),
        (count, 0) => format!("{count} sets"),
        (count, generated) => format!("{count} sets ({generated} generated)"),
    };
    format!("{} of {source}", counted(instances, "instance"))
}

/// Cuts the middle out of a long name, so that the text around it stays in the picture.
pub fn short_name(name: &str) -> String {
    const KEPT_AT_EACH_END: usize = 12;
    let characters: Vec<char> = name.chars().collect();
    if characters.len() <= 2 * KEPT_AT_EACH_END + 1 {
        return name.into();
    }
    let end = &characters[characters.len() - KEPT_AT_EACH_END..];
    characters[..KEPT_AT_EACH_END]
        .iter()
        .chain(&['…'])
        .chain(end)
        .collect()
}

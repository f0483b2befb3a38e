//! `evaluation.tex` and `figures.tex`: a paper's evaluation section, and every plot as a float.

use super::plot::Plot;
use super::tables::{Exhibit, latex};
use super::{Report, notes};
use crate::summary::VIRTUAL_BEST;
use crate::summary::caveats::Scope;
use crate::text::escape;
use crate::text::number::{counted, seconds};

/// Lets a document in any folder find the plots beside this file.
const FIND_PLOTS: &str = r"\edef\harnessfolder{\ifdefined\CurrentFilePath\ifx\CurrentFilePath\empty\else\CurrentFilePath/\fi\fi}";

pub fn figures(report: &Report, plots: &[Plot]) -> String {
    format!(
        "% Needs graphicx.\n{FIND_PLOTS}\n{}",
        latex::join(plots.iter().map(|plot| figure(report, plot)).collect())
    )
}

/// The set-up, the result, and the main tables and plots. The heading is left to the paper.
pub fn evaluation(report: &Report, exhibits: &[Exhibit], plots: &[Plot]) -> String {
    let exhibits: Vec<_> = exhibits.iter().filter(|exhibit| exhibit.is_main).collect();
    let plots: Vec<_> = plots.iter().filter(|plot| plot.is_main()).collect();
    let mut text = format!("% Needs graphicx and booktabs.\n{FIND_PLOTS}\n");
    for paragraph in [setting(report), outcome(report)] {
        text += &format!("{}\n\n", escape::latex(&paragraph.join(" ")));
    }
    let tables = references("Table", "tab", exhibits.iter().map(|exhibit| &exhibit.stem));
    let figures = references("Figure", "fig", plots.iter().map(|plot| &plot.stem));
    text += &format!(
        "See {}.\n\n",
        Vec::from_iter(tables.into_iter().chain(figures)).join(", and ")
    );
    let tables = exhibits
        .iter()
        .flat_map(|exhibit| latex::floats(&exhibit.table, &exhibit.stem));
    text + &latex::join(
        tables
            .chain(plots.into_iter().map(|plot| figure(report, plot)))
            .collect(),
    )
}

fn setting(report: &Report) -> Vec<String> {
    let (experiment, field) = (report.experiment, &report.field);
    let (machine, limits) = (&experiment.machine, experiment.limits);
    let mut sentences = vec![
        format!(
            "We ran {} on {}, using {} under {}.",
            counted(field.entrants.len(), "solver"),
            notes::subject(&field.sets, field.instances.len()),
            machine.cpu_model,
            machine.operating_system
        ),
        format!(
            "Each run had {}, {} s of {} and {:.0} MB of memory.",
            counted(limits.cores as usize, "core"),
            limits.time_s(),
            limits.clock(),
            limits.memory_bytes as f64 / 1e6
        ),
    ];
    sentences.extend(notes::counting(experiment, report.sets));
    sentences
}

fn outcome(report: &Report) -> Vec<String> {
    let overview = &report.overview;
    let columns = overview.ranking(&report.field).into_iter();
    let all = columns.map(|column| (report.field.entrants[column], &overview.standings[column]));
    let ranked = all.filter(|(entrant, _)| entrant.is_ranked);
    let mut sentences = Vec::new();
    for ((entrant, standing), opening) in ranked.zip(["The lowest PAR-2 is that of", "Next comes"])
    {
        let (name, solved, par2) = (
            notes::short_name(entrant.name),
            standing.solved(),
            seconds(standing.par2_s),
        );
        sentences.push(match overview.standings.len() {
            1 => format!("The solver {name} solved {solved}, with a PAR-2 of {par2} s."),
            _ => format!("{opening} {name}, with {par2} s and {solved} solved."),
        });
    }
    let best = overview.virtual_best.iter();
    sentences.extend(best.map(|best| format!("The {VIRTUAL_BEST} solves {}.", best.solved())));
    sentences.retain(|_| overview.instances > 0);
    let wrong = report.field.entrants.iter().filter(|it| !it.is_ranked);
    let wrong = Vec::from_iter(wrong.map(|it| it.name)).join(", ");
    sentences.extend(
        (!wrong.is_empty()).then(|| format!("Not ranked, for answering wrongly: {wrong}.")),
    );
    sentences.extend(report.caution(&Scope::Ranking));
    sentences
}

/// `Tables~\ref{tab:a} to~\ref{tab:c}`
fn references<'a>(
    noun: &str,
    prefix: &str,
    stems: impl Iterator<Item = &'a String>,
) -> Option<String> {
    let reference = |stem: &String| format!("\\ref{{{prefix}:{}}}", latex::label(stem));
    Some(match &Vec::from_iter(stems.map(reference))[..] {
        [] => return None,
        [only] => format!("{noun}~{only}"),
        [first, last] => format!("{noun}s~{first} and~{last}"),
        [first, .., last] => format!("{noun}s~{first} to~{last}"),
    })
}

fn figure(report: &Report, plot: &Plot) -> String {
    let caution = report.caution(&Scope::Runs).map(|text| format!(" {text}"));
    format!(
        "\\begin{{figure}}\n\\centering\n\\includegraphics[width=\\columnwidth,height=0.7\\textheight,\
         keepaspectratio]{{\\harnessfolder {}.pdf}}\n\\caption{{{}}}\n\\label{{fig:{}}}\n\\end{{figure}}\n",
        plot.stem,
        escape::latex(&(plot.caption.clone() + &caution.unwrap_or_default())),
        latex::label(&plot.stem)
    )
}

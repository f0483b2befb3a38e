//! How the claims of the paper's section on benchmarks fare in an experiment.

use itertools::Itertools;

use super::role::{CDCL, CPP, CSHARP, DAFNY, LOOKAHEAD, MINISAT, MOMS, PAPER, READING, SEARCH};
use super::{Reproduction, Totals};
use crate::report::table::{Column, Table};
use crate::summary::{Meeting, Outcome};
use crate::text::escape;
use crate::text::number::{counted, seconds};

const TITLE: &str = "The paper's claims";
const COLUMNS: [&str; 3] = ["claim", "verdict", "evidence"];

/// Times within this factor count as the same.
const SAME: f64 = 1.25;
/// What counts as "approximately twice".
const TWICE: std::ops::RangeInclusive<f64> = 1.5..=3.0;
/// The least factor that counts as "significantly".
const MUCH: f64 = 10.0;

/// A verdict with its evidence, or else what is lacking for one.
type Finding = Result<(&'static str, String), String>;

/// A row for each claim; none unless the paper's algorithm met another solver on one of its sets.
pub(super) fn rows(runs: &Reproduction) -> Vec<[String; 3]> {
    if !runs.has_rivals() {
        return Vec::new();
    }
    let findings = [
        (
            "The verified Dafny solver is as fast as the same algorithm in C#.",
            by_ratio(runs.hardest([DAFNY, CSHARP]), |ratio| {
                ratio.max(1.0 / ratio) <= SAME
            }),
        ),
        (
            "The verified Dafny solver takes about twice as long as the same algorithm in C++.",
            by_ratio(runs.hardest([DAFNY, CPP]), |ratio| TWICE.contains(&ratio)),
        ),
        (
            "A verified solver can compete with the same algorithm in unverified C++.",
            by_ratio(runs.hardest([PAPER, CPP]), |ratio| ratio <= *TWICE.end()),
        ),
        (
            "MiniSat is much faster than the paper's algorithm.",
            lead(runs),
        ),
        ("MiniSat owes that lead to clause learning.", learning(runs)),
        (
            "The search dominates the time, not reading the input.",
            search_of_dafny(runs).map_or_else(|| search_of_paper(runs), Ok),
        ),
        (
            "On small inputs the C# solver is faster than the Dafny solver.",
            by_ratio(runs.easiest([DAFNY, CSHARP]), |ratio| ratio > 1.0),
        ),
        (
            "The Dafny solver takes at least twice as long as the C# solver to read its input.",
            reading(runs),
        ),
    ];
    let row = |(claim, finding): (&str, Finding)| {
        let (verdict, evidence) = finding.unwrap_or_else(|lack| ("not tested", lack));
        [claim.to_owned(), verdict.to_owned(), evidence]
    };
    findings.map(row).into()
}

pub fn table(runs: &Reproduction) -> Option<Table> {
    let (columns, rows) = (COLUMNS.map(Column::text).into(), rows(runs));
    (!rows.is_empty()).then(|| Table::plain(TITLE, columns, rows.into_iter().map(Vec::from)))
}

pub fn plain(runs: &Reproduction) -> String {
    let entry = |[claim, verdict, evidence]: [String; 3]| {
        format!(
            "  {claim}\n    {verdict}: {}\n",
            escape::printable(&evidence).replace(". ", ".\n      ")
        )
    };
    match String::from_iter(rows(runs).into_iter().map(entry)) {
        entries if entries.is_empty() => entries,
        entries => format!("{TITLE}:\n{entries}\n"),
    }
}

fn by_ratio(found: Result<Totals<2>, String>, holds: impl Fn(f64) -> bool) -> Finding {
    let found = found?;
    let (_, [one, other]) = found;
    Ok((verdict(holds(one / other)), compared(&found)))
}

/// By the authors' own solver if it ran, and else by ours, which is faster.
fn lead(runs: &Reproduction) -> Finding {
    let ours = runs.hardest([PAPER, MINISAT]);
    let Ok(theirs) = runs.hardest([DAFNY, MINISAT]) else {
        return by_ratio(ours, |ratio| ratio >= MUCH);
    };
    let (verdict, evidence) = by_ratio(Ok(theirs), |ratio| ratio >= MUCH)?;
    let mut sentences = [evidence].into_iter().chain(ours.iter().map(compared));
    Ok((verdict, sentences.join(" ")))
}

/// Whether learning gains more than another branching rule does without it.
fn learning(runs: &Reproduction) -> Finding {
    let (meeting, [paper, minisat, _]) = runs.hardest([PAPER, MINISAT, MOMS])?;
    if paper / minisat < MUCH {
        return Err(format!(
            "{}, MiniSat has no great lead to explain.",
            place(&meeting)
        ));
    }
    // Our own learner shares its language and its reader with `moms`, so it is the fairer one.
    let (meeting, [paper, moms, learner]) =
        (runs.hardest([PAPER, MOMS, CDCL])).or_else(|_| runs.hardest([PAPER, MOMS, MINISAT]))?;
    let name = meeting.solvers[2].name;
    let mut evidence = format!(
        "{}, {}, which only branches differently. {}, which learns clauses.",
        place(&meeting),
        takes("paper", paper / moms, "moms"),
        takes("And moms", moms / learner, name)
    );
    if let Ok(found) = runs.hardest([MINISAT, LOOKAHEAD]) {
        let lead = compared(&found);
        evidence += &format!(" {}, which learns none.", lead.trim_end_matches('.'));
    }
    Ok((verdict(moms / learner > paper / moms), evidence))
}

/// By the time that the Dafny solver reports for its search.
fn search_of_dafny(runs: &Reproduction) -> Option<(&'static str, String)> {
    let share = |(meeting, _): &Totals<1>| {
        let outcomes = &meeting.outcomes[0];
        let share = total(outcomes, SEARCH)? / total(outcomes, "wall_s")?;
        Some((meeting.set.record.name.clone(), share.min(1.0)))
    };
    let shares = Vec::from_iter(runs.totals([DAFNY]).ok()?.iter().filter_map(share));
    let verdict = match shares.iter().filter(|(_, share)| *share > 0.5).count() {
        dominated if (1..shares.len()).contains(&dominated) => "holds in part",
        dominated => verdict(dominated > 0),
    };
    let show = |(set, share): &(String, f64)| format!("{:.0}% on {set}", 100.0 * share);
    let shown = shares.iter().map(show).join(", ");
    let evidence = format!("The search's share of dafny's time is {shown}.");
    (!shares.is_empty()).then_some((verdict, evidence))
}

/// Our engines share their start-up and reader, so the fastest one's time bounds that part.
fn search_of_paper(runs: &Reproduction) -> Finding {
    let (meeting, [paper, lookahead]) = runs.easiest([PAPER, LOOKAHEAD])?;
    let share = (lookahead / paper).min(1.0);
    let evidence = format!(
        "{}, start-up and reading take at most {:.0}% of paper's time.",
        place(&meeting),
        (100.0 * share).ceil()
    );
    if share < 0.5 {
        Ok((verdict(true), evidence))
    } else {
        Err(evidence)
    }
}

/// By the times that the two solvers report for it.
fn reading(runs: &Reproduction) -> Finding {
    let (meeting, _) = runs.easiest([DAFNY, CSHARP])?;
    let [Some(dafny), Some(csharp)] = meeting.outcomes.each_ref().map(|own| total(own, READING))
    else {
        return Err(format!(
            "Some runs lack the statistic {READING}, which `harness reproduce` captures."
        ));
    };
    let evidence = format!(
        "{}, {} to read an instance.",
        place(&meeting),
        takes("dafny", dafny / csharp, "csharp")
    );
    Ok((verdict(dafny >= 2.0 * csharp), evidence))
}

/// None unless every outcome has the statistic, and some are above zero.
fn total(outcomes: &[&Outcome], statistic: &str) -> Option<f64> {
    let figures = outcomes.iter().map(|outcome| outcome.figure(statistic));
    figures.sum::<Option<f64>>().filter(|&sum| sum > 0.0)
}

fn verdict(holds: bool) -> &'static str {
    if holds { "holds" } else { "does not hold" }
}

fn compared((meeting, [one, other]): &Totals<2>) -> String {
    let [name, other_name] = meeting.solvers.map(|solver| solver.name);
    format!(
        "{}, {}.",
        place(meeting),
        takes(name, one / other, other_name)
    )
}

fn place<const N: usize>(meeting: &Meeting<N>) -> String {
    let name = &meeting.set.record.name;
    match meeting.is_on_whole_set() {
        true => format!("On {name}"),
        false => format!("On {} of {name}", counted(meeting.instances(), "instance")),
    }
}

fn takes(one: &str, ratio: f64, other: &str) -> String {
    format!(
        "{one} takes {} times as long as {other}",
        seconds(Some(ratio))
    )
}

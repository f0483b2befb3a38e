//! How the claims of the paper's section on benchmarks fare in an experiment.

use super::published;
use super::table::{Column, Table};
use crate::records::Origin;
use crate::summary::{SetSummary, SolverSummary};
use crate::text::escape;
use crate::text::number::{counted, seconds};

const TITLE: &str = "The paper's claims";
const COLUMNS: [&str; 3] = ["claim", "verdict", "evidence"];

/// A solver, by the names that it may have been given.
type Role = &'static [&'static str];
const PAPER: Role = &["paper"];
const MOMS: Role = &["moms"];
const LOOKAHEAD: Role = &["lookahead"];
const MINISAT: Role = &["minisat"];
const DAFNY: Role = &["dafny"];
const CSHARP: Role = &["csharp", "c#", "cs"];
const CPP: Role = &["cpp", "c++"];

/// Times within this factor count as the same.
const SAME: f64 = 1.25;
/// What counts as "approximately twice".
const TWICE: std::ops::RangeInclusive<f64> = 1.5..=3.0;
/// The least factor that counts as "significantly".
const MUCH: f64 = 10.0;

/// A row for each claim; none unless `paper` ran beside another solver on one of the paper's sets.
pub fn rows(sets: &[SetSummary]) -> Vec<[String; 3]> {
    let field = Field::of(sets);
    let has_rival = |set: &&SetSummary| set.entrants().count() > 1 && entrant(set, PAPER).is_some();
    if !field.0.iter().any(has_rival) {
        return Vec::new();
    }
    let row = |claim: &str, finding: Result<(bool, String), String>| {
        let (verdict, evidence) = match finding {
            Ok((true, evidence)) => ("holds", evidence),
            Ok((false, evidence)) => ("does not hold", evidence),
            Err(lack) => ("not tested", lack),
        };
        [claim.to_owned(), verdict.to_owned(), evidence]
    };
    vec![
        row(
            "The verified Dafny solver is as fast as the same algorithm in C#.",
            field.judge(DAFNY, CSHARP, |ratio| ratio.max(1.0 / ratio) <= SAME),
        ),
        row(
            "The verified Dafny solver takes about twice as long as the same algorithm in C++.",
            field.judge(DAFNY, CPP, |ratio| TWICE.contains(&ratio)),
        ),
        row(
            "A verified solver can compete with the same algorithm in unverified C++.",
            field.judge(PAPER, CPP, |ratio| ratio <= *TWICE.end()),
        ),
        row(
            "MiniSat is much faster than the paper's algorithm.",
            field.judge(PAPER, MINISAT, |ratio| ratio >= MUCH),
        ),
        row(
            "MiniSat owes that lead to clause learning.",
            field.learning(),
        ),
        row(
            "The search dominates the time, not reading the input.",
            field.search(),
        ),
    ]
}

pub fn markdown(rows: &[[String; 3]]) -> String {
    let mut text = format!("# {TITLE}\n\n| {} |\n|---|---|---|\n", COLUMNS.join(" | "));
    for row in rows {
        text += &format!(
            "| {} |\n",
            row.each_ref()
                .map(|cell| escape::markdown(cell))
                .join(" | ")
        );
    }
    text
}

pub fn section(rows: &[[String; 3]]) -> Table {
    let columns = COLUMNS.map(Column::text).into();
    Table::plain(TITLE, columns, rows.iter().map(|row| row.to_vec()))
}

pub fn plain(rows: &[[String; 3]]) -> String {
    if rows.is_empty() {
        return String::new();
    }
    let entry = |[claim, verdict, evidence]: &[String; 3]| {
        format!(
            "  {claim}\n    {verdict}: {}\n",
            escape::printable(evidence).replace(". ", ".\n      ")
        )
    };
    format!("{TITLE}:\n{}\n", rows.iter().map(entry).collect::<String>())
}

/// The paper's sets, or their stand-ins, from the easiest to the hardest.
struct Field<'s, 'a>(Vec<&'s SetSummary<'a>>);

impl<'s, 'a> Field<'s, 'a> {
    fn of(sets: &'s [SetSummary<'a>]) -> Self {
        let position = |set: &&SetSummary| published::position(&set.record.name);
        let known = sets.iter().filter(|set| set.record.origin != Origin::Local);
        let mut found: Vec<_> = known.filter(|set| position(set).is_some()).collect();
        found.sort_by_key(position);
        Field(found)
    }

    /// Each set that all these solvers solved, with their total times.
    fn solved_by<const N: usize>(
        &self,
        roles: [Role; N],
    ) -> Result<Vec<(&'s SetSummary<'a>, [f64; N])>, String> {
        let totals = |set: &&'s SetSummary<'a>| {
            let sums: Option<Vec<f64>> = roles.iter().map(|role| solved_sum(set, role)).collect();
            Some((*set, sums?.try_into().ok()?))
        };
        let found: Vec<_> = self.0.iter().filter_map(totals).collect();
        let is_absent = |role: &&Role| self.0.iter().all(|set| entrant(set, role).is_none());
        let absent: Vec<_> = roles.iter().filter(is_absent).map(|role| role[0]).collect();
        let mut entrants =
            (self.0.iter()).flat_map(|set| roles.iter().filter_map(|role| entrant(set, role)));
        if !absent.is_empty() {
            Err(format!(
                "Add a solver named {}.",
                absent.join(" and one named ")
            ))
        } else if let Some(wrong) = entrants.find(|solver| !solver.is_ranked) {
            Err(format!("{} gave a wrong answer.", wrong.name))
        } else if found.is_empty() {
            Err("In every set one of the solvers left an instance unsolved.".to_owned())
        } else {
            Ok(found)
        }
    }

    /// Judges by the ratio of two total times on the hardest set.
    fn judge(
        &self,
        one: Role,
        other: Role,
        holds: impl Fn(f64) -> bool,
    ) -> Result<(bool, String), String> {
        let found = self.solved_by([one, other])?;
        let (set, [ours, theirs]) = found[found.len() - 1];
        let ratio = ours / theirs;
        Ok((
            holds(ratio),
            format!("{}, {}.", place(set), takes(one, ratio, other)),
        ))
    }

    /// If another branching rule alone closes most of the gap, on a log scale, learning is not its cause.
    fn learning(&self) -> Result<(bool, String), String> {
        let found = self.solved_by([PAPER, MOMS, MINISAT])?;
        let (set, [paper, moms, minisat]) = found[found.len() - 1];
        if paper / minisat < MUCH {
            return Err(format!(
                "{}, MiniSat has no great lead to explain.",
                place(set)
            ));
        }
        let mut evidence = format!(
            "{}, {}. It differs from paper only in its branching rule.",
            place(set),
            takes(MOMS, moms / minisat, MINISAT)
        );
        if let Some(lookahead) = solved_sum(set, LOOKAHEAD) {
            let lead = takes(MINISAT, minisat / lookahead, LOOKAHEAD);
            evidence += &format!(" And {lead}, which learns no clauses either.");
        }
        Ok((moms / minisat > paper / moms, evidence))
    }

    /// Our engines share their start-up and reader, so the fastest one's time bounds that part.
    fn search(&self) -> Result<(bool, String), String> {
        let (set, [paper, lookahead]) = self.solved_by([PAPER, LOOKAHEAD])?[0];
        let share = (lookahead / paper).min(1.0);
        let evidence = format!(
            "{}, start-up and reading take at most {:.0}% of paper's time.",
            place(set),
            (100.0 * share).ceil()
        );
        if share < 0.5 {
            Ok((true, evidence))
        } else {
            Err(evidence)
        }
    }
}

fn entrant<'s, 'a>(set: &'s SetSummary<'a>, role: Role) -> Option<&'s SolverSummary<'a>> {
    let mut entrants = set.entrants().filter(|solver| solver.times.sum.is_some());
    entrants.find(|solver| role.contains(&solver.name.to_lowercase().as_str()))
}

/// An unsolved run has no time, so a ratio with one in it would only be a bound.
fn solved_sum(set: &SetSummary, role: Role) -> Option<f64> {
    let solver = entrant(set, role).filter(|solver| solver.is_ranked)?;
    (solver.times.sum).filter(|&total| solver.solved() == set.compared && total > 0.0)
}

fn place(set: &SetSummary) -> String {
    if set.is_complete() {
        format!("On {}", set.record.name)
    } else {
        format!(
            "On {} of {}",
            counted(set.compared, "instance"),
            set.record.name
        )
    }
}

fn takes(one: Role, ratio: f64, other: Role) -> String {
    format!(
        "{} takes {} times as long as {}",
        one[0],
        seconds(Some(ratio)),
        other[0]
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::Status;
    use crate::records::fixtures::{experiment, runs, solved};
    use crate::summary::summarise;

    fn verdicts(set: &str, times: &[(&str, f64)]) -> Vec<String> {
        let names: Vec<_> = times.iter().map(|(name, _)| *name).collect();
        let experiment = experiment(&[(set, 1)], &names);
        let runs: Vec<_> = times
            .iter()
            .flat_map(|(name, time)| solved(set, name, &[*time]))
            .collect();
        let rows = rows(&summarise(&experiment, &runs));
        rows.into_iter().map(|[_, verdict, _]| verdict).collect()
    }

    #[test]
    fn each_verdict_follows_the_times() {
        let names = [
            "Dafny",
            "C#",
            "cpp",
            "paper",
            "moms",
            "lookahead",
            "minisat",
        ];
        let with =
            |times: [f64; 7]| verdicts("uuf200", &names.into_iter().zip(times).collect::<Vec<_>>());
        assert_eq!(with([8.0, 8.5, 4.0, 8.0, 7.0, 1.0, 0.01]), ["holds"; 6]);
        let otherwise = with([8.0, 2.0, 1.0, 9.0, 0.02, 0.001, 0.01]);
        let (yes, no) = ("holds", "does not hold");
        assert_eq!(otherwise, [no, no, no, yes, no, yes]);
        assert_eq!(with([1.0; 7])[3..], [no, "not tested", "not tested"]);
    }

    #[test]
    fn only_the_papers_experiment_gets_claims() {
        assert!(verdicts("uf250", &[("paper", 2.0), ("minisat", 0.1)]).is_empty());
        assert!(verdicts("uf200", &[("moms", 2.0), ("minisat", 0.1)]).is_empty());
        let found = verdicts("uf200-generated", &[("paper", 2.0), ("minisat", 0.1)]);
        assert_eq!(found[2..4], ["not tested", "holds"]);
    }

    #[test]
    fn a_set_with_an_unsolved_run_gives_way_to_an_easier_one() {
        let experiment = experiment(&[("uuf200", 1), ("uf100", 2)], &["paper", "minisat"]);
        let all = [
            runs("uuf200", "paper", &[(Status::Timeout, 10.0)]),
            solved("uuf200", "minisat", &[0.1]),
            solved("uf100", "paper", &[0.5]),
            solved("uf100", "minisat", &[0.25]),
        ];
        let rows = rows(&summarise(&experiment, &all.concat()));
        let evidence = "On 1 instance of uf100, paper takes 2.00 times as long as minisat.";
        assert_eq!(rows[3][1..], ["does not hold", evidence]);
    }
}

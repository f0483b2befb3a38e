//! `runs.csv`: a row for each run.

use std::collections::BTreeMap;

use anyhow::Result;

use super::rows::Record;
use crate::records::{Evidence, Run, Status, migration};
use crate::spreadsheet::Row;

impl Record for Run {
    const FILE: &str = super::RUNS_FILE;
    #[rustfmt::skip]
    const COLUMNS: &[&str] = &[
        "set", "instance", "solver", "repeat", "status", "cpu_s", "wall_s", "peak_rss_bytes",
        "exit_code", "detail", "check", "check_cpu_s", "reused_from", "claimed", "evidence",
    ];
    const REQUIRED: usize = 10;

    fn read(row: Row) -> Result<Run> {
        let status: Status = row.one_of("status")?;
        let check = row.optional("check", Row::one_of)?;
        let claimed = row.optional("claimed", Row::one_of)?;
        let evidence: Option<Evidence> = row.optional("evidence", Row::one_of)?;
        // An edited status outweighs what the run claimed.
        let claimed = status
            .answer()
            .or(claimed.filter(|_| status == Status::Wrong));
        let mut run = Run {
            set: row.name("set")?,
            instance: row.name("instance")?,
            solver: row.name("solver")?,
            repeat: row.whole_number("repeat")?,
            status,
            cpu_s: row.number("cpu_s")?,
            wall_s: row.number("wall_s")?,
            peak_rss_bytes: row.whole_number("peak_rss_bytes")?,
            exit_code: row.optional("exit_code", Row::whole_number)?,
            detail: row.text("detail").into(),
            check: check.filter(|_| status.is_solved()),
            check_cpu_s: row.optional("check_cpu_s", Row::number)?,
            reused_from: row.optional("reused_from", Row::name)?,
            claimed,
            evidence: evidence.filter(|evidence| Some(evidence.answer()) == claimed),
            statistics: BTreeMap::new(),
        };
        if !row.has_column("claimed") {
            migration::upgrade_run(&mut run);
        }
        Ok(run)
    }

    fn text_fields(&mut self) -> impl IntoIterator<Item = &mut String> {
        let names = [&mut self.set, &mut self.instance, &mut self.solver];
        (names.into_iter().chain([&mut self.detail])).chain(&mut self.reused_from)
    }

    fn is_surely_whole(&self, last_column: &str) -> bool {
        match last_column {
            // An empty cell may have been `model` or `proof`, but then `check` is that too.
            "evidence" => self.evidence.is_some() || !self.borrows_ground(),
            _ => migration::is_surely_whole(self, last_column),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::{Check, fixtures::runs};
    use crate::store::rows::Table;

    fn run_with(text: &str) -> Run {
        Run {
            instance: format!("{text}.cnf"),
            wall_s: 1.234_567_891e-7,
            peak_rss_bytes: u64::MAX,
            detail: text.into(),
            check: Some(Check::Proof),
            check_cpu_s: Some(12.5),
            reused_from: Some(format!("{text}.")),
            evidence: Some(Evidence::Proof),
            ..runs("uf20", "moms", &[(Status::Unsat, 0.1 + 0.2)]).remove(0)
        }
    }

    fn file_of(runs: &[Run]) -> String {
        let mut table = Table::empty();
        table.records = runs.into();
        String::from_utf8(table.encode().unwrap()).unwrap()
    }

    fn runs_in(file: impl AsRef<[u8]>) -> Result<Vec<Run>> {
        Ok(Table::decode(file.as_ref())?.0.records)
    }

    #[test]
    fn a_file_cut_at_any_byte_gives_its_whole_rows_and_says_so() {
        let runs = [run_with("a"), run_with("two\n\"lines\", ü")];
        let file = file_of(&runs);
        let ends = [0, 1].map(|count| file_of(&runs[..count]).len());
        for length in 0..file.len() {
            let (table, unread) = Table::<Run>::decode(&file.as_bytes()[..length]).unwrap();
            // A row that lacks only its line break is whole.
            let whole = [ends[1], file.len()]
                .into_iter()
                .filter(|end| length + 1 >= *end);
            assert_eq!(table.records, runs[..whole.clone().count()]);
            let is_at_end = whole.into_iter().any(|end| length <= end);
            assert_eq!(unread.is_some(), length > ends[0] && !is_at_end);
        }
    }

    #[test]
    fn a_last_row_without_a_line_break_counts_if_it_is_surely_whole() {
        let [old, new, newest] = [10, 12, 15].map(|count| Run::COLUMNS[..count].join(","));
        for (start, end, count) in [
            (format!("{newest}\n"), "sat,1,1,9,10,,model,,,sat,model", 1),
            (format!("{newest}\n"), "sat,1,1,9,10,,model,,,sat,", 0),
            (format!("{newest}\n"), "unsat,1,1,9,20,,proved,,,unsat,", 1),
            (format!("{new}\n"), "sat,1,1,9,10,,model,", 1),
            (format!("{new}\n"), "unsat,1,1,9,20,,proof,1", 0),
            (format!("{new}\r\n"), "unsat,1,1,9,20,,proof,1", 1),
            (format!("{new},note\n"), "unsat,1,1,9,20,,proof,1,", 1),
            (format!("{old}\n"), "unsat,1,1,9,20,", 1),
            (
                format!("{old}\n"),
                "timeout,1,1,9,,passed the CPU time limit",
                1,
            ),
            (format!("{old}\n"), "sat,1,1,9,10,unch", 0),
            (format!("{old}\n"), "sat,1,1,9,10,", 0),
        ] {
            let runs = runs_in(format!("{start}s,a.cnf,x,1,{end}")).unwrap();
            assert_eq!(runs.len(), count, "{start}{end}");
        }
    }

    #[test]
    fn stray_quotes_swallow_no_row() {
        let file = file_of(&["a", "b", "c"].map(run_with)).replace(",a,", ",\"a,");
        for file in [file.replace(",c,", ",c\","), file] {
            let error = runs_in(file).unwrap_err();
            assert!(error.to_string().contains("line 2"), "{error}");
        }
    }

    #[test]
    fn any_text_and_every_digit_come_back() {
        for text in [
            "",
            "a,b",
            "\"q\"",
            "two\nlines",
            "=1+1",
            "'=x",
            "'",
            "ü",
            " a ",
        ] {
            let runs = [run_with(text)];
            assert_eq!(runs_in(file_of(&runs)).unwrap(), runs);
        }
    }

    #[test]
    fn text_is_never_a_spreadsheet_formula() {
        let file = file_of(&[run_with("=1+1")]);
        assert!(file.contains("uf20,'=1+1.cnf,") && file.contains(",'=1+1,proof"));
    }
}

//! The Dafny solver's time over MiniSat's, as a product of factors that each change one thing.

use super::role::{CDCL, DAFNY, MINISAT, MOMS, PAPER};
use super::{Reproduction, Role, Totals, extent, published};
use crate::report::table::{Column, NOTHING, Table};
use crate::text::number::seconds;

/// Each factor is one solver's time over the next one's.
const CHAIN: [Role; 5] = [DAFNY, PAPER, MOMS, CDCL, MINISAT];
const FACTORS: [&str; 4] = ["implementation", "branching rule", "learning", "rest"];

const MEANINGS: &str = "Implementation is dafny over paper, the same algorithm in Rust. Branching \
    rule is paper over moms, which differs in nothing else. Learning is moms over cdcl, with the \
    heuristics that come with learning; below 1 it costs time. The rest is cdcl over minisat. The \
    published gap is over the whole set.";

/// None unless all five solved what they share of a set.
pub fn table(reproduction: &Reproduction) -> Option<Table> {
    let mut columns = Vec::from(["set", "instances"].map(Column::text));
    columns.extend(
        FACTORS
            .into_iter()
            .chain(["gap", "published gap"])
            .map(Column::number),
    );
    let rows = reproduction.totals(CHAIN).ok()?;
    let mut table = Table::plain("The gap to MiniSat", columns, rows.iter().map(row));
    table.caption = "The total CPU time of dafny over that of minisat, and the four factors whose \
                     product that gap is."
        .into();
    Some(table.with_note(MEANINGS))
}

fn row((meeting, totals): &Totals<5>) -> Vec<String> {
    let factors = totals.windows(2).map(|pair| pair[0] / pair[1]);
    let measured = factors
        .chain([totals[0] / totals[4]])
        .map(|factor| seconds(Some(factor)));
    let published = published::times(meeting.set).map_or(NOTHING.into(), |times| {
        let [[.., dafny], .., [.., minisat]] = times;
        seconds(Some(dafny / minisat))
    });
    [meeting.set.record.name.clone(), extent(meeting)]
        .into_iter()
        .chain(measured)
        .chain([published])
        .collect()
}

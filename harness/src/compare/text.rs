//! The comparison as the terminal shows it. Speed comes last, where it cannot scroll away.

use super::Comparison;
use super::pairs::Pair;
use super::speed::Speed;
use crate::summary::{Outcome, Ratio, mark};
use crate::text::escape::printable;
use crate::text::number::{counted, factor, seconds};

const CHANGES_SHOWN: usize = 30;
/// Of each solver's instances, so many that got slower are named, and as many that got faster.
const OUTLIERS_SHOWN: usize = 5;

impl Comparison<'_> {
    /// With `shows_all`, no list is cut short.
    pub fn render(&self, shows_all: bool) -> String {
        let blocks = [
            self.other_content(shows_all),
            self.only_in("OLD", |pair| pair.new.is_none(), shows_all),
            self.only_in("NEW", |pair| pair.old.is_none(), shows_all),
            self.changes(shows_all),
            self.outliers(shows_all),
            self.speed_lines(),
        ];
        let blocks = blocks.iter().filter(|lines| !lines.is_empty());
        let blocks = blocks.map(|lines| lines.iter().map(|line| printable(line) + "\n").collect());
        blocks.collect::<Vec<String>>().join("\n")
    }

    fn other_content(&self, shows_all: bool) -> Vec<String> {
        let names = self
            .changed
            .iter()
            .map(|(set, instance)| format!("{set}, {instance}"));
        listed(
            "One name for two formulas, which are not compared with each other",
            names,
            shows_all,
        )
    }

    /// The instances whose time changed most, and beyond the tolerance.
    fn outliers(&self, shows_all: bool) -> Vec<String> {
        let shown = if shows_all {
            usize::MAX
        } else {
            OUTLIERS_SHOWN
        };
        let mut lines = Vec::new();
        for pairs in self
            .pairs
            .chunk_by(|left, right| left.rivals == right.rivals)
        {
            let mut changes = Vec::from_iter(pairs.iter().filter_map(|pair| {
                let times = pair.solved_alike()?.map(|outcome| outcome.time_s);
                Some((Ratio::paired(&[times]).estimate, times, pair))
            }));
            changes.sort_by(|left, right| right.0.total_cmp(&left.0));
            let slower = changes
                .iter()
                .take_while(|it| it.0 > self.tolerated)
                .take(shown);
            let faster = changes
                .iter()
                .rev()
                .take_while(|it| it.0 < self.tolerated.recip())
                .take(shown);
            lines.extend(slower.chain(faster).map(|(ratio, times, pair)| {
                let [old, new] = times.map(Some).map(seconds);
                format!("  {}: {} ({old} s -> {new} s)", place(pair), factor(*ratio))
            }));
        }
        let heading =
            (!lines.is_empty()).then(|| "Largest changes of time, as NEW over OLD:".into());
        heading.into_iter().chain(lines).collect()
    }

    fn only_in(&self, side: &str, is_alone: fn(&Pair) -> bool, shows_all: bool) -> Vec<String> {
        let alone: Vec<_> = self.pairs.iter().filter(|pair| is_alone(pair)).collect();
        let groups = alone.chunk_by(|one, next| (one.set, one.rivals) == (next.set, next.rivals));
        let lines = groups.map(|group| {
            let shown = if shows_all { group } else { &group[..1] };
            let names: Vec<_> = shown.iter().map(|pair| pair.instance).collect();
            let more = match group.len() - shown.len() {
                0 => String::new(),
                count => format!(" and {count} more"),
            };
            let Pair { rivals, set, .. } = group[0];
            format!("  {rivals} on {set}: {}{more}", names.join(", "))
        });
        let heading = (!alone.is_empty()).then(|| format!("Only in {side}:"));
        heading.into_iter().chain(lines).collect()
    }

    fn changes(&self, shows_all: bool) -> Vec<String> {
        let is_listed = |pair: &&Pair| pair.has_changed() || pair.is_newly_wrong();
        let mut changed: Vec<_> = self.pairs.iter().filter(is_listed).collect();
        if changed.is_empty() {
            return vec!["No status changed.".into()];
        }
        changed.sort_by_key(|pair| gravity(pair).0);
        let lines = changed.iter().map(|pair| {
            let (mark, old, new) = (gravity(pair).1, status(pair.old), status(pair.new));
            format!("{mark}{}: {old} -> {new}", place(pair))
        });
        listed(
            &format!("Changed statuses ({}), OLD -> NEW", changed.len()),
            lines,
            shows_all,
        )
    }

    fn speed_lines(&self) -> Vec<String> {
        let [old, new] = self.clocks;
        let old = if old == new {
            String::new()
        } else {
            format!(" {old}")
        };
        let mut lines = vec![
            format!("Speed, as NEW's {new} over OLD's{old}: above 1 is slower."),
            "Geometric mean over the instances solved in both, with its 95% confidence interval:"
                .to_owned(),
        ];
        for solver in &self.speeds {
            let overall = solver
                .overall
                .as_ref()
                .map(|speed| self.describe(speed, solver.is_ranked));
            let overall = overall.unwrap_or_else(|| "no instance is solved in both".into());
            lines.push(format!(
                "  {}{}: {overall}",
                solver.rivals,
                mark(solver.is_ranked)
            ));
            if solver.sets.len() > 1 {
                for (set, speed) in &solver.sets {
                    lines.push(format!(
                        "    on {set}: {}",
                        self.describe(speed, solver.is_ranked)
                    ));
                }
            }
        }
        lines
    }

    fn describe(&self, speed: &Speed, is_ranked: bool) -> String {
        let ratio = speed.ratio;
        let judgement = if ratio.interval.is_none() {
            "too few runs to judge"
        } else if ratio.is_above(self.tolerated) {
            "SLOWER"
        } else if ratio.is_below(self.tolerated.recip()) {
            if is_ranked { "faster" } else { "not ranked" }
        } else if ratio.is_above(1.0) || ratio.is_below(1.0) {
            "not clearly beyond the tolerance"
        } else {
            "no significant change"
        };
        let interval = match ratio.interval.map(|ends| ends.map(factor)) {
            Some([low, high]) => format!("{low} to {high}"),
            None => "no interval".into(),
        };
        let [old, new] = speed.sums_s.map(Some).map(seconds);
        format!(
            "{} ({interval}), {judgement}; {}, sum {old} s -> {new} s",
            factor(ratio.estimate),
            counted(speed.instances, "instance")
        )
    }
}

/// Nothing, if there are no lines.
fn listed(
    heading: &str,
    lines: impl ExactSizeIterator<Item = String>,
    shows_all: bool,
) -> Vec<String> {
    let (count, shown) = (
        lines.len(),
        if shows_all { usize::MAX } else { CHANGES_SHOWN },
    );
    let more = (count > shown).then(|| format!("and {} more, which --all shows", count - shown));
    let lines = lines
        .take(shown)
        .chain(more)
        .map(|line| format!("  {line}"));
    (count > 0)
        .then(|| format!("{heading}:"))
        .into_iter()
        .chain(lines)
        .collect()
}

fn place(
    Pair {
        rivals,
        set,
        instance,
        ..
    }: &Pair,
) -> String {
    format!("{rivals} on {set}, {instance}")
}

/// Where a change comes in the list, and its mark.
fn gravity(pair: &Pair) -> (u8, &'static str) {
    if pair.is_newly_wrong() || pair.is_flipped() {
        (0, "!! ")
    } else if pair.is_newly_unsolved() {
        (1, "!  ")
    } else {
        (2, "   ")
    }
}

fn status(outcome: Option<&Outcome>) -> String {
    let Some(outcome) = outcome else {
        return "not run".into();
    };
    let name = format!("{:?}", outcome.status).to_lowercase();
    match (outcome.solved_s(), outcome.detail()) {
        (Some(time), _) => format!("{name} in {} s", seconds(Some(time))),
        (None, "") => name,
        (None, detail) => format!("{name} ({detail})"),
    }
}

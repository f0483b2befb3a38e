//! Reads the `key=value` lines that `runexec` prints, as BenchExec's `run-results.md` defines them.

use std::str::FromStr;

use anyhow::{Context, Result, bail};

use crate::executor::{Exit, Limit, Limits, Measurement};

/// `messages` is what `runexec` logged meanwhile.
pub fn read(results: &str, messages: &str, limits: Limits) -> Result<Measurement> {
    let reason = value(results, "terminationreason");
    let (stopped_at, abort) = match reason {
        None => (None, None),
        Some("cputime" | "cputime-soft") => (Some(Limit::Cpu), None),
        Some("walltime") => (Some(Limit::Wall), None),
        Some("memory") => (Some(Limit::Memory), None),
        // That says nothing of the solver, so the run is not stored.
        Some("killed") => bail!("a signal stopped runexec; run the command again"),
        Some("failed") => {
            let cause = messages_at("CRITICAL", messages).last();
            return Ok(Measurement::not_started(cause.unwrap_or(messages).into()));
        }
        // `files-count`, `files-size`, and any that a later version adds.
        Some(other) => (None, Some(format!("ended by runexec: {other}"))),
    };
    let lacks = |key| format!("runexec reported no {key}:\n{results}\n{messages}");
    let seconds = |key| number::<f64>(results, key).with_context(|| lacks(key));
    let (cpu_s, wall_s) = (seconds("cputime")?, seconds("walltime")?);
    let exit = (abort.map(Exit::Aborted))
        .or_else(|| number(results, "returnvalue").map(Exit::Code))
        .or_else(|| number(results, "exitsignal").map(Exit::Signal));
    // `runexec` notices a time limit late. What the run did after passing it does not count.
    let exceeded = if cpu_s > limits.cpu_s {
        Some(Limit::Cpu)
    } else if wall_s > limits.wall_s {
        Some(Limit::Wall)
    } else {
        stopped_at
    };
    Ok(Measurement {
        // Its figure holds the grace after the limit too.
        cpu_s: match stopped_at {
            Some(Limit::Cpu) => cpu_s.min(limits.cpu_s),
            _ => cpu_s,
        },
        wall_s,
        peak_rss_bytes: number(results, "memory").unwrap_or(0),
        exceeded,
        ..Measurement::of_nothing(exit.with_context(|| lacks("returnvalue"))?)
    })
}

/// The texts of log lines like `2025-01-31 12:00:00,000 - WARNING - text`.
pub fn messages_at<'a>(level: &str, messages: &'a str) -> impl Iterator<Item = &'a str> {
    let marker = format!(" - {level} - ");
    let lines = messages.lines();
    lines.filter_map(move |line| Some(line.split_once(&marker)?.1))
}

fn value<'a>(results: &'a str, key: &str) -> Option<&'a str> {
    let mut lines = results.lines();
    lines.find_map(|line| line.strip_prefix(key)?.strip_prefix('='))
}

/// Times are in seconds and sizes in bytes.
fn number<T: FromStr>(results: &str, key: &str) -> Option<T> {
    value(results, key)?
        .trim_end_matches(['s', 'B'])
        .parse()
        .ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIMITS: Limits = Limits {
        cpu_s: 1.5,
        wall_s: 2.5,
        memory_bytes: 1_000_000,
        cores: 1,
    };

    fn ended(reason: &str, cpu_s: f64, wall_s: f64) -> Result<Measurement> {
        let results = format!(
            "terminationreason={reason}\nexitsignal=9\nwalltime={wall_s}s\ncputime={cpu_s}s"
        );
        read(&results, "12:00 - CRITICAL - Cannot execute", LIMITS)
    }

    #[test]
    fn figures_are_read_unrounded() {
        let results =
            "returnvalue=10\nwalltime=0.25s\ncputime-cpu1=9s\ncputime=7.5e-05s\nmemory=4096B";
        let expected = Measurement {
            cpu_s: 0.000075,
            wall_s: 0.25,
            peak_rss_bytes: 4096,
            ..Measurement::of_nothing(Exit::Code(10))
        };
        assert_eq!(read(results, "", LIMITS).unwrap(), expected);
        assert!(read("returnvalue=10\nwalltime=0.25s", "", LIMITS).is_err());
    }

    #[test]
    fn every_termination_reason_has_its_meaning() {
        let early = |reason| ended(reason, 1.0, 1.0);
        for (reason, limit) in [
            ("cputime", Limit::Cpu),
            ("cputime-soft", Limit::Cpu),
            ("walltime", Limit::Wall),
            ("memory", Limit::Memory),
        ] {
            assert_eq!(early(reason).unwrap().exceeded, Some(limit));
        }
        for reason in ["files-count", "files-size", "a-new-one"] {
            let abort = Exit::Aborted(format!("ended by runexec: {reason}"));
            assert_eq!(early(reason).unwrap().exit, abort);
        }
        let failure = Exit::NotStarted("Cannot execute".into());
        assert_eq!(early("failed").unwrap().exit, failure);
        assert!(early("killed").is_err());
    }

    #[test]
    fn a_time_limit_that_was_passed_first_counts() {
        let exceeded = |cpu_s, wall_s| ended("memory", cpu_s, wall_s).unwrap().exceeded;
        assert_eq!(exceeded(1.6, 1.7), Some(Limit::Cpu));
        assert_eq!(exceeded(0.1, 2.6), Some(Limit::Wall));
    }

    #[test]
    fn the_grace_after_the_cpu_limit_is_not_measured() {
        assert_eq!(ended("cputime-soft", 2.4, 2.4).unwrap().cpu_s, LIMITS.cpu_s);
    }
}

//! Shows that no contract is vacuous. A contradiction in a precondition, an invariant or a
//! primitive would let Dafny prove `false` in the code that follows it.

use anyhow::{Result, bail};

use crate::dafny::Dafny;
use crate::{Listing, Origin};

const PROBE: &str = "probe";

/// Asserts `false` at the start of every block of the core and wherever a result is given, demands
/// that each assertion fails, and returns their number.
pub fn check(program: &Listing, dafny: &Dafny) -> Result<usize> {
    let (mut probed, mut places) = (Listing::default(), Vec::new());
    let mut methods = Vec::new();
    for (origin, text) in &program.lines {
        probed.push(&origin.file, origin.line, text.clone());
        if !origin.file.ends_with(".rs") {
            continue;
        }
        if let Some(head) = text.strip_prefix("method ") {
            methods.extend(head.split('(').next().map(str::to_owned));
        }
        if text == "{" || text.starts_with("result := ") {
            probed.push(PROBE, places.len(), "if * { assert false; }".to_owned());
            places.push(origin);
        }
    }
    let report = dafny.verify_part(&probed, &methods)?;
    let has_failed = |line: usize| {
        let probe = Some(Origin {
            file: PROBE.to_owned(),
            line,
        });
        (report.complaints.iter()).any(|it| it.origin == probe && it.message.contains("violation"))
    };
    let vacuous = (0..).zip(&places).filter(|(line, _)| !has_failed(*line));
    let vacuous: Vec<_> = vacuous.map(|(_, origin)| origin.to_string()).collect();
    if !vacuous.is_empty() {
        bail!(
            "the contracts may make this code unreachable:\n{}",
            vacuous.join("\n")
        );
    }
    Ok(places.len())
}

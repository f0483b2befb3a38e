//! Makes true cases false, as their comments say:
//!
//! - ``// With `old` as `new` `` changes the line above.
//! - `// Then: message`, or `: message` after a change, is what must be said of the line above.

use verifier::Sources;

use crate::verdicts::assert_found;

/// Puts the false version of each case into the sources, and demands every fault.
#[track_caller]
pub fn assert_spoilt_cases_fail(mut sources: Sources, cases: &[(&str, &str)]) {
    let mut all_faults = Vec::new();
    for &(path, text) in cases {
        let (text, faults) = spoilt(text);
        sources.files.insert(path.to_owned(), text);
        all_faults.extend(
            faults
                .into_iter()
                .map(|(line, message)| (path, line, message)),
        );
    }
    assert_found(&sources, &all_faults);
}

/// The false text, and the lines at which it must fail, each with its message.
fn spoilt(text: &str) -> (String, Vec<(usize, &str)>) {
    let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
    let mut faults = Vec::new();
    for (above, comment) in text.lines().map(str::trim).enumerate() {
        let verdict = match comment.split('`').collect::<Vec<_>>()[..] {
            ["// With ", old, " as ", new, verdict] => {
                let line = &mut lines[above - 1];
                assert_eq!(line.matches(old).count(), 1, "`{old}` in `{line}`");
                *line = line.replace(old, new);
                verdict
            }
            _ if comment.starts_with("// With") => panic!("cannot read `{comment}`"),
            _ => comment.strip_prefix("// Then").unwrap_or_default(),
        };
        faults.extend(verdict.strip_prefix(": ").map(|message| (above, message)));
    }
    (lines.join("\n"), faults)
}

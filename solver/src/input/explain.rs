//! Puts the reader's faults and findings into words.

use solver_core::{Fault, Parsed};

use crate::{MAX_CLAUSES, MAX_VARIABLES, ReadError};

const HEADER: &str = "`p cnf VARIABLES CLAUSES`";

const MAXSAT: &str =
    "a MaxSAT problem, whose weights a SAT solver cannot honour; use a MaxSAT solver";

/// Enough of a word to recognise it.
const QUOTED_BYTES: usize = 40;

pub(super) fn error(fault: Fault, text: &[u8]) -> ReadError {
    let at = offset(fault, text);
    let is_empty = fault == Fault::Empty;
    // Up to and including the word's first byte, so that a CR just before it ends a line.
    let line = lines(&text[..at + usize::from(!is_empty)]).count();
    match problem(fault, text, &text[at..]) {
        Problem::Malformed(problem) => ReadError::Malformed { line, problem },
        Problem::Irregular(problem) => ReadError::Irregular { line, problem },
    }
}

enum Problem {
    Malformed(String),
    /// Relaxed reading takes it.
    Irregular(String),
}

/// Where the fault lies. A wrong count is laid at the header's door.
pub(super) fn offset(fault: Fault, text: &[u8]) -> usize {
    match fault {
        Fault::Empty => 0,
        Fault::ClauseCount { .. } => lines(text)
            .find(|line| matches!(line.trim_ascii_start(), [b'p' | b'P', ..]))
            .map_or(0, |line| line.as_ptr().addr() - text.as_ptr().addr()),
        Fault::NoHeader { at }
        | Fault::BadHeader { at }
        | Fault::NotALiteral { at }
        | Fault::VariableAboveHeader { at, .. }
        | Fault::VariableAboveLimit { at }
        | Fault::ClausesAboveLimit { at } => at,
    }
}

fn problem(fault: Fault, text: &[u8], rest: &[u8]) -> Problem {
    let line = lines(rest).next().unwrap_or_default();
    let word = quoted(words(line).next().unwrap_or_default());
    Problem::Malformed(match fault {
        Fault::Empty => format!(
            "the input is empty, or has only comments; a formula starts with the header {HEADER}"
        ),
        Fault::NoHeader { .. } | Fault::BadHeader { .. } | Fault::NotALiteral { .. }
            if line.contains(&0) =>
        {
            "this is not DIMACS CNF, as it has zero bytes; unpack it if it is an archive, and save \
             it as UTF-8 if it is text"
                .to_owned()
        }
        Fault::NoHeader { .. } | Fault::NotALiteral { .. } if lines(rest).any(is_hard_clause) => {
            format!("lines that start with `h` make it {MAXSAT}")
        }
        Fault::NoHeader { .. } if word.parse::<i64>().is_ok() => {
            return Problem::Irregular(format!(
                "a clause comes before any header; add {HEADER} above it"
            ));
        }
        Fault::NoHeader { .. } => format!(
            "this is not DIMACS CNF: found `{word}` where the header {HEADER} belongs; check \
             that this is the right file, and unpack it if it is an archive"
        ),
        Fault::BadHeader { .. } => match words(line).nth(1) {
            Some(format) if format.eq_ignore_ascii_case(b"wcnf") => {
                format!("the header names the format `wcnf`, which is {MAXSAT}")
            }
            Some(format) if super::icnf::is_name(format) => {
                "this is iCNF, and one formula is needed here; keep the clauses up to the query in \
                 question, below a header `p cnf`"
                    .to_owned()
            }
            Some(format) if is_other_format(format) => format!(
                "the header names the format `{}`, and only `cnf` can be read; use a solver for \
                 that format, or encode the problem as CNF",
                quoted(format)
            ),
            _ => format!(
                "`{}` is not a DIMACS header; write {HEADER} on a line of its own",
                quoted(line)
            ),
        },
        Fault::NotALiteral { .. } if word.eq_ignore_ascii_case("p") => {
            "a header in the middle of the formula; keep one, above all clauses".to_owned()
        }
        Fault::NotALiteral { .. } if is_xor_clause(line) => format!(
            "`{}` is an XOR clause, and those are not supported; encode it as plain clauses",
            quoted(line)
        ),
        Fault::NotALiteral { .. } => format!(
            "`{word}` is not a literal; a DIMACS clause is non-zero integers and a closing 0"
        ),
        Fault::VariableAboveHeader { declared, .. } => {
            return Problem::Irregular(format!(
                "variable {} is above the {declared} that the header declares; correct the header",
                word.trim_start_matches(['-', '+'])
            ));
        }
        Fault::VariableAboveLimit { .. } => format!(
            "{word} is past the limit of {MAX_VARIABLES} variables; number the variables from 1 \
             without gaps"
        ),
        Fault::ClausesAboveLimit { .. } => {
            format!("more clauses than the limit of {MAX_CLAUSES}; give a smaller formula")
        }
        Fault::ClauseCount { declared, found } => {
            let counts = format!("the header declares {declared} clauses but there are {found}");
            match first_line_without_zero(text) {
                Some(line) if found < declared => format!(
                    "{counts}; line {line} is the first without its closing 0, so add the missing \
                     zeros"
                ),
                _ => {
                    return Problem::Irregular(format!(
                        "{counts}; check that the file is whole, then correct the header"
                    ));
                }
            }
        }
    })
}

pub(super) fn warnings(parsed: &Parsed) -> Vec<String> {
    let variables = parsed.formula.variable_count();
    let clauses = parsed.formula.clause_count();
    let mut warnings = Vec::new();
    if parsed.declared_variables.is_none() {
        warnings.push(format!(
            "no header; took it as `p cnf {variables} {clauses}`"
        ));
    }
    for (declared, found, things) in [
        (parsed.declared_variables, variables, "variables"),
        (parsed.declared_clauses, clauses, "clauses"),
    ] {
        if let Some(declared) = declared.filter(|&declared| declared != found) {
            warnings.push(format!(
                "the header declares {declared} {things} but there are {found}; using all {found}"
            ));
        }
    }
    if parsed.last_zero_missing {
        warnings.push("the last clause has no closing 0; check that the file is whole".to_owned());
    }
    if parsed.stray_zero {
        warnings.push("ignored a lone 0 after the declared clauses".to_owned());
    }
    warnings
}

/// As CryptoMiniSat writes them: `x1 -2 0` or `x 1 -2 0`.
fn is_xor_clause(line: &[u8]) -> bool {
    let [b'x' | b'X', literals @ ..] = line else {
        return false;
    };
    matches!(
        literals.trim_ascii_start(),
        [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..]
    )
}

/// As WCNF without a header has them: `h 1 -2 0`.
fn is_hard_clause(line: &[u8]) -> bool {
    words(line).next() == Some(b"h") && words(line).last() == Some(b"0")
}

fn is_other_format(word: &[u8]) -> bool {
    word[0].is_ascii_alphabetic() && !word.eq_ignore_ascii_case(b"cnf")
}

/// The first line of literals whose 0 is neither at its end nor first on the next such line.
fn first_line_without_zero(text: &[u8]) -> Option<usize> {
    let mut open = None;
    for (number, line) in (1..).zip(lines(text)) {
        let mut numbers = words(line)
            .take_while(|word| !word[0].is_ascii_alphabetic())
            .peekable();
        match numbers.peek() {
            None => continue,
            Some([b'%', ..]) => break,
            Some(&first) if open.is_some() && first != b"0" => return open,
            Some(_) => open = (numbers.last() != Some(b"0")).then_some(number),
        }
    }
    None
}

/// Lines as an editor counts them, whether they end in LF, CRLF or CR.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == b'\n').flat_map(|line| {
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        line.split(|&byte| byte == b'\r')
    })
}

pub(super) fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace)
        .filter(|word| !word.is_empty())
}

/// The bytes made safe for a terminal.
pub(super) fn quoted(bytes: &[u8]) -> String {
    let shown = &bytes[..bytes.len().min(QUOTED_BYTES)];
    let ellipsis = if shown.len() < bytes.len() { "..." } else { "" };
    format!("{}{ellipsis}", shown.escape_ascii())
}

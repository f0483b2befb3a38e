//! Keeps users' text as text in each output format.

use std::ffi::OsStr;

/// A spreadsheet takes a cell that starts with one of these for a formula, unless an apostrophe
/// comes first. The apostrophe is listed too, so that adding one can always be undone.
const NEEDS_APOSTROPHE: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\''];

/// For the terminal and plots: spells out what would move the cursor, reorder text or break XML.
pub fn printable(text: &str) -> String {
    replace_each(text, |character| {
        let is_hidden = character.is_control()
            || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}');
        is_hidden.then(|| character.escape_default().to_string())
    })
}

pub fn markdown(text: &str) -> String {
    replace_each(&printable(text), |character| {
        r"\`*_[]<>|&~$#"
            .contains(character)
            .then(|| format!("\\{character}"))
    })
}

/// Needs no package: a character that LaTeX's default fonts lack appears as its code point.
pub fn latex(text: &str) -> String {
    let escaped = replace_each(&printable(text), |character| match character {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => Some(format!("\\{character}")),
        // `\\` would take the first three as its options, and the last joins `!` and `?`.
        '[' | ']' | '*' | '`' => Some(format!("{{{character}}}")),
        '\\' => Some(r"\textbackslash{}".into()),
        '~' => Some(r"\textasciitilde{}".into()),
        '^' => Some(r"\textasciicircum{}".into()),
        '<' => Some(r"\textless{}".into()),
        '>' => Some(r"\textgreater{}".into()),
        '|' => Some(r"\textbar{}".into()),
        '"' => Some(r"\texttt{\char34}".into()),
        '≥' => Some(r"$\geq$".into()),
        '≤' => Some(r"$\leq$".into()),
        '†' => Some(r"\dag{}".into()),
        '…' => Some(r"\dots{}".into()),
        ' '..='~' => None,
        'À'..='ÿ' if !"ÐÞðþ".contains(character) => None,
        _ => Some(format!("(U+{:04X})", u32::from(character))),
    });
    // Twice, because the pairs in a longer run of hyphens overlap.
    escaped.replace("--", "-{}-").replace("--", "-{}-")
}

/// A command that a POSIX shell splits into these words.
pub fn shell(words: &[impl AsRef<OsStr>]) -> String {
    let words = Vec::from_iter(words.iter().map(|word| word.as_ref().to_string_lossy()));
    let quoter = shlex::Quoter::new().allow_nul(true);
    (quoter.join(words.iter().map(AsRef::as_ref))).expect("only a NUL cannot be quoted")
}

/// A leading apostrophe stops a spreadsheet from taking the cell for a formula.
pub fn spreadsheet(text: &str) -> String {
    let is_formula = text.starts_with(NEEDS_APOSTROPHE);
    format!("{}{text}", if is_formula { "'" } else { "" })
}

/// Undoes [`spreadsheet`], unless a spreadsheet has done so.
pub fn from_spreadsheet(cell: &str) -> &str {
    let text = cell.strip_prefix('\'');
    text.filter(|text| text.starts_with(NEEDS_APOSTROPHE))
        .unwrap_or(cell)
}

fn replace_each(text: &str, replacement: impl Fn(char) -> Option<String>) -> String {
    text.chars()
        .map(|character| replacement(character).unwrap_or_else(|| character.into()))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_spelt_out() {
        assert_eq!(printable("é\x1b[2J\n\u{202e}"), r"é\u{1b}[2J\n\u{202e}");
    }

    #[test]
    fn a_shell_gets_each_word_as_it_is() {
        let words = [
            "", "a b", "it's", "$HOME", "`id`", "*", "a\nb", "~", "#", "é;\\\"",
        ];
        let command = shell(&[&["printf", "[%s]"], &words[..]].concat());
        let printed = std::process::Command::new("sh")
            .args(["-c", &command])
            .output();
        let expected = words.map(|word| format!("[{word}]")).concat();
        assert_eq!(
            String::from_utf8(printed.unwrap().stdout).unwrap(),
            expected
        );
    }

    #[test]
    fn markup_stays_text() {
        assert_eq!(markdown("a|b_*<i>[x]\n"), r"a\|b\_\*\<i\>\[x\]\\n");
        assert_eq!(
            latex(r"[a]_50%&\x{}"),
            r"{[}a{]}\_50\%\&\textbackslash{}x\{\}"
        );
        assert_eq!(latex("a---é解"), "a-{}-{}-é(U+89E3)");
        assert_eq!(["=1+1", "a=1"].map(spreadsheet), ["'=1+1", "a=1"]);
    }
}

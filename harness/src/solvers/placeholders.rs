//! The placeholders in a command, and how they are told from slips and from a program's own braces.

use std::path::Path;

use anyhow::{Result, bail};

pub(super) const CNF: &str = "{cnf}";
pub(super) const MODEL: &str = "{model}";
pub(super) const PROOF: &str = "{proof}";
pub(super) const SEED: &str = "{seed}";
const ALL: [&str; 4] = [CNF, MODEL, PROOF, SEED];

/// Whole programs in `awk`.
const AWK_ACTIONS: &[&str] = &["{print}", "{next}", "{exit}", "{getline}", "{nextfile}"];

/// Each name in braces, with its place. `${name}` is a shell's variable, and none of them.
pub(super) fn names_in(word: &str) -> impl Iterator<Item = (usize, &str)> {
    word.match_indices('{').filter_map(move |(start, _)| {
        let rest = &word[start + 1..];
        let length = rest.find(|c: char| !c.is_alphanumeric() && !"_-".contains(c))?;
        let is_name = rest.starts_with(char::is_alphabetic) && rest[length..].starts_with('}');
        (is_name && !word[..start].ends_with('$'))
            .then(|| (start, &word[start..start + length + 2]))
    })
}

pub(super) fn has(words: &[String], placeholder: &str) -> bool {
    let mut names = words.iter().flat_map(|word| names_in(word));
    names.any(|(_, name)| name == placeholder)
}

pub(super) fn has_any(word: &str) -> bool {
    names_in(word).any(|(_, name)| ALL.contains(&name))
}

/// Refuses a name in braces that a solver would take for a file's name, unless it is `varied`.
pub(super) fn refuse_slips(
    words: &[String],
    varied: &[String],
    is_unquoted: impl Fn(&str) -> bool,
) -> Result<()> {
    for (place, word) in words.iter().enumerate().skip(1) {
        let is_shell_program =
            words[place - 1] == "-c" && words[..place].iter().any(|it| is_shell(it));
        for (_, name) in names_in(word) {
            if ALL.contains(&name)
                || AWK_ACTIONS.contains(&name)
                || varied.iter().any(|it| it == name)
            {
                continue;
            }
            let meant = ALL.into_iter().find(|known| is_misspelling(name, known));
            let is_slip = is_unquoted(word)
                || (meant.is_some() && (is_shell_program || word == name))
                || (word == name && !has(words, CNF));
            match meant {
                _ if !is_slip => {}
                Some(meant) => bail!("{name} is no placeholder; did you mean {meant}?"),
                None => bail!(
                    "{name} is no placeholder; there are {CNF} for the instance, {MODEL}, {PROOF} \
                     and {SEED}, and --vary makes others. To pass braces on as they are, put the word in quotes"
                ),
            }
        }
    }
    Ok(())
}

fn is_misspelling(name: &str, known: &str) -> bool {
    strsim::osa_distance(&name.to_lowercase(), known) <= 1
}

fn is_shell(word: &str) -> bool {
    let name = Path::new(word).file_name().unwrap_or_default();
    ["sh", "bash", "dash", "ksh", "zsh"]
        .iter()
        .any(|shell| name == *shell)
}

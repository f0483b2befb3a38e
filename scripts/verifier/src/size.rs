//! Counts the code and its proof, as the paper's Table 2 does.

use crate::Sources;

/// Each measure's name and count. Blank lines, comments and tests are left out.
pub fn measures(sources: &Sources) -> Vec<(&'static str, usize)> {
    let is_text = |line: &&str| !line.is_empty() && !line.starts_with("//");
    let code: Vec<_> = lines(sources.proved(".rs")).filter(is_text).collect();
    let annotations = lines(sources.proved(".rs")).filter_map(|line| line.strip_prefix("//@"));
    let dafny = lines(sources.proved(".dfy")).chain(lines(sources.trusted(".dfy")));
    let proof: Vec<_> = annotations.chain(dafny.filter(is_text)).collect();
    let count = |lines: &[&str], word| {
        let words = lines.iter().flat_map(|line| line.split_whitespace());
        words.filter(|it| *it == word).count()
    };
    vec![
        ("lines of code", code.len()),
        ("lines of specification and proof", proof.len()),
        ("functions of the program", count(&code, "fn")),
        ("lemmas", count(&proof, "lemma")),
        ("preconditions", count(&proof, "requires")),
        ("postconditions", count(&proof, "ensures")),
        ("invariants", count(&proof, "invariant")),
        ("variants", count(&proof, "decreases")),
        ("assertions", count(&proof, "assert")),
    ]
}

fn lines<'a>(files: Vec<(&str, &'a str)>) -> impl Iterator<Item = &'a str> {
    (files.into_iter()).flat_map(|(_, text)| {
        let lines = text.lines().take_while(|line| *line != "#[cfg(test)]");
        lines.map(str::trim)
    })
}

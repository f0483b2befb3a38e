//! Refuses Dafny text that could get around the verifier.

use std::collections::BTreeSet;

use anyhow::{Result, bail, ensure};

use crate::{Listing, Origin};

/// These take something on trust, hide code from the verifier, or bring in the heap.
const BANNED: &str = "abstract assume class codatatype colemma copredicate expect free include \
    inductive iterator refines trait twostate";

/// Proofs define ghost functions and lemmas, and nothing else.
const BANNED_IN_PROOFS: &str = "const datatype export import method module newtype type";

/// These only guide the search for a proof.
const ATTRIBUTES: [&str; 3] = ["induction", "opaque", "trigger"];

const DECLARERS: &str = "const datatype function lemma method module predicate type";

pub fn is_listed(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}

/// Words, and every other visible character singly.
pub fn tokens(listing: &Listing) -> Vec<(&Origin, &str)> {
    let mut tokens = Vec::new();
    for (origin, text) in &listing.lines {
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            // Dafny ends a number where its digits end, so no keyword may hide behind one.
            let continues = |next: char| match first {
                'a'..='z' | 'A'..='Z' => next.is_ascii_alphanumeric() || next == '_',
                _ => false,
            };
            let length = rest.find(|next| !continues(next)).unwrap_or(rest.len());
            let (token, after) = rest.split_at(length.max(first.len_utf8()));
            tokens.push((origin, token));
            rest = after.trim_start();
        }
    }
    tokens
}

/// Each declaration's keyword and name.
pub fn declarations(listing: &Listing) -> Vec<(&Origin, &str, &str)> {
    let mut found = Vec::new();
    let mut tokens = tokens(listing).into_iter();
    while let Some((origin, keyword)) = tokens.find(|(_, word)| is_listed(word, DECLARERS)) {
        while let Some((_, token)) = tokens.next() {
            match token {
                "method" => {}
                "{" => _ = tokens.find(|(_, token)| *token == "}"),
                name => {
                    found.push((origin, keyword, name));
                    break;
                }
            }
        }
    }
    found
}

/// The names that are declared with a keyword. A `function method` counts as a `function`.
pub fn declared(listing: &Listing, keyword: &str) -> Vec<String> {
    (declarations(listing).into_iter())
        .filter(|&(_, used, _)| used == keyword)
        .map(|(_, _, name)| name.to_owned())
        .collect()
}

/// Checks a proof file or one annotation. With its brackets balanced, it cannot leave the brackets
/// that the translator puts around it.
pub fn proof(listing: &Listing) -> Result<()> {
    let mut open = Vec::new();
    for (origin, token) in tokens(listing) {
        match token {
            "(" => open.push((origin, ")")),
            "[" => open.push((origin, "]")),
            "{" => open.push((origin, "}")),
            ")" | "]" | "}" if open.pop().is_none_or(|(_, closer)| closer != token) => {
                bail!("{origin}: this `{token}` closes nothing in its proof text")
            }
            _ if is_listed(token, BANNED_IN_PROOFS) => {
                bail!("{origin}: `{token}` is not allowed in proof text")
            }
            _ => {}
        }
    }
    match open.pop() {
        Some((origin, closer)) => bail!("{origin}: a `{closer}` is missing in this proof text"),
        None => Ok(()),
    }
}

/// Checks everything that Dafny will read. Missing bodies are left for Dafny's compiler to find.
pub fn program(listing: &Listing) -> Result<()> {
    for (origin, text) in &listing.lines {
        // Comments, strings, `#if` and quoted brackets would make Dafny read the text otherwise.
        let hiders = ["//", "/*", "\"", "#", "'(", "')", "'[", "']", "'{", "'}"];
        let is_plain = text.chars().all(|c| c == ' ' || c.is_ascii_graphic());
        ensure!(is_plain, "{origin}: only printable ASCII is allowed");
        if let Some(hider) = hiders.iter().find(|hider| text.contains(*hider)) {
            bail!("{origin}: `{hider}` is not allowed in proof text");
        }
    }
    let tokens = tokens(listing);
    for (at, (origin, token)) in tokens.iter().enumerate() {
        let ahead = |distance: usize| tokens.get(at + distance).map_or("", |(_, token)| token);
        // A hexadecimal number swallows the start of a word that follows it directly.
        let hides = |word: &str| token.starts_with('x') && token.ends_with(word);
        if let Some(word) = BANNED.split_whitespace().find(|w| token == w || hides(w)) {
            bail!("{origin}: `{word}` is not allowed");
        }
        if (*token, ahead(1)) == ("{", ":") && !ATTRIBUTES.contains(&ahead(2)) {
            bail!("{origin}: the attribute `{}` is not allowed", ahead(2));
        }
        // The translator puts a loop's measure in brackets.
        if matches!((*token, ahead(1)), ("decreases" | "," | "(", "*")) {
            bail!("{origin}: termination must be proved");
        }
    }
    // A second declaration would silently take the place of one that is imported.
    let mut names = BTreeSet::new();
    for (origin, _, name) in declarations(listing) {
        ensure!(names.insert(name), "{origin}: `{name}` is declared twice");
    }
    Ok(())
}

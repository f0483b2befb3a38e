//! The prelude and the primitives' contracts. They are trusted, and are plain Dafny, as their models
//! need more than the proof language has.

use anyhow::{Context, Result, bail};

use crate::names::{self, is_listed};
use crate::{Listing, Origin, Sources};

const PRELUDE: &str = "scripts/verifier/src/prelude.dfy";

/// With one of these, Dafny would not show that the contracts have a model.
const SHORTCUTS: &str = "abstract assume free include refines";
const ATTRIBUTES: &str = "opaque trigger";

/// One file, which is one module.
pub struct Primitive {
    pub module: String,
    pub listing: Listing,
    pub exports: Vec<Export>,
}

pub struct Export {
    pub origin: Origin,
    /// A `function method` counts as a `function`.
    pub keyword: String,
    pub name: String,
    /// From the name to the end of the line, or to the body.
    pub head: String,
    pub has_precondition: bool,
    pub is_opaque: bool,
}

impl Export {
    pub fn is_function(&self) -> bool {
        is_listed(&self.keyword, "function predicate")
    }
}

/// The prelude comes first.
pub fn read(sources: &Sources) -> Result<Vec<Primitive>> {
    let prelude = (PRELUDE, include_str!("prelude.dfy"));
    let files = [prelude].into_iter().chain(sources.trusted(".dfy"));
    files
        .map(|(path, text)| Primitive::read(path, text))
        .collect()
}

impl Primitive {
    fn read(path: &str, text: &str) -> Result<Primitive> {
        let listing = Listing::of_dafny(path, text);
        listing.lines.iter().try_for_each(check_line)?;
        let module = listing.words().skip_while(|word| *word != "module").nth(1);
        let module = module.with_context(|| format!("{path}:1: this file needs a module"))?;
        let provided: Vec<_> = (listing.words().skip_while(|word| *word != "provides"))
            .take_while(|word| *word != "datatype")
            .collect();
        let is_exported = |it: &Export| provided.is_empty() || provided.contains(&it.name.as_str());
        Ok(Primitive {
            module: module.to_owned(),
            exports: (0..listing.lines.len())
                .filter_map(|at| declared(&listing.lines[at..]))
                .filter(is_exported)
                .collect(),
            listing,
        })
    }

    pub fn is_named_in(&self, listing: &Listing) -> bool {
        let is_own = |word| word == self.module || self.exports.iter().any(|it| it.name == word);
        listing.words().any(is_own)
    }
}

fn check_line((origin, text): &(Origin, String)) -> Result<()> {
    let mut attributes = text
        .split("{:")
        .skip(1)
        .filter_map(|it| names::words(it).next());
    if let Some(word) = names::words(text).find(|word| is_listed(word, SHORTCUTS)) {
        bail!("{origin}: `{word}` is not allowed");
    } else if let Some(word) = attributes.find(|word| !is_listed(word, ATTRIBUTES)) {
        bail!("{origin}: the attribute `{word}` is not allowed");
    }
    Ok(())
}

/// What the first of the lines declares.
fn declared(lines: &[(Origin, String)]) -> Option<Export> {
    let (origin, text) = lines.first()?;
    let is_clause = |text: &&str| {
        ["requires ", "ensures "]
            .iter()
            .any(|it| text.starts_with(it))
    };
    let clauses = lines[1..]
        .iter()
        .map(|(_, text)| text.as_str())
        .take_while(is_clause);
    let (keyword, rest) = text.split_once(' ')?;
    let head = rest
        .trim_start_matches("method ")
        .trim_start_matches("{:opaque} ");
    is_listed(keyword, "datatype function method predicate").then_some(Export {
        has_precondition: clauses
            .chain([text.as_str()])
            .any(|it| it.contains("requires ")),
        is_opaque: rest.contains("{:opaque} "),
        origin: origin.clone(),
        keyword: keyword.to_owned(),
        name: names::words(head).next()?.to_owned(),
        head: head.split(" {").next()?.to_owned(),
    })
}

//! Translates the core's Rust to Dafny, and refuses whatever it cannot translate exactly.
//!
//! Safe Rust never changes a value while another name can read it. So structs become datatypes,
//! vectors become sequences, a `&` becomes the value, and a `&mut` parameter becomes an input and a
//! result.

pub mod annotations;
mod assertions;
mod attributes;
mod bits;
mod body;
mod boundary;
mod calls;
mod context;
mod control;
mod coverage;
mod crew;
mod data;
mod datatypes;
mod expressions;
mod files;
mod frames;
mod functions;
mod ghosts;
mod iteration;
mod loops;
mod operators;
mod patterns;
mod places;
mod primitives;
mod signatures;
mod subset;
mod vectors;

use std::collections::BTreeMap;

use anyhow::Result;
use syn::spanned::Spanned;

use crate::Sources;
use crate::fault::{Checked, Fault, fault, in_file};
use crate::known::Known;
use crate::primitives::Primitive;
use crate::program::Declaration;
use crate::proof::ProofFile;
use functions::Summary;
use signatures::Function;

/// Of the functions that are translated so far.
type Summaries = BTreeMap<String, Summary>;

fn refuse<T>(node: &impl Spanned, what: &str) -> Checked<T> {
    let message = format!("the proved subset does not allow {what}");
    fault(line_of(node), message)
}

fn line_of(node: &impl Spanned) -> usize {
    node.span().start().line
}

fn names_in(path: &syn::Path) -> Vec<String> {
    (path.segments.iter())
        .map(|it| it.ident.to_string())
        .collect()
}

/// Rust and proofs name each other's items, so all names come first, then all shapes and
/// signatures, and only then any text.
pub fn translate(sources: &Sources, primitives: &[Primitive]) -> Result<Vec<Declaration>> {
    let mut known = Known::default();
    let summaries = primitives::add(sources, primitives, &mut known)?;
    let mut files = files::read(sources, &mut known)?;
    let mut proofs = Vec::new();
    for (path, text) in sources.proved(".dfy") {
        proofs.push(ProofFile::read(path, text, &mut known).map_err(in_file(path))?);
    }

    let mut functions = Vec::new();
    for file in &mut files {
        functions.extend(signatures::add(file, &mut known).map_err(in_file(file.path))?);
    }
    for proof in &proofs {
        (proof.add_signatures(&mut known)).map_err(in_file(proof.path))?;
    }

    let mut declarations = Vec::new();
    for file in &files {
        declarations.extend(datatypes::translate(file, &known).map_err(in_file(file.path))?);
    }
    for proof in &proofs {
        declarations.extend(proof.translate(&known).map_err(in_file(proof.path))?);
    }
    declarations.extend(callees_first(functions, &known, summaries)?);
    Ok(declarations)
}

/// A function waits until all that it calls are translated, which a recursive one never is.
fn callees_first(
    functions: Vec<Function>,
    known: &Known,
    mut summaries: Summaries,
) -> Result<Vec<Declaration>> {
    let mut declarations = Vec::new();
    let mut waiting: Vec<(_, Option<Fault>)> = functions.iter().map(|it| (it, None)).collect();
    loop {
        let count = waiting.len();
        for (function, last) in std::mem::take(&mut waiting) {
            let awaited = last.as_ref().and_then(|it| it.awaits.as_ref());
            if awaited.is_some_and(|callee| !summaries.contains_key(callee)) {
                waiting.push((function, last));
                continue;
            }
            match functions::translate(function, known, &summaries) {
                Ok((declaration, summary)) => {
                    declarations.push(declaration);
                    summaries.insert(function.name.clone(), summary);
                }
                Err(error) if error.awaits.is_some() => waiting.push((function, Some(error))),
                Err(error) => return Err(in_file(function.path)(error)),
            }
        }
        match waiting.last() {
            None => return Ok(declarations),
            Some((function, Some(error))) if waiting.len() == count => {
                return Err(in_file(function.path)(error.clone()));
            }
            Some(_) => {}
        }
    }
}

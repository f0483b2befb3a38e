//! Translates the core's Rust to Dafny, and refuses whatever it cannot translate exactly.
//!
//! Safe Rust never changes a value while another name can read it. So structs become datatypes,
//! vectors become sequences, a `&` becomes the value, and a `&mut` parameter becomes an input and a
//! result. Every name that the translator makes up has a `'` in it, which no Rust name has.

mod annotations;
mod body;
mod calls;
mod control;
mod declarations;
mod expressions;
mod files;
mod frames;
mod functions;
mod loops;
mod operators;
mod patterns;
mod places;
mod shell;
mod types;

use anyhow::{Result, anyhow};
use syn::spanned::Spanned;

use crate::{Listing, Sources};
use declarations::Declarations;

/// Lines of Dafny, each with the line of Rust that it came from.
type Lines = Vec<(usize, String)>;

fn refuse<T>(node: &impl Spanned, what: &str) -> syn::Result<T> {
    let message = format!("the proved subset does not allow {what}");
    Err(syn::Error::new(node.span(), message))
}

fn line_of(node: &impl Spanned) -> usize {
    node.span().start().line
}

fn names_in(path: &syn::Path) -> Vec<String> {
    path.segments
        .iter()
        .map(|it| it.ident.to_string())
        .collect()
}

fn in_file(path: &str) -> impl Fn(syn::Error) -> anyhow::Error {
    move |error| anyhow!("{path}:{}: {error}", error.span().start().line)
}

/// `primitives` has the contracts of what the core may call in `trusted`.
pub fn translate(sources: &Sources, primitives: &Listing) -> Result<Listing> {
    shell::check(sources)?;
    let mut known = Declarations::of_primitives(sources, primitives)?;
    let files = files::core(sources, &known)?;
    let mut listing = Listing::default();
    let mut waiting = known.add_core(&files, &mut listing)?;
    // A function waits until all that it calls are translated, which a recursive one never is.
    while !waiting.is_empty() {
        let count = waiting.len();
        let mut last_wait = None;
        for function in std::mem::take(&mut waiting) {
            match functions::translate(&function, &known) {
                Ok((lines, summary)) => {
                    for (line, text) in lines {
                        listing.push(function.path, line, text);
                    }
                    known.summaries.insert(function.name, summary);
                }
                Err(error) if error.to_string().contains(calls::RECURSION) => {
                    last_wait = Some(in_file(function.path)(error));
                    waiting.push(function);
                }
                Err(error) => return Err(in_file(function.path)(error)),
            }
        }
        if let Some(error) = last_wait.filter(|_| waiting.len() == count) {
            return Err(error);
        }
    }
    Ok(listing)
}

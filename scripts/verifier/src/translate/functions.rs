//! Functions and their contracts. One whose body is a pure expression becomes a Dafny function,
//! which proofs can see through. Every other becomes a method, known by its contract alone.

use syn::spanned::Spanned;
use syn::{FnArg, Pat, ReturnType, Visibility};

use super::annotations::{self, Annotation};
use super::body::{Body, Target};
use super::declarations::{Declarations, checked_name};
use super::frames::Write;
use super::types::Type;
use super::{Lines, line_of, refuse};

pub struct Function<'a> {
    pub path: &'a str,
    pub name: String,
    pub syntax: syn::ItemFn,
    pub annotations: Vec<Annotation>,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    /// Whether it is a `&mut` parameter.
    pub is_lent: bool,
}

pub struct Signature {
    pub parameters: Vec<Variable>,
    pub result: Option<Type>,
}

pub struct Summary {
    pub is_function: bool,
    /// What it may change in its `&mut` parameters; `None` if that is not known.
    pub writes: Option<Vec<Write>>,
}

/// Whether code outside the core may be able to reach the item.
pub fn is_exported(visibility: &Visibility) -> bool {
    let Visibility::Restricted(restricted) = visibility else {
        return matches!(visibility, Visibility::Public(_));
    };
    let mut segments = restricted.path.segments.iter();
    !restricted.path.is_ident("super") && !segments.any(|segment| segment.ident == "proved")
}

impl Declarations {
    pub fn read_signature(
        &self,
        syntax: &syn::Signature,
        owner: Option<Type>,
    ) -> syn::Result<Signature> {
        if syntax.unsafety.is_some() || syntax.asyncness.is_some() || syntax.abi.is_some() {
            return refuse(syntax, "`unsafe`, `async` or `extern` functions");
        }
        let mut parameters = Vec::new();
        for input in &syntax.inputs {
            let (name, written) = match input {
                FnArg::Receiver(it) if it.reference.is_some() || it.mutability.is_none() => {
                    ("self".to_owned(), &*it.ty)
                }
                FnArg::Typed(typed)
                    if let Pat::Ident(it) = &*typed.pat
                        && it.mutability.is_none()
                        && it.by_ref.is_none()
                        && it.subpat.is_none() =>
                {
                    (checked_name(&it.ident, false)?, &*typed.ty)
                }
                _ => return refuse(input, "a parameter that is not a plain name"),
            };
            let (written, is_lent) = match written {
                syn::Type::Reference(it) => (&*it.elem, it.mutability.is_some()),
                _ => (written, false),
            };
            let ty = match (&owner, written) {
                (Some(owner), syn::Type::Path(it)) if it.path.is_ident("Self") => owner.clone(),
                _ => self.read_type(written)?,
            };
            parameters.push(Variable { name, ty, is_lent });
        }
        let result = match &syntax.output {
            ReturnType::Default => None,
            ReturnType::Type(_, written) => Some(self.read_type(written)?),
        };
        Ok(Signature { parameters, result })
    }
}

pub fn translate(function: &Function, known: &Declarations) -> syn::Result<(Lines, Summary)> {
    let Function { name, syntax, .. } = function;
    let Signature { parameters, result } = &known.signatures[name];
    let line = line_of(&syntax.sig);
    let mut notes = function.annotations.clone();
    let mut contract = contract(syntax, parameters, &mut notes)?;
    let start = || {
        let mut body = Body::new(known, notes.clone(), result.clone());
        (parameters.iter()).try_for_each(|it| body.declare(it.clone(), &syntax.sig))?;
        Ok::<_, syn::Error>(body)
    };
    let lent: Vec<_> = parameters.iter().filter(|it| it.is_lent).collect();
    let prefix = |it: &Variable| if it.is_lent { "old'" } else { "" };
    let inputs = parameters
        .iter()
        .map(|it| format!("{}{}: {}", prefix(it), it.name, it.ty));
    let inputs = inputs.collect::<Vec<_>>().join(", ");

    if let Some(ty) = result
        .as_ref()
        .filter(|_| lent.is_empty() && notes.is_empty())
        && let Ok(value) = start()?.pure_block(&syntax.block, Some(ty))
    {
        let head = (
            line,
            format!("function method {name}({inputs}): (result: {ty})"),
        );
        let body = (
            line_of(&syntax.block.stmts[0]),
            format!("{{ {} }}", value.text),
        );
        let summary = Summary {
            is_function: true,
            writes: None,
        };
        return Ok(([vec![head], contract, vec![body]].concat(), summary));
    }

    let mut body = start()?;
    let mut target = Target {
        name: "result".to_owned(),
        ty: result.clone(),
    };
    body.emit(&syntax.sig, "{".to_owned());
    for Variable { name, .. } in &lent {
        body.emit(&syntax.sig, format!("{name} := old'{name};"));
    }
    body.block(&syntax.block, &mut target)?;
    body.emit(&syntax.block.brace_token.span.close(), "}".to_owned());
    annotations::none_left(&body.notes, usize::MAX, syntax.sig.span())?;
    for it in &lent {
        let facts = known.frame(it, &format!("old'{}", it.name), &body.writes);
        contract.extend(facts.iter().map(|fact| (line, format!("ensures {fact}"))));
    }
    let outputs = lent.iter().map(|it| format!("{}: {}", it.name, it.ty));
    let outputs = outputs.chain(result.iter().map(|ty| format!("result: {ty}")));
    let outputs = outputs.collect::<Vec<_>>().join(", ");
    let head = (line, format!("method {name}({inputs}) returns ({outputs})"));
    let summary = Summary {
        is_function: false,
        writes: Some(body.writes),
    };
    Ok(([vec![head], contract, body.lines].concat(), summary))
}

fn contract(
    syntax: &syn::ItemFn,
    parameters: &[Variable],
    notes: &mut Vec<Annotation>,
) -> syn::Result<Lines> {
    let line = line_of(&syntax.sig);
    let mut lines = Lines::new();
    let mut on_entry = String::new();
    for Variable { name, ty, is_lent } in parameters {
        if *is_lent {
            on_entry += &format!("var {name} := old'{name}; ");
        } else if ty.item().is_some() && is_exported(&syntax.vis) {
            lines.push((line, format!("requires Addressable({name})")));
        }
    }
    for note in annotations::take(notes, line, &["requires", "ensures"]) {
        if note.keyword == "ensures" {
            lines.push((note.line, format!("ensures ({})", note.text)));
        } else if is_exported(&syntax.vis) {
            return refuse(
                &syntax.sig,
                "a precondition that code outside the core could break",
            );
        } else {
            lines.push((note.line, format!("requires ({on_entry}({}))", note.text)));
        }
    }
    annotations::none_left(notes, line, syntax.sig.span())?;
    Ok(lines)
}

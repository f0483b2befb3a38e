//! Functions and their contracts. One whose body is a pure expression becomes a Dafny function,
//! which proofs can see through. Every other becomes a method, known by its contract alone.

use super::annotations;
use super::body::{Body, Target, Variable};
use super::boundary::{is_exported, maintained};
use super::context::Context;
use super::frames::{self, Write};
use super::signatures::Function;
use super::{Summaries, line_of, refuse};
use crate::fault::Checked;
use crate::known::{Known, Parameter, Role, Signature, Value};
use crate::listing::Lines;
use crate::names::{self, RESULT};
use crate::program::{Declaration, Kind};
use crate::proof::{Binding, Parser};

pub struct Summary {
    pub is_function: bool,
    /// What it may change in its `&mut` parameters; `None` if that is not known.
    pub writes: Option<Vec<Write>>,
}

pub fn translate(
    function: &Function,
    known: &Known,
    summaries: &Summaries,
) -> Checked<(Declaration, Summary)> {
    let Function { name, syntax, .. } = function;
    let signature = &known.signatures[name];
    let (result, line) = (signature.results.first(), line_of(&syntax.sig));
    let context = Context {
        owner: function.owner.as_deref(),
        ..Context::new(known, &function.module)
    };
    let start = || {
        let mut body = Body::new(
            context,
            summaries,
            function.annotations.clone(),
            result.cloned(),
        );
        for it in &signature.parameters {
            body.declare(Variable::new(&it.name, it.ty.clone(), it.role), line)?;
            if it.role == Role::Lent {
                body.remember(format!("old({})", it.name), on_entry(it));
            }
        }
        let contract = body.contract(syntax, signature)?;
        Checked::Ok((body, contract))
    };
    let declare = |it: &Parameter| {
        let prefix = if it.role == Role::Ghost { "ghost " } else { "" };
        format!("{prefix}{}: {}", on_entry(it).text, it.ty)
    };
    let inputs = signature
        .parameters
        .iter()
        .map(declare)
        .collect::<Vec<_>>()
        .join(", ");
    let declaration = |kind, head: String, contract, body| {
        Declaration::new(
            name,
            function.path,
            kind,
            [vec![(line, head)], contract].concat(),
            body,
        )
    };

    let (mut body, contract) = start()?;
    if let Some(ty) = result
        && signature.parameters.iter().all(|it| it.role == Role::Plain)
        && body.notes.is_empty()
        && let Ok(value) = body.pure_block(&syntax.block, Some(ty))
        && body.coverage.check_block(&syntax.block).is_ok()
    {
        let head = format!("function method {name}({inputs}): ({RESULT}: {ty})");
        let lines = vec![(
            line_of(&syntax.block.stmts[0]),
            format!("{{ {} }}", value.text),
        )];
        let arguments = signature.parameters.iter().map(|it| names::local(&it.name));
        let kind = Kind::Function {
            inputs: format!("({inputs})"),
            call: format!("{name}({})", arguments.collect::<Vec<_>>().join(", ")),
        };
        let summary = Summary {
            is_function: true,
            writes: None,
        };
        return Ok((declaration(kind, head, contract, lines), summary));
    }

    let (mut body, mut contract) = start()?;
    let lent: Vec<_> = signature
        .parameters
        .iter()
        .filter(|it| it.role == Role::Lent)
        .collect();
    body.method_body(syntax, &lent)?;
    // Each caller takes these on, and would multiply the repeats.
    body.writes.sort_unstable();
    body.writes.dedup();
    for it in &lent {
        let facts = frames::frame(&it.name, &on_entry(it), &body.writes, known);
        contract.extend(facts.iter().map(|fact| (line, format!("ensures {fact}"))));
    }
    let outputs = outputs(signature).map(|it| format!("{}: {}", it.text, it.ty));
    let outputs = outputs.collect::<Vec<_>>().join(", ");
    let head = format!("method {name}({inputs}) returns ({outputs})");
    let summary = Summary {
        is_function: false,
        writes: Some(body.writes),
    };
    Ok((
        declaration(Kind::Method, head, contract, body.lines),
        summary,
    ))
}

fn on_entry(it: &Parameter) -> Value {
    match it.role {
        Role::Lent => Value::new(names::on_entry(&it.name), it.ty.clone()),
        _ => Value::new(names::local(&it.name), it.ty.clone()),
    }
}

fn outputs(signature: &Signature) -> impl Iterator<Item = Value> {
    let lent = signature
        .parameters
        .iter()
        .filter(|it| it.role == Role::Lent);
    let lent = lent.map(|it| Value::new(names::local(&it.name), it.ty.clone()));
    lent.chain(
        signature
            .results
            .iter()
            .map(|ty| Value::new(RESULT, ty.clone())),
    )
}

impl Body<'_> {
    fn method_body(&mut self, syntax: &syn::ItemFn, lent: &[&Parameter]) -> Checked<()> {
        let mut target = Target {
            name: RESULT.to_owned(),
            ty: self.result.clone(),
        };
        self.emit(&syntax.sig, "{".to_owned());
        for it in lent {
            let text = format!("{} := {};", names::local(&it.name), on_entry(it).text);
            self.emit(&syntax.sig, text);
        }
        self.block(&syntax.block, &mut target)?;
        self.emit(&syntax.block.brace_token.span.close(), "}".to_owned());
        self.coverage.check_block(&syntax.block)?;
        annotations::none_left(&self.notes, usize::MAX)
    }

    fn contract(&mut self, syntax: &syn::ItemFn, signature: &Signature) -> Checked<Lines> {
        let line = line_of(&syntax.sig);
        let (mut requires, mut ensures) = (Lines::new(), Lines::new());
        let requirements = annotations::take(&mut self.notes, line, &["requires"]);
        if is_exported(&syntax.vis) {
            if !requirements.is_empty()
                || signature.parameters.iter().any(|it| it.role == Role::Ghost)
            {
                let what = "a precondition that code outside the core could break";
                return refuse(&syntax.sig, what);
            }
            for it in signature.parameters.iter().map(on_entry) {
                if it.ty.item().is_some() {
                    requires.push((line, format!("Addressable({})", it.text)));
                }
                requires.extend(maintained(&it, self.known).map(|claim| (line, claim)));
            }
            let claims = outputs(signature).filter_map(|it| maintained(&it, self.known));
            ensures.extend(claims.map(|claim| (line, claim)));
        }

        let bind = |name: &str, Value { text, ty }| Binding {
            name: name.to_owned(),
            text,
            ty: Some(ty),
        };
        let before = signature
            .parameters
            .iter()
            .map(|it| bind(&it.name, on_entry(it)));
        let mut scope = self.context.proof_scope(before.collect());
        for note in requirements {
            requires.push((note.line, scope.claim(&note.parse(Parser::expression)?)?));
        }
        let mut after = self.bindings();
        after.extend(
            self.result
                .clone()
                .map(|ty| bind(RESULT, Value::new(RESULT, ty))),
        );
        let mut scope = self.context.proof_scope(after);
        for note in annotations::take(&mut self.notes, line, &["ensures"]) {
            ensures.push((note.line, scope.claim(&note.parse(Parser::expression)?)?));
        }
        annotations::none_left(&self.notes, line)?;
        let clauses = |keyword, claims: Lines| {
            (claims.into_iter()).map(move |(line, claim)| (line, format!("{keyword} {claim}")))
        };
        Ok(clauses("requires", requires)
            .chain(clauses("ensures", ensures))
            .collect())
    }
}

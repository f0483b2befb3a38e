//! A proof file: its datatypes, functions and lemmas.

use super::calls::angled;
use super::parse::Parser;
use super::scope::Scope;
use super::syntax::{Contract, Definition, Expression, Head, Statement, Typed};
use crate::fault::{Checked, fault};
use crate::known::{Callable, Field, Known, Parameter, Role, Shape, Signature, Struct, Type};
use crate::listing::Lines;
use crate::program::{Declaration, Kind};
use crate::{names, sources};

pub struct ProofFile<'a> {
    pub path: &'a str,
    module: Vec<String>,
    /// Each with its name in Dafny.
    definitions: Vec<(String, Definition)>,
}

impl<'a> ProofFile<'a> {
    /// Makes the file's names known.
    pub fn read(path: &'a str, text: &str, known: &mut Known) -> Checked<ProofFile<'a>> {
        let module = sources::module_of(path);
        if !module.iter().all(|it| names::is_small(it)) {
            return fault(1, "name this file and its folders as Rust names modules");
        }
        let lines: Vec<_> = (1..).zip(text.lines()).collect();
        let mut definitions = Vec::new();
        for definition in Parser::whole(&lines, Parser::definitions)? {
            let Head { line, name, .. } = definition.head();
            if !names::is_capitalised(name) {
                return fault(*line, format!("`{name}` cannot name a definition"));
            }
            let name = known.proof_names.declare(&module, name, true);
            let name = name.or_else(|message| fault(*line, message))?;
            if let Definition::Datatype(_) = definition {
                known.shapes.insert(name.clone(), Shape::Opaque);
            }
            definitions.push((name, definition));
        }
        Ok(ProofFile {
            path,
            module,
            definitions,
        })
    }

    /// Once all names are known, makes the file's shapes and signatures known.
    pub fn add_signatures(&self, known: &mut Known) -> Checked<()> {
        for (name, definition) in &self.definitions {
            let kind = match definition {
                Definition::Lemma(..) => Callable::Lemma,
                _ if definition.head().is_opaque => Callable::Opaque,
                _ => Callable::Function,
            };
            let signature = signature(definition.head(), kind, known, &self.module)?;
            let Definition::Datatype(head) = definition else {
                known.signatures.insert(name.clone(), signature);
                continue;
            };
            let mut fields = Vec::new();
            for Parameter {
                name: field, ty, ..
            } in signature.parameters
            {
                if known.holds(&ty, &|held, _| held == name) {
                    return fault(head.line, "recursive types are not allowed");
                }
                fields.push(Field {
                    name: field,
                    ty,
                    is_ghost: false,
                });
            }
            let shape = Struct {
                tracked: Vec::new(),
                fields,
                has_invariant: false,
                is_maintained: false,
            };
            known.shapes.insert(name.clone(), Shape::Struct(shape));
        }
        Ok(())
    }

    pub fn translate(&self, known: &Known) -> Checked<Vec<Declaration>> {
        let translate = |(name, definition): &(String, Definition)| {
            let head = definition.head();
            let mut scope = Scope::new(known, &self.module, Vec::new());
            scope.generics = &head.generics;
            scope.recursion.name.clone_from(name);
            let (kind, head, body) = match definition {
                Definition::Datatype(_) => {
                    let fields = scope.parameters(&head.parameters)?;
                    let text = format!("datatype {name} = {name}({fields})");
                    (Kind::Datum, vec![(head.line, text)], Vec::new())
                }
                Definition::Function(_, contract, value) => {
                    scope.function_lines(head, contract, value)?
                }
                Definition::Lemma(_, contract, steps) => {
                    scope.lemma_lines(head, contract, steps)?
                }
            };
            Ok(Declaration::new(name, self.path, kind, head, body))
        };
        self.definitions.iter().map(translate).collect()
    }
}

/// The signature of a function of the prelude or the primitives, from the text after its keyword.
pub fn read_head(line: usize, keyword: &str, text: &str, known: &Known) -> Checked<Signature> {
    let head = Parser::whole(&[(line, text)], |parser| {
        let head = parser.head(keyword);
        parser.skip_the_rest();
        head
    })?;
    signature(&head, Callable::Function, known, &[])
}

fn signature(head: &Head, kind: Callable, known: &Known, module: &[String]) -> Checked<Signature> {
    let mut scope = Scope::new(known, module, Vec::new());
    scope.generics = &head.generics;
    let parameter = |Typed { name, ty }: &Typed| {
        Ok(Parameter {
            name: name.clone(),
            ty: scope.read_type(ty)?,
            role: Role::Ghost,
        })
    };
    let results = head.results.iter().map(|it| scope.read_type(&it.ty));
    Ok(Signature {
        kind,
        generics: head.generics.clone(),
        parameters: head
            .parameters
            .iter()
            .map(parameter)
            .collect::<Checked<_>>()?,
        results: results.collect::<Checked<_>>()?,
    })
}

/// A declaration's kind, head and body.
type Parts = (Kind, Lines, Lines);

impl Scope<'_> {
    fn parameters(&mut self, parameters: &[Typed]) -> Checked<String> {
        let mut list = Vec::new();
        for Typed { name, ty: written } in parameters {
            let ty = self.read_type(written)?;
            let name = self.bind(written.line, name, Some(ty.clone()))?;
            list.push(format!("{name}: {ty}"));
        }
        Ok(list.join(", "))
    }

    /// `bound` follows each parameter.
    fn generic_list(&self, bound: &str) -> String {
        let generics = self.generics.iter().map(|it| names::local(it) + bound);
        angled(&generics.collect::<Vec<_>>())
    }

    fn clauses(&mut self, keyword: &str, claims: &[Expression]) -> Checked<Lines> {
        let clause = |it: &Expression| Ok((it.line, format!("{keyword} {}", self.claim(it)?)));
        claims.iter().map(clause).collect()
    }

    /// The `decreases` clause. Integers need none of Dafny's axioms on the ranks of other values.
    pub fn measure(&mut self, terms: &[Expression]) -> Checked<Lines> {
        let texts = terms.iter().map(|it| self.number(it));
        let text = texts.collect::<Checked<Vec<_>>>()?.join(", ");
        let clause = terms
            .first()
            .map(|it| (it.line, format!("decreases {text}")));
        Ok(clause.into_iter().collect())
    }

    /// The inputs, the outputs and the clauses. Only the postconditions see the outputs.
    fn contract(&mut self, head: &Head, contract: &Contract) -> Checked<(String, String, Lines)> {
        let inputs = self.parameters(&head.parameters)?;
        let requires = self.clauses("requires", &contract.requires)?;
        let measure = self.measure(&contract.decreases)?;
        let outputs = self.parameters(&head.results)?;
        let ensures = self.clauses("ensures", &contract.ensures)?;
        let inputs = format!("{}({inputs})", self.generic_list("(!new)"));
        self.recursion.is_allowed = true;
        Ok((inputs, outputs, [requires, measure, ensures].concat()))
    }

    fn check_measure(&self, head: &Head, contract: &Contract) -> Checked<()> {
        if self.recursion.has_occurred && contract.decreases.is_empty() {
            return fault(head.line, "recursion needs a `decreases`");
        }
        Ok(())
    }

    fn function_lines(
        &mut self,
        head: &Head,
        contract: &Contract,
        value: &Expression,
    ) -> Checked<Parts> {
        let (inputs, output, clauses) = self.contract(head, contract)?;
        let ty = self
            .bindings
            .pop()
            .and_then(|it| it.ty)
            .unwrap_or(Type::Bool);
        let mut text = self.fitted(value, &ty)?;
        self.check_measure(head, contract)?;
        // Dafny 2.3 can take a call behind `&&` for allowed when it is not. A function could then
        // assume its own postcondition, which no guard on its precondition prevents.
        if self.recursion.has_occurred {
            self.avoids_connectives = true;
            text = self.fitted(value, &ty)?;
        }
        let name = &self.recursion.name;
        let attribute = if head.is_opaque { "{:opaque} " } else { "" };
        let first = (
            head.line,
            format!("function {attribute}{name}{inputs}: ({output})"),
        );
        let arguments: Vec<_> = self.bindings.iter().map(|it| it.text.as_str()).collect();
        let kind = Kind::Function {
            inputs,
            call: format!("{name}{}({})", self.generic_list(""), arguments.join(", ")),
        };
        let body = vec![(value.line, format!("{{ {text} }}"))];
        Ok((kind, [vec![first], clauses].concat(), body))
    }

    fn lemma_lines(
        &mut self,
        head: &Head,
        contract: &Contract,
        steps: &[Statement],
    ) -> Checked<Parts> {
        let (inputs, outputs, clauses) = self.contract(head, contract)?;
        self.assignable = head.results.iter().map(|it| it.name.clone()).collect();
        let steps = self.steps(steps)?;
        self.check_measure(head, contract)?;
        let name = &self.recursion.name;
        let first = (
            head.line,
            format!("lemma {name}{inputs} returns ({outputs})"),
        );
        let [open, close] = ["{", "}"].map(|brace| vec![(head.line, brace.to_owned())]);
        let body = [open, steps, close].concat();
        Ok((Kind::Lemma, [vec![first], clauses].concat(), body))
    }
}

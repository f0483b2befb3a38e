//! Names and calls in proof text: constants, structs, variants, functions and lemmas.

use std::collections::BTreeMap;

use super::scope::Scope;
use super::syntax::{Expression, Form};
use crate::fault::{Checked, fault};
use crate::known::{Callable, Field, Type, Value, Variant};
use crate::names;

type Instances = BTreeMap<String, Type>;

impl Scope<'_> {
    pub(super) fn name(
        &mut self,
        line: usize,
        path: &[String],
        hint: Option<&Type>,
    ) -> Checked<Value> {
        match path {
            [name] if name.starts_with(char::is_lowercase) => self.variable(line, name, hint),
            [owner, name]
                if name == "MAX"
                    && let Some(largest) = Type::integer(owner).and_then(|it| it.largest()) =>
            {
                Ok(Value::new(largest.to_string(), Type::Int))
            }
            _ if let Some(variant) = self.variant(line, path, hint)? => {
                Ok(variant.construct(&self.parts(line, &[], &variant.fields)?))
            }
            _ => match self.item(line, path)? {
                item if let Some(ty) = self.known.constants.get(&item) => {
                    Ok(Value::new(item, ty.clone()))
                }
                _ => fault(line, format!("`{}` is not a value", path.join("::"))),
            },
        }
    }

    /// The type in `Type::member`, and the member.
    fn owner<'p>(&self, line: usize, path: &'p [String]) -> Checked<Option<(Type, &'p str)>> {
        match path {
            [.., owner, member] if owner.starts_with(char::is_uppercase) => {
                let owner = self.item(line, &path[..path.len() - 1])?;
                Ok(Some((Type::Named(owner), member)))
            }
            _ => Ok(None),
        }
    }

    fn variant(
        &self,
        line: usize,
        path: &[String],
        hint: Option<&Type>,
    ) -> Checked<Option<Variant>> {
        if let [tag] = path
            && names::is_listed(tag, "None Some Ok Err")
        {
            let variant = hint.and_then(|ty| self.known.variant(ty, tag));
            let unknown = || fault(line, format!("the type of this `{tag}` is not known"));
            return variant.map_or_else(unknown, |it| Ok(Some(it)));
        }
        let owner = self.owner(line, path)?;
        Ok(owner.and_then(|(ty, tag)| self.known.variant(&ty, tag)))
    }

    fn parts(
        &mut self,
        line: usize,
        given: &[Expression],
        fields: &[Field],
    ) -> Checked<Vec<String>> {
        if given.len() != fields.len() {
            return fault(line, format!("this has {} fields", fields.len()));
        }
        let pairs = given.iter().zip(fields);
        pairs
            .map(|(it, field)| self.element(it, &field.ty))
            .collect()
    }

    pub(super) fn call(
        &mut self,
        line: usize,
        path: &[String],
        arguments: &[Expression],
        hint: Option<&Type>,
    ) -> Checked<Value> {
        if let Some(variant) = self.variant(line, path, hint)? {
            return Ok(variant.construct(&self.parts(line, arguments, &variant.fields)?));
        }
        let name = match self.owner(line, path)? {
            Some((owner, member)) => names::member(&owner.to_string(), member),
            None => self.item(line, path)?,
        };
        let ty = Type::Named(name.clone());
        match self.known.as_struct(&ty) {
            Some(shape) => Ok(self
                .known
                .construct(&ty, &self.parts(line, arguments, &shape.fields)?)),
            None => self.function(line, &name, arguments),
        }
    }

    pub(super) fn method(
        &mut self,
        line: usize,
        name: &str,
        arguments: &[Expression],
    ) -> Checked<Value> {
        let owner = self.value(&arguments[0], None)?.ty.to_string();
        self.function(line, &names::member(&owner, name), arguments)
    }

    fn function(&mut self, line: usize, name: &str, arguments: &[Expression]) -> Checked<Value> {
        let is_lemma = self.is_lemma(name);
        match self.application(line, name, arguments)? {
            (text, results) if !is_lemma && results.len() == 1 => {
                Ok(Value::new(text, results[0].clone()))
            }
            _ => fault(line, "this call cannot stand in an expression"),
        }
    }

    fn is_lemma(&self, name: &str) -> bool {
        (self.known.signatures.get(name)).is_some_and(|it| it.kind == Callable::Lemma)
    }

    /// If the expression calls a lemma, the call and the types of its results.
    pub fn lemma_call(&mut self, it: &Expression) -> Checked<Option<(String, Vec<Type>)>> {
        if let Form::Call(path, arguments) = &*it.form
            && let Ok(name) = self.item(it.line, path)
            && self.is_lemma(&name)
        {
            return self.application(it.line, &name, arguments).map(Some);
        }
        Ok(None)
    }

    /// A type parameter stands for exactly the type that the first argument with it has.
    fn application(
        &mut self,
        line: usize,
        name: &str,
        arguments: &[Expression],
    ) -> Checked<(String, Vec<Type>)> {
        let readable = names::readable(name);
        let Some(signature) = self.known.signatures.get(name) else {
            return fault(line, format!("`{readable}` is not a function"));
        };
        if arguments.len() != signature.parameters.len() {
            let count = signature.parameters.len();
            return fault(line, format!("`{readable}` takes {count} arguments"));
        }
        if name == self.recursion.name {
            if !self.recursion.is_allowed {
                return fault(
                    line,
                    "recursion is not allowed in a contract or a quantifier",
                );
            }
            self.recursion.has_occurred = true;
        }
        let (mut instances, mut texts) = (Instances::new(), Vec::new());
        for (argument, parameter) in arguments.iter().zip(&signature.parameters) {
            let value = self.value(argument, instantiated(&parameter.ty, &instances).as_ref())?;
            learn(&parameter.ty, &value.ty, &mut instances);
            let wanted = instantiated(&parameter.ty, &instances);
            texts.push(self.fit(argument, value, wanted.as_ref().unwrap_or(&parameter.ty))?);
        }
        let generics = (signature.generics.iter()).map(|it| Some(instances.get(it)?.to_string()));
        let results = (signature.results.iter()).map(|ty| instantiated(ty, &instances));
        let (Some(generics), Some(results)) =
            (generics.collect::<Option<Vec<_>>>(), results.collect())
        else {
            return fault(
                line,
                format!("the arguments do not tell the types of `{readable}`"),
            );
        };
        let text = format!("{name}{}({})", angled(&generics), texts.join(", "));
        Ok((text, results))
    }
}

pub(super) fn angled(types: &[String]) -> String {
    match types {
        [] => String::new(),
        _ => format!("<{}>", types.join(", ")),
    }
}

/// `None` if one of the type's parameters is not known yet.
fn instantiated(ty: &Type, instances: &Instances) -> Option<Type> {
    let inner = |ty| instantiated(ty, instances).map(Box::new);
    Some(match ty {
        Type::Parameter(name) => instances.get(name)?.clone(),
        Type::Sequence(item) => Type::Sequence(inner(item)?),
        Type::Option(value) => Type::Option(inner(value)?),
        Type::Result(value, error) => Type::Result(inner(value)?, inner(error)?),
        _ => ty.clone(),
    })
}

fn learn(general: &Type, given: &Type, instances: &mut Instances) {
    match (general, given) {
        (Type::Parameter(name), _) => _ = instances.entry(name.clone()).or_insert(given.clone()),
        (Type::Sequence(general), Type::Sequence(given))
        | (Type::Option(general), Type::Option(given)) => learn(general, given, instances),
        (Type::Result(value, error), Type::Result(given_value, given_error)) => {
            learn(value, given_value, instances);
            learn(error, given_error, instances);
        }
        _ => {}
    }
}

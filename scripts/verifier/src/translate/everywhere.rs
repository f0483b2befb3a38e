//! Refuses what can stand almost anywhere, and would change what the text around it means.

use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, Ident, Token};

use super::refuse;
use crate::fault::Checked;
use crate::names::is_listed;

pub fn check_file(file: &syn::File) -> Checked<()> {
    let mut everywhere = Everywhere(Ok(()));
    everywhere.visit_file(file);
    everywhere.0
}

pub fn derived(attribute: &Attribute) -> Checked<Vec<String>> {
    if !attribute.path().is_ident("derive") {
        return Ok(Vec::new());
    }
    let names = attribute.parse_args_with(Punctuated::<Ident, Token![,]>::parse_terminated)?;
    Ok(names.iter().map(ToString::to_string).collect())
}

/// One of rustc's own lints could be `unsafe_code`.
fn allows_only_clippy(attribute: &Attribute) -> bool {
    let lints = attribute.parse_args_with(Punctuated::<syn::Path, Token![,]>::parse_terminated);
    let is_clippys =
        |lint: &syn::Path| lint.segments.len() == 2 && lint.segments[0].ident == "clippy";
    attribute.path().is_ident("allow") && lints.is_ok_and(|it| it.iter().all(is_clippys))
}

fn check_attribute(attribute: &Attribute) -> Checked<()> {
    if allows_only_clippy(attribute) {
        return Ok(());
    }
    let name = attribute.path().get_ident().map(ToString::to_string);
    let harmless = "cold default deny derive doc forbid inline must_use non_exhaustive";
    let is_structural = |name: &String| is_listed(name, "Clone Copy Debug Default Eq PartialEq");
    if is_listed(&name.unwrap_or_default(), harmless)
        && derived(attribute)?.iter().all(is_structural)
    {
        Ok(())
    } else {
        refuse(attribute, "this attribute")
    }
}

/// For the inside of a macro, which a walk over the file does not enter.
pub fn check_expression(expression: &syn::Expr) -> Checked<()> {
    let mut everywhere = Everywhere(Ok(()));
    everywhere.visit_expr(expression);
    everywhere.0
}

/// Keeps the first fault.
struct Everywhere(Checked<()>);

impl Everywhere {
    fn note(&mut self, finding: Checked<()>) {
        self.0 = self.0.clone().and(finding);
    }
}

impl Visit<'_> for Everywhere {
    /// To rustc `r#x` is `x`, and letters outside ASCII can be written in several ways.
    fn visit_ident(&mut self, ident: &Ident) {
        if ident
            .to_string()
            .contains(|c: char| c == '#' || !c.is_ascii())
        {
            self.note(refuse(ident, "names that are raw or not ASCII"));
        }
    }

    fn visit_attribute(&mut self, attribute: &Attribute) {
        self.note(check_attribute(attribute));
    }

    fn visit_generic_param(&mut self, parameter: &syn::GenericParam) {
        self.note(refuse(parameter, "generics"));
    }

    fn visit_where_clause(&mut self, clause: &syn::WhereClause) {
        self.note(refuse(clause, "generics"));
    }

    fn visit_qself(&mut self, qualifier: &syn::QSelf) {
        self.note(refuse(&qualifier.ty, "qualified paths"));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.leading_colon.is_some() {
            self.note(refuse(path, "paths that start with `::`"));
        }
        visit::visit_path(self, path);
    }

    fn visit_label(&mut self, label: &syn::Label) {
        self.note(refuse(label, "labels"));
    }

    fn visit_angle_bracketed_generic_arguments(
        &mut self,
        arguments: &syn::AngleBracketedGenericArguments,
    ) {
        if arguments.colon2_token.is_some() {
            self.note(refuse(arguments, "`::<...>`"));
        }
        visit::visit_angle_bracketed_generic_arguments(self, arguments);
    }
}

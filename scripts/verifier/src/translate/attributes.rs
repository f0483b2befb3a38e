//! The attributes that leave the meaning of the code as it is written.

use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, Ident, Lit, Meta, Token};

use crate::fault::Checked;
use crate::names::is_listed;

pub fn derived(attribute: &Attribute) -> Checked<Vec<String>> {
    if !attribute.path().is_ident("derive") {
        return Ok(Vec::new());
    }
    let names = attribute.parse_args_with(Punctuated::<Ident, Token![,]>::parse_terminated)?;
    Ok(names.iter().map(ToString::to_string).collect())
}

/// Its arguments can be only names or a string, so it holds no code.
pub fn is_harmless(attribute: &Attribute) -> bool {
    let Some(name) = attribute.path().get_ident().map(ToString::to_string) else {
        return false;
    };
    let list = match &attribute.meta {
        Meta::Path(_) => return is_listed(&name, "cold default inline must_use non_exhaustive"),
        Meta::NameValue(it) => {
            let is_text = matches!(&it.value, Expr::Lit(it) if matches!(it.lit, Lit::Str(_)));
            return is_text && is_listed(&name, "doc must_use");
        }
        Meta::List(list) => list,
    };
    let is_allowed = |path: &syn::Path| {
        let is_one_of =
            |list| (path.get_ident()).is_some_and(|it| is_listed(&it.to_string(), list));
        match name.as_str() {
            // One of rustc's own lints could be `unsafe_code`.
            "allow" => path.segments.len() == 2 && path.segments[0].ident == "clippy",
            "deny" | "forbid" => true,
            "derive" => is_one_of("Clone Copy Debug Default Eq PartialEq"),
            "doc" => is_one_of("hidden"),
            "inline" => is_one_of("always never"),
            _ => false,
        }
    };
    let paths = list.parse_args_with(|input: syn::parse::ParseStream| {
        Punctuated::<_, Token![,]>::parse_terminated_with(input, syn::Path::parse_mod_style)
    });
    paths.is_ok_and(|paths| !paths.is_empty() && paths.iter().all(is_allowed))
}

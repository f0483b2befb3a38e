//! The syntax that the translator knows. A node of any other kind is refused, wherever it stands.
//!
//! Each kind lists all of its fields, so that a new one in `syn` does not compile. Those before
//! `without` are read by the translator or mean nothing. Those after it must be absent.

use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};

use super::{attributes, refuse};
use crate::fault::Checked;

pub fn check_file(file: &syn::File) -> Checked<()> {
    let mut subset = Subset(Ok(()));
    subset.visit_file(file);
    subset.0
}

/// For the inside of a macro, which a walk over the file does not enter.
pub fn check_expression(expression: &syn::Expr) -> Checked<()> {
    let mut subset = Subset(Ok(()));
    subset.visit_expr(expression);
    subset.0
}

/// Keeps the first fault.
struct Subset(Checked<()>);

impl Subset {
    fn forbid(&mut self, is_there: bool, node: &impl Spanned, what: &str) {
        if is_there && self.0.is_ok() {
            self.0 = refuse(node, what);
        }
    }
}

trait Optional {
    fn is_there(&self) -> bool;
}

impl<T> Optional for Option<T> {
    fn is_there(&self) -> bool {
        self.is_some()
    }
}

impl<T, P> Optional for Punctuated<T, P> {
    fn is_there(&self) -> bool {
        !self.is_empty()
    }
}

impl Optional for syn::ReturnType {
    fn is_there(&self) -> bool {
        !matches!(self, syn::ReturnType::Default)
    }
}

/// Visits each of these structs.
macro_rules! nodes {
    ($($visit:ident $node:ident { $($field:ident)* } $(without { $($what:literal: $($absent:ident)+),+ })?;)*) => {$(
        fn $visit(&mut self, node: &syn::$node) {
            let syn::$node { $($field: _,)* $($($($absent,)+)+)? } = node;
            $($($(self.forbid($absent.is_there(), node, $what);)+)+)?
            visit::$visit(self, node);
        }
    )*};
}

/// Visits each of these enums, and refuses the variants that are not listed.
macro_rules! kinds {
    ($($visit:ident $node:ident { $($kind:ident)* } else $what:literal)*) => {$(
        fn $visit(&mut self, node: &syn::$node) {
            self.forbid(!matches!(node, $(syn::$node::$kind { .. })|*), node, $what);
            visit::$visit(self, node);
        }
    )*};
}

impl Visit<'_> for Subset {
    kinds! {
        visit_item Item { Const Enum Fn Impl Mod Struct Use } else "this item"
        visit_impl_item ImplItem { Fn } else "this item"
        visit_use_tree UseTree { Group Name Path } else "`use ... as` or `use ...::*`"
        // An `impl` holds for the whole crate, even where it stands in code that never runs.
        visit_stmt Stmt { Expr Local Macro } else "this statement"
        visit_expr Expr {
            Assign Binary Block Break Call Cast Closure Continue Field ForLoop If Index Let Lit Loop
            Macro Match MethodCall Paren Path Range Reference Return Struct Try Unary While
        } else "this expression here"
        visit_pat Pat { Ident Path Reference Tuple TupleStruct Type Wild } else "this pattern"
        visit_type Type { Path Reference Slice } else "this type"
        visit_path_arguments PathArguments { AngleBracketed None } else "this type"
        visit_generic_argument GenericArgument { Type } else "this type"
        visit_lit Lit { Bool Byte Int } else "this literal"
    }

    nodes! {
        visit_file File { attrs items } without { "a first line for a shell": shebang };
        visit_item_const ItemConst { attrs vis const_token ident generics colon_token ty eq_token expr semi_token };
        visit_item_enum ItemEnum { attrs vis enum_token ident generics brace_token variants };
        visit_item_fn ItemFn { attrs vis sig block };
        visit_item_impl ItemImpl { attrs impl_token generics self_ty brace_token items }
            without { "this item": defaultness unsafety trait_ };
        visit_item_mod ItemMod { attrs vis mod_token ident semi } without { "this item": unsafety content };
        visit_item_struct ItemStruct { attrs vis struct_token ident generics fields semi_token };
        visit_item_use ItemUse { attrs vis use_token tree semi_token } without { "this item": leading_colon };
        visit_impl_item_fn ImplItemFn { attrs vis sig block } without { "this item": defaultness };
        visit_use_group UseGroup { brace_token items };
        visit_use_name UseName { ident };
        visit_use_path UsePath { ident colon2_token tree };
        visit_vis_restricted VisRestricted { pub_token paren_token in_token path };
        visit_generics Generics { lt_token gt_token where_clause } without { "generics": params };
        visit_variant Variant { attrs ident fields } without { "numbers for variants": discriminant };
        visit_fields_named FieldsNamed { brace_token named };
        visit_fields_unnamed FieldsUnnamed { paren_token unnamed };
        visit_field Field { attrs vis mutability ident colon_token ty };
        visit_signature Signature { fn_token ident generics paren_token inputs output }
            without { "`const`, `unsafe`, `async` or `extern` functions": constness unsafety asyncness abi variadic };
        visit_receiver Receiver { attrs reference mutability self_token ty }
            without { "a parameter that is not a plain name": colon_token };

        visit_block Block { brace_token stmts };
        visit_local Local { attrs let_token pat init semi_token };
        visit_local_init LocalInit { eq_token expr diverge };
        visit_arm Arm { attrs pat fat_arrow_token body comma } without { "guards": guard };
        visit_field_value FieldValue { attrs member colon_token expr };
        visit_expr_assign ExprAssign { attrs left eq_token right };
        visit_expr_binary ExprBinary { attrs left op right };
        visit_expr_block ExprBlock { attrs block } without { "labels": label };
        visit_expr_break ExprBreak { attrs break_token expr } without { "labels": label };
        visit_expr_call ExprCall { attrs func paren_token args };
        visit_expr_cast ExprCast { attrs expr as_token ty };
        // A `move` closure would work on copies.
        visit_expr_closure ExprClosure { attrs or1_token inputs or2_token body }
            without { "this expression here": lifetimes constness movability asyncness capture output };
        visit_expr_continue ExprContinue { attrs continue_token } without { "labels": label };
        visit_expr_field ExprField { attrs base dot_token member };
        visit_expr_for_loop ExprForLoop { attrs for_token pat in_token expr body } without { "labels": label };
        visit_expr_if ExprIf { attrs if_token cond then_branch else_branch };
        visit_expr_index ExprIndex { attrs expr bracket_token index };
        visit_expr_let ExprLet { attrs let_token pat eq_token expr };
        visit_expr_lit ExprLit { attrs lit };
        visit_expr_loop ExprLoop { attrs loop_token body } without { "labels": label };
        visit_expr_match ExprMatch { attrs match_token expr brace_token arms };
        visit_expr_method_call ExprMethodCall { attrs receiver dot_token method paren_token args }
            without { "`::<...>`": turbofish };
        visit_expr_paren ExprParen { attrs paren_token expr };
        visit_expr_path ExprPath { attrs path } without { "qualified paths": qself };
        visit_expr_range ExprRange { attrs start limits end };
        visit_expr_reference ExprReference { attrs and_token mutability expr };
        visit_expr_return ExprReturn { attrs return_token expr };
        visit_expr_struct ExprStruct { attrs path brace_token fields }
            without { "qualified paths": qself, "`..` in a struct": dot2_token rest };
        visit_expr_try ExprTry { attrs expr question_token };
        visit_expr_unary ExprUnary { attrs op expr };
        visit_expr_while ExprWhile { attrs while_token cond body } without { "labels": label };

        visit_pat_ident PatIdent { attrs mutability ident } without { "this pattern": by_ref subpat };
        visit_pat_reference PatReference { attrs and_token pat } without { "this pattern": mutability };
        visit_pat_tuple PatTuple { attrs paren_token elems };
        visit_pat_tuple_struct PatTupleStruct { attrs path paren_token elems } without { "qualified paths": qself };
        visit_pat_type PatType { attrs pat colon_token ty };
        visit_pat_wild PatWild { attrs underscore_token };

        visit_type_path TypePath { path } without { "qualified paths": qself };
        visit_type_reference TypeReference { and_token lifetime mutability elem };
        visit_type_slice TypeSlice { bracket_token elem };
        visit_path Path { segments } without { "paths that start with `::`": leading_colon };
        visit_path_segment PathSegment { ident arguments };
        visit_angle_bracketed_generic_arguments AngleBracketedGenericArguments { lt_token args gt_token }
            without { "`::<...>`": colon2_token };
    }

    fn visit_where_clause(&mut self, clause: &syn::WhereClause) {
        self.forbid(true, clause, "generics");
    }

    /// Its tokens are checked when the translator has parsed them.
    fn visit_expr_macro(&mut self, node: &syn::ExprMacro) {
        let syn::ExprMacro { attrs: _, mac } = node;
        self.forbid(!mac.path.is_ident("vec"), node, "this expression here");
        visit::visit_expr_macro(self, node);
    }

    /// Likewise.
    fn visit_stmt_macro(&mut self, node: &syn::StmtMacro) {
        let syn::StmtMacro {
            attrs: _,
            mac,
            semi_token,
        } = node;
        let is_assertion = mac.path.is_ident("debug_assert") && semi_token.is_some();
        self.forbid(!is_assertion, node, "this statement");
        visit::visit_stmt_macro(self, node);
    }

    /// To rustc `r#x` is `x`, and letters outside ASCII can be written in several ways.
    fn visit_ident(&mut self, ident: &syn::Ident) {
        let is_odd = |c: char| c == '#' || !c.is_ascii();
        let what = "names that are raw or not ASCII";
        self.forbid(ident.to_string().contains(is_odd), ident, what);
    }

    fn visit_attribute(&mut self, attribute: &syn::Attribute) {
        let is_harmless = attributes::is_harmless(attribute);
        self.forbid(!is_harmless, attribute, "this attribute");
    }
}

//! Shows that the translator has read all of a body. Whatever it passes over, rustc still compiles.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::collections::HashSet;
use std::ptr;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Block, Expr, Pat, Type};

use super::refuse;
use crate::fault::Checked;

/// The expressions, patterns and types that have been read, by their addresses in one syntax tree.
#[derive(Default)]
pub struct Coverage(RefCell<HashSet<(TypeId, usize)>>);

fn key<T: Any>(node: &T) -> (TypeId, usize) {
    (TypeId::of::<T>(), ptr::from_ref(node).addr())
}

impl Coverage {
    /// The expressions and patterns within the node need their own notes.
    pub fn note<T: Any>(&self, node: &T) {
        self.0.borrow_mut().insert(key(node));
    }

    pub fn check_block(&self, block: &Block) -> Checked<()> {
        let mut search = Search(self, Ok(()));
        search.visit_block(block);
        search.1
    }

    pub fn check_expression(&self, expression: &Expr) -> Checked<()> {
        let mut search = Search(self, Ok(()));
        search.visit_expr(expression);
        search.1
    }
}

/// Keeps the first node that has not been read.
struct Search<'a>(&'a Coverage, Checked<()>);

impl Search<'_> {
    fn demand<T: Any + Spanned>(&mut self, node: &T) {
        if self.1.is_ok() && !self.0.0.borrow().contains(&key(node)) {
            self.1 = refuse(node, "this here, as the translator would not read it");
        }
    }
}

impl Visit<'_> for Search<'_> {
    fn visit_expr(&mut self, expression: &Expr) {
        self.demand(expression);
        visit::visit_expr(self, expression);
    }

    fn visit_pat(&mut self, pattern: &Pat) {
        self.demand(pattern);
        visit::visit_pat(self, pattern);
    }

    /// A type is read whole or refused.
    fn visit_type(&mut self, written: &Type) {
        self.demand(written);
    }

    /// The subset has none that holds code.
    fn visit_attribute(&mut self, _: &syn::Attribute) {}
}

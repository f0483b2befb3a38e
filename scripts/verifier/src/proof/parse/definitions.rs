//! What a proof file declares. Everything has a body.

use super::Parser;
use crate::fault::Checked;
use crate::names::RESULT;
use crate::proof::syntax::{Contract, Definition, Head, Typed, WrittenType};

impl Parser {
    pub(in crate::proof) fn definitions(&mut self) -> Checked<Vec<Definition>> {
        let mut all = Vec::new();
        while !self.is_done() {
            let Some(keyword) = self.takes_one_of("datatype function predicate lemma") else {
                return self.unexpected("`datatype`, `function`, `predicate` or `lemma`");
            };
            let head = self.head(keyword)?;
            all.push(match keyword {
                "datatype" => Definition::Datatype(head),
                "lemma" => Definition::Lemma(head, self.contract()?, self.block()?),
                _ => {
                    let contract = self.contract()?;
                    self.expect("{")?;
                    Definition::Function(head, contract, self.enclosed("}")?)
                }
            });
        }
        Ok(all)
    }

    /// What follows the keyword.
    pub(in crate::proof) fn head(&mut self, keyword: &str) -> Checked<Head> {
        let line = self.line();
        let is_opaque = matches!(keyword, "function" | "predicate") && self.takes("{:");
        if is_opaque {
            self.expect("opaque")?;
            self.expect("}")?;
        }
        let (name, mut generics) = (self.name()?, Vec::new());
        if keyword != "datatype" && self.takes("<") {
            generics = self.list(">", Parser::name)?;
        }
        let parameters = self.parameters()?;
        let unnamed = |ty| Typed {
            name: RESULT.to_owned(),
            ty,
        };
        let results = match keyword {
            "predicate" => vec![unnamed(WrittenType {
                line,
                path: vec!["bool".to_owned()],
                arguments: Vec::new(),
            })],
            "function" => {
                self.expect(":")?;
                if self.takes("(") {
                    let result = self.typed()?;
                    self.expect(")")?;
                    vec![result]
                } else {
                    vec![unnamed(self.written_type()?)]
                }
            }
            "lemma" if self.takes("returns") => self.parameters()?,
            _ => Vec::new(),
        };
        Ok(Head {
            line,
            name,
            is_opaque,
            generics,
            parameters,
            results,
        })
    }

    fn parameters(&mut self) -> Checked<Vec<Typed>> {
        self.expect("(")?;
        self.list(")", Parser::typed)
    }

    fn contract(&mut self) -> Checked<Contract> {
        let mut contract = Contract::default();
        while let Some(keyword) = self.takes_one_of("requires ensures decreases") {
            match keyword {
                "requires" => contract.requires.push(self.expression()?),
                "ensures" => contract.ensures.push(self.expression()?),
                _ => (contract.decreases).extend(self.several(Parser::expression)?),
            }
        }
        Ok(contract)
    }

    /// For the primitives, whose contracts and bodies only Dafny reads.
    pub(in crate::proof) fn skip_the_rest(&mut self) {
        self.tokens.clear();
    }
}

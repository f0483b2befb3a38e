//! All that proof text can say.

pub type Path = Vec<String>;

#[derive(Clone)]
pub struct WrittenType {
    pub line: usize,
    pub path: Path,
    pub arguments: Vec<WrittenType>,
}

/// `name: type`
#[derive(Clone)]
pub struct Typed {
    pub name: String,
    pub ty: WrittenType,
}

/// A quantified variable. Without a type, it takes the one that its first use asks for.
#[derive(Clone)]
pub struct Binder {
    pub name: String,
    pub ty: Option<WrittenType>,
}

#[derive(Clone)]
pub struct Expression {
    pub line: usize,
    pub form: Box<Form>,
}

#[derive(Clone)]
pub enum Form {
    Number(u128),
    Truth(bool),
    Name(Path),
    /// `old(x)`
    Old(String),
    /// `#x`
    Position(String),
    /// `!x` or `-x`
    Unary(&'static str, Expression),
    /// `|x|`
    Length(Expression),
    Binary(&'static str, Expression, Expression),
    /// `x as T`
    Cast(Expression, WrittenType),
    /// `[x, y]`
    Display(Vec<Expression>),
    /// `s[i]`
    Index(Expression, Expression),
    /// `s[i..j]`
    Slice(Expression, Option<Expression>, Option<Expression>),
    /// `s[i := x]`
    Update(Expression, Expression, Expression),
    Field(Expression, String),
    /// `x.Some?`
    Is(Expression, String),
    /// A function, a struct or a variant, and its arguments.
    Call(Path, Vec<Expression>),
    /// The receiver is the first argument.
    Method(String, Vec<Expression>),
    If(Expression, Expression, Expression),
    /// `var x := a; b`
    Let(Vec<(String, Expression)>, Expression),
    Match(Expression, Vec<Case>),
    Quantified {
        quantifier: &'static str,
        binders: Vec<Binder>,
        triggers: Vec<Vec<Expression>>,
        claim: Expression,
    },
}

#[derive(Clone)]
pub struct Case {
    pub tag: String,
    pub names: Vec<String>,
    pub value: Expression,
}

#[derive(Clone)]
pub struct Statement {
    pub line: usize,
    pub step: Step,
}

#[derive(Clone)]
pub enum Step {
    /// With the steps after `by`.
    Assert(Expression, Option<Vec<Statement>>),
    Reveal(Vec<Path>),
    If(Expression, Vec<Statement>, Vec<Statement>),
    Forall {
        binders: Vec<Binder>,
        range: Option<Expression>,
        claims: Vec<Expression>,
        body: Vec<Statement>,
    },
    /// `var x, y := a, b;` or `var x, y := Lemma(a);`
    Declare(Vec<String>, Vec<Expression>),
    /// `var x :| P;`
    Choose(Vec<Binder>, Expression),
    /// To a lemma's result.
    Assign(String, Expression),
    /// Of a lemma without results.
    Call(Expression),
}

/// What a definition is called, and what it takes and gives.
pub struct Head {
    pub line: usize,
    pub name: String,
    pub is_opaque: bool,
    pub generics: Vec<String>,
    pub parameters: Vec<Typed>,
    pub results: Vec<Typed>,
}

#[derive(Default)]
pub struct Contract {
    pub requires: Vec<Expression>,
    pub ensures: Vec<Expression>,
    pub decreases: Vec<Expression>,
}

pub enum Definition {
    /// A struct, whose fields are the head's parameters.
    Datatype(Head),
    Function(Head, Contract, Expression),
    Lemma(Head, Contract, Vec<Statement>),
}

impl Definition {
    pub fn head(&self) -> &Head {
        let (Definition::Datatype(head)
        | Definition::Function(head, ..)
        | Definition::Lemma(head, ..)) = self;
        head
    }
}

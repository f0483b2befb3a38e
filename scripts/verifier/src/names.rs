//! The names that Dafny reads. No name in Rust or in proof text has a `'`, so these forms cannot
//! meet:
//!
//! | form | names |
//! |---|---|
//! | `Min`, `Lanes_none`, `result` | what the prelude and the primitives declare, and a result |
//! | `count'` | a variable, a field or a type parameter |
//! | `dpll'state'State'`, `dpll'state'State'new'` | an item, a method or a variant |
//! | `count'old`, `kept'7` | what the translator makes up |

pub const RESULT: &str = "result";

pub fn local(name: &str) -> String {
    format!("{name}'")
}

/// Items stand in a module, never in the crate's root, so this has two `'` or more.
pub fn item(module: &[String], name: &str) -> String {
    format!("{}'{name}'", module.join("'"))
}

/// A method or a variant of a type.
pub fn member(owner: &str, name: &str) -> String {
    if is_primitive(owner) {
        format!("{owner}_{name}")
    } else {
        format!("{owner}{name}'")
    }
}

pub fn is_primitive(name: &str) -> bool {
    !name.contains('\'')
}

/// A struct without its invariant.
pub fn raw(owner: &str) -> String {
    format!("{owner}raw")
}

/// The predicate that says what a struct `maintains`.
pub fn maintained(owner: &str) -> String {
    format!("{owner}maintained")
}

/// The value of a `&mut` parameter on entry.
pub fn on_entry(name: &str) -> String {
    format!("{name}'old")
}

pub fn made_up(stem: &str, number: usize) -> String {
    format!("{stem}'{number}")
}

/// As Rust would write it.
pub fn readable(name: &str) -> String {
    name.trim_end_matches('\'').replace('\'', "::")
}

/// The names and numbers in Dafny text.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !(c.is_ascii_alphanumeric() || c == '_' || c == '\''))
        .filter(|word| !word.is_empty())
}

pub fn is_listed(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}

/// Rust's prelude answers to these, also where the core has a type of the name.
const RESERVED: &str = "Box Err None Ok Option Result Self Some String Vec";

fn is_plain(name: &str) -> bool {
    name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// Variables, functions and modules start with a small letter, all else with a capital. That tells
/// a binding from a constant in a pattern, and a module from a type in a path.
pub fn is_small(name: &str) -> bool {
    is_plain(name) && name.starts_with(|first: char| first.is_ascii_lowercase())
}

pub fn is_capitalised(name: &str) -> bool {
    is_plain(name)
        && name.starts_with(|first: char| first.is_ascii_uppercase())
        && !is_listed(name, RESERVED)
}

/// Puts Rust's way of writing the core's names into a message of Dafny's.
pub fn readable_in(message: &str) -> String {
    let quoted = words(message).filter_map(|it| it.strip_prefix('\'')?.strip_suffix('\''));
    quoted.fold(message.to_owned(), |text, name| {
        text.replace(name, &readable(name))
    })
}

//! Why a file is refused.

use anyhow::anyhow;

#[derive(Clone, Debug)]
pub struct Fault {
    pub line: usize,
    pub message: String,
    /// The function that has to be translated first, if nothing else is wrong so far.
    pub awaits: Option<String>,
}

pub type Checked<T> = Result<T, Fault>;

pub fn fault<T>(line: usize, message: impl Into<String>) -> Checked<T> {
    Err(Fault {
        line,
        message: message.into(),
        awaits: None,
    })
}

pub fn in_file(path: &str) -> impl Fn(Fault) -> anyhow::Error {
    move |Fault { line, message, .. }| anyhow!("{path}:{line}: {message}")
}

impl From<syn::Error> for Fault {
    fn from(error: syn::Error) -> Fault {
        Fault {
            line: error.span().start().line,
            message: error.to_string(),
            awaits: None,
        }
    }
}

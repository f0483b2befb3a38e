//! Why a file is refused.

use anyhow::anyhow;

#[derive(Clone, Debug)]
pub struct Fault {
    pub line: usize,
    pub message: String,
}

pub type Checked<T> = Result<T, Fault>;

pub fn fault<T>(line: usize, message: impl Into<String>) -> Checked<T> {
    let message = message.into();
    Err(Fault { line, message })
}

pub fn in_file(path: &str) -> impl Fn(Fault) -> anyhow::Error {
    move |Fault { line, message }| anyhow!("{path}:{line}: {message}")
}

impl From<syn::Error> for Fault {
    fn from(error: syn::Error) -> Fault {
        Fault {
            line: error.span().start().line,
            message: error.to_string(),
        }
    }
}

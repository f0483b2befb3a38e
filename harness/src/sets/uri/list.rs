//! Reads a `.uri` file: an instance's address on each line.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use url::Url;

use crate::files::cannot_read;
use crate::text::decode;

const RULE: &str = "a .uri file has one http or https address on each line";
/// Far above any competition's, so a larger file is something else.
const MOST_BYTES: u64 = 16_000_000;

/// Each address once, in the file's order.
pub fn read(path: &Path) -> Result<Vec<Url>> {
    let read = || {
        ensure!(
            path.metadata()?.len() <= MOST_BYTES,
            "it has over {MOST_BYTES} bytes; {RULE}"
        );
        parse(&decode(&fs::read(path)?).text)
    };
    read().with_context(|| cannot_read(path))
}

fn parse(text: &str) -> Result<Vec<Url>> {
    let (mut addresses, mut seen) = (Vec::new(), HashSet::new());
    for (number, line) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r'])) {
        // Joined files have a byte-order mark inside, and spreadsheets add quotes.
        let line = line.trim_matches(|letter: char| {
            letter.is_whitespace() || "\u{feff}\"\u{1a}".contains(letter)
        });
        if line.is_empty() || line.starts_with('#') || line.starts_with("```") {
            continue;
        }
        let is_usable = |url: &Url| {
            let is_stray = |it: char| it.is_whitespace() || it == char::REPLACEMENT_CHARACTER;
            matches!(url.scheme(), "http" | "https") && !line.contains(is_stray)
        };
        let mut url = (Url::parse(line).ok().filter(is_usable))
            .with_context(|| format!("line {number} is {:?}, but {RULE}", format!("{line:.80}")))?;
        url.set_fragment(None);
        if seen.insert(url.clone()) {
            addresses.push(url);
        }
    }
    ensure!(!addresses.is_empty(), "it has no address; {RULE}");
    Ok(addresses)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn addresses_are_read_once_however_the_lines_end() {
        let text =
            "# main track\r\n http://localhost/a \r\n\r\"http://localhost/b\"\rhttp://localhost/a";
        let paths = Vec::from_iter(parse(text).unwrap().iter().map(|url| url.path().to_owned()));
        assert_eq!(paths, ["/a", "/b"]);
    }

    #[test]
    fn anything_else_is_refused_by_its_line() {
        for line in [
            "file:///a.cnf",
            "a.cnf",
            "<html>",
            "http://localhost/a http://localhost/b",
        ] {
            let error = parse(&format!("http://localhost/a\r\n{line}")).unwrap_err();
            assert!(error.to_string().starts_with("line 2 is"), "{error}");
        }
        assert!(
            parse("\n# none\n")
                .unwrap_err()
                .to_string()
                .contains("no address")
        );
    }
}

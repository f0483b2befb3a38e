//! The name under which a downloaded file is stored. It never leads out of the file's folder.

use percent_encoding::percent_decode_str;
use regex_lite::Regex;

use crate::sets::expected::EXPECTED_FILE;

/// In bytes. It leaves room for a prefix that tells namesakes apart.
const LONGEST_NAME: usize = 200;

/// From the `Content-Disposition` header, else from the end of the address's `path`.
pub fn choose(disposition: &str, path: &str) -> String {
    // A backslash before anything but a quote is likelier part of a path on Windows.
    let parameter = Regex::new(r#"([\w*]+)\s*=\s*(?:"((?:\\"|[^"])*)"|([^;]*))"#);
    let parameter = parameter.expect("the pattern is well formed");
    let value = |name: &str| {
        let mut found = parameter.captures_iter(disposition);
        let (_, [_, value]) = (found.find(|it| it[1].eq_ignore_ascii_case(name)))?.extract();
        Some(value.trim().replace("\\\"", "\""))
    };
    let decoded = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    // As in `UTF-8'en'a%20b.cnf`.
    let extended = value("filename*").and_then(|value| value.splitn(3, '\'').nth(2).map(decoded));
    let candidates = [extended, value("filename"), Some(decoded(path))];
    let mut names = candidates.into_iter().flatten().map(|name| harmless(&name));
    names
        .find(|name| !name.is_empty())
        .unwrap_or("instance".into())
}

/// The last part of a path, neither hidden nor one that the harness reads for itself.
fn harmless(path: &str) -> String {
    let last = path.rsplit(['/', '\\']).next().unwrap_or_default();
    // Its end says how it is compressed.
    let last = &last[last.ceil_char_boundary(last.len().saturating_sub(LONGEST_NAME))..];
    let name = last.replace(char::is_control, "_");
    match name.trim_start_matches(['.', ' ']) {
        name if name.eq_ignore_ascii_case(EXPECTED_FILE) => format!("_{name}"),
        name => name.into(),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    #[test]
    fn the_server_names_the_file_but_not_its_folder() {
        for (header, expected) in [
            ("attachment; filename=00ab-x.cnf.xz", "00ab-x.cnf.xz"),
            (
                r#"attachment; FileName="a; \"b\".cnf"; size=3"#,
                r#"a; "b".cnf"#,
            ),
            (
                "attachment; filename=e.cnf; filename*=UTF-8''%C3%A9.cnf",
                "é.cnf",
            ),
            ("attachment; filename=../../up.cnf", "up.cnf"),
            ("attachment; filename=/root.cnf", "root.cnf"),
            (r#"attachment; filename="..\..\up.cnf""#, "up.cnf"),
            ("attachment; filename*=UTF-8''..%2F.hidden%00", "hidden_"),
            ("attachment; filename=expected.csv", "_expected.csv"),
            ("attachment; filename=..", "a b.cnf"),
            ("", "a b.cnf"),
        ] {
            assert_eq!(choose(header, "/file/a%20b.cnf"), expected, "{header}");
        }
        assert_eq!(choose("", "/file/%2E%2E"), "instance");
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn any_name_is_one_plain_part(name in r#"(\.\.|[./\\"; aé\x00]|%2F|%2e|%00|x{90}){0,12}"#) {
            for header in [format!("a; filename={name}"), format!("a; filename*=UTF-8''{name}")] {
                let chosen = choose(&header, &name);
                prop_assert!((1..=LONGEST_NAME).contains(&chosen.len()));
                prop_assert!(!chosen.contains(['/', '\\', '\0']) && !chosen.starts_with('.'));
            }
        }
    }
}

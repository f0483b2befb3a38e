//! File names made from users' words: bounded, distinct, and never a way out of their folder.

use std::collections::HashSet;

use sha2::{Digest, Sha256};

const LONGEST_FILE_STEM_BYTES: usize = 100;
const LONGEST_PLAIN_WORD: usize = 40;

/// The start of a text, in characters that no shell or file system treats specially.
pub fn plain(text: &str) -> String {
    let letters = text.chars().take(LONGEST_PLAIN_WORD).enumerate();
    let letters = letters.map(|(place, letter)| match letter {
        '.' | '-' | '+' if place > 0 => letter,
        _ if letter.is_ascii_alphanumeric() => letter,
        _ => '_',
    });
    letters.collect()
}

/// Tells apart the words that [`plain`] makes alike.
pub fn digest(words: &[&str]) -> String {
    format!("{:.12x}", Sha256::digest(words.join("\0")))
}

/// `a/b/c`, `b/c` and `c`.
pub fn tails(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(path), |path| Some(path.split_once('/')?.1))
}

/// A file name without extension for each name, distinct even where case is ignored.
pub fn stems<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut taken = HashSet::new();
    let distinct = |plain: String| {
        let (mut stem, mut copy) = (plain.clone(), 1);
        while !taken.insert(stem.to_lowercase()) {
            copy += 1;
            stem = format!("{plain}-{copy}");
        }
        stem
    };
    names.map(file_stem).map(distinct).collect()
}

fn file_stem(name: &str) -> String {
    let mut stem = String::new();
    for character in name.chars() {
        if stem.len() >= LONGEST_FILE_STEM_BYTES {
            break;
        }
        // At the start, a dot would hide the file and a hyphen would look like a flag.
        let is_safe = character.is_alphanumeric() || (!stem.is_empty() && ".-".contains(character));
        stem.push(if is_safe { character } else { '_' });
    }
    if stem.is_empty() { "_".into() } else { stem }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_names_are_safe_and_distinct() {
        let long = "x".repeat(300);
        let names = [
            "uf200-generated",
            "a/b",
            "A b",
            "a_b-2",
            "..",
            "-v",
            "",
            &long,
        ];
        let expected = [
            "uf200-generated",
            "a_b",
            "A_b-2",
            "a_b-2-2",
            "_.",
            "_v",
            "_",
            &long[..100],
        ];
        assert_eq!(stems(names.into_iter()), expected);
    }
}

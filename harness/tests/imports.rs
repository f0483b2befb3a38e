//! The harness's modules import one way only.

use std::fs;
use std::path::Path;

use walkdir::WalkDir;

/// A module may import those of the rows above it, and none beside or below it.
const LAYERS: &[&[&str]] = &[
    &[
        "files",
        "interrupt",
        "name_lookup",
        "parallel",
        "stored_path",
        "terminal",
        "text",
    ],
    &["records", "spreadsheet"],
    &["machine", "sets", "solvers"],
    &["plan"],
    &["executor"],
    &["verdict"],
    &["runner"],
    &["fuzz", "schedule"],
    &["store"],
    &["summary"],
    &["compare", "report"],
    &["commands"],
    &["cli"],
    &["lib", "main"],
];

fn layer_of(module: &str) -> usize {
    let layer = LAYERS.iter().position(|layer| layer.contains(&module));
    layer.unwrap_or_else(|| panic!("give `{module}` a place in LAYERS"))
}

/// The top-level modules that the code names through `root`, a path to the crate's root.
fn named_through<'a>(code: &'a str, root: &str) -> Vec<&'a str> {
    let first_word = |path: &'a str| {
        let mut words = path
            .trim_start()
            .split(|c: char| !c.is_alphanumeric() && c != '_');
        words.next().filter(|word| !word.is_empty())
    };
    let mut modules = Vec::new();
    for path in code.split(root).skip(1) {
        modules.extend(first_word(path));
        let mut depth = 0;
        for (place, character) in path.char_indices() {
            depth += i32::from(character == '{') - i32::from(character == '}');
            match (depth, character) {
                (..=0, _) => break,
                (1, '{' | ',') => modules.extend(first_word(&path[place + 1..])),
                _ => {}
            }
        }
    }
    modules
}

/// What a file, given by its path below `src`, imports and may not.
fn backward_imports(file: &str, source: &str) -> Vec<String> {
    let path: Vec<_> = file
        .trim_end_matches(".rs")
        .trim_end_matches("/mod")
        .split('/')
        .collect();
    let lines = source
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    let code = lines.collect::<Vec<_>>().join("\n");
    let mut modules = named_through(&code, "crate::");
    // In an inner module the same path names an item of this file.
    let relative = named_through(&code, &"super::".repeat(path.len())).into_iter();
    modules.extend(relative.filter(|name| LAYERS.concat().contains(name)));
    let backward = modules
        .into_iter()
        .filter(|&module| module != path[0] && layer_of(module) >= layer_of(path[0]));
    backward
        .map(|module| format!("{file} imports {module}"))
        .collect()
}

#[test]
fn no_import_runs_backwards() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut files, mut faults) = (0, Vec::new());
    for item in WalkDir::new(&root).into_iter().map(Result::unwrap) {
        let file = item.path().strip_prefix(&root).unwrap().to_str().unwrap();
        if file.ends_with(".rs") {
            faults.extend(backward_imports(
                file,
                &fs::read_to_string(item.path()).unwrap(),
            ));
            files += 1;
        }
    }
    assert!(files > LAYERS.len());
    assert_eq!(faults, [""; 0]);
}

#[test]
fn a_backward_import_is_found_however_it_is_written() {
    for source in [
        "use crate::store::Store;",
        "use crate::{records::{Run, Status},\n store};",
        "fn f() { crate::store::read(); }",
        "use super::super::store;",
    ] {
        let faults = backward_imports("verdict/model.rs", source);
        assert_eq!(faults, ["verdict/model.rs imports store"], "{source}");
    }
    assert!(backward_imports("store/mod.rs", "use crate::verdict; // fine").is_empty());
}

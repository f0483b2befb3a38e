//! The solver on SATLIB's real archives, from the folder that `SATLIB_MIRROR` names.

mod common;

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use solver::{Engine, StopRequest, Strictness};

fn mirror() -> PathBuf {
    let folder = std::env::var_os("SATLIB_MIRROR");
    folder.expect("SATLIB_MIRROR names a mirror folder").into()
}

fn archives(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                archives(&path)
            } else {
                vec![path]
            }
        })
        .filter(|path| path.extension().is_some_and(|end| end == "gz"))
        .collect()
}

/// Each `.cnf` file's name and content.
fn instances(archive: &Path) -> Vec<(String, Vec<u8>)> {
    let mut archive = tar::Archive::new(flate2::read::GzDecoder::new(File::open(archive).unwrap()));
    let mut instances = Vec::new();
    for mut entry in archive.entries().unwrap().map(Result::unwrap) {
        let name = entry
            .path()
            .unwrap()
            .file_name()
            .unwrap()
            .display()
            .to_string();
        let mut text = Vec::new();
        entry.read_to_end(&mut text).unwrap();
        if name.ends_with(".cnf") {
            instances.push((name, text));
        }
    }
    instances
}

#[test]
#[ignore = "needs SATLIB_MIRROR"]
fn every_file_is_read_but_the_malformed_one() {
    let mut refused = Vec::new();
    for (name, text) in archives(&mirror())
        .iter()
        .flat_map(|archive| instances(archive))
    {
        if let Err(error) = solver::read(&text[..], Strictness::Strict) {
            refused.push(format!("{name}: {error}"));
        }
    }
    assert_eq!(refused.len(), 1, "{refused:#?}");
    assert!(refused[0].starts_with("dubois100.cnf"), "{refused:?}");
    assert!(refused[0].contains("without its closing 0"), "{refused:?}");
}

#[test]
#[ignore = "needs SATLIB_MIRROR"]
fn the_paper_engine_makes_the_authors_decisions() {
    let mut rows = csv::Reader::from_reader(&include_bytes!("data/decisions.csv")[..]);
    let rows: Vec<_> = rows.records().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 290);
    for set in rows.chunk_by(|first, second| first[0] == second[0]) {
        let archive = mirror().join(format!("RND3SAT/{}.tar.gz", &set[0][0]));
        let texts: HashMap<_, _> = instances(&archive).into_iter().collect();
        for row in set {
            let input = solver::read(&texts[&row[1]][..], Strictness::Strict).unwrap();
            let outcome = solver::solve(&input.formula, Engine::Paper, &StopRequest::new());
            assert_eq!(outcome.decisions.to_string(), &row[2], "{}", &row[1]);
        }
    }
}

#[test]
#[ignore = "needs SATLIB_MIRROR"]
fn the_fast_engines_give_the_known_answers() {
    // Each archive, how the names to be run begin, their number, and which are satisfiable.
    type Set = (&'static str, &'static str, usize, fn(&str) -> bool);
    let sets: [Set; 8] = [
        ("RND3SAT/uf200-860", "uf", 100, |_| true),
        ("RND3SAT/uuf200-860", "uuf", 99, |_| false),
        ("GCP/flat100-239", "flat", 100, |_| true),
        ("DIMACS/AIM/aim", "aim-50", 24, |name| name.contains("yes")),
        ("DIMACS/II/inductive-inference", "ii8a", 4, |_| true),
        ("DIMACS/PARITY/parity", "par8", 10, |_| true),
        ("DIMACS/PHOLE/pigeon-hole", "hole8", 1, |_| false),
        ("DIMACS/JNH/jnh", "jnh", 50, |name| {
            let satisfiable = [
                1, 7, 12, 17, 201, 204, 205, 207, 209, 210, 212, 213, 217, 218, 220, 301,
            ];
            satisfiable
                .iter()
                .any(|number| name == format!("jnh{number}.cnf"))
        }),
    ];
    for (archive, start, count, expected) in sets {
        let mut texts = instances(&mirror().join(format!("{archive}.tar.gz")));
        texts.retain(|(name, _)| name.starts_with(start));
        assert_eq!(texts.len(), count, "{archive}");
        for (name, text) in texts {
            let input = solver::read(&text[..], Strictness::Strict).unwrap();
            let hard_to_learn = archive.starts_with("RND3SAT") && !name.ends_with("-01.cnf");
            let engines = [Engine::Lookahead, Engine::Auto, Engine::Cdcl];
            for &engine in &engines[..if hard_to_learn { 2 } else { 3 }] {
                let answer = common::is_satisfiable(&input.formula, engine);
                assert_eq!(answer, expected(&name), "{name}, {engine:?}");
            }
        }
    }
}

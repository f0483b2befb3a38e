//! When a stand-in is used, and what it holds.

use std::collections::HashSet;
use std::fs;

use solver::{Formula, Strictness};

use super::fixtures::*;
use super::http_server::{Reply, Server};
use crate::sets::archive::sha256;
use crate::sets::catalogue::{self, Entry};
use crate::sets::{Origin, Set};

fn offline(workspace: &Workspace, entry: &Entry, first: Option<usize>) -> anyhow::Result<Set> {
    let satlib = Server::start(&[Reply::Body(archive())]);
    let set = workspace
        .library(&satlib.url, None, limits())
        .obtain(entry, true, first);
    assert_eq!(satlib.requests(), [""; 0]);
    set
}

fn is_satisfiable(formula: &Formula) -> bool {
    let count = formula.variable_count();
    (0..1_u32 << count).any(|bits| {
        let assignment: Vec<_> = (0..count)
            .map(|place| Some(bits >> place & 1 == 1))
            .collect();
        formula.is_satisfied_by(&assignment)
    })
}

#[test]
fn stand_ins_have_the_sets_shape_and_answer() {
    for (name, satisfiable) in [("uf10", true), ("uuf10", false)] {
        let entry = Entry {
            name: format!("{name}-43"),
            instances: 20,
            ..entry()
        };
        let workspace = Workspace::new();
        let set = offline(&workspace, &entry, None).unwrap();
        assert_eq!(set.name, format!("{name}-generated"));
        assert_eq!((set.origin, set.size), (Origin::Generated, 20));
        for instance in &set.instances {
            assert!(instance.name.starts_with(&set.name));
            let formula = solver::read_file(&instance.path, Strictness::Strict)
                .unwrap()
                .formula;
            assert_eq!((formula.variable_count(), formula.clause_count()), (10, 43));
            for clause in formula.iter().map(Vec::from_iter) {
                let variables: HashSet<_> =
                    clause.iter().map(|literal| literal.variable()).collect();
                assert_eq!((clause.len(), variables.len()), (3, 3));
            }
            assert_eq!(is_satisfiable(&formula), satisfiable);
        }
        assert_eq!(texts(&set).into_iter().collect::<HashSet<_>>().len(), 20);
    }
}

#[test]
fn the_first_instances_are_a_prefix_and_damage_is_mended() {
    let whole = texts(&offline(&Workspace::new(), &entry(), Some(99)).unwrap());
    let workspace = Workspace::new();
    let prefix = offline(&workspace, &entry(), Some(2)).unwrap();
    assert_eq!((prefix.size, texts(&prefix)), (3, whole[..2].to_vec()));
    let folder = workspace.data().join("uf10-generated");
    assert_eq!(names_in(&folder).len(), 2);

    fs::write(&prefix.instances[1].path, &whole[1][..100]).unwrap();
    assert_eq!(texts(&offline(&workspace, &entry(), None).unwrap()), whole);
    assert!(folder.join("uf10-generated-02.cnf.changed-1").exists());
}

#[test]
fn the_real_set_takes_over_once_satlib_answers() {
    let satlib = Server::start(&[
        Reply::HangUp,
        Reply::HangUp,
        Reply::HangUp,
        Reply::Body(archive()),
    ]);
    let workspace = Workspace::new();
    // An empty mirror counts as none.
    let obtain = || {
        workspace
            .library(&satlib.url, Some(""), limits())
            .obtain(&entry(), false, None)
    };
    assert_eq!(obtain().unwrap().origin, Origin::Generated);
    assert_is_the_real_set(&obtain().unwrap());
    assert_is_the_real_set(&offline(&workspace, &entry(), None).unwrap());
}

#[test]
fn a_bad_answer_from_satlib_is_an_error() {
    for reply in [
        Reply::Status(404),
        Reply::Cut(archive()),
        Reply::Body(pack(&members()[..2])),
    ] {
        let (workspace, satlib) = (Workspace::new(), Server::start(&[reply]));
        let library = workspace.library(&satlib.url, None, limits());
        assert!(library.obtain(&entry(), false, None).is_err());
    }
}

#[test]
fn a_mirror_out_of_reach_is_an_error() {
    let (workspace, mirror) = (Workspace::new(), Server::start(&[Reply::HangUp]));
    let library = workspace.library("unused", Some(&mirror.url), limits());
    assert!(library.obtain(&entry(), true, None).is_err());
    assert_eq!(mirror.requests(), [""; 0]);
    assert!(library.obtain(&entry(), false, None).is_err());
    assert!(workspace.obtain_from("no such mirror").is_err());
}

#[test]
fn structured_and_damaged_sets_have_no_stand_in() {
    let workspace = Workspace::new();
    let structured = Entry {
        name: "flat30-60".to_owned(),
        ..entry()
    };
    let set = workspace.obtain_from(&workspace.mirror()).unwrap();
    fs::remove_file(&set.instances[0].path).unwrap();
    for entry in [structured, entry()] {
        let message = offline(&workspace, &entry, None).unwrap_err().to_string();
        assert!(message.contains("--offline forbids"), "{message}");
    }
}

/// Results on a stand-in can be compared only while its files stay the same.
#[test]
fn stand_ins_are_the_same_everywhere() {
    let workspace = Workspace::new();
    let set = offline(&workspace, catalogue::find("uf20").unwrap(), Some(3)).unwrap();
    assert_eq!(
        sha256(texts(&set)),
        "5db1a723b037b5510a82cc5fbe187908f43459161b4a16ee7ce7452881aa6b29"
    );
}

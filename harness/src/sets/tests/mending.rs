//! Data folders that users, other processes and crashes have touched.

use std::{fs, thread};

use super::fixtures::*;
use crate::sets::folder::{self, State};

#[test]
fn mending_keeps_added_and_changed_files() {
    let workspace = Workspace::new();
    let (mirror, folder) = (workspace.mirror(), workspace.data().join("uf10-43"));
    workspace.obtain_from(&mirror).unwrap();
    fs::write(folder.join("mine.cnf"), "mine").unwrap();
    assert_is_the_real_set(&workspace.obtain_from("no such mirror").unwrap());

    fs::remove_file(folder.join("t-02.cnf")).unwrap();
    assert_eq!(folder::inspect(&workspace.data(), &entry()), State::Damaged);
    assert_is_the_real_set(&workspace.obtain_from(&mirror).unwrap());
    for edit in ["first edit", "second edit"] {
        fs::write(folder.join("t-01.cnf"), edit).unwrap();
        assert_is_the_real_set(&workspace.obtain_from(&mirror).unwrap());
    }

    let kept = ["mine.cnf", "t-01.cnf.changed-1", "t-01.cnf.changed-2"];
    let kept = kept.map(|name| fs::read_to_string(folder.join(name)).unwrap());
    assert_eq!(kept, ["mine", "first edit", "second edit"]);
    assert_eq!(names_in(&folder).len(), 7);
}

#[test]
fn a_set_copied_in_by_hand_is_used() {
    let workspace = Workspace::new();
    let folder = workspace.data().join("uf10-43");
    fs::create_dir_all(&folder).unwrap();
    for (name, text) in INSTANCES {
        fs::write(folder.join(name), text).unwrap();
    }
    assert_is_the_real_set(&workspace.obtain_from("no such mirror").unwrap());
}

#[test]
fn a_file_in_the_folders_place_is_left_alone() {
    let workspace = Workspace::new();
    fs::create_dir(workspace.data()).unwrap();
    fs::write(workspace.data().join("uf10-43"), "mine").unwrap();
    let message = workspace
        .obtain_from(&workspace.mirror())
        .unwrap_err()
        .to_string();
    assert!(message.contains("--data-dir"), "{message}");
    assert_eq!(names_in(&workspace.data()), ["uf10-43"]);
    assert_eq!(fs::read(workspace.data().join("uf10-43")).unwrap(), b"mine");
}

#[test]
fn what_a_killed_download_left_is_removed() {
    let workspace = Workspace::new();
    fs::create_dir_all(workspace.data().join(".harness-partial-abc")).unwrap();
    workspace.obtain_from(&workspace.mirror()).unwrap();
    assert_eq!(names_in(&workspace.data()), ["uf10-43"]);
}

#[test]
fn simultaneous_downloads_and_repairs_all_succeed() {
    let workspace = Workspace::new();
    let (mirror, folder) = (workspace.mirror(), workspace.data().join("uf10-43"));
    let race = || {
        thread::scope(|scope| {
            for _ in 0..8 {
                scope.spawn(|| assert_is_the_real_set(&workspace.obtain_from(&mirror).unwrap()));
            }
        });
    };
    race();
    fs::write(folder.join("t-01.cnf"), "edit").unwrap();
    race();
    assert_eq!(names_in(&workspace.data()), ["uf10-43"]);
    assert_eq!(names_in(&folder).len(), 5);
    assert_eq!(
        fs::read(folder.join("t-01.cnf.changed-1")).unwrap(),
        b"edit"
    );
}

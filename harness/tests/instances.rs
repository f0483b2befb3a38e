//! `harness bench` on the user's own folders and files.

mod common;

use std::fs;
use std::io::Write;
use std::os::unix::fs::symlink;

use assert_cmd::prelude::*;
use common::lab::Lab;
use predicates::str::contains;

const SAT: &[u8] = b"p cnf 1 1\n1 0\n";
const UNSAT: &[u8] = b"p cnf 1 2\n1 0\n-1 0\n";

fn lab_with(files: &[(&str, &[u8])]) -> Lab {
    let lab = Lab::new();
    for (name, content) in files {
        fs::create_dir_all(lab.path(name).parent().unwrap()).unwrap();
        fs::write(lab.path(name), content).unwrap();
    }
    lab
}

/// Each run as `set instance status`.
fn runs(lab: &Lab, arguments: &str) -> Vec<String> {
    let _ = fs::remove_dir_all(lab.path("out"));
    lab.bench(&format!("{arguments} --offline --solvers moms --out out"))
        .assert()
        .success();
    let [set, instance, status] = ["set", "instance", "status"].map(|name| lab.column("out", name));
    let row = |index| format!("{} {} {}", set[index], instance[index], status[index]);
    (0..set.len()).map(row).collect()
}

#[test]
fn a_folder_is_read_to_any_depth_without_loops_or_other_files() {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    packed.write_all(UNSAT).unwrap();
    let lab = lab_with(&[
        ("mine/a10.CNF", SAT),
        ("mine/a2.cnf.gz", &packed.finish().unwrap()),
        ("mine/deep er/a2.dimacs", SAT),
        ("mine/README", b"words"),
        ("mine/._a10.cnf", b"\0"),
        ("mine/.git/b.cnf", SAT),
        ("other/c.cnf", UNSAT),
    ]);
    symlink(".", lab.path("mine/deep er/again")).unwrap();
    symlink("..", lab.path("mine/up")).unwrap();
    symlink("../other", lab.path("mine/linked")).unwrap();
    let all = [
        "mine a2.cnf.gz unsat",
        "mine a10.CNF sat",
        "mine deep er/a2.dimacs sat",
        "mine linked/c.cnf unsat",
    ];
    assert_eq!(runs(&lab, "mine/"), all);
    assert_eq!(runs(&lab, "other/../mine --first 1"), all[..1]);
    assert_eq!(lab.experiment("out")["sets"][0]["size"], 4);
}

#[test]
fn equal_names_stay_distinct() {
    let lab = lab_with(&[("a/x/i.cnf", SAT), ("b/x/i.cnf", UNSAT), ("j.txt", SAT)]);
    assert_eq!(
        runs(&lab, "b/x/i.cnf a/x b/x j.txt a/x/i.cnf ./j.txt"),
        [
            "files a/x/i.cnf sat",
            "files b/x/i.cnf unsat",
            "files j.txt sat",
            "a-x i.cnf sat",
            "b-x i.cnf unsat",
        ]
    );
}

#[test]
fn a_folder_is_never_taken_for_satlibs_set() {
    let lab = lab_with(&[("uf20/a.cnf", UNSAT)]);
    assert_eq!(runs(&lab, "./uf20"), ["uf20-local a.cnf unsat"]);
    assert_eq!(lab.experiment("out")["sets"][0]["origin"], "local");
    lab.bench("uf20 --offline --first 1 --solvers moms")
        .assert()
        .success()
        .stderr(contains("write ./uf20"));
}

#[test]
#[cfg(target_os = "linux")]
fn names_need_not_be_utf8() {
    use std::os::unix::ffi::OsStrExt;
    let lab = lab_with(&[("mine/a.cnf", SAT)]);
    for name in [b"\xe8.cnf", b"\xe9.cnf"] {
        let name = std::ffi::OsStr::from_bytes(name);
        fs::write(lab.path("mine").join(name), UNSAT).unwrap();
    }
    let all = [
        r"mine \xe8.cnf unsat",
        r"mine \xe9.cnf unsat",
        "mine a.cnf sat",
    ];
    assert_eq!(runs(&lab, "mine"), all);
}

#[test]
fn a_bad_argument_is_refused_before_any_set_is_fetched() {
    let lab = lab_with(&[("empty/notes.txt", b""), ("mine/a.cnf", SAT)]);
    for (arguments, complaint) in [
        ("empty", "has no instances"),
        ("absent.cnf", "no file or folder absent.cnf"),
        ("uf2000", "Did you mean uf200"),
        ("mine ./mine/", "named twice"),
        ("/dev/null", "pipe or a device"),
    ] {
        lab.bench(&format!("uf20 {arguments} --offline --solvers moms"))
            .assert()
            .code(1)
            .stderr(contains(complaint));
        assert_eq!(lab.names_in("."), ["bin", "empty", "mine", "tmp"]);
    }
}

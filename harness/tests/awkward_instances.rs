//! `harness bench` on instances that are packed, cut short or too large.

mod common;

use std::fs;
use std::io::{Cursor, Write};
use std::process::Command;

use assert_cmd::prelude::*;
use common::lab::Lab;
use predicates::prelude::*;
use predicates::str::contains;

const SAT: &str = "p cnf 1 1\n1 0\n";
const UNSAT: &str = "p cnf 1 2\n1 0\n-1 0\n";
const TWO: [(&str, &str); 4] = [
    ("top/sat.cnf", SAT),
    ("top/hard/unsat.cnf", UNSAT),
    ("top/README", "words"),
    ("__MACOSX/top/._sat.cnf", "\0"),
];

fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        archive
            .start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn tar(members: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, text) in members {
        let mut header = tar::Header::new_gnu();
        header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
        header.set_size(text.len() as u64);
        header.set_cksum();
        archive.append(&header, text.as_bytes()).unwrap();
    }
    archive.into_inner().unwrap()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(bytes).unwrap();
    packed.finish().unwrap()
}

fn bench(lab: &Lab, arguments: &str) -> Command {
    lab.bench(&format!("{arguments} --offline --solvers moms --out out"))
}

#[test]
fn an_archive_is_a_set_like_the_folder_in_it() {
    for (file, bytes) in [
        ("set.zip", zip(&TWO)),
        (
            "set.ZIP",
            zip(&[(r"hard\unsat.cnf", UNSAT), ("sat.cnf", SAT)]),
        ),
        (
            "set.tar",
            tar(&[("/hard/unsat.cnf", UNSAT), ("./sat.cnf", SAT)]),
        ),
        ("set.tar.gz", gzip(&tar(&TWO))),
        ("set", gzip(&tar(&TWO))),
    ] {
        let lab = Lab::new();
        fs::write(lab.path(file), bytes).unwrap();
        bench(&lab, file).assert().success();
        assert_eq!(lab.column("out", "set"), ["set"; 2], "{file}");
        assert_eq!(lab.column("out", "instance"), ["hard/unsat.cnf", "sat.cnf"]);
        assert_eq!(lab.column("out", "status"), ["unsat", "sat"]);
    }
}

#[test]
fn an_archive_resumes_whatever_became_of_its_unpacked_copy() {
    let lab = Lab::new();
    fs::write(lab.path("set.zip"), zip(&TWO)).unwrap();
    bench(&lab, "set.zip").assert().success();
    let copy = format!(
        "data/.unpacked/{}/contents/top",
        lab.names_in("data/.unpacked")[0]
    );
    lab.write(&format!("{copy}/sat.cnf"), UNSAT);
    fs::remove_file(lab.path(&format!("{copy}/hard/unsat.cnf"))).unwrap();
    bench(&lab, "set.zip")
        .assert()
        .success()
        .stderr(contains("already complete, with 2 runs"));
    let kept = copy.replace("/contents", ".changed-1/contents");
    assert_eq!(lab.read(&format!("{kept}/sat.cnf")), UNSAT);

    fs::write(lab.path("set.zip"), zip(&[("sat.cnf", UNSAT)])).unwrap();
    bench(&lab, "set.zip")
        .assert()
        .success()
        .stderr(contains("has changed"));
    assert_eq!(lab.column("out", "status"), ["unsat"]);
}

#[test]
fn the_expected_answers_in_an_archive_count() {
    let lab = Lab::new();
    let answers = ("top/expected.csv", "instance,answer\nsat.cnf,sat\n");
    fs::write(lab.path("set.zip"), zip(&[TWO[0], answers])).unwrap();
    let mut command = lab.bench("set.zip --out out");
    let assert = command.arg("--solver=no=sh -c 'exit 20'").assert();
    assert.code(1).stderr(contains("skipping").not());
    assert_eq!(lab.column("out", "status"), ["wrong"]);
}

#[test]
fn archives_and_folders_of_one_name_stay_apart() {
    let lab = Lab::new();
    lab.write("set/a.cnf", SAT);
    fs::write(lab.path("set.zip"), zip(&TWO[..1])).unwrap();
    fs::write(lab.path("set.tar"), tar(&TWO[..1])).unwrap();
    bench(&lab, "set.zip set set.tar").assert().success();
    assert_eq!(lab.column("out", "set"), ["set.zip", "set", "set.tar"]);
}

#[test]
fn a_link_in_an_archive_is_followed_but_never_out_of_it() {
    let lab = Lab::new();
    lab.write("outside.cnf", SAT);
    let mut archive = tar::Builder::new(tar(&[("a.cnf", SAT)])[..1024].to_vec());
    for (kind, name, target) in [
        (tar::EntryType::Link, "b.cnf", "a.cnf".into()),
        (tar::EntryType::Symlink, "deep/c.cnf", "../a.cnf".into()),
        (tar::EntryType::Symlink, "d.cnf", lab.path("outside.cnf")),
    ] {
        let mut header = tar::Header::new_gnu();
        header.set_entry_type(kind);
        header.set_size(0);
        archive.append_link(&mut header, name, target).unwrap();
    }
    fs::write(lab.path("set.tar"), archive.into_inner().unwrap()).unwrap();
    bench(&lab, "set.tar").output().unwrap();
    assert_eq!(
        lab.column("out", "instance"),
        ["a.cnf", "b.cnf", "deep/c.cnf"]
    );
    assert_eq!(lab.experiment("out")["left_out"][0]["instance"], "d.cnf");
}

#[test]
fn a_bad_archive_is_refused_with_the_cause_and_leaves_nothing() {
    let cut = |bytes: Vec<u8>, length| bytes[..length].to_vec();
    let mut bad_sum = gzip(&tar(&TWO));
    let place = bad_sum.len() - 6;
    bad_sum[place] ^= 1;
    for (file, bytes, complaint) in [
        ("a.zip", cut(zip(&TWO), 100), "damaged or cut short"),
        ("a.zip", Vec::new(), "damaged or cut short"),
        ("a.tar", cut(tar(&TWO), 520), "damaged or cut short"),
        (
            "a.tar.gz",
            cut(gzip(&tar(&TWO)), 60),
            "damaged or cut short",
        ),
        ("a.tar.gz", bad_sum, "damaged or cut short"),
        ("a.tar.gz", b"<html>".repeat(200), "damaged or cut short"),
        ("a.tar", tar(&[("../up.cnf", SAT)]), "points outside"),
        ("a.zip", zip(&[("a/../../up.cnf", SAT)]), "points outside"),
        ("a.zip", zip(&TWO[2..]), "has no instances"),
    ] {
        let lab = Lab::new();
        fs::write(lab.path(file), bytes).unwrap();
        bench(&lab, file)
            .assert()
            .code(1)
            .stderr(contains(file).and(contains(complaint)));
        assert_eq!(lab.names_in("data/.unpacked"), [""; 0]);
        assert!(!lab.path("out").exists());
    }
}

#[test]
fn content_tells_more_than_a_name() {
    let lab = Lab::new();
    fs::write(lab.path("set.7z"), b"7z\xbc\xaf\x27\x1c\0\x04").unwrap();
    bench(&lab, "set.7z")
        .assert()
        .code(1)
        .stderr(contains("is a 7z archive"));
    lab.write("plain.zip", SAT);
    bench(&lab, "plain.zip").assert().success();
    assert_eq!(lab.column("out", "instance"), ["plain.zip"]);
}

#[test]
fn lzma_and_zstd_files_in_a_folder_are_instances() {
    let lab = Lab::new();
    lab.write("packed/a.cnf", SAT);
    let lzma = b"\x5d\x00\x00\x80\x00\xff\xff\xff\xff\xff\xff\xff\xff\x00\x38\x08\x08\x67\x23\xbd\x95\x91\x70\xa3\x0c\xdb\xa2\x17\xb3\x83\x2d\xdf\xff\xdb\xf5\xd0\x00";
    // One block, stored as it is.
    let zstd = [b"\x28\xb5\x2f\xfd\x20\x0e\x71\0\0", SAT.as_bytes()].concat();
    fs::write(lab.path("packed/b.cnf.lzma"), lzma).unwrap();
    fs::write(lab.path("packed/c.cnf.zst"), zstd).unwrap();
    bench(&lab, "packed").assert().success();
    assert_eq!(lab.column("out", "status"), ["sat"; 3]);
}

#[test]
fn a_file_that_is_cut_inside_its_last_clause_is_warned_of_for_good() {
    let lab = Lab::new();
    lab.write("cut.cnf", "p cnf 3 2\n1 2 0\n-1 3");
    let warning = "files/cut.cnf: the last clause has no closing 0";
    bench(&lab, "cut.cnf --repeat 2")
        .assert()
        .success()
        .stderr(contains(warning).count(1));
    assert!(lab.read("out/overview.md").contains(warning));

    (0..30).for_each(|number| lab.write(&format!("many/{number}.cnf"), "p cnf 1 1\n1"));
    let all = bench(&lab, "many --fresh").assert().success();
    all.stderr(
        contains("no closing 0")
            .count(20)
            .and(contains("more follow")),
    );
}

#[test]
#[cfg(target_os = "linux")]
fn an_instance_that_does_not_fit_in_memory_is_left_out() {
    use nix::sys::resource::{Resource, setrlimit};
    use std::os::unix::process::CommandExt;

    const ADDRESS_SPACE: u64 = 500_000_000;
    let lab = Lab::new();
    // Each line takes 4 bytes and then some, and each member of the gzip file a few kB.
    let with_clauses = |millions: usize| {
        let header = gzip(format!("p cnf 1 {millions}000000\n").as_bytes());
        [header, gzip(&b"1 0\n".repeat(1_000_000)).repeat(millions)].concat()
    };
    lab.write("mine/a.cnf", SAT);
    fs::write(lab.path("mine/b.cnf.gz"), with_clauses(60)).unwrap();
    lab.write(
        "mine/c.cnf",
        &format!("{}{SAT}", "c large, but it fits\n".repeat(1_000_000)),
    );
    for _ in ["starting", "resuming"] {
        let mut command = bench(&lab, "mine");
        let limit = || {
            Ok(setrlimit(
                Resource::RLIMIT_AS,
                ADDRESS_SPACE,
                ADDRESS_SPACE,
            )?)
        };
        // SAFETY: the closure makes only a system call.
        unsafe { command.pre_exec(limit) };
        command
            .assert()
            .success()
            .stderr(contains("mine/b.cnf.gz is left out: it does not fit"));
        assert_eq!(lab.column("out", "instance"), ["a.cnf", "c.cnf"]);
    }
}

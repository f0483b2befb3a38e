//! A `.uri` list as a set, from a server on loopback.

use assert_cmd::prelude::*;
use predicates::str::contains;

use crate::FORMULA;
use crate::common::lab::Lab;
use crate::http_server::{Reply, Server};

const BENCH: &str = "track.uri --solvers moms --out out";
const FOLDER: &str = "data/lists/track";

fn lab_with(replies: &[Reply], files: usize) -> (Lab, Server) {
    let (lab, server) = (Lab::new(), Server::start(replies));
    let lines = (1..=files).map(|number| format!("{}/file/{number}\n", server.url));
    lab.write("track.uri", &String::from_iter(lines));
    (lab, server)
}

fn named(name: &'static str) -> Reply {
    Reply::Named(name, FORMULA.into())
}

#[test]
fn each_file_comes_once_under_its_own_name_and_stays_in_the_folder() {
    let replies = ["00ab-x.cnf", "../../../up.cnf", "00ab-x.cnf"].map(named);
    let (lab, server) = lab_with(&replies, 3);
    lab.harness("download track.uri").assert().success();
    lab.bench(BENCH).arg("--offline").assert().success();
    assert_eq!(server.requests(), ["/file/1", "/file/2", "/file/3"]);
    assert_eq!(lab.column("out", "status"), ["sat"; 3]);
    let names = lab.column("out", "instance");
    assert!(names.contains(&"00ab-x.cnf".into()), "{names:?}");
    assert_eq!(lab.read(&format!("{FOLDER}/up.cnf")), FORMULA);
    assert!(!lab.path("up.cnf").exists());
}

#[test]
fn a_cut_transfer_goes_on_where_it_stopped() {
    let replies = [
        Reply::Cut(FORMULA.into()),
        Reply::Status(404),
        named("a.cnf"),
    ];
    let (lab, server) = lab_with(&replies, 1);
    let first = lab.bench(BENCH).assert().code(1);
    first.stderr(contains("the same command goes on from here"));
    lab.bench(BENCH).assert().success();
    assert_eq!(server.requests()[2], "/file/1 from 7");
    assert_eq!(lab.read(&format!("{FOLDER}/a.cnf")), FORMULA);
}

#[test]
fn a_failing_file_costs_no_other_and_an_error_page_is_not_stored() {
    let page = Reply::Body(b"<html>Log in</html>".into());
    let (lab, server) = lab_with(&[page, named("b.cnf"), named("a.cnf")], 2);
    let first = lab.harness("download track.uri").assert();
    first.code(1).stderr(contains("a web page came"));
    assert_eq!(lab.names_in(FOLDER), [".index", "b.cnf"]);
    let offline = lab.bench(BENCH).arg("--offline").assert();
    offline.code(1).stderr(contains("lacks 1 file"));
    lab.bench(BENCH).assert().success();
    assert_eq!(server.requests(), ["/file/1", "/file/2", "/file/1"]);
}

#[test]
fn a_sample_downloads_only_its_own_files() {
    let (lab, server) = lab_with(&[named("a.cnf"), named("b.cnf")], 50);
    lab.bench(BENCH).arg("--sample=2").assert().success();
    assert_eq!(server.requests().len(), 2);
}

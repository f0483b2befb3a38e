//! A `.uri` list as a set, from a server on loopback.

use std::fs;
use std::time::{Duration, Instant};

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

#[test]
fn an_address_that_drops_the_connection_costs_no_other() {
    let replies = [vec![Reply::HangUp; 4], vec![named("c.cnf")]].concat();
    let (lab, _server) = lab_with(&replies, 3);
    let outcome = lab.harness("download track.uri").assert();
    outcome.code(1).stderr(contains("2 downloads failed"));
    assert_eq!(lab.read(&format!("{FOLDER}/c.cnf")), FORMULA);
}

#[test]
fn a_cut_reply_without_a_length_is_fetched_again() {
    let replies = [&FORMULA[..11], FORMULA].map(|body| Reply::Unsized(body.into()));
    let (lab, _server) = lab_with(&replies, 1);
    lab.harness("download track.uri").assert().success();
    assert_eq!(lab.read(&format!("{FOLDER}/1")), FORMULA);
}

#[test]
fn a_transfer_goes_on_while_bytes_arrive() {
    let (lab, server) = lab_with(&[Reply::Piece(3, FORMULA.into())], 1);
    lab.harness("download track.uri").assert().success();
    assert_eq!(lab.read(&format!("{FOLDER}/1")), FORMULA);
    assert_eq!(server.requests().len(), 5);
}

#[test]
fn a_busy_server_gets_the_wait_that_it_asks_for() {
    let (lab, _server) = lab_with(&[Reply::Busy("2"), named("a.cnf")], 1);
    let start = Instant::now();
    lab.harness("download track.uri").assert().success();
    assert!(start.elapsed() >= Duration::from_secs(2));
}

#[test]
fn of_an_earlier_releases_files_only_a_cut_one_is_fetched_again() {
    let cut = Reply::Named("b.cnf", FORMULA[..11].into());
    let (lab, server) = lab_with(&[named("a.cnf"), cut, named("b.cnf")], 2);
    lab.harness("download track.uri").assert().success();
    // It stored the same, but for these marks.
    let index = format!("{FOLDER}/.index");
    for name in lab
        .names_in(&index)
        .iter()
        .filter(|it| it.ends_with(".whole"))
    {
        fs::remove_file(lab.path(&index).join(name)).unwrap();
    }
    let offline = lab.bench(BENCH).arg("--offline").assert();
    offline.stderr(contains("b.cnf seems cut short"));
    assert_eq!(lab.column("out", "instance")[0], "a.cnf");
    lab.harness("download track.uri").assert().success();
    assert_eq!(server.requests(), ["/file/1", "/file/2", "/file/2"]);
    assert_eq!(lab.read(&format!("{FOLDER}/b.cnf")), FORMULA);
}

#[test]
fn the_databases_rows_give_families_before_a_sample_is_drawn() {
    let (lab, server) = lab_with(&[named("a.cnf"), named("b.cnf")], 0);
    let hashes = Vec::from_iter((1..=50).map(|number| format!("{number:032x}")));
    let address = |hash| format!("{}/file/{hash}\n", server.url);
    lab.write("track.uri", &String::from_iter(hashes.iter().map(address)));
    let family = |hash| if hash == &hashes[7] { "rare" } else { "common" };
    let rows = hashes
        .iter()
        .map(|hash| format!("{hash} {}\n", family(hash)));
    lab.write(
        "gbd.txt",
        &format!("hash family\n{}", String::from_iter(rows)),
    );
    let mut bench = lab.bench(BENCH);
    bench
        .args(["--sample=2", "--expected=gbd.txt"])
        .assert()
        .success();
    let mut families = lab.column_in("out/instances.csv", "family");
    families.sort();
    assert_eq!(families, ["common", "rare"]);
}

//! Drives `harness download` and `harness list`.

mod common;
mod http_server;

use std::fs;
use std::io::{self, Read};
use std::path::Path;
use std::process::Stdio;

use assert_cmd::prelude::*;
use common::{harness, mirror};
use http_server::{Reply, Server};
use predicates::prelude::*;
use predicates::str::{contains, is_match};
use tempfile::tempdir;

const PIGEON_HOLE: &str = "DIMACS/PHOLE/pigeon-hole.tar.gz";

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    flate2::read::GzEncoder::new(bytes, flate2::Compression::fast())
        .read_to_end(&mut packed)
        .unwrap();
    packed
}

fn instance_count(folder: &Path) -> usize {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|item| item.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "cnf"))
        .count()
}

#[test]
fn each_fault_is_named_and_leaves_nothing() {
    for (reply, cause) in [
        (Reply::Status(404), "404 Not Found"),
        (Reply::Cut(vec![0; 100]), "cut off after 50 bytes"),
        (Reply::Body(b"<html>Sorry</html>".to_vec()), "web page"),
        (Reply::Body(gzip(&[0; 1024])), "SHA-256"),
    ] {
        let (folder, server) = (tempdir().unwrap(), Server::start(&[reply]));
        harness(folder.path())
            .args(["download", "uf200", "--mirror", &server.url])
            .assert()
            .code(1)
            .stderr(contains(cause).and(contains("check --mirror")));
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}

#[test]
fn all_ten_default_sets_are_tried_though_each_fails() {
    let (folder, server) = (tempdir().unwrap(), Server::start(&[Reply::Status(404)]));
    harness(folder.path())
        .arg("download")
        .env("SATLIB_MIRROR", &server.url)
        .assert()
        .code(1)
        .stderr(contains("could not download uf100, uuf100, uf125"));
    let expected = ["100-430", "125-538", "150-645", "175-753", "200-860"]
        .map(|size| ["uf", "uuf"].map(|kind| format!("/RND3SAT/{kind}{size}.tar.gz")));
    assert_eq!(server.requests(), expected.concat());
}

#[test]
fn an_unknown_name_is_refused_before_any_download() {
    let (folder, server) = (tempdir().unwrap(), Server::start(&[Reply::Status(404)]));
    harness(folder.path())
        .args(["download", "uf20", "dubios", "--mirror", &server.url])
        .assert()
        .code(1)
        .stderr(contains("Did you mean dubois?"));
    assert_eq!(server.requests(), [""; 0]);
}

#[test]
fn an_empty_mirror_means_satlib_which_a_proxy_may_block() {
    let (folder, proxy) = (tempdir().unwrap(), Server::start(&[Reply::Status(403)]));
    harness(folder.path())
        .args(["download", "uf20"])
        .env("SATLIB_MIRROR", "")
        .env("HTTPS_PROXY", &proxy.url)
        .assert()
        .code(1)
        .stderr(contains("www.cs.ubc.ca").and(contains("cannot be reached")));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn a_plain_mirror_needs_no_certificates_and_can_be_exempt_from_the_proxy() {
    let folder = tempdir().unwrap();
    let (server, proxy) = (
        Server::start(&[Reply::Status(404)]),
        Server::start(&[Reply::Status(403)]),
    );
    harness(folder.path())
        .args(["download", "uf20", "uf20-91", "--mirror", &server.url])
        .env("HTTP_PROXY", &proxy.url)
        .env("NO_PROXY", "127.0.0.1")
        .env("SSL_CERT_FILE", folder.path().join("none"))
        .env("SSL_CERT_DIR", folder.path())
        .assert()
        .stderr(contains("404 Not Found"));
    assert_eq!(server.requests(), ["/RND3SAT/uf20-91.tar.gz"]);
}

#[test]
fn a_socks_proxy_looks_up_the_host_and_passes_the_file_on() {
    let (folder, formula) = (tempdir().unwrap(), b"p cnf 1 0\n");
    let proxy = Server::start(&[Reply::Socks(formula.into())]);
    let address = proxy.url.replace("127.0.0.1", "localhost");
    fs::write(folder.path().join("a.uri"), address + "/x.cnf").unwrap();
    harness(folder.path())
        .args(["download", "a.uri"])
        .env("all_proxy", proxy.url.replace("http", "socks5h"))
        .assert()
        .success();
    assert_eq!(proxy.requests(), ["localhost", "/x.cnf"]);
    let stored = fs::read(folder.path().join("data/lists/a/x.cnf")).unwrap();
    assert_eq!(stored, formula);
}

#[test]
fn after_a_redirect_each_address_gets_its_own_proxy() {
    let (folder, host) = (tempdir().unwrap(), Server::start(&[Reply::Status(404)]));
    let secure = host.url.replace("http", "https").leak();
    let for_http = Server::start(&[Reply::Redirect(secure)]);
    let for_https = Server::start(&[Reply::Status(403)]);
    harness(folder.path())
        .args(["download", "uf20", "--mirror", &host.url])
        .env("http_proxy", &for_http.url)
        .env("https_proxy", &for_https.url)
        .assert()
        .code(1);
    let first = format!("{}/RND3SAT/uf20-91.tar.gz", host.url);
    assert_eq!(for_http.requests(), [&*first; 3]);
    assert_eq!(for_https.requests(), [&secure["https://".len()..]; 3]);
    assert_eq!(host.requests(), [""; 0]);
}

/// A statically linked program has only the C library's own ways to do that.
#[test]
fn a_mirror_is_looked_up_by_name() {
    let folder = tempdir().unwrap();
    let server = Server::start(&[Reply::Status(404)]);
    let by_name = server.url.replace("127.0.0.1", "localhost");
    assert_ne!(by_name, server.url);
    harness(folder.path())
        .args(["download", "uf20", "--mirror", &by_name])
        .assert()
        .stderr(contains("404 Not Found"));
}

#[test]
fn list_shows_every_set_and_its_state() {
    let folder = tempdir().unwrap();
    fs::create_dir_all(folder.path().join("sets/aim")).unwrap();
    fs::write(folder.path().join("sets/aim/one.cnf"), "").unwrap();
    harness(folder.path())
        .args(["list", "--data-dir", "sets"])
        .assert()
        .success()
        .stdout(is_match("\nuuf200 +uuf200-860 +99 +unsat +424 kB +no\n").unwrap())
        .stdout(is_match("\naim +aim +72 +mixed +104 kB +damaged\n").unwrap())
        .stdout(predicate::function(|text: &str| text.lines().count() == 37));
}

#[test]
fn list_survives_a_closed_pipe() {
    let (folder, (reader, writer)) = (tempdir().unwrap(), io::pipe().unwrap());
    drop(reader);
    harness(folder.path())
        .arg("list")
        .stdout(writer)
        .assert()
        .success()
        .stderr("");
}

#[test]
#[ignore = "needs SATLIB's archives in SATLIB_MIRROR"]
fn every_set_in_the_mirror_downloads() {
    let folder = tempdir().unwrap();
    let catalogue = csv::Reader::from_reader(&include_bytes!("../src/sets/catalogue.csv")[..]);
    let rows = catalogue.into_records().map(Result::unwrap);
    let rows: Vec<_> = rows.filter(|row| mirror().join(&row[1]).exists()).collect();
    assert!(rows.len() >= 10, "the mirror lacks even the default sets");
    harness(folder.path())
        .arg("download")
        .args(rows.iter().map(|row| &row[0]))
        .env("SATLIB_MIRROR", mirror())
        .assert()
        .success()
        .stderr(contains("warning").not());
    for row in &rows {
        let count = instance_count(&folder.path().join("data").join(&row[0]));
        assert_eq!(count.to_string(), row[4], "{}", &row[0]);
    }
    harness(folder.path())
        .args(["download", "--mirror", "no such mirror"])
        .assert()
        .success()
        .stdout(contains("uuf200: 99 instances already in"));
}

#[test]
#[ignore = "needs SATLIB's archives in SATLIB_MIRROR"]
fn a_repacked_set_arrives_with_a_warning_after_another_failed() {
    let mut tar = Vec::new();
    let archive = fs::File::open(mirror().join(PIGEON_HOLE)).unwrap();
    flate2::read::GzDecoder::new(archive)
        .read_to_end(&mut tar)
        .unwrap();
    let server = Server::start(&[Reply::Status(404), Reply::Body(gzip(&tar))]);
    let folder = tempdir().unwrap();
    harness(folder.path())
        .args(["download", "aim", "pigeon-hole", "--mirror", &server.url])
        .assert()
        .code(1)
        .stderr(contains("repacked").and(contains("could not download aim\n")));
    assert_eq!(instance_count(&folder.path().join("data/pigeon-hole")), 5);
}

#[test]
#[ignore = "needs SATLIB's archives in SATLIB_MIRROR"]
fn simultaneous_processes_share_a_data_folder() {
    let folder = tempdir().unwrap();
    let mut command = harness(folder.path());
    command
        .args(["download", "uf20"])
        .env("SATLIB_MIRROR", mirror());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    for child in [(); 4].map(|()| command.spawn().unwrap()) {
        child.wait_with_output().unwrap().assert().success();
    }
    assert_eq!(fs::read_dir(folder.path().join("data")).unwrap().count(), 1);
    assert_eq!(instance_count(&folder.path().join("data/uf20-91")), 1000);
}

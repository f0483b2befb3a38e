//! Good and bad servers and archives.

use std::io::Write;
use std::time::Duration;

use tar::EntryType;

use super::fixtures::*;
use super::http_server::{Reply, Server};
use crate::sets::fetch::Limits;

/// Checks that the download fails with `cause` and writes nothing. Returns the number of requests.
#[track_caller]
fn assert_fails(reply: Reply, limits: Limits, cause: &str) -> usize {
    let (workspace, server) = (Workspace::new(), Server::start(&[reply]));
    let library = workspace.library("unused", Some(&server.url), limits);
    let message = format!("{:#}", library.obtain(&entry(), false, None).unwrap_err());
    assert!(message.contains(cause), "{message}");
    assert_eq!(names_in(workspace.root()), [""; 0]);
    server.requests().len()
}

#[test]
fn a_set_is_downloaded_once() {
    let (workspace, server) = (Workspace::new(), Server::start(&[Reply::Body(archive())]));
    assert_is_the_real_set(&workspace.obtain_from(&server.url).unwrap());
    assert_is_the_real_set(&workspace.obtain_from(&server.url).unwrap());
    assert_eq!(server.requests(), ["/R/t.tar.gz"]);
}

#[test]
fn a_mirror_on_disk_works_even_offline() {
    for prefix in ["", "file://"] {
        let workspace = Workspace::new();
        let mirror = format!("{prefix}{}", workspace.mirror());
        let library = workspace.library("unused", Some(&mirror), limits());
        assert_is_the_real_set(&library.obtain(&entry(), true, None).unwrap());
        let cut = library.obtain(&entry(), true, Some(2)).unwrap();
        assert_eq!((cut.size, cut.instances.len()), (3, 2));
    }
}

#[test]
fn passing_faults_and_redirects_are_survived() {
    for fault in [
        Reply::Status(503),
        Reply::Status(429),
        Reply::Cut(archive()),
        Reply::Unsized(archive()[..60].to_vec()),
        Reply::HangUp,
        Reply::Redirect("/moved"),
    ] {
        let server = Server::start(&[fault.clone(), fault, Reply::Body(archive())]);
        assert_is_the_real_set(&Workspace::new().obtain_from(&server.url).unwrap());
        assert_eq!(server.requests().len(), 3);
    }
}

#[test]
fn retries_are_bounded_and_only_for_faults_that_may_pass() {
    assert_eq!(
        assert_fails(Reply::Status(500), limits(), "answered 500"),
        3
    );
    // The first brings something new.
    assert_eq!(assert_fails(Reply::Cut(archive()), limits(), "cut off"), 4);
    assert_eq!(
        assert_fails(Reply::Status(404), limits(), "404 Not Found"),
        1
    );
    assert_fails(Reply::Redirect("/again"), limits(), "too many redirects");
}

#[test]
fn a_download_goes_on_while_bytes_arrive() {
    let server = Server::start(&[Reply::Piece(20, archive())]);
    assert_is_the_real_set(&Workspace::new().obtain_from(&server.url).unwrap());
    assert_eq!(server.requests()[5], "/R/t.tar.gz from 100");
    assert_eq!(server.requests().len(), archive().len().div_ceil(20));
}

#[test]
fn a_busy_server_is_waited_for_within_a_limit() {
    let limits = Limits {
        attempts: 1,
        patience: Duration::from_secs(1),
        ..limits()
    };
    assert_eq!(assert_fails(Reply::Busy("1"), limits, "too long"), 2);
    let in_an_hour = Reply::Busy("Sat, 01 Jan 2000 01:00:00 GMT");
    assert_eq!(assert_fails(in_an_hour, limits, "a wait of 3600 s"), 1);
    assert_eq!(assert_fails(Reply::Busy("0"), limits, "answered 429"), 1);
}

#[test]
fn a_server_that_never_answered_gets_one_attempt_for_later_sets() {
    let (workspace, server) = (Workspace::new(), Server::start(&[Reply::HangUp]));
    let library = workspace.library(&server.url, None, limits());
    for total in [3, 4, 5] {
        assert!(library.download_if_needed(&entry()).is_err());
        assert_eq!(server.requests().len(), total);
    }
}

#[test]
fn waiting_is_bounded() {
    let impatient = Limits {
        silence: Duration::from_millis(100),
        attempts: 1,
        ..limits()
    };
    assert_fails(Reply::Stall(archive()), impatient, "timed out");
    assert_fails(Reply::Silence, impatient, "timed out");
    let hurried = Limits {
        transfer: Duration::ZERO,
        ..limits()
    };
    assert_fails(Reply::Body(archive()), hurried, "took over");
}

#[test]
fn size_is_bounded_whether_announced_or_not() {
    let small = Limits {
        file_bytes: 1000,
        ..limits()
    };
    assert_fails(Reply::Stall(vec![0; 1001]), small, "larger than the limit");
    assert_fails(
        Reply::Unsized(vec![0; 1001]),
        small,
        "larger than the limit",
    );
}

#[test]
fn other_bytes_than_the_set_are_refused() {
    let [first, second, third] = members();
    let joined = format!("{}{}", INSTANCES[1].1, INSTANCES[2].1);
    for (body, cause) in [
        (Vec::new(), "is empty"),
        (b"\n<!DOCTYPE html>Log in".to_vec(), "web page"),
        (b"Not found".to_vec(), "damaged or cut short"),
        (archive()[..60].to_vec(), "damaged or cut short"),
        (
            pack(&[first, second, Member::File("t-02.cnf", "0")]),
            "are not SATLIB's",
        ),
        (
            pack(&[first, Member::File("t-010.cnf", &joined)]),
            "are not SATLIB's",
        ),
        (
            pack(&[first, second, third, Member::File("b/t-02.cnf", "0")]),
            "twice",
        ),
    ] {
        assert_fails(Reply::Body(body), limits(), cause);
    }
}

#[test]
fn paths_that_leave_the_archive_and_linked_instances_are_refused() {
    let [first, second, _] = members();
    let elsewhere = Workspace::new();
    let absolute = format!("{}/t-02.cnf", elsewhere.root().display());
    for (third, cause) in [
        (
            Member::File("../../t-02.cnf", INSTANCES[2].1),
            "points outside",
        ),
        (
            Member::Link(EntryType::Symlink, "t-02.cnf", &absolute),
            "is a link",
        ),
        (
            Member::Link(EntryType::Link, "t-02.cnf", "t-01.cnf"),
            "is a link",
        ),
    ] {
        assert_fails(Reply::Body(pack(&[first, second, third])), limits(), cause);
    }
    assert_eq!(names_in(elsewhere.root()), [""; 0]);
}

#[test]
fn a_repacked_archive_gives_its_instances_and_nothing_else() {
    let [first, ..] = members();
    let repacked = pack(&[
        Member::Link(EntryType::Symlink, "up", ".."),
        Member::File("./up/t-02.cnf", INSTANCES[2].1),
        Member::File("._t-01.cnf", "macOS attributes"),
        Member::File("README", "text"),
        Member::File("/root/t-010.cnf", INSTANCES[1].1),
        first,
    ]);
    for (bytes, is_repacked) in [(&repacked, true), (&archive(), false)] {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(bytes).unwrap();
        let contents = crate::sets::archive::open(&entry(), &file).unwrap();
        assert_eq!(contents.repacked, is_repacked);
    }

    let (workspace, server) = (Workspace::new(), Server::start(&[Reply::Body(repacked)]));
    assert_is_the_real_set(&workspace.obtain_from(&server.url).unwrap());
    assert_eq!(names_in(&workspace.data()), ["uf10-43"]);
    let names = names_in(&workspace.data().join("uf10-43"));
    assert_eq!(names, [".instances", "t-01.cnf", "t-010.cnf", "t-02.cnf"]);
}

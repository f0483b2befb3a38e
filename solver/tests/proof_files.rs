//! Where the command writes a certificate, in which format, and what it may replace.

mod common;

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::PathBuf;

use assert_cmd::assert::{Assert, OutputAssertExt};
use common::{dimacs, pigeonhole};
use predicates::prelude::*;
use predicates::str::contains;
use solver::{Engine, ProofFormat, StopRequest};
use tempfile::TempDir;

const SATISFIABLE: &str = "p cnf 2 2\n1 2 0\n-1 0\n";
const HOLES: i64 = 5;

/// Has the files `unsat` and `sat`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        folder.write("unsat", dimacs(&pigeonhole(HOLES)));
        folder.write("sat", SATISFIABLE);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_solver"));
        command.args(arguments.split(' ')).current_dir(&self.0);
        command
    }

    fn run(&self, arguments: &str) -> Assert {
        let output = self.command(arguments).output().unwrap();
        output
            .assert()
            .append_context("arguments", arguments.to_owned())
    }
}

/// The format of a proof of `unsat`, which must be right, and its compression.
fn kind_of(proof: &[u8]) -> (&'static str, Option<&'static str>) {
    let (mut source, compression) = solver::decompressed(proof).unwrap();
    let mut plain = Vec::new();
    source.read_to_end(&mut plain).unwrap();
    let verified = solver::check(&pigeonhole(HOLES), &plain[..], None, &StopRequest::new());
    (verified.unwrap().format.name(), compression)
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn the_name_gives_format_and_compression_unless_a_flag_does() {
    for (arguments, format, compression) in [
        ("p", "drat", None),
        ("--no-binary p", "drat-text", None),
        ("--lrat p", "lrat", None),
        ("--lrat --binary=false p", "lrat-text", None),
        ("--no-binary --binary=true --lrat=0 p", "drat", None),
        ("p.lrat", "lrat", None),
        ("--lrat p.drat", "lrat", None),
        ("--no-binary p.drat.gz", "drat-text", Some("gzip")),
        ("--proof-format lrat-text p", "lrat-text", None),
        ("--no-binary --proof p", "lrat-text", None),
        ("--proof p", "lrat", None),
        ("--proof p.lrat", "lrat", None),
        ("--proof p.drat", "drat", None),
        ("--proof P.DRUP", "drat", None),
        ("--proof p.lsr", "lsr", None),
        ("--proof p.gz", "lrat", Some("gzip")),
        ("--proof p.lrat.gz", "lrat", Some("gzip")),
        ("--proof p.drat.xz", "drat", Some("xz")),
        ("--proof p.drat.zst", "drat", Some("zstd")),
        ("--proof p.drat.bz2", "drat", Some("bzip2")),
        ("--proof p.lrat.lzma", "lrat", Some("lzma")),
        ("--proof-format lrat-text --proof p.drat", "lrat-text", None),
        ("--proof-format drat --proof p.dsr.gz", "drat", Some("gzip")),
    ] {
        let folder = Folder::new();
        folder.run(&format!("unsat {arguments}")).code(20);
        let name = arguments.rsplit(' ').next().unwrap();
        let proof = folder.read(name);
        assert_eq!(kind_of(&proof), (format, compression), "{arguments}");
    }
}

#[test]
fn a_proof_named_rup_has_no_new_variable() {
    let (folder, pigeons) = (Folder::new(), pigeonhole(8));
    folder.write("pigeons", dimacs(&pigeons));
    for (name, may_factor) in [("p.drat", true), ("p.drup", false), ("p.rup.gz", false)] {
        let run = folder.run(&format!("-s --engine cdcl pigeons {name}"));
        let printed = String::from_utf8_lossy(&run.code(20).get_output().stdout).into_owned();
        assert_eq!(!printed.contains("c factored 0\n"), may_factor, "{name}");
        let search = solver::Search::new(&pigeons).engine(Engine::Cdcl);
        let outcome = search.solve_with_proof_file(&folder.path(name)).unwrap();
        assert_eq!(outcome.statistics.factored > 0, may_factor, "{name}");
    }
}

#[test]
fn a_name_that_cannot_be_honoured_is_refused() {
    let folder = Folder::new();
    for (name, message) in [
        ("p.pbp.gz", "does not write the format .pbp"),
        ("p.frat", "end the name in .lrat or .drat"),
        ("p.drat.7z", "end the name in .gz"),
    ] {
        let run = folder.run(&format!("--proof {name} unsat"));
        run.code(1).stdout("").stderr(contains(message));
        assert!(!folder.path(name).exists());
    }
}

#[test]
fn what_an_earlier_run_left_is_replaced() {
    let folder = Folder::new();
    for name in ["p", "p.gz", "p.xz", "p.zst"] {
        for &format in ProofFormat::ALL {
            let flags = format!("--proof {name} --proof-format {}", format.name());
            let format = common::told_by_content(format).name();
            for (formula, code) in [("unsat", 20), ("sat", 10), ("-c 3 unsat", 0), ("unsat", 20)] {
                folder.run(&format!("{flags} {formula}")).code(code);
            }
            let whole = folder.read(name);
            assert_eq!(kind_of(&whole).0, format);
            // A killed run leaves whole frames of zstd. So short a start of DRAT may be a formula.
            if name != "p.zst" && format != "drat-text" {
                folder.write(name, &whole[..whole.len() / 2]);
            }
            folder.run(&format!("{flags} unsat")).code(20);
            assert_eq!(folder.read(name), whole);
        }
    }
}

#[test]
fn nothing_else_is_replaced() {
    let commented = "c a long licence\n".repeat(100_000) + SATISFIABLE;
    let mut archive = tar::Builder::new(Vec::new());
    let mut header = tar::Header::new_gnu();
    archive.append_data(&mut header, "data/a", &[][..]).unwrap();
    let archive = archive.into_inner().unwrap();
    let wide: Vec<u8> = "a note".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: &[(&str, &[u8])] = &[
        ("main.c", b"char c;\nint main() { return 0; }\n"),
        ("formula", SATISFIABLE.as_bytes()),
        ("formula.lrat", SATISFIABLE.as_bytes()),
        ("formula.gz", &gzip(SATISFIABLE.as_bytes())),
        ("commented", commented.as_bytes()),
        ("headerless", b"1 2 0\n-1 0\n"),
        ("trailer.cnf", b"1 2 0\n-1 0\n0\n"),
        ("archive.tar", &archive),
        ("archive.tar.gz", &gzip(&archive)),
        ("damaged.gz", b"\x1f\x8b not what it seems"),
        ("notes", b"a line of text\ndone\n"),
        ("wide", &wide),
        ("table", b"1 2 3\n4 5 6\n"),
        ("number", b"42"),
        ("model", b"s SATISFIABLE\nv -1 2 0\n"),
        ("picture", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"),
    ];
    let folder = Folder::new();
    for (name, bytes) in files {
        folder.write(name, bytes);
        for flag in ["", "--no-binary ", "--proof="] {
            let run = folder.run(&format!("unsat {flag}{name}"));
            run.code(1).stdout("").stderr(contains("would be lost"));
            assert_eq!(folder.read(name), *bytes, "{name}");
        }
    }
}

#[test]
fn swapped_arguments_lose_nothing() {
    let folder = Folder::new();
    folder.run("--no-binary unsat p").code(20);
    folder.write("empty", "");
    for arguments in [
        "p unsat",
        "--relaxed p unsat",
        "empty unsat",
        "new unsat",
        "sat unsat",
    ] {
        let run = folder.run(arguments);
        run.code(1)
            .stderr(contains("check the order of the arguments"));
        assert_eq!(folder.read("unsat"), dimacs(&pigeonhole(HOLES)));
    }
}

#[test]
fn force_replaces_another_file_and_believes_the_clauses() {
    let folder = Folder::new();
    folder.run("-f unsat sat").code(20);
    assert_eq!(kind_of(&folder.read("sat")).0, "drat");
    folder.write("miscounted", "p cnf 1 2\n1 0\n");
    folder.run("miscounted").code(1);
    folder
        .run("-f miscounted")
        .code(10)
        .stderr(contains("warning"));
}

#[test]
fn a_limit_leaves_a_whole_compressed_file() {
    let folder = Folder::new();
    for name in ["p.gz", "p.xz", "p.zst"] {
        folder
            .run(&format!("-c 50 unsat {name}"))
            .code(0)
            .stdout("s UNKNOWN\n");
        let run = folder.run(&format!("--check {name} unsat"));
        run.code(1).stdout(contains("without the empty clause"));
    }
}

#[test]
fn the_input_is_never_replaced() {
    let folder = Folder::new();
    // It would pass for a proof.
    folder.write("input", "0\n");
    fs::hard_link(folder.path("input"), folder.path("link")).unwrap();
    for arguments in ["input input", "./link input", "input"] {
        let mut command = folder.command(&format!("--force --proof {arguments}"));
        command.stdin(File::open(folder.path("input")).unwrap());
        command.assert().code(1).stderr(contains("is the input"));
    }
    assert_eq!(folder.read("input"), b"0\n");
}

#[test]
fn an_old_proof_outlives_a_formula_that_cannot_be_read() {
    let folder = Folder::new();
    folder.run("--proof p unsat").code(20);
    folder.run("--proof p missing").code(1);
    assert_eq!(kind_of(&folder.read("p")).0, "lrat");
}

#[test]
fn on_standard_output_the_proof_comes_before_the_answer() {
    let folder = Folder::new();
    let text = folder.run("unsat -").code(20).get_output().stdout.clone();
    let proof = text.strip_suffix(b"s UNSATISFIABLE\n").unwrap();
    assert_eq!(kind_of(proof).0, "drat-text");
    for name in ["-", "/dev/stdout"] {
        let arguments = format!("--proof-format lrat --proof {name} unsat");
        let piped = folder.run(&arguments).code(20).get_output().stdout.clone();
        let proof = piped.strip_suffix(b"s UNSATISFIABLE\n").unwrap();
        assert_eq!(kind_of(proof).0, "lrat");

        let mut command = folder.command(&arguments);
        command.stdout(File::create(folder.path("out")).unwrap());
        command.assert().code(20);
        assert_eq!(folder.read("out"), piped);

        let run = folder.run(&format!("-v {arguments}"));
        run.code(1).stderr(contains("-v would mix"));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = Folder::new();
    for name in ["p", "p.gz", "p.xz", "p.zst"] {
        std::os::unix::fs::symlink("/dev/full", folder.path(name)).unwrap();
        for engine in Engine::ALL {
            let run = folder.run(&format!("--engine {} --proof {name} unsat", engine.name()));
            let message = contains("cannot write the proof").and(contains("make room"));
            run.code(1).stdout("").stderr(message);
        }
    }
}

//! `--trim`, `--core` and `--check-model`, as a user runs them.

use std::fs;
use std::process::{Command, Output};

use tempfile::TempDir;

use crate::command::{SOLVER, assert_not_verified};

const FORMULA: &str = "p cnf 3 5\n3 1 0\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";
const CORE: &str = "p cnf 3 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        folder.write("f.cnf", FORMULA);
        folder.write("good.drat", "1 0\n0\n");
        folder.write("bad.drat", "0\n");
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> Option<String> {
        let bytes = fs::read(self.0.path().join(name)).ok()?;
        Some(String::from_utf8_lossy(&bytes).into())
    }

    fn run(&self, arguments: &str) -> Output {
        let mut command = Command::new(SOLVER);
        command.args(arguments.split(' ')).current_dir(&self.0);
        command.output().unwrap()
    }

    #[track_caller]
    fn verify(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert!(
            output.status.success() && output.stdout.ends_with(b"s VERIFIED\n"),
            "{output:?}"
        );
        String::from_utf8(output.stdout).unwrap()
    }
}

#[test]
fn both_outputs_are_written_and_may_be_written_again() {
    let folder = Folder::new();
    for ending in ["", "", ".gz", ".gz"] {
        let printed = folder.verify(&format!(
            "--check good.drat --stats --trim t.lrat{ending} --core c.cnf{ending} f.cnf"
        ));
        assert!(
            printed.contains("c needed-lemmas 3\nc core-clauses 4\n"),
            "{printed}"
        );
        let printed = folder.verify(&format!("--check t.lrat{ending} --stats f.cnf"));
        assert!(printed.starts_with("c proof-format lrat\n"), "{printed}");
        assert_eq!(
            folder.run(&format!("c.cnf{ending}")).status.code(),
            Some(20)
        );
    }
    assert!(folder.read("c.cnf").unwrap().ends_with(CORE));
}

#[test]
fn a_trimmed_proof_may_be_text() {
    let folder = Folder::new();
    for _ in 0..2 {
        folder.verify("--check good.drat --trim t --no-binary f.cnf");
    }
    let text = folder.read("t").unwrap();
    assert!(text.starts_with("5 d 1 0\n6 1 0 "), "{text}");
    assert_eq!(
        folder.run("--check good.drat --trim - f.cnf").stdout,
        text.as_bytes()
    );
    let idle = folder.run("--check good.drat --no-binary f.cnf");
    assert_not_verified(idle, "c unfinished: --binary and --no-binary");
}

#[test]
fn force_replaces_any_file_but_an_input() {
    let folder = Folder::new();
    folder.write("notes", "mine\n");
    folder.verify("--check good.drat -f --core notes f.cnf");
    assert!(folder.read("notes").unwrap().ends_with(CORE));
    let output = folder.run("--check good.drat -f --core f.cnf f.cnf");
    assert_not_verified(output, "c unfinished: cannot write the core");
    assert_eq!(folder.read("f.cnf").unwrap(), FORMULA);
}

#[test]
fn nothing_is_written_for_a_bad_proof() {
    let folder = Folder::new();
    let bad = "--check bad.drat --trim t.lrat --core c.cnf f.cnf";
    assert_not_verified(folder.run(bad), "c rejected: ");
    assert_eq!([folder.read("t.lrat"), folder.read("c.cnf")], [None, None]);
    folder.verify(&bad.replace("bad", "good"));
    let before = [folder.read("t.lrat"), folder.read("c.cnf")];
    assert_not_verified(folder.run(bad), "c rejected: ");
    assert_eq!([folder.read("t.lrat"), folder.read("c.cnf")], before);
}

#[test]
fn no_file_of_the_users_is_replaced() {
    let folder = Folder::new();
    folder.write("other.cnf", CORE);
    folder.write("proof", "1 0\n0\n");
    folder.verify("--check proof --core core.cnf f.cnf");
    for (flags, kept, cause) in [
        (
            "--core f.cnf f.cnf",
            "f.cnf",
            "cannot write the core to f.cnf: that is the input",
        ),
        (
            "--core ./core.cnf core.cnf",
            "core.cnf",
            "cannot write the core to ./core.cnf: that is the input",
        ),
        (
            "--core other.cnf f.cnf",
            "other.cnf",
            "cannot write the core to other.cnf: that file holds no core",
        ),
        (
            "--core good.drat f.cnf",
            "good.drat",
            "cannot write the core",
        ),
        (
            "--trim proof f.cnf",
            "proof",
            "cannot write the proof to proof: that is the input",
        ),
        (
            "--trim other.cnf f.cnf",
            "other.cnf",
            "cannot write the proof",
        ),
        (
            "--trim t.drat f.cnf",
            "t.drat",
            "cannot write the proof to t.drat: --trim writes LRAT",
        ),
        (
            "--trim t --core ./t f.cnf",
            "t",
            "--trim and --core name the same file",
        ),
        (
            "--trim t --core absent/c f.cnf",
            "t",
            "cannot write the core to absent/c",
        ),
    ] {
        let before = folder.read(kept);
        let output = folder.run(&format!("--check proof {flags}"));
        assert_not_verified(output, &format!("c unfinished: {cause}"));
        assert_eq!(folder.read(kept), before);
    }
}

#[test]
fn an_output_may_be_piped_on() {
    let output = Folder::new().run("--check good.drat --core - f.cnf");
    assert!(output.status.success() && output.stdout.ends_with(CORE.as_bytes()));
    assert_eq!(output.stderr, b"s VERIFIED\n");
    let both = Folder::new().run("--check good.drat --core - --trim /dev/stdout f.cnf");
    assert_not_verified(both, "c unfinished: --trim and --core name the same file");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_no_success() {
    for flag in ["--trim", "--core"] {
        let output = Folder::new().run(&format!("--check good.drat {flag} /dev/full f.cnf"));
        assert_not_verified(output, "c unfinished: cannot write");
    }
}

#[test]
fn a_limit_on_file_size_is_reported() {
    let folder = Folder::new();
    let script = r#"ulimit -f 0; exec "$0" --check good.drat --trim t f.cnf"#;
    let mut shell = Command::new("sh");
    shell.args(["-c", script, SOLVER]).current_dir(&folder.0);
    assert_not_verified(shell.output().unwrap(), "c unfinished: cannot write");
}

#[test]
fn a_model_is_checked() {
    let folder = Folder::new();
    folder.write("sat.cnf", "p cnf 3 2\n1 2 0\n-1 0\n");
    folder.write(
        "out",
        str::from_utf8(&folder.run("sat.cnf").stdout).unwrap(),
    );
    let printed = folder.verify("--check-model out --stats sat.cnf");
    assert!(
        printed.starts_with("c models 1\nc assigned 3\n"),
        "{printed}"
    );
    for (arguments, cause) in [
        (
            "--check-model out f.cnf",
            "c rejected: out: the model makes no literal",
        ),
        ("--check out sat.cnf", "c rejected: out: this is a model"),
        (
            "--check-model absent sat.cnf",
            "c unfinished: absent: cannot read",
        ),
        (
            "--check-model sat.cnf out",
            "c unfinished: sat.cnf: this is a formula; name the output first",
        ),
        (
            "--check f.cnf good.drat",
            "c unfinished: f.cnf: this is a formula; name the proof first",
        ),
        (
            "--check-model -",
            "c unfinished: formula and output cannot both",
        ),
    ] {
        assert_not_verified(folder.run(arguments), cause);
    }
}

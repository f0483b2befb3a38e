//! Installs the library, and runs a C program against each of its two forms.

use std::fs;
use std::path::Path;
use std::process::Command;

/// Returns standard output and standard error.
fn run(script: &str, folder: &Path) -> [String; 2] {
    let mut shell = Command::new("bash");
    shell.args(["-ec", script]).current_dir(folder);
    shell.env("CRATE", env!("CARGO_MANIFEST_DIR"));
    shell.env("PKG_CONFIG_PATH", folder.join("a prefix/lib/pkgconfig"));
    let output = shell.output().unwrap();
    let texts = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert!(output.status.success(), "{script}: {texts:?}");
    texts
}

#[test]
#[ignore = "needs cc, c++, pkg-config and valgrind"]
fn a_c_program_runs_without_a_memory_error() {
    let folder = tempfile::tempdir().unwrap();
    let run = |script: &str| run(script, folder.path());
    run(r#""$CRATE/install" 'a prefix'"#);
    let compile = r#"cc -std=c99 -Wall -Wextra -Werror -pedantic \"\$CRATE/tests/calls.c\""#;
    run(&format!(
        r#"eval "{compile} -o shared $(pkg-config --cflags --libs provensat)""#
    ));
    run(&format!(
        r#"eval "{compile} -o static $(pkg-config --cflags provensat) 'a prefix/lib/libprovensat.a'""#
    ));
    run("c++ -Wall -Werror -fsyntax-only -x c++ 'a prefix/include/provensat.h'");
    for program in ["shared", "static"] {
        let [printed, said] = run(&format!(
            "valgrind -q --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=all ./{program} proof"
        ));
        assert_eq!(
            printed,
            concat!("provensat-", env!("CARGO_PKG_VERSION"), "\n")
        );
        assert!(
            said.contains("provensat: error: ipasir_add: the solver is NULL"),
            "{said}"
        );
        assert!(
            said.lines().all(|it| it.starts_with("provensat: error: ")),
            "{said}"
        );
        let proof = fs::read_to_string(folder.path().join("proof")).unwrap();
        assert!(
            proof.starts_with("p lidrup\n") && proof.contains("s UNSATISFIABLE\nu 0"),
            "{proof}"
        );
    }
}

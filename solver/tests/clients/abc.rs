//! ABC's `&kissat`, which runs whatever is called `kissat` on the PATH.

use std::env;

use assert_cmd::Command;

use crate::SOLVER;

/// The miter of a multiplier and its optimised copy, and one output of the multiplier.
const EQUAL: &str = "gen -N 6 -m a.blif; read a.blif; strash; write a.aig; dc2; dc2; write b.aig; \
                     miter a.aig b.aig; &get";
const ONE_BIT: &str = "gen -N 6 -m a.blif; read a.blif; strash; cone -O 11 -a; &get";

#[test]
#[ignore = "needs berkeley-abc on PATH"]
fn abc_needs_only_the_name() {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(SOLVER, folder.path().join("kissat")).unwrap();
    let others = env::var_os("PATH").unwrap();
    let path = [folder.path().to_owned()]
        .into_iter()
        .chain(env::split_paths(&others));
    let path = env::join_paths(path).unwrap();
    for (circuit, flags, expected) in [
        (EQUAL, "", "s UNSATISFIABLE\n"),
        (EQUAL, "-u -v -T 600", "s UNSATISFIABLE\n"),
        // Fraiging needs no conflict for this miter.
        (EQUAL, "-C 5 -A --no-fraig", "s UNKNOWN\n"),
        (EQUAL, "-A \"--plain -q --seed=3\"", "s UNSATISFIABLE\n"),
        (ONE_BIT, "-C 100000", "s SATISFIABLE\n"),
        (ONE_BIT, "-s -c", "s SATISFIABLE\nv "),
    ] {
        let mut command = Command::new("berkeley-abc");
        command.args(["-c", &format!("{circuit}; &kissat {flags}")]);
        let run = command.current_dir(&folder).env("PATH", &path).assert();
        run.success()
            .stderr("")
            .stdout(predicates::str::contains(expected));
    }
}

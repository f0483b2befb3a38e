//! From flags to commands. `tests/solvers.rs` runs the commands.

use std::fs;

use clap::Parser;

use super::*;

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    selection: Selection,
}

fn select(flags: &[&str]) -> Selection {
    Flags::parse_from([&["harness"], flags].concat()).selection
}

fn defined(command: &str) -> Solver {
    let selection = select(&["--solver", &format!("mine={command}")]);
    selection.resolve().unwrap().remove(0)
}

fn names(solvers: anyhow::Result<Vec<Solver>>) -> Vec<String> {
    let solvers = solvers.unwrap().into_iter();
    solvers.map(|solver| solver.record.name).collect()
}

#[test]
fn own_solvers_replace_the_defaults_or_join_them() {
    let own = select(&["--solver", "mine=true"]);
    assert_eq!(names(own.resolve()), ["mine"]);
    assert_eq!(names(own.resolve_beside(&["paper"])), ["paper", "mine"]);
    let both = select(&["--solvers=b,moms", "--solver=a=true", "--solver=b=true"]);
    assert_eq!(names(both.resolve()), ["b", "moms", "a"]);
    assert_eq!(names(both.resolve_beside(&["paper"])), ["b", "moms", "a"]);
}

#[test]
fn an_engine_runs_this_program_but_records_no_path() {
    let solver = select(&["--solvers", "paper"]).resolve().unwrap().remove(0);
    let recorded = ["harness", "--bundled-solver", "paper", "{cnf}"];
    assert_eq!(solver.record().command, recorded);
    let command = solver.command(Path::new("a b.cnf"), Path::new("model"), 1);
    assert_eq!(command[0], std::env::current_exe().unwrap());
    assert_eq!(command[1..], ["--bundled-solver", "paper", "a b.cnf"]);
}

#[test]
fn words_are_split_like_a_shells_and_filled_in_once() {
    let solver = defined(r#"true 'a b' "$HOME" '>' --seed={seed} {cnf}:{model}:{cnf} {other}"#);
    let command = solver.command(Path::new("{model}"), Path::new("m"), 3);
    let filled = "{model}:m:{model}";
    assert_eq!(
        command[1..],
        ["a b", "$HOME", ">", "--seed=3", filled, "{other}"]
    );
}

#[test]
fn the_instance_comes_last_unless_it_is_placed() {
    assert_eq!(defined("true -q").record.command, ["true", "-q", "{cnf}"]);
}

#[test]
fn the_sum_covers_files_among_the_arguments() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for option in ["", "--config="] {
        let sum_with = |content| {
            fs::write(&file, content).unwrap();
            let command = format!("true '{option}{}'", file.path().display());
            defined(&command).record.sha256
        };
        assert_eq!(sum_with("one"), sum_with("one"));
        assert_ne!(sum_with("one"), sum_with("two"));
    }
    let sum = |command| defined(command).record.sha256;
    assert_ne!(sum("env A=1 sh"), sum("env A=1"));
}

#[test]
fn a_solver_from_a_file_survives_json_with_absolute_paths() {
    let folder = tempfile::tempdir().unwrap();
    let [file, script] = ["my.toml", "solve.sh"].map(|name| folder.path().join(name));
    fs::write(&script, "").unwrap();
    let text = "\u{feff}[mine]\r\ncommand = 'sh solve.sh'\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(&file, utf16).unwrap();
    let solvers = select(&["--solver-file", file.to_str().unwrap()]).resolve();
    let json = serde_json::to_string(&solvers.unwrap()[0]).unwrap();
    let solver: Solver = serde_json::from_str(&json).unwrap();
    let command = solver.command(Path::new("cnf"), Path::new("model"), 1);
    assert!(Path::new(&command[0]).is_absolute());
    assert_eq!(command[1..], [script.as_os_str(), "cnf".as_ref()]);
    assert_eq!(solver.record.command, ["sh", "solve.sh", "{cnf}"]);
}

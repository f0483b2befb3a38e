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

fn files<'a>(cnf: &'a str, model: &'a str) -> Files<'a> {
    Files {
        cnf: cnf.as_ref(),
        model: model.as_ref(),
        proof: "the proof".as_ref(),
    }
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
    let command = solver.command(files("a b.cnf", "model"), 1);
    assert_eq!(command[0], std::env::current_exe().unwrap());
    assert_eq!(command[1..], ["--bundled-solver", "paper", "a b.cnf"]);
}

#[test]
fn words_are_split_like_a_shells_and_filled_in_once() {
    let solver = defined(r#"true 'a b' "$HOME" '>' --seed={seed} {cnf}:{model}:{cnf} '{other}'"#);
    let command = solver.command(files("{model}", "m"), 3);
    let filled = "{model}:m:{model}";
    assert_eq!(
        command[1..],
        ["a b", "$HOME", ">", "--seed=3", filled, "{other}"]
    );
}

#[test]
fn a_command_learns_where_to_write_its_proof() {
    let solver = defined("true --drat={proof}");
    let command = solver.command(files("cnf", "model"), 1);
    assert_eq!(command[1..], ["--drat=the proof", "cnf"]);
    assert!(solver.writes_proof() && !defined("true {model}").writes_proof());
}

#[test]
fn a_slip_in_a_placeholder_is_refused() {
    for (command, complaint) in [
        ("true {cnf} {prof}", "did you mean {proof}?"),
        ("true {CNF}", "did you mean {cnf}?"),
        ("true {cnf} --out={modle}.txt", "did you mean {model}?"),
        ("true {cnf} '{porof}'", "did you mean {proof}?"),
        ("sh -c 'true {cnf} {prof}'", "did you mean {proof}?"),
        ("true {cnf} {drat}", "{model}, {proof} and {seed}"),
        ("true '{input_file}'", "{cnf} for the instance"),
    ] {
        let refusal = select(&["--solver", &format!("mine={command}")]).resolve();
        let message = format!("{:#}", refusal.unwrap_err());
        assert!(message.contains(complaint), "{command}: {message}");
    }
}

#[test]
fn braces_of_other_languages_are_passed_on() {
    for program in [
        "{print}",
        "/^p/ {n++} END {exit}",
        "proof=a; echo ${proof} ${HOME} {a,b} {}; { true; }",
        r#"print(f"{speed} {x}")"#,
    ] {
        let solver = defined(&format!("true -c '{program}'"));
        let command = solver.command(files("cnf", "model"), 1);
        assert_eq!(command[1..], ["-c", program, "cnf"]);
        assert!(!solver.writes_proof());
    }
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
fn a_solver_file_is_read_however_it_was_saved_or_pasted() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for text in [
        "['é']\r\ncommand = 'true -q'\r",
        "```toml\n['é']\ncommand = 'true -q'\n```\n",
        "['é']\ncommand\u{a0}= 'true -q'",
        "['é']\ncommand = 'true\u{a0}-q\u{a0}{cnf}'",
    ] {
        let latin_1 = text.chars().map(|letter| letter as u8).collect();
        for bytes in [text.as_bytes().to_vec(), latin_1] {
            fs::write(&file, bytes).unwrap();
            let solvers = select(&["--solver-file", file.path().to_str().unwrap()]).resolve();
            let record = solvers.unwrap().remove(0).record;
            assert_eq!(record.command, ["true", "-q", "{cnf}"], "{text}");
            assert_eq!(record.name, "é", "{text}");
        }
    }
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
    let command = solver.command(files("cnf", "model"), 1);
    assert!(Path::new(&command[0]).is_absolute());
    assert_eq!(command[1..], [script.as_os_str(), "cnf".as_ref()]);
    assert_eq!(solver.record.command, ["sh", "solve.sh", "{cnf}"]);
}

//! One instance with each answer, and solvers that are right or wrong about them.

use super::lab::Lab;

/// Adds the set `two`. `yes` and `no` always answer so; `good`, `bad` and `mute` answer UNSAT with
/// such a proof, if they are given `{proof}` after the instance.
pub fn add_to(lab: &Lab) {
    lab.write("two/sat.cnf", "p cnf 2 1\n1 0\n");
    lab.write(
        "two/unsat.cnf",
        "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n",
    );
    lab.solver("yes", "echo c surely; exit 10");
    lab.solver("no", "exit 20");
    lab.solver("good", r#"printf '1 0\n0\n' >"$2"; exit 20"#);
    lab.solver("bad", r#"echo 0 >"$2"; exit 20"#);
    lab.solver("mute", "exit 20");
}

pub fn lab() -> Lab {
    let lab = Lab::new();
    add_to(&lab);
    lab
}

/// `status/check` of each run in `out`.
pub fn verdicts(lab: &Lab, folder: &str) -> Vec<String> {
    let rows = std::iter::zip(lab.column(folder, "status"), lab.column(folder, "check"));
    rows.map(|(status, check)| format!("{status}/{check}"))
        .collect()
}

/// Checks a good, a bad and a missing proof, and one whose check runs out of time.
pub fn assert_proofs_are_checked(lab: &Lab, flags: &str) {
    let bench = |flags: String, names: &[&str]| {
        let mut command = lab.bench(&format!("two/unsat.cnf {flags}"));
        command.args(
            names
                .iter()
                .map(|name| format!("--solver={name}={name} {{cnf}} {{proof}}")),
        );
        assert_cmd::assert::OutputAssertExt::assert(&mut command)
    };
    bench(format!("{flags} --out out"), &["good", "bad", "mute"]).code(1);
    assert_eq!(verdicts(lab, "out"), ["unsat/proof", "wrong/", "wrong/"]);
    let details = lab.column("out", "detail");
    assert!(
        details[1].starts_with("answered UNSAT with a bad proof: step 1"),
        "{details:?}"
    );
    assert!(
        details[2].ends_with("wrote no file at {proof}"),
        "{details:?}"
    );
    for seconds in lab.column("out", "check_cpu_s") {
        assert!(seconds.parse::<f64>().unwrap() > 0.0);
    }
    let mut proofs = lab.names_in("out/logs");
    proofs.retain(|name| name.ends_with(".proof"));
    assert_eq!(proofs.len(), 1);
    assert_eq!(lab.read(&format!("out/logs/{}", proofs[0])), "0\n");

    bench(
        format!("{flags} --check-time-limit 0.000001 --no-referee --out slow"),
        &["bad"],
    )
    .success();
    assert_eq!(verdicts(lab, "slow"), ["unsat/none"]);
    assert!(lab.column("slow", "detail")[0].contains("check passed its time limit"));
    assert!(!lab.path("slow/logs").exists());
}

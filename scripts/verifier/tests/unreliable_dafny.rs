//! Nothing but a clean report from a Dafny that ran to its end counts as a proof.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use verifier::Listing;
use verifier::dafny::Dafny;
use verifier::sources::TRUSTED;
use verifier::units::Unit;

const CLEAN: &str = "printf '\\nimplementation %s' a b c >unit.bpl; \
    echo 'Dafny program verifier finished with 3 verified, 0 errors'";

const ABORT: &str = "echo 'FATAL: System.Threading.ThreadAbortException' >&2";

/// All in one test, as a script cannot be run while another thread's child holds it open.
#[test]
fn only_a_clean_and_complete_run_passes() {
    let folder = tempfile::tempdir().unwrap();
    let dafny = Dafny {
        program: folder.path().join("dafny"),
        z3: folder.path().join("z3"),
        filter: folder.path().join("filter"),
    };
    let unit = Unit {
        name: TRUSTED.to_owned(),
        context: Listing::of_dafny("other.dfy", "lemma K()"),
        own: Listing::of_dafny("proof.dfy", "\n\nlemma L() {}"),
    };
    let missing = dafny.verify(&unit).unwrap_err().to_string();
    assert!(missing.starts_with("cannot run"), "{missing}");

    let complaints = |script: &str| -> Vec<String> {
        let script = script.replace("CLEAN", CLEAN);
        // Asked for C# alone, the real Dafny exits with 3 when all is well.
        fs::write(&dafny.program, format!("#!/bin/sh\n{script}\nexit 3\n")).unwrap();
        fs::set_permissions(&dafny.program, fs::Permissions::from_mode(0o755)).unwrap();
        let complaints = dafny.verify(&unit).unwrap();
        complaints.iter().map(ToString::to_string).collect()
    };
    assert_eq!(complaints("CLEAN; touch unit.cs"), [""; 0]);

    let mark = folder.path().join("has-aborted");
    let after_abort = |first: &str, second: &str| {
        let script = format!(
            "if mkdir '{}' 2>/dev/null; then {first}; {ABORT}; else {second}; fi",
            mark.display()
        );
        let found = complaints(&script);
        fs::remove_dir(&mark).unwrap();
        found
    };
    let whole = "CLEAN; touch unit.cs";
    assert_eq!(after_abort(whole, whole), [""; 0]);
    assert!(after_abort(whole, "CLEAN")[0].contains("ended before"));
    let fault = "echo 'unit.dfy(1,0): Error: e'";
    assert_eq!(after_abort(fault, whole)[0], "proof.dfy:3: Error: e");
    assert!(complaints(&format!("{whole}; {ABORT}"))[0].contains("ThreadAbortException"));

    for (script, complaint) in [
        ("", "ended before"),
        ("touch unit.cs", "ended before"),
        ("CLEAN", "ended before"),
        ("CLEAN | sed s/3/2/; touch unit.cs", "ended before"),
        ("CLEAN; CLEAN; touch unit.cs", "ended before"),
        (
            "CLEAN; touch unit.cs; echo '/tmp/context.dfy(1,0): Error: e'",
            "other.dfy:1: Error: e",
        ),
        ("CLEAN; touch unit.cs; exit 4", "exit status: 4"),
        ("exit 0", "exit status: 0"),
        ("CLEAN; touch unit.cs; kill -KILL $$", "signal: 9"),
        (
            "CLEAN; touch unit.cs; echo 'Unhandled Exception' >&2",
            "Unhandled Exception",
        ),
        (
            "CLEAN | sed 's/$/, 1 time out/'; touch unit.cs",
            "1 time out",
        ),
        (
            "CLEAN | sed 's/0 errors/10 errors/'; touch unit.cs",
            "10 errors",
        ),
        ("CLEAN; touch unit.cs; echo 'Dafny 4.0.0'", "Dafny 4.0.0"),
        (
            "CLEAN; touch unit.cs; echo 'unit.dfy(1,0): Warning: w'",
            "proof.dfy:3: Warning: w",
        ),
        (
            "CLEAN; touch unit.cs; echo 'unit.dfy(0,0): Error: e'",
            "Error: e",
        ),
    ] {
        let found = complaints(script);
        assert!(
            found.len() == 1 && found[0].contains(complaint),
            "`{script}` gave {found:?}"
        );
    }
}

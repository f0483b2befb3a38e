//! `report.html` in a real browser.

#[path = "../common/mod.rs"]
mod common;

use std::fs;
use std::time::Duration;

use assert_cmd::Command;
use assert_cmd::prelude::*;
use common::lab::Lab;
use common::stored;
use serde_json::{Value, json};

const HOSTILE: &str = r#"</script><!--<script><img src=x onerror="alert(1)">&lt;{{ 1 }}'\é"#;
const HANG: Duration = Duration::from_secs(300);

/// What `driver.js` saw of the report in the lab's folder `out`.
fn drive(lab: &Lab) -> Value {
    let frame = |width| format!("<iframe src=out/report.html width={width} height=720></iframe>");
    let frame = frame(360) + &frame(1280);
    let script = include_str!("driver.js");
    let driver = format!("<!DOCTYPE html><meta charset=utf-8>{frame}<script>{script}</script>");
    fs::write(lab.path("driver.html"), driver).unwrap();

    let program = ["chromium", "chromium-browser", "google-chrome"]
        .into_iter()
        .find_map(|name| which::which(name).ok());
    let mut browser = Command::new(program.expect("install Chromium, and put it on PATH"));
    // SAFETY: `geteuid` takes nothing and cannot fail.
    if unsafe { libc::geteuid() } == 0 {
        browser.arg("--no-sandbox");
    }
    let result = browser
        .args([
            "--headless",
            "--disable-gpu",
            "--no-first-run",
            "--disable-sync",
        ])
        .args(["--disable-quic", "--disable-background-networking"])
        .args([
            "--disable-component-update",
            "--host-resolver-rules=MAP * ~NOTFOUND",
        ])
        .args([
            "--allow-file-access-from-files",
            "--enable-logging=stderr",
            "--dump-dom",
        ])
        .arg(format!("--user-data-dir={}", lab.path("profile").display()))
        .arg(lab.path("driver.html"))
        .timeout(HANG)
        .assert()
        .success();
    let output = result.get_output();
    let [page, log] = [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    // An error in a script shows there, and so does any attempt to load another file.
    assert!(!log.contains(":CONSOLE"), "{log}");
    let seen = page
        .split_once("seen:")
        .unwrap()
        .1
        .split_once(":seen")
        .unwrap()
        .0;
    serde_json::from_slice(&serde_json::from_str::<Vec<u8>>(seen).unwrap()).unwrap()
}

#[test]
#[ignore = "needs Chromium"]
fn a_hundred_thousand_runs_can_be_explored_and_names_stay_text() {
    let name = |number: u32| format!("{HOSTILE}{number}.cnf");
    let mut rows = Vec::new();
    for number in 1..=1000 {
        for repeat in 1..=50 {
            // As text, these times would sort in another order.
            let time = f64::from(1001 - number) / 50.0;
            let is_wrong = (number, repeat) == (500, 7);
            rows.push((name(number), "plain", repeat, "sat", time));
            let status = if is_wrong { "wrong" } else { "sat" };
            rows.push((name(number), HOSTILE, repeat, status, time * 2.0));
        }
    }
    let lab = Lab::new();
    stored::write(&lab.path("out"), HOSTILE, &rows);
    common::harness(&lab.path(""))
        .args(["report", "out"])
        .assert()
        .success();
    let seen = drive(&lab);

    let top = seen["findings"][0].as_str().unwrap();
    assert!(
        top.starts_with("WRONG") && top.contains(&name(500)),
        "{top}"
    );
    let widths = seen["plotWidths"].as_array().unwrap();
    assert!(
        !widths.is_empty() && !widths.contains(&json!(0)),
        "{widths:?}"
    );
    assert_eq!([&seen["overflow"], &seen["injected"]], [0, 0]);
    let wide = &seen["wide"];
    assert_eq!([&wide["isBeside"], &wide["isOnFirstScreen"]], [true; 2]);
    assert!(wide["cactus"].as_str().unwrap().starts_with("Cactus plot"));
    let sections = ["overview", "findings", "plots", "tables", "runs", "setting"];
    assert_eq!(wide["sections"], json!(sections));
    assert!(wide["ringOffset"].as_f64().unwrap() < 1.5, "{wide}");
    let outlier = wide["byKey"].as_str().unwrap();
    let start = format!("{HOSTILE}/{}: plain 10.0 s, ", name(500));
    assert!(
        outlier.starts_with(&start) && outlier.ends_with(" unsolved"),
        "{outlier}"
    );
    for step in ["byPointer", "byTouch", "afterLifting"] {
        assert_eq!(wide[step], outlier, "{step}");
    }
    assert!(wide["beside"].is_null() && wide["afterLeaving"].is_null());
    for (step, count) in [
        ("start", "Runs 1 to 25 of 100,000"),
        ("next", "Runs 26 to 50 of 100,000"),
        ("fastest", "Runs 1 to 25 of 100,000"),
        (
            "bySolver",
            "Runs 1 to 25 of 50,000 that match (100,000 in all)",
        ),
        ("bySearch", "Runs 1 to 25 of 50 that match (100,000 in all)"),
        ("byStatus", "Runs 1 to 1 of 1 that match (100,000 in all)"),
        ("none", "No run matches."),
    ] {
        assert_eq!(seen[step]["count"], count, "{step}");
    }
    assert_eq!(seen["fastest"]["first"][5], "0.0200");
    assert_eq!(seen["slowest"]["first"][5], "40.0");
    assert_eq!(seen["firstByName"]["first"][1], name(1));
    assert_eq!(seen["lastByName"]["first"][1], name(1000));
    let wrong = [
        HOSTILE,
        &name(500),
        HOSTILE,
        "7",
        "wrong",
        "20.0",
        "20.0",
        "2.00",
        "10",
        "",
        "",
        "",
        "",
    ];
    assert_eq!(seen["byStatus"]["first"], json!(wrong));
}

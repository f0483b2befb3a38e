//! Tables and figures on a screen and in a paper of two columns.

use std::process::Command;

use assert_cmd::prelude::*;
use predicates::prelude::*;
use predicates::str::contains;

use crate::common::lab::Lab;
use crate::common::stored;

const SOLVERS: &str = r"base kissat-4.0.4 cryptominisat a&b#$ {<|> 50% \end ~^ 解 é_x k l";

fn report_on(count: usize) -> Lab {
    let lab = Lab::new();
    let mut rows = Vec::new();
    for instance in 0..12_u32 {
        for (solver, number) in SOLVERS.split(' ').take(count).zip(1..) {
            let time = f64::from(instance * number * 37 % 130) + 0.001;
            let answer = ["sat", "unsat"][instance as usize % 2];
            let status = if time < 100.0 { answer } else { "timeout" };
            let name = format!("family_{}/{instance}.cnf", instance % 4);
            rows.push((name, solver, 1, status, time));
        }
    }
    stored::write(&lab.path("out"), "s_1", &rows);
    let mut report = lab.harness("report out --baseline base");
    report.assert().success();
    lab
}

#[test]
fn no_markdown_table_is_wider_than_a_screen() {
    let lab = report_on(12);
    for stem in ["table", "overview", "families", "solved-by-family"] {
        let text = lab.read(&format!("out/{stem}.md"));
        let rows = text.lines().filter(|line| line.starts_with('|'));
        let widest = rows.map(|row| row.chars().count()).max().unwrap();
        assert!(widest <= 100, "{stem}: {widest}");
    }
}

#[test]
#[ignore = "needs pdflatex with booktabs, and pdftotext"]
fn everything_goes_into_two_columns_unedited_and_text_stays_text() {
    for count in [2, 12] {
        let lab = report_on(count);
        let inputs = ["evaluation", "families", "table"].map(|it| format!(r"\input{{out/{it}}}"));
        let preamble = r"\documentclass[twocolumn]{article}\usepackage{booktabs,graphicx}";
        let body = format!(r"\begin{{document}}{}\end{{document}}", inputs.concat());
        lab.write("main.tex", &(preamble.to_owned() + &body));
        let run = |program: &str, arguments: &str| {
            let mut command = Command::new(program);
            let command = command.args(arguments.split(' ')).current_dir(lab.path(""));
            command.assert().success()
        };
        let compile = || run("pdflatex", "-halt-on-error -interaction=nonstopmode main");
        compile();
        compile().stdout(contains("Overfull").or(contains("LaTeX Warning")).not());
        run("pdftotext", "out/solved+s_1.pdf -")
            .stdout(contains("Instances solved").and(contains("kissat-4.0.4")));
    }
}

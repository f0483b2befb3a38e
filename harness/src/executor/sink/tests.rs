use super::*;

/// What is stored of `text`, which must not depend on how it arrives.
fn stored(text: &str) -> String {
    let wanted = [Wanted::new(&["s "], 100), Wanted::new(&["v "], 500_000)];
    let [first, others @ ..] = [61, 4099, usize::MAX].map(|size| {
        let mut output = Vec::new();
        let mut sink = Sink::new(&mut output, &wanted);
        for chunk in text.as_bytes().chunks(size) {
            sink.take(chunk).unwrap();
        }
        sink.finish().unwrap();
        String::from_utf8(output).unwrap()
    });
    assert!(others.iter().all(|other| *other == first));
    first
}

fn flood() -> String {
    "c a line that says nothing of any use to anyone\n".repeat(10_000)
}

#[test]
fn modest_output_is_stored_as_it_is() {
    for text in [
        "",
        "\n",
        "c a\r\ns YES\n\nv 1 2\nc no end",
        &"x".repeat(200_000),
    ] {
        assert_eq!(stored(text), text);
    }
}

#[test]
fn the_head_the_tail_and_wanted_lines_survive_a_flood() {
    let flood = flood();
    let output = stored(&format!(
        "first\n{flood}  s\tYES\r\n{flood}v 1\n{flood}last\nv 2"
    ));
    assert!(output.starts_with("first\n") && output.ends_with("\nlast\n"));
    assert!(output.contains("\n  s\tYES\r\n\nv 1\n\nv 2\n["));
    assert!(output.len() < 300_000);
}

#[test]
fn a_flood_of_one_wanted_kind_leaves_room_for_another() {
    let output = stored(&format!(
        "{}s YES\n{}",
        "v 1 2 3 4 5 6 7 8 9\n".repeat(60_000),
        flood()
    ));
    assert!(output.contains("\ns YES\n"));
    assert!(output.len() < 800_000);
}

#[test]
fn an_endless_line_is_cut_between_words_and_starts_no_other() {
    let output = stored(&format!("v{}\ns YES\n", " 1234567".repeat(200_000)));
    let lines: Vec<&str> = output.lines().collect();
    assert!(lines[0].len() > 500_000 && lines[0].ends_with(" 1234567"));
    assert_eq!(lines[1..3], ["", "s YES"]);
    assert!(lines[3].starts_with('[') && lines.len() == 4);
    assert!(output.len() < 550_000);
}

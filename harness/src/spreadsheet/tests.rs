//! One small table, saved in many ways.

use super::*;

const PLAIN: &str = "name,time\né.cnf,0.5\nb.cnf,1500\n";

fn read(bytes: &[u8]) -> Result<Vec<(String, f64)>> {
    let sheet = Sheet::parse(bytes, &["name", "time"])?;
    let read = |row: Row| {
        row.check_shape()?;
        Ok((row.text("name").into(), row.number("time")?))
    };
    sheet.rows().map(read).collect()
}

#[test]
fn every_form_gives_the_same_rows() {
    let utf_16 =
        |order: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(order).collect();
    let texts = [
        PLAIN,
        "name,time\ré.cnf,0.5\rb.cnf,1500",
        "\u{feff}name,time\r\né.cnf,0.5\r\n\r\n,\r\nb.cnf,1.5E+03\r\n",
        "sep=;\nTime;Name;note\n0,5;é.cnf;13\" laptop\n1.500;b.cnf;\"a;\nb\"\n;;\n",
        "My \"runs\n\nname\ttime\t\né.cnf\t0.5\t\nb.cnf\t1,500\t\n",
        "name , time\né.cnf , 0.5\nname , time\nb.cnf , 1500\n",
        ",\"name\",\"time\"\n1,\"é.cnf\",\"0.5\"\n2,\"b.cnf\",\"1 500\"\n",
    ];
    let encoded: [Vec<u8>; 3] = [
        utf_16(u16::to_le_bytes, &format!("\u{feff}{PLAIN}")),
        utf_16(u16::to_be_bytes, &format!("\u{feff}{PLAIN}")),
        b"name,time\r\n\xe9.cnf,0.5\r\nb.cnf,1500\r\n".into(),
    ];
    for bytes in texts.map(Vec::from).into_iter().chain(encoded) {
        let expected = [("é.cnf".into(), 0.5), ("b.cnf".into(), 1500.0)];
        assert_eq!(read(&bytes).unwrap(), expected, "{}", bytes.escape_ascii());
    }
}

#[test]
fn an_error_names_the_line_and_the_column() {
    for (text, message) in [
        (
            "name,time\r\n\r\na,soon\r\n",
            r#"line 3, column time: "soon" is not a number"#,
        ),
        (
            "title\rname,time\ra,1\rb\r",
            r#"line 4, column time: "" is not a number"#,
        ),
        ("name,time\na,0,5\n", "line 2 has 3 cells under 2 headings"),
        ("name,time\na,1\n\"b,2\nc,3\n", "line 3 opens a quote"),
        ("name,seconds\na,1\n", "no column named time"),
        ("name,time,Time\na,1,2\n", "two columns named time"),
        ("n\0,\0t\0", "save it as CSV in UTF-8"),
        ("PK\x03\x04", "save its sheet as CSV"),
    ] {
        let error = read(text.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

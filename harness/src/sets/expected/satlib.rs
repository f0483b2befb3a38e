//! The answer to each instance of SATLIB's mixed sets.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::records::Expected;

/// Each has been borne out by a checked model or a checked proof; `tests/grounds` repeats that for
/// aim and jnh.
pub fn of_satlib(set: &str, instance: &str) -> Option<Expected> {
    static ANSWERS: LazyLock<HashMap<(String, String), Expected>> = LazyLock::new(|| {
        csv::Reader::from_reader(include_str!("satlib.csv").as_bytes())
            .deserialize()
            .map(|row| row.map(|(set, instance, answer)| ((set, instance), answer)))
            .collect::<Result<_, _>>()
            .expect("the built-in answers are well formed")
    });
    ANSWERS.get(&(set.to_owned(), instance.to_owned())).copied()
}

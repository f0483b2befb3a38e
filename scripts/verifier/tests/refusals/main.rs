//! What cannot be translated exactly, or could get around Dafny, is refused with its place and cause.

#[path = "../common/mod.rs"]
mod common;
mod core;
mod hidden;
mod names;
mod primitives;
mod proofs;

use common::{CORE, sources, with_all_primitives};

/// A file that is accepted as it stands, with a `$` where each case goes.
struct Setting {
    path: &'static str,
    text: &'static str,
}

const ITEM: Setting = Setting {
    path: CORE,
    text: "use crate::trusted::StopRequest;
        pub struct Pair { a: u8, b: u8 }
        pub enum Side { Left, Right(u8) }
        $",
};

const STATEMENT: Setting = Setting {
    path: CORE,
    text: "use crate::trusted::StopRequest;
        pub struct Pair { a: u8, b: u8 }
        fn bump(n: &mut usize) -> usize { *n += 1; *n }
        fn host(x: u8, v: &mut Vec<u8>, o: &mut Option<u8>, p: Pair, stop: &StopRequest) {
            let mut n: usize = 0;
            $
        }",
};

impl Setting {
    /// Each case is some text and the cause to be given for refusing it. The fault lies on the line
    /// that has a `§`, or else on the first.
    fn refuses(&self, cases: &[(&str, &str)]) {
        let translate = |case: &str| {
            let text = self.text.replace('$', &case.replace('§', ""));
            let mut files = sources(&[(self.path, &text)]);
            // Reading them for every setting would take seconds.
            if self.text.contains("Lanes") || self.text.contains("Crew") {
                files = with_all_primitives(files);
            }
            verifier::Program::of(&files).map(drop)
        };
        translate("").expect("the setting alone is accepted");
        let lines_before =
            |text: &str, mark| text[..text.find(mark).unwrap_or(0)].matches('\n').count();
        let mut failures = Vec::new();
        for (case, cause) in cases {
            let line = 1 + lines_before(self.text, '$') + lines_before(case, '§');
            let place = format!("{}:{line}: ", self.path);
            let outcome =
                translate(case).map_or_else(|error| error.to_string(), |_| "accepted".into());
            if !outcome
                .strip_prefix(&place)
                .is_some_and(|rest| rest.contains(cause))
            {
                failures.push(format!(
                    "{case}\n  wanted: {place}{cause}\n  got: {outcome}"
                ));
            }
        }
        assert!(failures.is_empty(), "\n{}", failures.join("\n"));
    }
}

//! Stores output of any size in bounded memory and disk: its head, its tail, and the wanted lines.
//!
//! Output that fits in the head is stored as it is. Otherwise the wanted lines follow the head,
//! and the tail comes last.

mod tail;
#[cfg(test)]
mod tests;
mod whole;

use std::io::{self, Write};

use memchr::{memchr, memmem};

use super::Wanted;
use super::colour::{ESCAPE, without_colour};
use tail::Tail;
pub use whole::{WholeCopy, whole_copy_of};

const HEAD_BYTES: u64 = 256 * 1024;
/// A line is judged by this many bytes, its indentation included.
const PROBE_BYTES: usize = 128;
/// How far a line may pass its allowance, so that a short one is never cut.
const GRACE_BYTES: u64 = 4096;

pub struct Sink<W: Write> {
    output: W,
    /// The bytes of each are those that it has left.
    wanted: Vec<Wanted>,
    head_left: u64,
    tail: Option<Tail>,
    /// The start of the present line, until its route is known.
    probe: Vec<u8>,
    route: Route,
    /// Whether bytes went to the tail since the last line of the output.
    after_gap: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Route {
    Undecided,
    /// To the output, at the cost of that kind of wanted line, or else of the head.
    Output {
        kind: Option<usize>,
        left: u64,
    },
    Tail,
}

impl<W: Write> Sink<W> {
    pub fn new(output: W, wanted: &[Wanted]) -> Self {
        Sink {
            head_left: HEAD_BYTES,
            tail: Some(Tail::default()),
            ..Sink::of_wanted_lines_only(output, wanted)
        }
    }

    pub fn of_wanted_lines_only(output: W, wanted: &[Wanted]) -> Self {
        Sink {
            output,
            wanted: wanted.to_vec(),
            head_left: 0,
            tail: None,
            probe: Vec::new(),
            route: Route::Undecided,
            after_gap: false,
        }
    }

    /// Takes the next bytes, wherever they start and end.
    pub fn take(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut rest = self.take_line(bytes)?;
        // Most of a flood needs no look at each line.
        if !rest.is_empty() && self.head_left == 0 && !self.may_hold_wanted_line(rest) {
            self.add_to_tail(rest);
            if !rest.ends_with(b"\n") {
                self.route = Route::Tail;
            }
            return Ok(());
        }
        while !rest.is_empty() {
            rest = self.take_line(rest)?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<()> {
        if !self.probe.is_empty() {
            self.choose_route()?;
        }
        if let Some(tail) = self.tail.filter(|tail| !tail.is_empty()) {
            if let Route::Output { .. } = self.route {
                self.output.write_all(b"\n")?;
            }
            tail.write_to(&mut self.output)?;
        }
        self.output.flush()
    }

    /// Takes bytes up to the end of the present line, and returns the rest.
    fn take_line<'a>(&mut self, bytes: &'a [u8]) -> io::Result<&'a [u8]> {
        let (mut line, rest) =
            bytes.split_at(memchr(b'\n', bytes).map_or(bytes.len(), |at| at + 1));
        let ends = line.ends_with(b"\n");
        if self.route == Route::Undecided {
            let start;
            (start, line) = line.split_at(line.len().min(PROBE_BYTES - self.probe.len()));
            self.probe.extend_from_slice(start);
            if ends || self.probe.len() == PROBE_BYTES {
                self.choose_route()?;
            }
        }
        self.send(line)?;
        if ends {
            self.route = Route::Undecided;
        }
        Ok(rest)
    }

    fn choose_route(&mut self) -> io::Result<()> {
        let mut probe = std::mem::take(&mut self.probe);
        let plain = probe.contains(&ESCAPE).then(|| without_colour(&probe));
        let text = plain.as_ref().unwrap_or(&probe).trim_ascii_start();
        let kind = self.wanted.iter().position(|kind| {
            kind.bytes > 0 && kind.starts.iter().any(|start| starts_with(text, start))
        });
        self.route = match *self.allowance(kind) {
            0 => Route::Tail,
            bytes => Route::Output {
                kind,
                left: bytes.saturating_add(GRACE_BYTES),
            },
        };
        if self.route != Route::Tail && std::mem::take(&mut self.after_gap) {
            // Lines that were apart must not be read as neighbours.
            self.output.write_all(b"\n")?;
        }
        self.send(&probe)?;
        probe.clear();
        self.probe = probe;
        Ok(())
    }

    /// Passes on a part of the present line.
    fn send(&mut self, part: &[u8]) -> io::Result<()> {
        let Route::Output { kind, left } = self.route else {
            self.add_to_tail(part);
            return Ok(());
        };
        let (kept, cut) = part.split_at(fitting_length(part, left));
        self.output.write_all(kept)?;
        let allowance = self.allowance(kind);
        *allowance = allowance.saturating_sub(kept.len() as u64);
        self.route = Route::Output {
            kind,
            left: left - kept.len() as u64,
        };
        if !cut.is_empty() {
            self.output.write_all(b"\n")?;
            self.route = Route::Tail;
            // The middle of a line must not pass for the start of one.
            self.add_to_tail(b"[continued] ");
            self.add_to_tail(cut);
        }
        Ok(())
    }

    fn allowance(&mut self, kind: Option<usize>) -> &mut u64 {
        match kind {
            Some(kind) => &mut self.wanted[kind].bytes,
            None => &mut self.head_left,
        }
    }

    fn add_to_tail(&mut self, bytes: &[u8]) {
        if let Some(tail) = &mut self.tail {
            tail.add(bytes);
            self.after_gap |= !bytes.is_empty();
        }
    }

    fn may_hold_wanted_line(&self, lines: &[u8]) -> bool {
        let kinds = self.wanted.iter().filter(|kind| kind.bytes > 0);
        let initials = kinds
            .flat_map(|kind| &kind.starts)
            .flat_map(|start| start.bytes().next());
        initials
            .chain([b' ', b'\t', b'\r', ESCAPE])
            .any(|initial| lines[0] == initial || memmem::find(lines, &[b'\n', initial]).is_some())
    }
}

fn starts_with(text: &[u8], start: &str) -> bool {
    let same = |(want, got): (u8, &u8)| want == *got || (want == b' ' && got.is_ascii_whitespace());
    text.first() == start.as_bytes().first()
        && text.len() >= start.len()
        && start.bytes().zip(text).all(same)
}

/// Near the bound, a line is cut between words: half a number would be another number.
fn fitting_length(part: &[u8], left: u64) -> usize {
    let most = left.min(part.len() as u64) as usize;
    let surely = left.saturating_sub(PROBE_BYTES as u64).min(most as u64) as usize;
    let gap = part[surely..most].iter().position(|&byte| byte == b' ');
    gap.map_or(most, |at| surely + at)
}

//! Finds the supervisor's descendants in `/proc`, and reads what they use.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::os::unix::fs::DirEntryExt;
use std::time::Duration;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::executor::local::system::Usage;
use crate::machine::system_value;

pub struct Tree {
    root: i32,
    /// Processes known not to be ours, so that a busy machine's thousands are read only once.
    /// The inode tells a process from a later one with its id.
    strangers: HashSet<(i32, u64)>,
}

#[derive(Debug, PartialEq)]
struct Process {
    id: i32,
    /// The thread through which its memory shows: not the first, once that has ended.
    living_thread: i32,
    state: char,
    parent: i32,
    /// With those of the children that it has waited for.
    cpu_ticks: u64,
    virtual_bytes: u64,
    resident_pages: u64,
    /// A bit for each.
    ignored_signals: u64,
    caught_signals: u64,
}

impl Tree {
    pub fn of_this_process() -> Option<Tree> {
        let root = Pid::this().as_raw();
        // A `/proc` from another namespace would name the wrong processes.
        let listed_as = fs::read_link("/proc/self").ok()?;
        (listed_as.to_str()?.parse() == Ok(root)).then(|| Tree {
            root,
            strangers: HashSet::new(),
        })
    }

    pub fn signal(&mut self, signal: Signal) {
        for id in self.descendants() {
            // It may have ended since it was listed.
            let _ = kill(Pid::from_raw(id), signal);
        }
    }

    /// A script that wraps a solver gets SIGTERM, whatever else its shell catches.
    pub fn ask_to_end(&mut self) {
        let ids = self.descendants();
        let processes: Vec<Process> = ids.into_iter().filter_map(Process::read).collect();
        let wrappers: HashSet<_> = processes.iter().map(|process| process.parent).collect();
        for process in &processes {
            let heeded = (process.heeded_signal()).filter(|_| !wrappers.contains(&process.id));
            let _ = kill(Pid::from_raw(process.id), heeded.unwrap_or(Signal::SIGTERM));
        }
    }

    /// Shows `visit` the id of each process too.
    pub fn usage(&mut self, memory_limit: u64, visit: impl Fn(i32)) -> Usage {
        // Parents are read first, so a child that is reaped meanwhile never counts twice.
        let ids = self.descendants();
        let processes: Vec<Process> = ids.into_iter().filter_map(Process::read).collect();
        processes.iter().for_each(|process| visit(process.id));
        let ticks: u64 = processes.iter().map(|process| process.cpu_ticks).sum();
        let ticks_per_second = system_value(libc::_SC_CLK_TCK).max(1);
        Usage {
            cpu: Duration::from_millis(ticks * 1000 / ticks_per_second),
            memory_bytes: memory_bytes(&processes, memory_limit),
        }
    }

    pub fn ready_threads(&mut self) -> usize {
        let threads = self.descendants().into_iter().flat_map(threads_of);
        threads.filter(|thread| thread.state == 'R').count()
    }

    /// Parents come before their children.
    fn descendants(&mut self) -> Vec<i32> {
        let mut strangers = HashSet::new();
        let mut children: HashMap<i32, Vec<(i32, u64)>> = HashMap::new();
        for entry in fs::read_dir("/proc").into_iter().flatten().flatten() {
            let Some(id) = entry
                .file_name()
                .to_str()
                .and_then(|name| name.parse().ok())
            else {
                continue;
            };
            let key = (id, entry.ino());
            if id == self.root || self.strangers.contains(&key) {
                strangers.insert(key);
            } else if let Some(process) = Process::read(id) {
                children.entry(process.parent).or_default().push(key);
            }
        }
        let ours = take_descendants(&mut children, vec![self.root]);
        // A process whose parent has just vanished is neither, and is read again next time.
        let ancestors = strangers.iter().map(|&(id, _)| id).chain([0]).collect();
        strangers.extend(take_descendants(&mut children, ancestors));
        self.strangers = strangers;
        ours.into_iter().map(|(id, _)| id).collect()
    }
}

pub fn is_stopped(process: Pid) -> bool {
    Process::read(process.as_raw()).is_some_and(|process| process.state == 'T')
}

/// Each shows its own state, and the memory of the whole process.
fn threads_of(process: i32) -> impl Iterator<Item = Process> {
    let entries = fs::read_dir(format!("/proc/{process}/task")).into_iter();
    entries.flatten().flatten().filter_map(|entry| {
        let id = entry.file_name().to_str()?.parse().ok()?;
        let stat = fs::read(entry.path().join("stat")).ok()?;
        Process::parse(id, &String::from_utf8_lossy(&stat))
    })
}

fn take_descendants(
    children: &mut HashMap<i32, Vec<(i32, u64)>>,
    mut parents: Vec<i32>,
) -> Vec<(i32, u64)> {
    let mut found = Vec::new();
    while let Some(parent) = parents.pop() {
        for (id, inode) in children.remove(&parent).unwrap_or_default() {
            parents.push(id);
            found.push((id, inode));
        }
    }
    found
}

/// The resident memory of all the processes, with shared pages counted once.
fn memory_bytes(processes: &[Process], limit: u64) -> u64 {
    let sizes = || processes.iter().map(Process::resident_bytes);
    let (sum, largest) = (sizes().sum::<u64>(), sizes().max().unwrap_or(0));
    // Finding shared pages walks the page tables and slows the solver: skip that for a solver
    // under a small wrapper, unless the limit is at stake.
    if sum == largest || (sum <= limit && sum - largest <= largest / 8) {
        return largest;
    }
    let shares = processes
        .iter()
        .filter(|process| !processes.iter().any(|other| process.borrows_from(other)))
        .filter_map(Process::proportional_bytes);
    largest.max(shares.sum())
}

impl Process {
    fn read(id: i32) -> Option<Process> {
        let stat = fs::read(format!("/proc/{id}/stat")).ok()?;
        let mut process = Process::parse(id, &String::from_utf8_lossy(&stat))?;
        if process.state == 'Z'
            && let Some(thread) = threads_of(id).find(|thread| thread.resident_pages > 0)
        {
            process.living_thread = thread.id;
            process.virtual_bytes = thread.virtual_bytes;
            process.resident_pages = thread.resident_pages;
        }
        Some(process)
    }

    fn parse(id: i32, stat: &str) -> Option<Process> {
        // The name, in brackets, may hold anything. Fields are numbered as in proc(5).
        let fields: Vec<&str> = stat.rsplit_once(") ")?.1.split(' ').collect();
        let field = |number: usize| fields.get(number - 3)?.parse::<u64>().ok();
        Some(Process {
            id,
            living_thread: id,
            state: fields.first()?.chars().next()?,
            parent: field(4)?.try_into().ok()?,
            cpu_ticks: (14..=17).map(field).sum::<Option<u64>>()?,
            virtual_bytes: field(23)?,
            resident_pages: field(24)?,
            ignored_signals: field(33).unwrap_or(0),
            caught_signals: field(34).unwrap_or(0),
        })
    }

    /// The signal on which it is likeliest to print its statistics. MiniSat does on SIGXCPU, and
    /// CryptoMiniSat on SIGINT. PicoSAT catches SIGTERM too, but then dies with them unwritten.
    fn heeded_signal(&self) -> Option<Signal> {
        let name = std::fs::read(format!("/proc/{}/comm", self.id)).unwrap_or_default();
        let own = (name == b"picosat\n").then_some(Signal::SIGALRM);
        own.into_iter()
            .chain([Signal::SIGTERM, Signal::SIGXCPU, Signal::SIGINT])
            .find(|&signal| self.handles(signal))
    }

    /// One that ignores SIGTERM has chosen to, and gets no other signal in its place.
    fn handles(&self, signal: Signal) -> bool {
        let has = |signals: u64| signals >> (signal as u32 - 1) & 1 == 1;
        has(self.caught_signals) || signal == Signal::SIGTERM && has(self.ignored_signals)
    }

    fn resident_bytes(&self) -> u64 {
        self.resident_pages * system_value(libc::_SC_PAGESIZE)
    }

    /// Between `vfork` and `exec` a child shows its parent's memory as its own.
    fn borrows_from(&self, other: &Process) -> bool {
        self.parent == other.id
            && self.virtual_bytes == other.virtual_bytes
            && self.resident_pages == other.resident_pages
    }

    /// Each resident page, divided by the number of processes that share it.
    fn proportional_bytes(&self) -> Option<u64> {
        let path = format!("/proc/{}/task/{}/smaps_rollup", self.id, self.living_thread);
        let Ok(text) = fs::read_to_string(path) else {
            return Some(Process::read(self.id)?.resident_bytes());
        };
        let size = text.lines().find_map(|line| line.strip_prefix("Pss:"))?;
        Some(size.split_whitespace().next()?.parse::<u64>().ok()? * 1024)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_with_brackets_does_not_shift_the_fields() {
        let stat = "9 (a) R 1 (b) S 7 9 9 0 -1 0 0 0 0 0 1 20 300 4000 20 0 1 0 5 8192 2 0\n";
        let expected = Process {
            id: 9,
            living_thread: 9,
            state: 'S',
            parent: 7,
            cpu_ticks: 4321,
            virtual_bytes: 8192,
            resident_pages: 2,
            ignored_signals: 0,
            caught_signals: 0,
        };
        assert_eq!(Process::parse(9, stat), Some(expected));
    }
}

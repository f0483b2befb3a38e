//! Notes each program that a run starts, however briefly it lives.
//!
//! A seccomp filter, which all descendants inherit, has the kernel tell of each `execve` and then
//! let it go on. Unlike tracing, that leaves signals, debuggers and sanitizers as they are.

use std::ffi::{CStr, OsStr};
use std::fs::{self, File};
use std::os::fd::{AsRawFd, FromRawFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::FileExt;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{SystemTime, UNIX_EPOCH};
use std::{io, mem, thread};

use nix::errno::Errno;
use nix::time::{ClockId, clock_gettime};

use crate::executor::Started;

#[derive(Default)]
pub struct Starts {
    seen: Arc<Mutex<Vec<Started>>>,
    has_tried_filter: bool,
    has_filter: bool,
    run_began: Option<SystemTime>,
}

impl Starts {
    /// Where the kernel has no such filter, only what [`Self::note`] is told is known.
    pub fn prepare(&mut self, wants_each: bool) -> io::Result<()> {
        if wants_each
            && !mem::replace(&mut self.has_tried_filter, true)
            && let Some(listener) = install_filter()
        {
            self.has_filter = true;
            let seen = Arc::clone(&self.seen);
            thread::Builder::new().spawn(move || while answer(&listener, &seen) {})?;
        }
        lock(&self.seen).clear();
        // The clock by which files are dated.
        self.run_began = Some(UNIX_EPOCH + clock_gettime(ClockId::CLOCK_REALTIME_COARSE)?.into());
        Ok(())
    }

    /// Notes the program of a living process, unless the filter tells of them all.
    pub fn note(&self, process: i32) {
        if !self.has_filter
            && let Ok(path) = fs::read_link(format!("/proc/{process}/exe"))
        {
            note(&self.seen, path);
        }
    }

    /// Leaves out those that the run made itself, as by unpacking or compiling.
    pub fn take(&mut self) -> Vec<Started> {
        let during_run = self.run_began.unwrap_or(UNIX_EPOCH)..=SystemTime::now();
        let mut seen = mem::take(&mut *lock(&self.seen));
        seen.retain(|program| !during_run.contains(&program.modified));
        seen
    }
}

fn lock(seen: &Mutex<Vec<Started>>) -> MutexGuard<'_, Vec<Started>> {
    seen.lock().expect("no holder panics")
}

fn note(seen: &Mutex<Vec<Started>>, path: PathBuf) {
    let mut seen = lock(seen);
    // BenchExec's launcher: what came before it was the meter.
    if path.starts_with("/proc")
        && path.ends_with("exe")
        && path != std::path::Path::new("/proc/self/exe")
    {
        seen.clear();
    } else if !path.starts_with("/proc")
        && seen.iter().all(|known| known.path != path)
        // A search of PATH tries files that are not there.
        && let Ok(modified) = path.metadata().and_then(|file| file.modified())
    {
        seen.push(Started { path, modified });
    }
}

/// For this thread and all that it starts. It cannot be removed.
fn install_filter() -> Option<OwnedFd> {
    let step = |code: u32, jf, k| libc::sock_filter {
        code: code as u16,
        jt: 0,
        jf,
        k,
    };
    let mut steps = [
        step(
            libc::BPF_LD | libc::BPF_W | libc::BPF_ABS,
            0,
            mem::offset_of!(libc::seccomp_data, nr) as u32,
        ),
        step(
            libc::BPF_JMP | libc::BPF_JEQ | libc::BPF_K,
            1,
            libc::SYS_execve as u32,
        ),
        step(libc::BPF_RET | libc::BPF_K, 0, libc::SECCOMP_RET_USER_NOTIF),
        step(libc::BPF_RET | libc::BPF_K, 0, libc::SECCOMP_RET_ALLOW),
    ];
    let program = libc::sock_fprog {
        len: steps.len() as u16,
        filter: steps.as_mut_ptr(),
    };
    // The second spares solvers the mitigations that slow them. The third does nothing here, but
    // is refused by the kernels that could not let a call go on.
    let flags = libc::SECCOMP_FILTER_FLAG_NEW_LISTENER
        | libc::SECCOMP_FILTER_FLAG_SPEC_ALLOW
        | libc::SECCOMP_FILTER_FLAG_TSYNC_ESRCH;
    nix::sys::prctl::set_no_new_privs().ok()?;
    // SAFETY: the program and its steps outlive the call, whose result is a descriptor of our own.
    unsafe {
        let listener = libc::syscall(
            libc::SYS_seccomp,
            libc::SECCOMP_SET_MODE_FILTER,
            flags,
            &raw const program,
        );
        (listener >= 0).then(|| OwnedFd::from_raw_fd(listener as i32))
    }
}

/// Waits for one `execve`, notes it, and lets it go on. False if no other can come.
fn answer(listener: &OwnedFd, seen: &Mutex<Vec<Started>>) -> bool {
    // SAFETY: it is plain numbers, which the kernel wants zeroed.
    let mut call: libc::seccomp_notif = unsafe { mem::zeroed() };
    // SAFETY: here and below, the pointer is to a live value of the request's type.
    if unsafe {
        libc::ioctl(
            listener.as_raw_fd(),
            libc::SECCOMP_IOCTL_NOTIF_RECV,
            &raw mut call,
        )
    } < 0
    {
        return matches!(Errno::last(), Errno::EINTR | Errno::ENOENT);
    }
    if let Some(path) = path_of(&call) {
        note(seen, path);
    }
    let flags = libc::SECCOMP_USER_NOTIF_FLAG_CONTINUE as u32;
    let mut reply = libc::seccomp_notif_resp {
        id: call.id,
        val: 0,
        error: 0,
        flags,
    };
    // SAFETY: as above. It fails only if the caller has been killed or interrupted.
    unsafe {
        libc::ioctl(
            listener.as_raw_fd(),
            libc::SECCOMP_IOCTL_NOTIF_SEND,
            &raw mut reply,
        )
    };
    true
}

/// Links are not followed, as one may be pointed at another build.
fn path_of(call: &libc::seccomp_notif) -> Option<PathBuf> {
    let mut bytes = [0; libc::PATH_MAX as usize];
    let memory = File::open(format!("/proc/{}/mem", call.pid)).ok()?;
    memory.read_at(&mut bytes, call.data.args[0]).ok()?;
    let path = OsStr::from_bytes(CStr::from_bytes_until_nul(&bytes).ok()?.to_bytes());
    let folder = fs::read_link(format!("/proc/{}/cwd", call.pid)).ok()?;
    Some(folder.join(path).components().collect())
}

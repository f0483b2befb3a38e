//! Ends the harness tidily on Ctrl-C. The supervisor then ends the run that was under way.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::{io, mem, ptr, thread};

use libc::{SIGHUP, SIGINT, SIGTERM, c_int};
use signal_hook::iterator::Signals;

type Step = Box<dyn FnOnce() + Send>;

pub struct Interrupt {
    arrived: Arc<AtomicBool>,
    /// In the reverse order of their calls.
    steps: Arc<Mutex<Vec<Step>>>,
}

impl Interrupt {
    /// From now on, a signal to end the harness calls `tidy_up` first.
    pub fn watch(tidy_up: impl FnOnce() + Send + 'static) -> io::Result<Interrupt> {
        let arrived = Arc::new(AtomicBool::new(false));
        let watched = [SIGINT, SIGTERM, SIGHUP].into_iter();
        let watched: Vec<c_int> = watched.filter(|&signal| !is_ignored(signal)).collect();
        let mut signals = Signals::new(&watched)?;
        for signal in watched {
            signal_hook::flag::register(signal, Arc::clone(&arrived))?;
        }
        let steps = Arc::new(Mutex::new(vec![Box::new(tidy_up) as Step]));
        let to_call = Arc::clone(&steps);
        thread::Builder::new().spawn(move || {
            if let Some(signal) = signals.forever().next() {
                let mut steps = to_call.lock().expect("adding a step cannot panic");
                steps.drain(..).rev().for_each(|step| step());
                // Dying by the signal lets a shell loop around the harness stop too.
                let _ = signal_hook::low_level::emulate_default_handler(signal);
                std::process::exit(128 + signal);
            }
        })?;
        Ok(Interrupt { arrived, steps })
    }

    /// Has a signal call `step` before all else that it calls.
    pub fn first_call(&self, step: impl FnOnce() + Send + 'static) {
        let mut steps = self.steps.lock().expect("no step panics");
        steps.push(Box::new(step));
    }

    /// Never returns once a signal has come: what happened since is its doing, not a result.
    pub fn halt_if_arrived(&self) {
        while self.arrived.load(Ordering::SeqCst) {
            thread::park();
        }
    }
}

/// Under `nohup`, for one, a signal is ignored and must stay so.
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeroes is a valid `sigaction`, and with no new action the call only reads.
    unsafe {
        let mut current: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut current) == 0
            && current.sa_sigaction == libc::SIG_IGN
    }
}

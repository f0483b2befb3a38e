//! Runs proved code on several threads, which can send each other clauses.

use std::collections::VecDeque;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::mpsc::{RecvTimeoutError, SyncSender, sync_channel};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use super::{Sink, StopRequest};

/// The journal's event that says whose the next ones are. A primitive imports nothing from the core.
const WORKER: u32 = 35;
/// How long anyone waits before looking at the stop request again.
const PATIENCE: Duration = Duration::from_millis(2);
/// Workers wait while so many reports do, so a slow certificate takes no more memory.
const MOST_REPORTS: usize = 256;
/// Among more workers, the calling thread might wait long for a core, and be late to pass on a stop request.
const MOST_WITH_CALLER: usize = 8;

/// A clause, and a note of which nothing is promised.
type Message = (Vec<u32>, Vec<u32>);

#[derive(Default)]
struct Inbox {
    messages: Mutex<VecDeque<Message>>,
    length: AtomicUsize,
    arrival: Condvar,
}

impl Inbox {
    fn lock(&self) -> MutexGuard<'_, VecDeque<Message>> {
        self.messages.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// What the workers have in common.
struct Exchange {
    inboxes: Vec<Inbox>,
    is_over: AtomicBool,
}

impl Exchange {
    fn new(count: usize) -> Exchange {
        Exchange {
            inboxes: Vec::from_iter((0..count).map(|_| Inbox::default())),
            is_over: AtomicBool::new(false),
        }
    }

    fn crew(&self, number: usize) -> Crew<'_> {
        let exchange = self;
        Crew { number, exchange }
    }

    fn is_over(&self) -> bool {
        self.is_over.load(Acquire)
    }

    /// Asks all workers to stop.
    fn end(&self) {
        if !self.is_over.swap(true, Release) {
            for inbox in &self.inboxes {
                drop(inbox.lock());
                inbox.arrival.notify_one();
            }
        }
    }
}

/// Ends the exchange once it is dropped, and so also after a panic.
struct Ending<'a>(&'a Exchange);

impl Drop for Ending<'_> {
    fn drop(&mut self) {
        self.0.end();
    }
}

/// One worker's place among the others.
pub(crate) struct Crew<'a> {
    number: usize,
    exchange: &'a Exchange,
}

impl Crew<'_> {
    pub(crate) fn number(&self) -> usize {
        self.number
    }

    /// Some may never start, if the system has no more threads.
    pub(crate) fn size(&self) -> usize {
        self.exchange.inboxes.len()
    }

    /// About how many messages wait for the worker.
    pub(crate) fn backlog(&self, worker: usize) -> usize {
        (self.exchange.inboxes.get(worker)).map_or(0, |it| it.length.load(Relaxed))
    }

    pub(crate) fn send(&self, worker: usize, clause: &[u32], note: &[u32]) {
        if let Some(inbox) = self.exchange.inboxes.get(worker) {
            let mut messages = inbox.lock();
            messages.push_back((clause.to_vec(), note.to_vec()));
            inbox.length.store(messages.len(), Relaxed);
            inbox.arrival.notify_one();
        }
    }

    /// The oldest message, if there is one.
    pub(crate) fn receive(&self, clause: &mut Vec<u32>, note: &mut Vec<u32>) -> bool {
        let inbox = &self.exchange.inboxes[self.number];
        let mut messages = inbox.lock();
        let message = messages.pop_front();
        inbox.length.store(messages.len(), Relaxed);
        message.map(|it| (*clause, *note) = it).is_some()
    }

    /// Until there is a message, or for a moment.
    pub(crate) fn wait(&self) {
        let inbox = &self.exchange.inboxes[self.number];
        let is_idle = |it: &mut VecDeque<_>| it.is_empty() && !self.exchange.is_over();
        drop((inbox.arrival).wait_timeout_while(inbox.lock(), PATIENCE, is_idle));
    }
}

enum Report<T> {
    Events(Vec<u32>),
    Progress(Vec<u64>),
    Result(T),
}

/// The results of `work` on up to `count` threads, in the order in which they end. The first asks the others to stop.
///
/// Only the calling thread uses `stop` and `sink`. It announces whose events follow, and passes on the first
/// worker's progress. Without events, it is itself the first of a few workers.
pub(crate) fn side_by_side<T: Send>(
    count: usize,
    stop: &StopRequest,
    sink: &Sink,
    work: impl Fn(&Crew, &StopRequest, &Sink) -> T + Sync,
) -> Vec<T> {
    let exchange = &Exchange::new(count);
    let (wants_proof, wants_progress) = (sink.wants_proof(), sink.wants_progress());
    let serve = &|number: usize, reports: SyncSender<Report<T>>| {
        // It is dropped after the result is sent, so no result that it causes comes first.
        let _ending = Ending(exchange);
        // Linux may start a thread on its parent's core, but wakes it on a free one.
        thread::sleep(Duration::from_micros(1));
        let tell = |report| drop(reports.send(report));
        let heading = [WORKER, number as u32, 0];
        let on_events = |words: &[u32]| tell(Report::Events([&heading, words].concat()));
        let on_progress = |numbers: &[u64]| tell(Report::Progress(numbers.to_vec()));
        let own_sink = Sink {
            on_events: wants_proof.then_some(&on_events),
            on_progress: (wants_progress && number == 0).then_some(&on_progress),
        };
        let own_stop = StopRequest(&|| exchange.is_over());
        let result = work(&exchange.crew(number), &own_stop, &own_sink);
        tell(Report::Result(result));
    };
    let mut results = Vec::new();
    thread::scope(|scope| {
        let _ending = Ending(exchange);
        let (sender, reports) = sync_channel(MOST_REPORTS);
        let has_caller = !wants_proof && (1..=MOST_WITH_CALLER).contains(&count);
        for number in usize::from(has_caller)..count {
            let own = sender.clone();
            let started = thread::Builder::new().spawn_scoped(scope, move || serve(number, own));
            if started.is_err() || exchange.is_over() || stop.is_requested() {
                break;
            }
        }
        if has_caller {
            // Lets the others get to that first sleep.
            thread::yield_now();
            let must_stop = || {
                if stop.is_requested() {
                    exchange.end();
                }
                exchange.is_over()
            };
            let result = work(&exchange.crew(0), &StopRequest(&must_stop), sink);
            drop(sender.send(Report::Result(result)));
            exchange.end();
        }
        drop(sender);
        loop {
            match reports.recv_timeout(PATIENCE) {
                Ok(Report::Events(words)) if results.is_empty() => sink.write(&words),
                Ok(Report::Progress(numbers)) => sink.report(&numbers),
                Ok(Report::Result(result)) => results.push(result),
                Err(RecvTimeoutError::Disconnected) => break,
                _ => {}
            }
            if !exchange.is_over() && stop.is_requested() {
                exchange.end();
            }
        }
    });
    if results.is_empty() {
        sink.write(&[WORKER, 0, 0]);
        results.push(work(&Exchange::new(1).crew(0), stop, sink));
    }
    results
}

//! The proof or output that is checked: a file, or standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

const WAIT_FOR_WRITER: Duration = Duration::from_secs(1);

pub(super) struct Source(Option<File>);

impl Source {
    /// `-` is standard input.
    pub(super) fn open(path: &Path) -> io::Result<Source> {
        let file = (path != Path::new("-")).then(|| File::open(path));
        file.transpose().map(Source)
    }

    pub(super) fn file(&self) -> Option<&File> {
        self.0.as_ref()
    }

    pub(super) fn reader(&self) -> Box<dyn Read + '_> {
        match &self.0 {
            Some(file) => Box::new(file),
            None => Box::new(io::stdin().lock()),
        }
    }

    pub(super) fn close(self) {
        match self.0 {
            Some(file) if file.metadata().is_ok_and(|it| it.is_file()) => {}
            Some(pipe) => let_writer_finish(pipe),
            None => let_writer_finish(io::stdin()),
        }
    }
}

/// A solver may go on writing after the empty clause, and would be killed if the pipe closed.
fn let_writer_finish(mut pipe: impl Read + Send + 'static) {
    let (sender, receiver) = mpsc::channel();
    let discard = move || sender.send(io::copy(&mut pipe, &mut io::sink()));
    if thread::Builder::new().spawn(discard).is_ok() {
        let _ = receiver.recv_timeout(WAIT_FOR_WRITER);
    }
}

//! Transfers a file, within limits on size, waiting and retries.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, Read, Write};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Error, anyhow};
use indicatif::{DecimalBytes, ProgressBar};
use ureq::Body;
use ureq::http::Response;
use url::Url;

use super::catalogue::Entry;
use super::http::{self, Failure};
use super::location::Location;
use super::progress::{byte_bar, note};

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub file_bytes: u64,
    pub attempts: u32,
    /// Before the second attempt; it doubles for each later one.
    pub pause: Duration,
    /// The longest wait for a connection or for the next byte.
    pub silence: Duration,
    /// The longest that one attempt may take, however steadily bytes trickle in.
    pub transfer: Duration,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            // Over ten times the largest archive, which leaves room for repacking.
            file_bytes: 32_000_000,
            attempts: 3,
            pause: Duration::from_millis(500),
            silence: Duration::from_secs(15),
            transfer: Duration::from_secs(600),
        }
    }
}

/// Marks an error in which the server never answered at all.
#[derive(Debug, thiserror::Error)]
#[error("the server cannot be reached")]
pub struct Unreachable;

pub struct Fetcher {
    limits: Limits,
    /// While set, each archive gets one attempt, so that ten sets do not wait thirty times.
    server_seems_down: Cell<bool>,
}

impl Fetcher {
    pub fn new(limits: Limits) -> Fetcher {
        Fetcher {
            limits,
            server_seems_down: Cell::new(false),
        }
    }

    /// Reads a SATLIB archive into memory.
    pub fn fetch(&self, entry: &Entry, archive: &Location) -> Result<Vec<u8>, Error> {
        let name = entry.short_name();
        self.retrying(name, || {
            let mut bytes = Vec::new();
            match archive {
                Location::Disk(path) => {
                    let file = File::open(path).context("the archive cannot be opened");
                    let file = file.map_err(Failure::Lasting)?;
                    self.copy(file, &mut bytes, &ProgressBar::hidden())
                        .map_err(Failure::for_good)?;
                }
                Location::Web(url) => {
                    let bar = byte_bar(name, entry.bytes);
                    let response = self.get(url, &[])?;
                    http::check_status(response.status())?;
                    self.receive(response, &mut bytes, &bar)?;
                }
            }
            Ok(bytes)
        })
    }

    pub fn get(&self, url: &Url, headers: &[(&str, String)]) -> Result<Response<Body>, Failure> {
        http::get(url, headers, self.limits.silence)
    }

    /// The bar's position is what the file has already.
    pub fn receive(
        &self,
        response: Response<Body>,
        file: &mut dyn Write,
        bar: &ProgressBar,
    ) -> Result<(), Failure> {
        if let Some(length) = response.body().content_length() {
            let length = length.saturating_add(bar.position());
            self.check_size(length)?;
            bar.set_length(length);
        }
        self.copy(response.into_body().into_reader(), file, bar)
    }

    /// `name` says in notes what is being fetched.
    pub fn retrying<T>(
        &self,
        name: &str,
        request: impl Fn() -> Result<T, Failure>,
    ) -> Result<T, Error> {
        let attempts = if self.server_seems_down.take() {
            1
        } else {
            self.limits.attempts
        };
        let mut ever_answered = false;
        let mut attempt = 1;
        loop {
            let error = match request() {
                Ok(result) => return Ok(result),
                Err(Failure::Lasting(error)) => return Err(error),
                Err(Failure::NoAnswer(error)) => error,
                Err(Failure::Passing(error)) => {
                    ever_answered = true;
                    error
                }
            };
            if attempt >= attempts {
                self.server_seems_down.set(!ever_answered);
                return Err(if ever_answered {
                    error
                } else {
                    error.context(Unreachable)
                });
            }
            note(format!("{name}: {error:#}; trying again"));
            thread::sleep(self.limits.pause * (1 << (attempt - 1)));
            attempt += 1;
        }
    }

    fn copy(
        &self,
        mut from: impl Read,
        to: &mut dyn Write,
        bar: &ProgressBar,
    ) -> Result<(), Failure> {
        let start = Instant::now();
        let mut buffer = [0; 1 << 16];
        loop {
            let count = match from.read(&mut buffer) {
                Ok(0) => return Ok(()),
                Ok(count) => count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => 0,
                Err(error) => {
                    let cut = format!("the transfer was cut off after {} bytes", bar.position());
                    return Err(Failure::Passing(http::plain(error).context(cut)));
                }
            };
            bar.inc(count as u64);
            self.check_size(bar.position())?;
            (to.write_all(&buffer[..count]))
                .context("it cannot be stored (--data-dir chooses another place)")
                .map_err(Failure::Lasting)?;
            if start.elapsed() > self.limits.transfer {
                let seconds = self.limits.transfer.as_secs();
                return Err(Failure::Lasting(anyhow!(
                    "the transfer took over {seconds} s"
                )));
            }
        }
    }

    fn check_size(&self, bytes: u64) -> Result<(), Failure> {
        if bytes <= self.limits.file_bytes {
            return Ok(());
        }
        let limit = DecimalBytes(self.limits.file_bytes);
        Err(Failure::Lasting(anyhow!(
            "it is larger than the limit of {limit}"
        )))
    }
}

//! Reads an archive into memory, within limits on size, waiting and retries.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, Read};
use std::net::IpAddr;
use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Error, anyhow};
use indicatif::{DecimalBytes, ProgressBar};
use reqwest::blocking::Client;
use reqwest::{StatusCode, Url};

use super::catalogue::Entry;
use super::location::Location;
use super::progress::{byte_bar, note};

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub archive_bytes: u64,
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
            archive_bytes: 32_000_000,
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

enum Failure {
    NoAnswer(Error),
    Passing(Error),
    Lasting(Error),
}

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

    pub fn fetch(&self, entry: &Entry, archive: &Location) -> Result<Vec<u8>, Error> {
        match archive {
            Location::Disk(path) => self.read_file(path),
            Location::Web(url) => self.download(entry, url),
        }
    }

    fn read_file(&self, path: &Path) -> Result<Vec<u8>, Error> {
        let file = File::open(path).context("the archive cannot be opened")?;
        self.read_within_limits(file, &ProgressBar::hidden())
            .map_err(
                |(Failure::NoAnswer(error) | Failure::Passing(error) | Failure::Lasting(error))| {
                    error
                },
            )
    }

    fn download(&self, entry: &Entry, url: &Url) -> Result<Vec<u8>, Error> {
        let client = self.client(url).context(Unreachable)?;
        let attempts = if self.server_seems_down.take() {
            1
        } else {
            self.limits.attempts
        };
        let mut ever_answered = false;
        let mut attempt = 1;
        loop {
            let error = match self.request(&client, entry, url) {
                Ok(bytes) => return Ok(bytes),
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
            note(format!("{}: {error:#}; trying again", entry.short_name()));
            thread::sleep(self.limits.pause * (1 << (attempt - 1)));
            attempt += 1;
        }
    }

    fn client(&self, url: &Url) -> Result<Client, Error> {
        // It fails only where there is a provider already.
        #[allow(
            deprecated,
            reason = "it lacks post-quantum key exchange, and the files are public"
        )]
        let _ = rustls::crypto::ring::default_provider().install_default();
        let builder = || {
            let builder = Client::builder()
                .user_agent(concat!("sat-harness/", env!("CARGO_PKG_VERSION")))
                .timeout(self.limits.silence);
            // A proxy's loopback is not this machine's.
            if is_loopback(url) {
                builder.no_proxy()
            } else {
                builder
            }
        };
        builder()
            .build()
            .or_else(|error| match url.scheme() {
                // Building fails on a system without certificates, which plain HTTP does not need.
                "http" => builder().tls_certs_only([]).build(),
                _ => Err(error),
            })
            .context("HTTPS cannot be set up (are the system's CA certificates installed?)")
    }

    fn request(&self, client: &Client, entry: &Entry, url: &Url) -> Result<Vec<u8>, Failure> {
        let bar = byte_bar(entry.short_name(), entry.bytes);
        let response = client.get(url.clone()).send().map_err(|error| {
            if error.is_redirect() {
                Failure::Lasting(root_cause(error))
            } else {
                Failure::NoAnswer(root_cause(error))
            }
        })?;
        let status = response.status();
        if !status.is_success() {
            let error = anyhow!("the server answered {status}");
            let may_pass = status.is_server_error()
                || matches!(
                    status,
                    StatusCode::REQUEST_TIMEOUT | StatusCode::TOO_MANY_REQUESTS
                );
            return Err(if may_pass {
                Failure::Passing(error)
            } else {
                Failure::Lasting(error)
            });
        }
        let length = response.content_length();
        if let Some(length) = length {
            self.check_size(length)?;
            bar.set_length(length);
        }
        self.read_within_limits(response, &bar)
    }

    fn read_within_limits(
        &self,
        mut reader: impl Read,
        bar: &ProgressBar,
    ) -> Result<Vec<u8>, Failure> {
        let start = Instant::now();
        let mut bytes = Vec::new();
        let mut buffer = [0; 1 << 16];
        loop {
            match reader.read(&mut buffer) {
                Ok(0) => return Ok(bytes),
                Ok(count) => bytes.extend_from_slice(&buffer[..count]),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => {
                    let cut = format!("the transfer was cut off after {} bytes", bytes.len());
                    return Err(Failure::Passing(root_cause(error).context(cut)));
                }
            }
            bar.set_position(bytes.len() as u64);
            self.check_size(bytes.len() as u64)?;
            if start.elapsed() > self.limits.transfer {
                let seconds = self.limits.transfer.as_secs();
                return Err(Failure::Lasting(anyhow!(
                    "the transfer took over {seconds} s"
                )));
            }
        }
    }

    fn check_size(&self, bytes: u64) -> Result<(), Failure> {
        if bytes <= self.limits.archive_bytes {
            return Ok(());
        }
        let limit = DecimalBytes(self.limits.archive_bytes);
        Err(Failure::Lasting(anyhow!(
            "the archive is larger than the limit of {limit}"
        )))
    }
}

/// The HTTP library wraps each cause in layers that tell a user nothing.
fn root_cause(error: impl Into<Error>) -> Error {
    anyhow!("{}", error.into().root_cause())
}

fn is_loopback(url: &Url) -> bool {
    let host = url.host_str().unwrap_or_default().trim_matches(['[', ']']);
    host == "localhost"
        || host
            .parse()
            .is_ok_and(|address: IpAddr| address.is_loopback())
}

//! Downloads a file, trying again within limits on size, waiting and attempts.

use std::cell::{Cell, OnceCell};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Error, Result};
use reqwest::blocking::Client;
use url::Url;

use super::progress::{byte_bar, note};
use super::transfer::{Failure, Partial};

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub file_bytes: u64,
    /// So many in a row may bring nothing new.
    pub attempts: u32,
    /// Before the second of those; it doubles for each later one.
    pub pause: Duration,
    /// The longest wait for a connection or for the next byte.
    pub silence: Duration,
    /// How long a busy server may keep one file waiting, in all.
    pub patience: Duration,
    /// The longest that one file may take, however steadily bytes trickle in.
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
            patience: Duration::from_secs(600),
            transfer: Duration::from_secs(1200),
        }
    }
}

/// Marks an error in which the server never answered at all.
#[derive(Debug, thiserror::Error)]
#[error("the server cannot be reached")]
pub struct Unreachable;

#[derive(Default)]
pub struct Fetcher {
    pub limits: Limits,
    client: OnceCell<Client>,
    /// While set, a file gets one chance of an answer, so that ten do not wait thirty times.
    server_seems_down: Cell<bool>,
}

impl Fetcher {
    pub fn new(limits: Limits) -> Fetcher {
        Fetcher {
            limits,
            ..Fetcher::default()
        }
    }

    /// Makes `file` whole, and returns the name that the server gives it. `label` is for notes.
    pub fn fetch(&self, url: &Url, label: &str, file: &Partial) -> Result<String> {
        let (client, limits) = (self.client()?, self.limits);
        let deadline = Instant::now() + limits.transfer;
        let was_down = self.server_seems_down.take();
        let (mut in_vain, mut most_bytes) = (0, file.length()?);
        let (mut has_answered, mut patience) = (false, limits.patience);
        loop {
            let outcome = file.complete(client, url, &limits, deadline, &byte_bar(label));
            has_answered |= !matches!(outcome, Err(Failure::NoAnswer(_)));
            let (error, asked) = match outcome {
                Ok(name) => return Ok(name),
                Err(Failure::Lasting(error)) => return Err(error),
                Err(Failure::NoAnswer(error) | Failure::Passing(error)) => (error, None),
                Err(Failure::Busy(error, wait)) => (error, Some(wait)),
            };
            let bytes = file.length()?;
            if bytes > most_bytes {
                (in_vain, most_bytes) = (0, bytes);
            } else if asked.is_none() {
                in_vain += 1;
            }
            if !has_answered && (was_down || in_vain >= limits.attempts) {
                self.server_seems_down.set(true);
                return Err(error.context(Unreachable));
            }
            if in_vain >= limits.attempts {
                return Err(error);
            }
            if let Some(wait) = asked {
                patience = (patience.checked_sub(wait))
                    .with_context(|| format!("{error}, which is too long; try again then"))?;
            }
            note(format!("{label}: {error:#}; trying again"));
            thread::sleep(asked.unwrap_or(limits.pause * (1 << in_vain) / 2));
        }
    }

    /// Made when it is first needed, as that starts a thread and reads the system's certificates.
    fn client(&self) -> Result<&Client, Error> {
        if let Some(client) = self.client.get() {
            return Ok(client);
        }
        #[allow(
            deprecated,
            reason = "it lacks post-quantum key exchange, and the files are public"
        )]
        let _ = rustls::crypto::ring::default_provider().install_default();
        let builder = || {
            let builder = Client::builder()
                .user_agent(concat!("sat-harness/", env!("CARGO_PKG_VERSION")))
                .timeout(self.limits.silence);
            // The unit tests' servers are on loopback, whatever proxy their caller has.
            #[cfg(test)]
            let builder = builder.no_proxy();
            builder
        };
        let client = builder().build().or_else(|_| {
            note("warning: HTTPS needs the system's CA certificates, and none are installed");
            builder().tls_certs_only([]).build()
        })?;
        Ok(self.client.get_or_init(|| client))
    }
}

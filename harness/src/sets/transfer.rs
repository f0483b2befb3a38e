//! One attempt at a download. It goes on from where an earlier one stopped.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::time::{Duration, Instant, SystemTime};

use anyhow::{Error, Result, anyhow, ensure};
use indicatif::{DecimalBytes, ProgressBar};
use reqwest::StatusCode;
use reqwest::blocking::{Client, Response};
use url::Url;

use super::fetch::Limits;
use super::{uri, whole};

pub enum Failure {
    NoAnswer(Error),
    Passing(Error),
    /// The server asks for this long a wait.
    Busy(Error, Duration),
    Lasting(Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Lasting(Error::from(error).context("it cannot be stored; check the free space"))
    }
}

/// A file that is not yet whole.
pub struct Partial {
    pub content: File,
    /// Holds what tells this version of the server's file from a later one, if the server says.
    pub version: File,
}

impl Partial {
    pub fn length(&self) -> io::Result<u64> {
        Ok(self.content.metadata()?.len())
    }

    /// Returns the name that the server gives it.
    pub fn complete(
        &self,
        client: &Client,
        url: &Url,
        limits: &Limits,
        deadline: Instant,
        bar: &ProgressBar,
    ) -> Result<String, Failure> {
        let (stored, version) = (self.length()?, io::read_to_string(rewound(&self.version)?)?);
        let mut request = client.get(url.clone());
        if stored > 0 {
            request = request.header("Range", format!("bytes={stored}-"));
            if !version.is_empty() {
                request = request.header("If-Range", &version);
            }
        }
        let mut response = request.send().map_err(unanswered)?;
        let is_rest = response.status() == StatusCode::PARTIAL_CONTENT;
        let range = header(&response, "Content-Range");
        let fits = range.starts_with(&format!("bytes {stored}-"))
            && [&*version, ""].contains(&&*version_of(&response));
        let is_refused = response.status() == StatusCode::RANGE_NOT_SATISFIABLE;
        if stored > 0 && (is_refused || is_rest && !fits) {
            self.content.set_len(0)?;
            return self.complete(client, url, limits, deadline, bar);
        }
        check_status(&response)?;

        let size = if is_rest {
            (range.rsplit_once('/')).and_then(|(_, size)| size.parse().ok())
        } else {
            self.content.set_len(0)?;
            self.version.set_len(0)?;
            rewound(&self.version)?.write_all(version_of(&response).as_bytes())?;
            response.content_length()
        };
        bar.set_length(size.unwrap_or(0));
        bar.set_position((&self.content).seek(io::SeekFrom::End(0))?);
        self.receive(&mut response, limits, deadline, bar)?;

        if let Err(error) = check_start(&self.content) {
            self.content.set_len(0)?;
            return Err(Failure::Lasting(error));
        }
        // Without a version, the parts may be those of two different files.
        let is_vouched_for = size.is_some() && !(is_rest && version.is_empty());
        if size.is_some_and(|size| size != bar.position())
            || !is_vouched_for && !whole::looks_whole(&self.content)
        {
            let error = anyhow!("it is cut off after {} bytes, or damaged", bar.position());
            return Err(Failure::Passing(error));
        }
        if bar.position() == 0 {
            return Err(Failure::Lasting(anyhow!("the server's file is empty")));
        }
        self.content.sync_all()?;
        let disposition = header(&response, "Content-Disposition");
        Ok(uri::name::choose(&disposition, response.url().path()))
    }

    /// The bar has the file's size so far, and its whole size if that is known.
    fn receive(
        &self,
        body: &mut Response,
        limits: &Limits,
        deadline: Instant,
        bar: &ProgressBar,
    ) -> Result<(), Failure> {
        let mut buffer = [0; 1 << 16];
        loop {
            check_size(bar.position().max(bar.length().unwrap_or(0)), limits)
                .map_err(Failure::Lasting)?;
            if Instant::now() > deadline {
                let seconds = limits.transfer.as_secs();
                return Err(Failure::Lasting(anyhow!("it took over {seconds} s")));
            }
            let count = body.read(&mut buffer).map_err(|error| {
                let cut = format!("the transfer was cut off after {} bytes", bar.position());
                Failure::Passing(cause_of(error).context(cut))
            })?;
            if count == 0 {
                return Ok(());
            }
            (&self.content).write_all(&buffer[..count])?;
            bar.inc(count as u64);
        }
    }
}

pub fn rewound(mut file: &File) -> io::Result<&File> {
    file.rewind().map(|()| file)
}

pub fn check_size(bytes: u64, limits: &Limits) -> Result<()> {
    let limit = DecimalBytes(limits.file_bytes);
    ensure!(bytes <= limit.0, "it is larger than the limit of {limit}");
    Ok(())
}

/// What is stored is never asked for again, so an error page must not be.
pub fn check_start(file: &File) -> Result<()> {
    let mut start = Vec::new();
    rewound(file)?.take(512).read_to_end(&mut start)?;
    ensure!(
        !start.trim_ascii_start().starts_with(b"<"),
        "a web page came in its place, perhaps an error or login page"
    );
    Ok(())
}

fn unanswered(error: reqwest::Error) -> Failure {
    match error.is_redirect() || error.is_builder() {
        true => Failure::Lasting(cause_of(error)),
        false => Failure::NoAnswer(cause_of(error)),
    }
}

/// The outer errors name the library's internals, and the address with any password.
fn cause_of(error: impl Into<Error>) -> Error {
    anyhow!("{}", error.into().root_cause())
}

fn check_status(response: &Response) -> Result<(), Failure> {
    let status = response.status();
    let error = anyhow!("the server answered {status}");
    let may_pass = status.is_server_error()
        || [StatusCode::REQUEST_TIMEOUT, StatusCode::TOO_MANY_REQUESTS].contains(&status);
    Err(match retry_after(response) {
        _ if status.is_success() => return Ok(()),
        _ if !may_pass => Failure::Lasting(error),
        Some(seconds @ 1..) => Failure::Busy(
            anyhow!("{error} and asks for a wait of {seconds} s"),
            Duration::from_secs(seconds),
        ),
        _ => Failure::Passing(error),
    })
}

/// In seconds. The header has those, or a date.
fn retry_after(response: &Response) -> Option<u64> {
    let date = |name| httpdate::parse_http_date(&header(response, name)).ok();
    header(response, "Retry-After").parse().ok().or_else(|| {
        let now = date("Date").unwrap_or_else(SystemTime::now);
        let wait = date("Retry-After")?.duration_since(now).ok()?;
        Some(wait.as_secs_f64().ceil() as u64)
    })
}

fn header(response: &Response, name: &str) -> String {
    let value = response.headers().get(name);
    String::from_utf8_lossy(value.map_or(&[], |value| value.as_bytes())).into_owned()
}

/// A weak tag does not vouch for the bytes, so no range may rest on it.
fn version_of(response: &Response) -> String {
    let tag = Some(header(response, "ETag")).filter(|tag| tag.starts_with('"'));
    tag.unwrap_or_else(|| header(response, "Last-Modified"))
}

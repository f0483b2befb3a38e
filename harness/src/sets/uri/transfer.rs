//! Downloads one file of a list, and goes on from where an earlier attempt stopped.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow};
use ureq::http::{Response, StatusCode};
use ureq::{Body, ResponseExt};
use url::Url;

use super::name;
use crate::files::cannot_write_data;
use crate::sets::fetch::Fetcher;
use crate::sets::http::{self, Failure};
use crate::sets::progress::byte_bar;

/// A file that is not yet whole.
pub struct Partial {
    pub path: PathBuf,
    /// Holds what tells this version of the server's file from a later one, if the server says.
    version_path: PathBuf,
}

impl Partial {
    pub fn at(path: PathBuf) -> Partial {
        Partial {
            version_path: path.with_added_extension("version"),
            path,
        }
    }

    pub fn remove(&self) {
        for path in [&self.path, &self.version_path] {
            let _ = fs::remove_file(path);
        }
    }

    /// Makes the file whole, and returns the name that it is to have.
    pub fn complete(&self, url: &Url, label: &str, fetcher: &Fetcher) -> Result<String, Failure> {
        let stored = self.path.metadata().map_or(0, |file| file.len());
        let version = fs::read_to_string(&self.version_path).unwrap_or_default();
        let mut headers = Vec::new();
        if stored > 0 {
            headers.push(("Range", format!("bytes={stored}-")));
            headers.extend((!version.is_empty()).then(|| ("If-Range", version.clone())));
        }
        let response = fetcher.get(url, &headers)?;
        let is_rest = response.status() == StatusCode::PARTIAL_CONTENT;
        let fits = header(&response, "Content-Range").starts_with(&format!("bytes {stored}-"))
            && [&*version, ""].contains(&&*version_of(&response));
        let is_refused = response.status() == StatusCode::RANGE_NOT_SATISFIABLE;
        if stored > 0 && (is_refused || is_rest && !fits) {
            fs::remove_file(&self.path).map_err(|error| cannot_store(&self.path, error))?;
            return self.complete(url, label, fetcher);
        }
        http::check_status(response.status())?;

        let name = name::choose(
            &header(&response, "Content-Disposition"),
            response.get_uri().path(),
        );
        let range = header(&response, "Content-Range");
        let size = range
            .rsplit_once('/')
            .and_then(|(_, size)| size.parse::<u64>().ok());
        let start = if is_rest { stored } else { 0 };
        let open = || {
            let file = File::options().create(true).append(true).open(&self.path)?;
            file.set_len(start)?;
            if !is_rest {
                fs::write(&self.version_path, version_of(&response))?;
            }
            Ok(file)
        };
        let mut file = open().map_err(|error| cannot_store(&self.path, error))?;
        let bar = byte_bar(label, 0).with_position(start);
        fetcher.receive(response, &mut file, &bar)?;
        if size.is_some_and(|size| size != bar.position()) {
            return Err(Failure::Passing(anyhow!(
                "the server sent only a part of it"
            )));
        }
        file.sync_all()
            .map_err(|error| cannot_store(&self.path, error))?;
        check_start(&self.path)
            .inspect_err(|_| self.remove())
            .map_err(Failure::Lasting)?;
        Ok(name)
    }
}

fn header(response: &Response<Body>, name: &str) -> String {
    let value = response.headers().get(name);
    value.map_or(String::new(), |value| {
        String::from_utf8_lossy(value.as_bytes()).into_owned()
    })
}

/// A weak tag does not vouch for the bytes, so no range may rest on it.
fn version_of(response: &Response<Body>) -> String {
    let tag = Some(header(response, "ETag")).filter(|tag| tag.starts_with('"'));
    tag.unwrap_or_else(|| header(response, "Last-Modified"))
}

/// What is stored is never asked for again, so an error page must not be.
fn check_start(path: &Path) -> anyhow::Result<()> {
    let mut start = Vec::new();
    (File::open(path).and_then(|file| file.take(512).read_to_end(&mut start)))
        .context("it is gone")?;
    match start.trim_ascii_start() {
        [] => Err(anyhow!("the server sent an empty file")),
        [b'<', ..] => Err(anyhow!(
            "a web page came in its place, perhaps an error or login page"
        )),
        _ => Ok(()),
    }
}

fn cannot_store(path: &Path, error: io::Error) -> Failure {
    Failure::Lasting(anyhow::Error::from(error).context(cannot_write_data(path)))
}

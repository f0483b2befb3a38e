//! Where archives lie: under a web address or in a folder.

use std::ffi::OsStr;
use std::fmt;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, bail};
use url::Url;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Location {
    Web(Url),
    Disk(PathBuf),
}

impl Location {
    pub fn parse(text: &OsStr) -> Result<Location> {
        let Some(address) = text.to_str().filter(|text| text.contains("://")) else {
            return Ok(Location::Disk(text.into()));
        };
        let url = Url::parse(address).context("the mirror is not a valid URL")?;
        match url.scheme() {
            "http" | "https" => Ok(Location::Web(url)),
            "file" => url.to_file_path().map(Location::Disk).map_err(|()| {
                anyhow!("the mirror {url} names no local folder; write it as file:///absolute/path")
            }),
            scheme => bail!(
                "a mirror cannot be read over {scheme}; give a folder or an http, https or file URL"
            ),
        }
    }

    pub fn join(&self, relative_path: &str) -> Location {
        match self {
            Location::Disk(folder) => Location::Disk(folder.join(relative_path)),
            Location::Web(base) => {
                let mut url = base.clone();
                url.set_path(&format!(
                    "{}/{relative_path}",
                    base.path().trim_end_matches('/')
                ));
                Location::Web(url)
            }
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Location::Disk(path) => path.display().fmt(formatter),
            Location::Web(url) => {
                // Messages end up in logs, where a password does not belong.
                let mut url = url.clone();
                let _ = url.set_password(None);
                url.fmt(formatter)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn archive_under(mirror: &str) -> Result<String> {
        Ok(Location::parse(mirror.as_ref())?
            .join("A/b.tar.gz")
            .to_string())
    }

    #[test]
    fn mirrors_are_urls_or_folders() {
        for (mirror, archive) in [
            ("http://localhost/sat", "http://localhost/sat/A/b.tar.gz"),
            ("HTTPS://localhost/sat/", "https://localhost/sat/A/b.tar.gz"),
            (
                "http://me:secret@localhost",
                "http://me@localhost/A/b.tar.gz",
            ),
            ("file:///my%20sets", "/my sets/A/b.tar.gz"),
            ("my sets", "my sets/A/b.tar.gz"),
        ] {
            assert_eq!(archive_under(mirror).unwrap(), archive);
        }
    }

    #[test]
    fn other_addresses_are_refused() {
        for mirror in ["ftp://localhost/sat", "http://", "file://relative/path"] {
            assert!(archive_under(mirror).is_err(), "{mirror}");
        }
    }
}

//! Makes one HTTP request, and tells the failures that may pass from those that will not.

use std::env;
use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Error, anyhow};
use ureq::http::{Response, StatusCode};
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, Body, Proxy};
use url::Url;

pub enum Failure {
    NoAnswer(Error),
    Passing(Error),
    Lasting(Error),
}

impl Failure {
    /// For what no further attempt can change.
    pub fn for_good(self) -> Failure {
        let (Failure::NoAnswer(error) | Failure::Passing(error) | Failure::Lasting(error)) = self;
        Failure::Lasting(error)
    }
}

/// `silence` is the longest wait for a connection or for the next byte. Any status is an answer.
pub fn get(
    url: &Url,
    headers: &[(&str, String)],
    silence: Duration,
) -> Result<Response<Body>, Failure> {
    #[allow(
        deprecated,
        reason = "it lacks post-quantum key exchange, and the files are public"
    )]
    let provider = rustls::crypto::ring::default_provider();
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::PlatformVerifier)
        .unversioned_rustls_crypto_provider(Arc::new(provider));
    let config = Agent::config_builder()
        .user_agent(concat!("sat-harness/", env!("CARGO_PKG_VERSION")))
        .http_status_as_error(false)
        .timeout_resolve(Some(silence))
        .timeout_connect(Some(silence))
        .timeout_per_read(Some(silence))
        .proxy(proxy_for(url).map_err(Failure::Lasting)?)
        .tls_config(tls.build());
    let request = config.build().new_agent().get(url.as_str());
    let request = (headers.iter()).fold(request, |request, (name, value)| {
        request.header(*name, value)
    });
    request.call().map_err(|error| match error {
        ureq::Error::TooManyRedirects | ureq::Error::RedirectFailed => {
            Failure::Lasting(plain(error))
        }
        _ => Failure::NoAnswer(plain(error)),
    })
}

pub fn check_status(status: StatusCode) -> Result<(), Failure> {
    let error = || anyhow!("the server answered {status}");
    match status {
        _ if status.is_success() => Ok(()),
        StatusCode::REQUEST_TIMEOUT | StatusCode::TOO_MANY_REQUESTS => {
            Err(Failure::Passing(error()))
        }
        _ if status.is_server_error() => Err(Failure::Passing(error())),
        _ => Err(Failure::Lasting(error())),
    }
}

/// The library's own wording names its internals.
pub fn plain(error: impl Into<ureq::Error>) -> Error {
    match error.into() {
        ureq::Error::Timeout(_) => anyhow!("the server is silent, and the wait timed out"),
        ureq::Error::Io(cause) => cause.into(),
        ureq::Error::Rustls(cause) => {
            anyhow!("HTTPS cannot be set up (are the system's CA certificates installed?): {cause}")
        }
        other => anyhow!("{other}"),
    }
}

/// The library alone would use one scheme's proxy for the other too.
fn proxy_for(url: &Url) -> Result<Option<Proxy>, Error> {
    let is_exempt = |any: Proxy| url.as_str().parse().is_ok_and(|uri| any.is_no_proxy(&uri));
    // A proxy's loopback is not this machine's.
    if is_loopback(url) || Proxy::try_from_env().is_some_and(is_exempt) {
        return Ok(None);
    }
    let names = [format!("{}_proxy", url.scheme()), "all_proxy".into()];
    let set = (names
        .into_iter()
        .flat_map(|name| [name.to_uppercase(), name]))
    .find_map(|name| {
        Some((
            env::var(&name).ok().filter(|value| !value.is_empty())?,
            name,
        ))
    });
    let proxy = |(address, name): (String, String)| {
        Proxy::new(&address)
            .map_err(|_| anyhow!("{name} is no proxy's address; correct or unset it"))
    };
    set.map(proxy).transpose()
}

fn is_loopback(url: &Url) -> bool {
    let host = url.host_str().unwrap_or_default().trim_matches(['[', ']']);
    host == "localhost"
        || host
            .parse()
            .is_ok_and(|address: IpAddr| address.is_loopback())
}

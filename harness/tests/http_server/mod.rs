//! An HTTP server on loopback that gives scripted replies, good and bad.

// The unit tests and the tests of the binary each use only some replies.
#![allow(dead_code)]

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

#[derive(Clone)]
pub enum Reply {
    Body(Vec<u8>),
    /// A body whose length is not announced.
    Unsized(Vec<u8>),
    /// A file with this `Content-Disposition` name, or the range of it that is asked for.
    Named(&'static str, Vec<u8>),
    /// At most so many bytes of the range that is asked for, though all are announced.
    Piece(usize, Vec<u8>),
    Status(u16),
    /// Status 429, with this `Retry-After` from a server whose clock says 2000-01-01 00:00.
    Busy(&'static str),
    Redirect(&'static str),
    /// Acts as a SOCKS5 proxy, and then as the host, which gives this body.
    Socks(Vec<u8>),
    /// Sends half the body and closes.
    Cut(Vec<u8>),
    /// Sends half the body and waits for the client to leave.
    Stall(Vec<u8>),
    /// Closes without a word.
    HangUp,
    /// Waits, without a word, for the client to leave.
    Silence,
}

pub struct Server {
    pub url: String,
    requests: Arc<Mutex<Vec<String>>>,
}

impl Server {
    /// Returns `replies` in turn, and then the last one again and again.
    pub fn start(replies: &[Reply]) -> Server {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let requests = Arc::new(Mutex::new(Vec::new()));
        let (log, replies) = (Arc::clone(&requests), replies.to_vec());
        thread::spawn(move || {
            for (turn, stream) in listener.incoming().flatten().enumerate() {
                let reply = replies[turn.min(replies.len() - 1)].clone();
                let log = Arc::clone(&log);
                thread::spawn(move || serve(&stream, reply, &log));
            }
        });
        Server { url, requests }
    }

    /// What each request so far asked for.
    pub fn requests(&self) -> Vec<String> {
        self.requests.lock().unwrap().clone()
    }
}

fn serve(mut stream: &TcpStream, reply: Reply, log: &Mutex<Vec<String>>) -> io::Result<()> {
    if let Reply::Socks(_) = reply {
        let host = accept_as_socks_proxy(stream)?;
        log.lock().unwrap().push(host);
    }
    let lines = BufReader::new(stream).lines().map_while(Result::ok);
    let request: String = lines.take_while(|line| !line.is_empty()).collect();
    let range = request.split_once("bytes=");
    let start = range.and_then(|(_, rest)| rest.split_once('-')?.0.parse::<usize>().ok());
    let from = start.map_or(String::new(), |start| format!(" from {start}"));
    log.lock().unwrap().extend(
        request
            .split(' ')
            .nth(1)
            .map(|path| path.to_owned() + &from),
    );

    let mut send = |status: u16, header: &str, body: &[u8]| {
        write!(
            stream,
            "HTTP/1.1 {status} Test\r\nConnection: close\r\n{header}\r\n\r\n"
        )?;
        stream.write_all(body)
    };
    let length = |body: &[u8]| format!("Content-Length: {}", body.len());
    match &reply {
        Reply::Body(body) | Reply::Socks(body) => send(200, &length(body), body)?,
        Reply::Unsized(body) => send(200, "Content-Type: application/gzip", body)?,
        Reply::Named(name, body) => {
            let (status, range, rest) = ranged(body, start);
            let name = format!("Content-Disposition: attachment; filename={name}");
            send(status, &format!("{name}\r\n{range}"), rest)?;
        }
        Reply::Piece(most, body) => {
            let (status, range, rest) = ranged(body, start);
            send(status, &range, &rest[..rest.len().min(*most)])?;
        }
        Reply::Busy(wait) => {
            let now = "Date: Sat, 01 Jan 2000 00:00:00 GMT";
            send(429, &format!("{now}\r\nRetry-After: {wait}"), b"")?;
        }
        Reply::Status(status) => send(*status, &length(b""), b"")?,
        Reply::Redirect(path) => send(302, &format!("Location: {path}"), b"")?,
        Reply::Cut(body) | Reply::Stall(body) => send(200, &length(body), &body[..body.len() / 2])?,
        Reply::HangUp | Reply::Silence => {}
    }
    if matches!(reply, Reply::Stall(_) | Reply::Silence) {
        io::copy(&mut stream, &mut io::sink())?;
    }
    Ok(())
}

/// The status, headers and bytes of the body from `start` on.
fn ranged(body: &[u8], start: Option<usize>) -> (u16, String, &[u8]) {
    let (rest, size) = (&body[start.unwrap_or(0)..], body.len());
    let length = format!("Content-Length: {}", rest.len());
    let Some(start) = start else {
        return (200, length, rest);
    };
    let range = format!("Content-Range: bytes {start}-{}/{size}", size - 1);
    (206, format!("{length}\r\n{range}"), rest)
}

/// Returns the name of the host that the client asks for.
fn accept_as_socks_proxy(stream: &TcpStream) -> io::Result<String> {
    let (mut input, mut output) = (stream, stream);
    let mut read = |count: u8| {
        let mut bytes = vec![0; count.into()];
        input.read_exact(&mut bytes).map(|()| bytes)
    };
    let methods = read(2)?[1];
    read(methods)?;
    output.write_all(&[5, 0])?;
    let length = read(5)?[4];
    let host = String::from_utf8_lossy(&read(length)?).into_owned();
    let _port = read(2)?;
    output.write_all(&[5, 0, 0, 1, 0, 0, 0, 0, 0, 0])?;
    Ok(host)
}

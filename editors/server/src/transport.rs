//! JSON-RPC messages on standard input and output. A bad message costs only itself.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread;

use serde_json::Value;

/// Messages read ahead. It bounds the memory that a flood of them takes.
const QUEUE: usize = 64;

/// The outer error ends the conversation, and the inner one is a body that is not JSON.
pub(crate) type Incoming = io::Result<serde_json::Result<Value>>;

/// Reads on a thread of its own, so that the server can tell whether more is coming.
pub(crate) fn listen() -> Receiver<Incoming> {
    let (sender, receiver) = sync_channel(QUEUE);
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        let bodies = std::iter::from_fn(|| read_body(&mut input).transpose());
        bodies.map(|body| body.map(|it| parse(&it))).try_for_each(|it| sender.send(it).ok())
    });
    receiver
}

pub(crate) fn send(mut message: Value) -> io::Result<()> {
    message["jsonrpc"] = "2.0".into();
    let (body, mut output) = (message.to_string(), io::stdout().lock());
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}

fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = None;
    loop {
        let mut header = String::new();
        if input.read_line(&mut header)? == 0 {
            return Ok(None);
        }
        match header.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                length = value.trim().parse::<u64>().ok();
            }
            Some(_) => {}
            None => break,
        }
    }
    let length = length.ok_or_else(|| io::Error::other("a message has no Content-Length"))?;
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok((body.len() as u64 == length).then_some(body))
}

fn parse(body: &[u8]) -> serde_json::Result<Value> {
    serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(body))))
}

/// An editor's text may hold half of a surrogate pair. U+FFFD is as wide in every encoding.
fn without_lone_surrogates(mut json: &str) -> String {
    const ESCAPE: usize = r"\u0000".len();
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix(r"\u")?.get(..4)?, 16).ok();
    let mut mended = String::with_capacity(json.len());
    while let Some(at) = json.find('\\') {
        let (before, escape) = json.split_at(at);
        let (kept, length) = match (unit(escape), escape.get(ESCAPE..).and_then(unit)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (&escape[..2 * ESCAPE], 2 * ESCAPE),
            (Some(0xd800..0xe000), _) => (r"\ufffd", ESCAPE),
            _ if escape.starts_with(r"\\") => (r"\\", 2),
            _ => (r"\", 1),
        };
        mended.extend([before, kept]);
        json = &escape[length..];
    }
    mended + json
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_lone_surrogate_is_replaced() {
        let body = br#""\ud83d \ude00 \ud83d\ude00 \\ud83d \ud83d\ud83d\ude00\n""#;
        assert_eq!(parse(body).unwrap(), "\u{fffd} \u{fffd} 😀 \\ud83d \u{fffd}😀\n");
    }
}

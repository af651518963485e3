//! Between the protocol's URIs and the system's paths.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use serde_json::Value;

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// How paths are written. It is a value, so that both ways are tested on every system.
#[derive(Clone, Copy, PartialEq, Eq)]
enum System {
    Unix,
    Windows,
}

const HOST: System = if cfg!(windows) { System::Windows } else { System::Unix };

/// A document that is no file gets a name that no file has, with its extension if it has one.
pub(crate) fn path_of(uri: &Uri) -> PathBuf {
    let bytes = file_path(uri.as_str(), HOST).unwrap_or_else(|| {
        percent_decode_str(uri.as_str()).map(|it| if it == b'/' { b':' } else { it }).collect()
    });
    path_from(bytes)
}

#[cfg(unix)]
fn path_from(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

#[cfg(not(unix))]
fn path_from(bytes: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&bytes).into_owned().into()
}

pub(crate) fn uri_of(path: &Path) -> Option<Uri> {
    file_uri(std::path::absolute(path).ok()?.as_os_str().as_encoded_bytes(), HOST).parse().ok()
}

fn file_path(uri: &str, system: System) -> Option<Vec<u8>> {
    let (_, rest) = uri.split_once(':').filter(|it| it.0.eq_ignore_ascii_case("file"))?;
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/').unwrap_or(rest.len())),
        None => ("", rest),
    };
    let decoded = |text: &str| percent_decode_str(text).collect::<Vec<u8>>();
    let is_local = host.is_empty() || host.eq_ignore_ascii_case("localhost");
    if system == System::Unix {
        return is_local.then(|| decoded(path));
    }
    let path = match decoded(&format!("{}{path}", if is_local { "" } else { host })) {
        path if path.starts_with(b"/") && has_drive(&path[1..]) => path[1..].to_vec(),
        path if is_local || has_drive(&path) => path,
        shared => [b"//", &shared[..]].concat(),
    };
    Some(replaced(&path, b'/', b'\\'))
}

fn file_uri(path: &[u8], system: System) -> String {
    let encoded = |path: &[u8]| percent_encode(path, ESCAPED).to_string();
    if system == System::Unix {
        return format!("file://{}", encoded(path));
    }
    // A canonical path starts with `\\?\`, which a URI has no way to say.
    let path = replaced(path, b'\\', b'/');
    let local = path.strip_prefix(b"//?/").unwrap_or(&path);
    match path.strip_prefix(b"//?/UNC/").or(local.strip_prefix(b"//")) {
        Some(shared) => format!("file://{}", encoded(shared)),
        None => format!("file:///{}", encoded(local).replacen("%3A", ":", 1)),
    }
}

fn has_drive(path: &[u8]) -> bool {
    matches!(path, [letter, b':', ..] if letter.is_ascii_alphabetic())
}

fn replaced(path: &[u8], old: u8, new: u8) -> Vec<u8> {
    path.iter().map(|&it| if it == old { new } else { it }).collect()
}

/// Some editors leave characters such as `[` raw, which a URI may not have. They are escaped on the
/// way in, and the editor gets its own spelling back.
#[derive(Default)]
pub(crate) struct Spellings(HashMap<String, String>);

impl Spellings {
    pub(crate) fn escape(&mut self, params: &mut Value) {
        if let Some(Value::String(uri)) = params.pointer_mut("/textDocument/uri") {
            let sound = escaped(uri);
            let raw = std::mem::replace(uri, sound);
            if raw == *uri {
                self.0.remove(uri);
            } else {
                self.0.insert(uri.clone(), raw);
            }
        }
    }

    pub(crate) fn restore(&self, message: &mut Value) {
        let raw = |uri: &str| self.0.get(uri).map_or(uri, String::as_str).to_owned();
        match message {
            _ if self.0.is_empty() => {}
            Value::Array(items) => items.iter_mut().for_each(|it| self.restore(it)),
            Value::Object(fields) => {
                for (key, field) in fields {
                    match (&**key, field) {
                        ("uri", Value::String(uri)) => *uri = raw(uri),
                        ("changes", Value::Object(by_uri)) => {
                            let all = std::mem::take(by_uri).into_iter();
                            by_uri.extend(all.map(|(uri, edits)| (raw(&uri), edits)));
                        }
                        (_, field) => self.restore(field),
                    }
                }
            }
            _ => {}
        }
    }
}

fn escaped(uri: &str) -> String {
    let bytes = uri.as_bytes();
    let is_escape = |at: usize| {
        bytes.get(at + 1..at + 3).is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit))
    };
    let escape = |(at, &byte): (usize, &u8)| {
        let is_allowed = byte.is_ascii_alphanumeric()
            || b"-._~:/@!$&'()*+,;=".contains(&byte)
            || (byte == b'%' && is_escape(at));
        if is_allowed { char::from(byte).into() } else { format!("%{byte:02X}") }
    };
    bytes.iter().enumerate().map(escape).collect()
}

#[cfg(test)]
mod tests {
    use super::System::{Unix, Windows};
    use super::*;

    #[test]
    fn a_uri_gives_the_systems_path() {
        for (uri, system, path) in [
            ("file:///a%20b/%C3%A9.vva", Unix, Some("/a b/é.vva")),
            ("FILE://localhost/a", Unix, Some("/a")),
            ("file:/a", Unix, Some("/a")),
            ("file:///c:/a", Unix, Some("/c:/a")),
            ("file://server/a", Unix, None),
            ("untitled:a", Windows, None),
            ("file:///C:/a/b.vva", Windows, Some(r"C:\a\b.vva")),
            ("file:///c%3A/a%20b", Windows, Some(r"c:\a b")),
            ("file://localhost/C:/a", Windows, Some(r"C:\a")),
            ("file://C:/a", Windows, Some(r"C:\a")),
            ("file://server/share/a", Windows, Some(r"\\server\share\a")),
            ("file:////server/share/a", Windows, Some(r"\\server\share\a")),
            ("file://wsl%24/Debian/a", Windows, Some(r"\\wsl$\Debian\a")),
        ] {
            assert_eq!(file_path(uri, system).as_deref(), path.map(str::as_bytes), "{uri}");
        }
    }

    #[test]
    fn a_path_gives_a_uri_that_editors_know() {
        for (path, system, uri) in [
            (r"/a b/c\d[1]", Unix, "file:///a%20b/c%5Cd%5B1%5D"),
            (r"C:\a b\c.vva", Windows, "file:///C:/a%20b/c.vva"),
            (r"\\?\C:\a", Windows, "file:///C:/a"),
            (r"\\server\share\a", Windows, "file://server/share/a"),
            (r"\\?\UNC\server\share\a", Windows, "file://server/share/a"),
        ] {
            assert_eq!(file_uri(path.as_bytes(), system), uri);
        }
    }
}

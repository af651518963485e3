//! Takes a file's bytes in as a text, within the limits. The foreign readers do that too.

use std::path::Path;

use crate::report::findings::{At, Parsed, error};
use crate::source::expanded::Expanded;
use crate::source::texts::{File, FileId, Origin};
use crate::source::{encoding, limits, scan};

pub(crate) fn add_file(
    output: &mut Expanded,
    path: &Path,
    bytes: &[u8],
    is_library: bool,
    at: At,
) -> Parsed<FileId> {
    let name = path.to_string_lossy();
    check_size(bytes.len(), &name, at)?;
    let text = encoding::decode(bytes);
    if text.contains('\0') {
        return Err(error(at, format!("{name} has zero bytes, so it is not a text file"))
            .help("source files are UTF-8 or UTF-16"));
    }
    let mut file = File::new(&name, &text, is_library);
    file.is_guarded = is_guarded(&text);
    output.paths.extend((!is_library).then(|| path.to_owned()));
    Ok(output.sources.add(file))
}

pub(crate) fn check_size(bytes: usize, what: &str, at: At) -> Parsed<()> {
    if bytes > limits::SOURCE_BYTES {
        let limit = limits::SOURCE_BYTES >> 20;
        return Err(error(at, format!("{what} is larger than the limit of {limit} MiB of source")));
    }
    Ok(())
}

/// For include number `count`, which stands in a file at `depth`.
pub(crate) fn check_include(depth: usize, count: usize, at: Origin) -> Parsed<()> {
    if depth == limits::INCLUDE_DEPTH {
        return Err(error(at, format!("includes nest deeper than the limit of {depth}"))
            .help("does something include itself? A file can start with `#pragma once`"));
    }
    if count > limits::INCLUDES {
        let limit = limits::INCLUDES;
        return Err(error(at, format!("the program passes the limit of {limit} includes")));
    }
    Ok(())
}

/// Whether the first directives are `#pragma once`, or `#ifndef X` and a bare `#define X`.
fn is_guarded(text: &str) -> bool {
    let starts = memchr::memchr_iter(b'#', text.as_bytes())
        .filter(|&at| at == 0 || text.as_bytes()[at - 1] == b'\n');
    let lines = starts.map(|at| scan::line(&text[at + 1..]));
    let mut directives = lines.filter(|it| it.starts_with(scan::is_word));
    let mut next = || directives.next().map_or_else(Vec::new, |it| it.split_whitespace().collect());
    match (&next()[..], &next()[..]) {
        (["pragma", "once", ..], _) => true,
        (["ifndef", tested, ..], ["define", defined]) => tested == defined,
        _ => false,
    }
}

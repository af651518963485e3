//! A source map stored in the comment bytes of program text:
//! `[vvdebug:VERSION:CHECKSUM:PAYLOAD]`. None of it is white space, so no interpreter sees it.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::{Letters, Place, SourceFile, SourceMap};

const OPENING: &str = "[vvdebug:";
const VERSION: &str = "1";

/// Version 1's payload, as JSON in Base64. It is apart from `SourceMap` so that a change to that
/// type cannot change the format.
#[derive(Serialize, Deserialize)]
struct Payload {
    /// Name, whether it is the library's, lines.
    files: Vec<(String, bool, Vec<String>)>,
    /// File, line, column.
    places: Vec<(u32, u32, u32)>,
    names: Vec<(u32, String)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    addresses: Vec<(String, i64)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    variables: Vec<String>,
}

#[derive(Debug, Error, PartialEq, Eq)]
pub(crate) enum Unusable {
    #[error("its format version is unknown to this release")]
    UnknownVersion,
    #[error("it is damaged, or the program was changed after it was written")]
    Damaged,
}

/// The comment that keeps `map` with the program text of `letters`.
pub fn debug_comment(letters: &Letters, map: &SourceMap) -> String {
    let payload = Payload {
        files: map
            .files
            .iter()
            .map(|it| (it.name.clone(), it.is_library, it.lines.clone()))
            .collect(),
        places: map.places.iter().map(|it| (it.file, it.line, it.column)).collect(),
        names: map.names.clone(),
        addresses: map.addresses.clone(),
        variables: map.variables.clone(),
    };
    let json = serde_json::to_vec(&payload).expect("strings and numbers always serialise");
    let encoded = BASE64_STANDARD.encode(json);
    format!("{OPENING}{VERSION}:{}:{encoded}]", checksum(letters, encoded.as_bytes()))
}

/// The source map in `text`, checked against a program of `instructions` with its `End`.
pub(crate) fn extract(
    text: &[u8],
    letters: &Letters,
    instructions: usize,
) -> Result<Option<SourceMap>, Unusable> {
    let Some(start) = memchr::memmem::find(text, OPENING.as_bytes()) else { return Ok(None) };
    let mut fields = text[start + OPENING.len()..].split(|byte| b":]".contains(byte));
    if fields.next() != Some(VERSION.as_bytes()) {
        return Err(Unusable::UnknownVersion);
    }
    let (sum, encoded) = fields.next().zip(fields.next()).ok_or(Unusable::Damaged)?;
    if sum != checksum(letters, encoded).as_bytes() {
        return Err(Unusable::Damaged);
    }
    parse(encoded, instructions).map(Some).ok_or(Unusable::Damaged)
}

fn parse(encoded: &[u8], instructions: usize) -> Option<SourceMap> {
    let Payload { files, places, names, addresses, variables } =
        serde_json::from_slice(&BASE64_STANDARD.decode(encoded).ok()?).ok()?;
    let is_consistent = places.len() + 1 == instructions
        && places.iter().all(|it| (it.0 as usize) < files.len() && it.1 > 0 && it.2 > 0)
        && names.is_sorted_by_key(|it| it.0)
        && names.iter().all(|it| (it.0 as usize) < instructions);
    is_consistent.then(|| SourceMap {
        files: files
            .into_iter()
            .map(|(name, is_library, lines)| SourceFile { name, lines, is_library })
            .collect(),
        places: places
            .into_iter()
            .map(|(file, line, column)| Place { file, line, column })
            .collect(),
        names,
        addresses,
        variables,
    })
}

/// Covers the letters too, so that a map is never applied to an edited program.
fn checksum(letters: &Letters, encoded: &[u8]) -> String {
    let mut hasher = crc32fast::Hasher::new();
    hasher.update(&letters.to_text());
    hasher.update(encoded);
    format!("{:08x}", hasher.finalize())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Written by the first release with `-g`; every later one must read it.
    const VERSION_1: &str = "[vvdebug:1:23c35380:eyJmaWxlcyI6W1siYSBiLnZ2YSIsZmFsc2UsWyJzdGFydDogaGFsdCJdXV0sInBsYWNlcyI6W1swLDEsOF1dLCJuYW1lcyI6W1swLCJzdGFydCJdXX0=]";

    fn halt() -> (Letters, SourceMap) {
        let mut letters = Letters::default();
        letters.push_names("NNN");
        let file = SourceFile {
            name: "a b.vva".into(),
            lines: vec!["start: halt".into()],
            is_library: false,
        };
        let places = vec![Place { file: 0, line: 1, column: 8 }];
        (
            letters,
            SourceMap {
                files: vec![file],
                places,
                names: vec![(0, "start".into())],
                ..SourceMap::default()
            },
        )
    }

    #[test]
    fn version_1_is_read_and_written() {
        let (letters, map) = halt();
        assert_eq!(debug_comment(&letters, &map), VERSION_1);
        assert_eq!(extract(VERSION_1.as_bytes(), &letters, 2), Ok(Some(map)));
    }

    #[test]
    fn version_1_may_name_addresses() {
        let json =
            r#"{"files":[["a",false,[]]],"places":[[0,1,1]],"names":[],"addresses":[["x",16]]}"#;
        let map = parse(BASE64_STANDARD.encode(json).as_bytes(), 2).unwrap();
        assert_eq!(map.addresses, [("x".to_owned(), 16)]);
    }

    #[test]
    fn unusable_data_is_recognised() {
        let (letters, mut map) = halt();
        let read = |text: &str| extract(text.as_bytes(), &letters, 2);
        assert_eq!(read(&VERSION_1.replace(":1:", ":2:")), Err(Unusable::UnknownVersion));
        assert_eq!(read(&VERSION_1[..40]), Err(Unusable::Damaged));
        assert_eq!(read(&debug_comment(&Letters::default(), &map)), Err(Unusable::Damaged));
        map.places[0].file = 1;
        assert_eq!(read(&debug_comment(&letters, &map)), Err(Unusable::Damaged));
    }
}

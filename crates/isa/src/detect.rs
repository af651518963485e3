//! How program text shows which dialect it is in.

use std::path::Path;

use crate::{Dialect, Letters, Opcode, SourceMap, decode};

impl Dialect {
    /// The dialect that the extension of a program's main source file names.
    pub(crate) fn of_source(map: &SourceMap) -> Option<Self> {
        let extension = Path::new(&map.files.iter().find(|it| !it.is_library)?.name).extension()?;
        let named = [("vva", Self::Vv), ("wsa", Self::Ws)];
        named.into_iter().find(|it| extension.eq_ignore_ascii_case(it.0)).map(|it| it.1)
    }

    /// Whitespace if the text has no V, yet has an instruction that VVhitespace lacks or spells
    /// with one.
    pub fn detect(text: &[u8]) -> Self {
        /// A large program nearly always shows it this soon, which saves a pass over the rest.
        const OPENING_BYTES: usize = 16 << 10;
        let shows_it = |text: &[u8]| {
            decode(&Letters::from_text(text, Self::Ws), Self::Ws)
                .any(|it| matches!(it.opcode, Opcode::Mark | Opcode::Copy | Opcode::Slide))
        };
        let is_whitespace = memchr::memchr(b'\x0b', text).is_none()
            && (text.get(..OPENING_BYTES).is_some_and(shows_it) || shows_it(text));
        if is_whitespace { Self::Ws } else { Self::Vv }
    }
}

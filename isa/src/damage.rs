//! Names what probably happened to program text that makes no sense. It is never repaired, since
//! some programs use the suspect characters as comments.

pub(crate) const CUT_HALT: &str =
    "the file ends partway through a halt: an editor probably trimmed its last line feeds";

/// The likely damage, judged by which blanks the text has and lacks.
pub(crate) fn diagnose(text: &[u8]) -> Option<&'static str> {
    let count = |byte: u8| memchr::memchr_iter(byte, text).count();
    let (spaces, tabs, feeds) = (count(b' '), count(b'\t'), count(b'\n'));
    let no_break_spaces = match std::str::from_utf8(text) {
        Ok(text) => text.matches('\u{a0}').count(),
        Err(_) => count(0xa0),
    };
    if text.is_empty() {
        Some("the file is empty")
    } else if no_break_spaces > 0 && no_break_spaces * 4 >= spaces {
        Some(
            "the file has many no-break spaces (U+00A0): a web page or an editor probably put them in place of spaces",
        )
    } else if feeds == 0 && count(b'\r') > 0 {
        Some(
            "the file has carriage returns but no line feeds: its line ends were probably converted",
        )
    } else if spaces == 0 && tabs == 0 {
        Some("the file has no spaces and no tabs: an editor probably stripped its trailing blanks")
    } else if tabs == 0 {
        Some("the file has no tabs: an editor probably expanded them to spaces")
    } else if spaces == 0 {
        Some("the file has no spaces: they were probably stripped or turned into tabs")
    } else {
        None
    }
}

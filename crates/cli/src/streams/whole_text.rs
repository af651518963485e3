//! Turns bytes that come in pieces into text, as a terminal shows them.

pub(super) struct WholeText {
    /// The start of a character whose other bytes have yet to come.
    unfinished: Vec<u8>,
}

impl WholeText {
    pub(super) const fn new() -> Self {
        Self { unfinished: Vec::new() }
    }

    /// The characters that `piece` completes, with U+FFFD for what is not UTF-8.
    pub(super) fn after(&mut self, piece: &[u8]) -> String {
        let mut bytes = std::mem::take(&mut self.unfinished);
        bytes.extend(piece);
        let last = bytes.utf8_chunks().last().map_or(&[][..], |it| it.invalid());
        if std::str::from_utf8(last).is_err_and(|it| it.error_len().is_none()) {
            self.unfinished = bytes.split_off(bytes.len() - last.len());
        }
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_text_is_the_same_wherever_the_bytes_are_cut() {
        let bytes = ["aé€😀".as_bytes(), b"\xff\xe2\x82z\x80\xf0\x9f", "は".as_bytes()].concat();
        for len in 1..=bytes.len() {
            let mut text = WholeText::new();
            let shown: String = bytes.chunks(len).map(|it| text.after(it)).collect();
            assert_eq!(shown, "aé€😀\u{fffd}\u{fffd}z\u{fffd}\u{fffd}は", "{len}");
        }
    }
}

//! The fenced blocks of a Markdown page.

use std::fs;

pub(crate) struct Block {
    /// The prose between the previous block and this one, on one line.
    #[cfg_attr(not(unix), expect(dead_code, reason = "only the terminal sessions read it"))]
    pub(crate) lead: String,
    pub(crate) language: String,
    pub(crate) text: String,
}

/// `page` is a path from the top of the repository.
pub(crate) fn blocks(page: &str) -> Vec<Block> {
    let markdown = fs::read_to_string(format!("../{page}")).unwrap();
    let pieces: Vec<_> = markdown.split("\n```").collect();
    let block = |pair: &[&str]| {
        let (language, text) = pair[1].split_once('\n').unwrap();
        Block {
            lead: pair[0].replace('\n', " "),
            language: language.to_owned(),
            text: format!("{text}\n"),
        }
    };
    pieces.chunks_exact(2).map(block).collect()
}

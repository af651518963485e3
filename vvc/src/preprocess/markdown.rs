//! Literate programs: the fenced blocks of a Markdown file, grouped by the heading above them.

use std::collections::BTreeMap;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::report::phrases::did_you_mean;
use crate::source::encoding;
use crate::source::form::Form;
use crate::source::texts::Margin;

/// A section of a Markdown file that says what its program prints.
#[non_exhaustive]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    /// The name to give as [`Options::section`](crate::source::options::Options::section): the heading, and `#1`,
    /// `#2` and so on where headings repeat.
    pub section: String,
    /// The line of the heading, counted from 1.
    pub line: usize,
    /// The text of its `input` blocks.
    pub input: String,
    /// The text of its `output` blocks.
    pub output: String,
}

/// The sections of a Markdown file that have an `output` block, in order.
pub fn examples(markdown: &[u8]) -> Vec<Example> {
    let example = |Section { name, line, input, output, .. }| {
        Some(Example { section: name, line, input, output: output? })
    };
    Document::parse(&encoding::decode(markdown)).sections.into_iter().filter_map(example).collect()
}

/// The heading that a line of code such as `<<Main loop>>` pulls in.
pub(crate) fn reference(line: &str) -> Option<&str> {
    Some(line.trim().strip_prefix("<<")?.strip_suffix(">>")?.trim())
}

pub(crate) struct Block {
    pub(crate) form: Form,
    pub(crate) text: String,
    /// The line of the file on which its text starts.
    pub(crate) line: usize,
    /// The column of its fence, from 0.
    pub(crate) indent: usize,
    /// One for each line of its text.
    pub(crate) margins: Vec<Margin>,
}

#[derive(Default)]
struct Section {
    name: String,
    /// 1 for `#`. What comes before any heading is a section of level 0.
    level: usize,
    line: usize,
    /// Indices into the document's blocks.
    blocks: Vec<usize>,
    input: String,
    output: Option<String>,
}

pub(crate) struct Document {
    pub(crate) blocks: Vec<Block>,
    sections: Vec<Section>,
    by_name: FxHashMap<String, usize>,
    /// The sections that some `<<heading>>` names.
    named: FxHashSet<usize>,
    /// Those, and the subsections that they stand for.
    pulled_in: FxHashSet<usize>,
}

/// A message and its help.
pub(crate) type NoProgram = (String, Option<String>);

impl Document {
    pub(crate) fn parse(text: &str) -> Self {
        let (mut sections, blocks) = read_sections(text);
        let by_name = name_sections(&mut sections);
        let references = blocks.iter().flat_map(|it| it.text.lines()).filter_map(reference);
        let named: FxHashSet<usize> =
            references.filter_map(|it| by_name.get(&key(it)).copied()).collect();
        let pulled_in = named.iter().flat_map(|&it| extent(&sections, it)).collect();
        Self { blocks, sections, by_name, named, pulled_in }
    }

    /// The blocks of the file's only program: all that no `<<heading>>` pulls in.
    pub(crate) fn whole_program(&self) -> Result<Vec<usize>, NoProgram> {
        let examples = self.sections.iter().filter(|it| it.output.is_some());
        let names: Vec<String> = examples.map(|it| format!("`{}`", it.name)).collect();
        if names.len() > 1 {
            let help = format!("pick one with --section: {}", names.join(", "));
            return Err((format!("it holds {} programs", names.len()), Some(help)));
        }
        match self.blocks_of((0..self.sections.len()).filter(|it| !self.pulled_in.contains(it))) {
            blocks if !blocks.is_empty() => Ok(blocks),
            _ if self.blocks.is_empty() => Err(("it has no code".into(), Some(HOW_TO_TAG.into()))),
            _ => Err(("each of its sections is pulled in by another".into(), None)),
        }
    }

    /// The blocks under a heading, or if it has none itself, those of its subsections.
    pub(crate) fn section(&self, name: &str) -> Result<Vec<usize>, NoProgram> {
        let Some(&index) = self.by_name.get(&key(name)) else {
            if self.by_name.contains_key(&key(&format!("{name}#1"))) {
                let help = format!("say which one: `{name}#1`, `{name}#2`");
                return Err((format!("several headings read `{name}`"), Some(help)));
            }
            let help = did_you_mean(name, self.sections.iter().map(|it| it.name.as_str()));
            return Err((format!("no heading reads `{name}`"), help));
        };
        let parts = extent(&self.sections, index);
        let blocks = self.blocks_of(parts.filter(|it| *it == index || !self.named.contains(it)));
        if blocks.is_empty() {
            return Err((format!("there is no code under `{name}`"), Some(HOW_TO_TAG.into())));
        }
        Ok(blocks)
    }

    fn blocks_of(&self, sections: impl Iterator<Item = usize>) -> Vec<usize> {
        sections.flat_map(|it| &self.sections[it].blocks).copied().collect()
    }
}

/// The section at `index`, and its subsections if it has no code itself.
fn extent(sections: &[Section], index: usize) -> Range<usize> {
    let Section { blocks, level, .. } = &sections[index];
    let inside =
        sections[index + 1..].iter().take_while(|it| blocks.is_empty() && it.level > *level);
    index..index + 1 + inside.count()
}

const HOW_TO_TAG: &str = "code goes in fenced blocks tagged `pvvs`, `vva` or `wsa`";

fn read_sections(text: &str) -> (Vec<Section>, Vec<Block>) {
    let feeds: Vec<usize> = memchr::memchr_iter(b'\n', text.as_bytes()).collect();
    let line_of = |offset: usize| feeds.partition_point(|&it| it < offset) + 1;
    let (mut sections, mut blocks) = (Vec::new(), Vec::new());
    let mut section = Section { name: "(top)".into(), line: 1, ..Section::default() };
    let mut events = Parser::new(text).into_offset_iter();
    while let Some((event, range)) = events.next() {
        let line = line_of(range.start);
        match event {
            Event::Start(Tag::Heading { level, .. }) => {
                let name = text_until(TagEnd::Heading(level), &mut events);
                let next = Section { name, level: level as usize, line, ..Section::default() };
                sections.push(std::mem::replace(&mut section, next));
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                let body = text_until(TagEnd::CodeBlock, &mut events);
                let tag = info.split([' ', '\t', ',']).next().unwrap_or_default().to_lowercase();
                if tag == "input" {
                    section.input += &body;
                } else if tag == "output" {
                    section.output.get_or_insert_default().push_str(&body);
                } else if let Some(form) =
                    Form::of_extension(&tag).filter(|it| it.syntax().is_some())
                {
                    let indent = range.start - line.checked_sub(2).map_or(0, |it| feeds[it] + 1);
                    section.blocks.push(blocks.len());
                    let written = feeds.get(line - 1).map_or("", |&feed| &text[feed + 1..]);
                    let lines = written.split('\n').zip(body.split_terminator('\n'));
                    let margins = lines.map(|(written, code)| Margin::new(written, code)).collect();
                    blocks.push(Block { form, text: body, line: line + 1, indent, margins });
                }
            }
            _ => {}
        }
    }
    sections.push(section);
    (sections, blocks)
}

fn text_until<'a, T>(end: TagEnd, events: &mut impl Iterator<Item = (Event<'a>, T)>) -> String {
    let inside = events.map(|it| it.0).take_while(|it| *it != Event::End(end));
    inside.fold(String::new(), |text, event| match event {
        Event::Text(piece) | Event::Code(piece) => text + &piece,
        Event::SoftBreak => text + " ",
        _ => text,
    })
}

/// Numbers the headings that repeat, so that each name means one section. Prose under a repeated
/// heading is passed over, so that it does not disturb the names of code.
fn name_sections(sections: &mut [Section]) -> FxHashMap<String, usize> {
    let mut namesakes = BTreeMap::<String, Vec<usize>>::new();
    for (index, section) in sections.iter().enumerate() {
        namesakes.entry(key(&section.name)).or_default().push(index);
    }
    let mut by_name = FxHashMap::default();
    for (heading, all) in &namesakes {
        let has_blocks =
            |it: &usize| !sections[*it].blocks.is_empty() || sections[*it].output.is_some();
        let with_blocks: Vec<usize> = all.iter().copied().filter(has_blocks).collect();
        let indices = if with_blocks.is_empty() { all } else { &with_blocks };
        let suffixes = (1..)
            .map(|it| format!("#{it}"))
            .filter(|it| !namesakes.contains_key(&format!("{heading}{it}")));
        for (&index, suffix) in indices.iter().zip(suffixes) {
            let suffix = if indices.len() > 1 { &suffix } else { "" };
            sections[index].name = format!(
                "{}{suffix}",
                sections[index].name.trim_matches(|it: char| it.is_whitespace() || it == '`')
            );
            by_name.insert(format!("{heading}{suffix}"), index);
        }
    }
    by_name
}

/// Headings match whatever their letter case, spacing and code marks.
fn key(name: &str) -> String {
    name.replace('`', "").split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

//! The evidence in a text of which assembler it was written for.

use vv_isa::{Opcode, OperandKind};

use super::outline::{self, Line, Semicolon};
use crate::preprocess::is_directive;
use crate::source::assembler::Assembler::{self, *};
use crate::source::scan::{self, Span};
use crate::syntax::assembly::{aliases, is_declaration};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Weight {
    /// Our own assembly often has it too.
    Faint,
    Thin,
    Firm,
    /// Our mnemonics outweigh a stray foreign one.
    OwnWord,
    /// A whole construct, which no slip produces.
    Certain,
}

#[derive(Clone, Copy)]
pub(crate) struct Sign {
    /// `None` is ours.
    pub(crate) assembler: Option<Assembler>,
    pub(crate) weight: Weight,
    pub(crate) at: Span,
}

use Weight::{Certain, Faint, Firm, OwnWord, Thin};

const FAMILY: &[Assembler] = &[Voliva, Burghard];
const OURS: &[Assembler] = &[];

/// Words that are a sign wherever an instruction may stand, in any letter case.
const WORDS: [(&str, &[Assembler], Weight); 14] = [
    ("printc printi readi", &[Whitelips, Respace, Lime], Faint),
    ("$$ $redef", &[Whitelips], Certain),
    ("@define @include @ifdef @ifndef", &[Respace], Certain),
    ("ochr onum", &[Blacktime], Firm),
    ("ichr inum", &[Blacktime], Faint),
    ("outc outn jumpz jumpn", FAMILY, Faint),
    ("jumpp jumpnz jumppz jumpnp jumppn", FAMILY, Firm),
    ("valueinteger valuestring", FAMILY, Certain),
    ("doub retrive pushs inn inc test debug_printstack debug_printheap", &[Burghard], Firm),
    ("ifoption option", &[Burghard], Certain),
    ("storestr dbg", &[Voliva], Firm),
    ("dupe fetch", &[Lime], Firm),
    ("wchar wnum rchar rnum", &[Rebelsky], Thin),
    ("putc putn getc getn halt", OURS, OwnWord),
];

/// What follows one of these is a name or a value, whatever it spells.
const WITH_OPERAND: &str = "macro include define jumpp jumpnz jumppz jumpnp jumppn \
                            pushs storestr option ifoption elseifoption";

/// The first sign of each weight, for each assembler.
#[derive(Default)]
pub(crate) struct Signs {
    found: Vec<Sign>,
    /// The first `;` that Respace would take for a separator.
    pub(crate) separator: Option<Span>,
}

/// What is only a sign together with something else.
#[derive(Default)]
struct Census {
    separators: usize,
    comments: usize,
    has_colon_label: bool,
    has_named_label: bool,
    has_numeric_label: bool,
    has_plain_label: bool,
    has_label_word: bool,
    has_character: bool,
    bare_character: Option<Span>,
    dotted_label: Option<Span>,
}

impl Signs {
    pub(crate) fn of(text: &str) -> Self {
        let (mut signs, mut census) = (Self::default(), Census::default());
        for line in outline::lines(text) {
            signs.read_comment(line, &mut census);
            signs.read_code(line, &mut census);
        }
        signs.conclude(&census);
        signs
    }

    pub(crate) fn add(&mut self, assemblers: &[Assembler], weight: Weight, at: Span) {
        let ours = assemblers.is_empty().then_some(None);
        for assembler in assemblers.iter().copied().map(Some).chain(ours) {
            if !self.found.iter().any(|it| (it.assembler, it.weight) == (assembler, weight)) {
                self.found.push(Sign { assembler, weight, at });
            }
        }
    }

    pub(crate) fn strongest(&self, assembler: Option<Assembler>) -> Option<Sign> {
        self.found.iter().copied().filter(|it| it.assembler == assembler).max_by_key(|it| it.weight)
    }

    /// The strongest sign of each assembler that has any, the likeliest first.
    pub(crate) fn ranked(&self) -> Vec<(Assembler, Sign)> {
        let mut ranked: Vec<_> = Assembler::ALL
            .into_iter()
            .filter_map(|it| Some((it, self.strongest(Some(it))?)))
            .collect();
        let count =
            |assembler| self.found.iter().filter(|it| it.assembler == Some(assembler)).count();
        ranked.sort_by_key(|(assembler, sign)| std::cmp::Reverse((sign.weight, count(*assembler))));
        ranked
    }

    fn read_comment(&mut self, line: Line<'_>, census: &mut Census) {
        let opening = || line.span(&line.comment[..line.comment.ceil_char_boundary(2)]);
        match (line.semicolon(), line.comment.as_bytes()) {
            (_, [b';', b'#', b';', ..]) => self.add(&[Voliva], Firm, line.span(&line.comment[..3])),
            (Some(Semicolon::Separator), _) => {
                let code = line.comment.split('#').next().unwrap_or_default();
                census.separators += code.trim_end().trim_end_matches(';').matches(';').count();
                self.separator.get_or_insert(line.span(&line.comment[..1]));
            }
            (Some(Semicolon::Comment), _) => census.comments += 1,
            (_, [b'-' | b'{', ..]) => self.add(&[Whitelips, Burghard], Faint, opening()),
            _ if line.code.trim().is_empty() && is_directive(line.comment) => {
                let weight = if line.may_be_prose() { Faint } else { OwnWord };
                self.add(OURS, weight, line.span(line.comment));
            }
            _ => {}
        }
    }

    fn read_code(&mut self, line: Line<'_>, census: &mut Census) {
        let words: Vec<&str> = line.words().collect();
        let mut rest = &words[..];
        while let [word, after @ ..] = rest {
            let (at, lower, operand) =
                (line.span(word), word.to_ascii_lowercase(), after.first().copied());
            let opcode = Opcode::from_name(word).or_else(|| aliases::opcode(word));
            let takes_operand = opcode.is_some_and(|it| it.operand() != OperandKind::None)
                || WITH_OPERAND.split(' ').any(|it| it == lower);
            rest = after.get(usize::from(takes_operand)..).unwrap_or_default();
            for (_, assemblers, weight) in
                WORDS.iter().filter(|it| it.0.split(' ').any(|it| it == lower))
            {
                self.add(assemblers, *weight, at);
            }
            match (&*lower, operand) {
                _ if let Some(name) = word.strip_suffix(':') => {
                    census.has_colon_label = true;
                    self.note_label(name, at, census);
                }
                (_, Some(name)) if opcode == Some(Opcode::Mark) => {
                    census.has_label_word = true;
                    self.note_label(name, line.span(name), census);
                }
                ("push", Some(text)) if text.len() > 1 && text.starts_with('\'') => {
                    let is_one = is_one_character(text);
                    census.has_character |= is_one;
                    if !is_one {
                        self.add(&[Whitelips, Respace], Thin, line.span(text));
                    }
                }
                ("push", Some(text)) if text.starts_with('"') && is_one_character(text) => {
                    self.add(&[Rebelsky], Faint, line.span(text));
                }
                ("push", Some(text))
                    if text.chars().count() == 1 && !text.starts_with(char::is_numeric) =>
                {
                    census.bare_character.get_or_insert(line.span(text));
                }
                ("push", None) if !line.comment.is_empty() => {
                    census.bare_character.get_or_insert(line.span(&line.comment[..1]));
                }
                ("macro", Some(name)) if name.ends_with(':') => self.add(&[Whitelips], Certain, at),
                ("macro", Some(_)) => self.add(&[Lime], Certain, at),
                ("include", Some(name)) if name.starts_with('"') => {
                    self.add(&[Whitelips, Voliva], Certain, at)
                }
                ("include", Some(name)) if !name.starts_with('<') => self.add(FAMILY, Certain, at),
                ("define", Some(_)) => self.add(&[Respace], Certain, at),
                (_, Some(_)) if is_declaration(word) && word.as_ptr() == words[0].as_ptr() => {
                    self.add(OURS, OwnWord, at)
                }
                _ => {}
            }
        }
    }

    fn note_label(&mut self, name: &str, at: Span, census: &mut Census) {
        let is_numeric = name.starts_with(char::is_numeric);
        census.has_numeric_label |= is_numeric;
        census.has_named_label |= !is_numeric;
        if name.starts_with('.') {
            census.dotted_label.get_or_insert(at);
        } else {
            census.has_plain_label = true;
        }
        if name.contains('-') {
            self.add(&[Rebelsky, Voliva, Burghard], Thin, at);
        }
    }

    fn conclude(&mut self, census: &Census) {
        if census.has_colon_label {
            self.found.retain(|it| {
                !it.assembler.is_some_and(|it| FAMILY.contains(&it)) || it.weight == Certain
            });
        }
        if census.has_plain_label {
            self.found.retain(|it| it.assembler != Some(Lime) || it.weight > Faint);
        }
        if census.comments > census.separators {
            self.found.retain(|it| it.assembler != Some(Respace) || it.weight == Certain);
        }
        if let Some(at) = self.separator {
            let weight = match (census.separators, census.comments) {
                (2.., 0) => Firm,
                (separators, comments) if separators > comments => Thin,
                _ => Faint,
            };
            self.add(&[Respace], weight, at);
        }
        if let Some(at) =
            census.bare_character.filter(|_| census.has_numeric_label && !census.has_named_label)
        {
            self.add(&[Blacktime], Firm, at);
        }
        if let Some(at) = census.dotted_label.filter(|_| !census.has_plain_label) {
            self.add(&[Lime], Faint, at);
        }
        if let Some(sign) =
            self.strongest(Some(Voliva)).filter(|_| census.has_label_word || census.has_character)
        {
            self.add(FAMILY, if census.has_label_word { Firm } else { Thin }, sign.at);
        }
    }
}

/// A place where a text that builds as ours would mean something else to an assembler.
#[derive(Clone, Copy)]
pub(crate) struct Doubt {
    pub(crate) assembler: Assembler,
    pub(crate) at: Span,
    /// What that assembler makes of it.
    pub(crate) reading: &'static str,
}

/// The first for each assembler. Every build of a `.wsa` file pays for this, so it only skims.
pub(crate) fn doubts(text: &str) -> Vec<Doubt> {
    let mut doubts = Vec::<Doubt>::new();
    for line in outline::lines(text) {
        let mut add = |assembler, part: &str, reading| {
            if doubts.iter().all(|it| it.assembler != assembler) {
                doubts.push(Doubt { assembler, at: line.span(part), reading });
            }
        };
        if line.semicolon() == Some(Semicolon::Separator) {
            add(Respace, &line.comment[..1], "an instruction follows this `;`");
        } else if line.comment.starts_with("--") {
            [Whitelips, Burghard]
                .into_iter()
                .for_each(|it| add(it, &line.comment[..2], "this starts a comment"));
        } else if line.comment.starts_with("#if ") && line.may_be_prose() {
            add(Whitelips, &line.comment[..1], "this starts a comment");
        }
        let has_leading_zero = || {
            line.code
                .as_bytes()
                .array_windows()
                .any(|it| matches!(it, [b' ' | b'\t' | b'-', b'0', b'0'..=b'9']))
        };
        if !line.has_quotes && !has_leading_zero() {
            continue;
        }
        for word in line.words() {
            if matches!(word.trim_start_matches('-').as_bytes(), [b'0', b'0'..=b'9', ..]) {
                add(Blacktime, word, "this number is octal");
            } else if word.starts_with('"') {
                add(Blacktime, word, "a quote is a character");
                add(Rebelsky, word, "this is one character, with no 0 after it");
            }
            if scan::quoted(word).is_some_and(has_other_escape) {
                [Whitelips, Respace]
                    .into_iter()
                    .for_each(|it| add(it, word, "this escape is decimal, or only a letter"));
            }
        }
    }
    doubts
}

/// Whether a quoted text is one character, or starts with an escape and so may be.
fn is_one_character(literal: &str) -> bool {
    literal.chars().count() == 3 || literal[1..].starts_with('\\')
}

fn has_other_escape(literal: &str) -> bool {
    literal.replace(r"\\", "").split('\\').skip(1).any(|it| !it.starts_with(['n', 't', '"', '\'']))
}

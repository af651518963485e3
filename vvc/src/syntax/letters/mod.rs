//! Program text as people write it out in posts: `S S T L`, `[Space][Tab][LF]`, or any three
//! symbols.
//!
//! A text is scanned once for its letters, which take two bits each, and again for the places of
//! its instructions. Nothing is kept for each letter, so a long text needs little memory.

pub(crate) mod bits;
mod remark;
pub(crate) mod spelled;
pub(crate) mod substituted;

use std::ops::Range;

use vv_isa::{Dialect, Letter, Letters, decode};

use self::spelled::{Spelled, Stray, Style};
use self::substituted::Guess;
use crate::preprocess::add_file;
use crate::report::findings::{At, Finding, Findings, Parsed, error, warning};
use crate::source::expanded::Expanded;
use crate::source::form::Syntax;
use crate::source::input::Input;
use crate::source::symbols::{self, Symbols};
use crate::source::texts::{FileId, Origin};
use crate::source::{encoding, limits};

const HOW_TO_SPELL: &str = "write S, T and L or N, or words such as [Space], [Tab] and [LF]; a \
    remark starts with `;`, `#`, `_` or `:`; for other symbols, `--symbols` says which is which";

/// Stands in for the preprocessor. Like any program text, the result is not checked.
pub(crate) fn translate(input: Input<'_>, findings: &mut Findings) -> Expanded {
    let mut output = Expanded::default();
    let outcome = fill(input, &mut output, findings);
    findings.recover(outcome);
    output
}

/// The same for real program text, so that an editor can be told about its places.
pub(crate) fn of_text(input: Input<'_>, dialect: Dialect, findings: &mut Findings) -> Expanded {
    let mut output = Expanded::default();
    let dialect = *output.dialect.insert(input.options.dialect.unwrap_or(dialect));
    // Source takes a lone carriage return for a line feed, and refuses a zero byte.
    let is_comment = |at: usize| {
        input.bytes[at] == 0
            || (input.bytes[at] == b'\r' && input.bytes.get(at + 1) != Some(&b'\n'))
    };
    let bytes: Vec<u8> = (0..input.bytes.len())
        .map(|at| if is_comment(at) { b'?' } else { input.bytes[at] })
        .collect();
    let Some(file) =
        findings.recover(add_file(&mut output, input.name, &bytes, false, At::Nowhere))
    else {
        return output;
    };
    for (at, byte) in output.sources.file(file).text.clone().bytes().enumerate() {
        if let Some(letter) = Letter::from_byte(byte, dialect) {
            let origin = Origin { file, span: (at..at + 1).into(), via: None };
            output.push(["S", "T", "N", "V"][letter as usize], origin, Syntax::Notation);
        }
    }
    output
}

fn fill(input: Input<'_>, output: &mut Expanded, findings: &mut Findings) -> Parsed<()> {
    let file = add_file(output, input.name, input.bytes, false, At::Nowhere)?;
    let text = output.sources.file(file).text.clone();
    let post = Post { input, file, text: &text };
    let reading = match &input.options.symbols {
        Some(symbols) => post.in_symbols(symbols.clone())?,
        None => post.recognise(findings)?,
    };
    let dialect = if reading.has_v { Dialect::Vv } else { Dialect::Ws };
    output.dialect = input.options.dialect.or(Some(dialect));
    output.is_unchecked = true;
    post.write(&reading, output);
    Ok(())
}

/// The text that is being read.
struct Post<'a> {
    input: Input<'a>,
    file: FileId,
    text: &'a str,
}

struct Reading {
    key: Key,
    letters: Letters,
    has_v: bool,
}

/// How to find the letters again.
enum Key {
    Names(Style),
    Symbols(Symbols),
}

impl From<Spelled> for Reading {
    fn from(spelled: Spelled) -> Self {
        let has_v = spelled.has(Letter::V);
        Self { key: Key::Names(spelled.style), letters: spelled.letters, has_v }
    }
}

impl Post<'_> {
    /// Names come first. But three symbols may well read as a few names and a long remark.
    fn recognise(&self, findings: &mut Findings) -> Parsed<Reading> {
        let spelled = match Spelled::read(self.text) {
            Ok(spelled) if spelled.is_complete() => return Ok(spelled.into()),
            other => other,
        };
        let guess = Guess::of(self.text, self.input.options.dialect.unwrap_or(Dialect::Ws));
        match (&guess, spelled) {
            (Some(guess), _) if let [symbols] = &guess.sound[..] => {
                findings.add(self.assumption(symbols));
                self.in_symbols(symbols.clone())
            }
            (Some(guess), _) if !guess.sound.is_empty() => Err(self.undecided(guess)),
            (_, Ok(spelled)) if !spelled.letters.is_empty() => Ok(spelled.into()),
            _ if let Some(note) = bits::note(self.text) => Err(self.unplaced(&note)),
            (Some(guess), _) => Err(self.undecided(guess)),
            (None, Ok(_)) => Err(self.unplaced("it holds no letters").help(HOW_TO_SPELL)),
            (None, Err(stray)) => Err(self.stray(stray)),
        }
    }

    fn in_symbols(&self, symbols: Symbols) -> Parsed<Reading> {
        let is_mark = |it: &String| it.starts_with(encoding::BYTE_ORDER_MARK);
        if symbols.0.iter().any(is_mark) && encoding::has_byte_order_mark(self.input.bytes) {
            return Err(self
                .unplaced("it starts with U+FEFF, which may be a symbol or a byte-order mark")
                .help("put any other character before the program's first symbol"));
        }
        let letters = substituted::read(self.text, &symbols);
        if letters.is_empty() {
            return Err(self.unplaced(&format!("it has none of the symbols of `{symbols}`")));
        }
        Ok(Reading { has_v: symbols.0.len() > 3, key: Key::Symbols(symbols), letters })
    }

    /// Writes each instruction as notation. One past the limit is enough for a later stage to
    /// report it.
    fn write(&self, reading: &Reading, output: &mut Expanded) {
        let Reading { key, letters, .. } = reading;
        let items = decode(letters, output.dialect()).take(limits::INSTRUCTIONS + 1);
        let mut items = items.map(|it| it.letters).filter(|it| !it.is_empty()).peekable();
        let (mut count, mut start) = (0, None);
        let place = |_, at: Range<usize>| {
            count += 1;
            let first = *start.get_or_insert(at.start);
            if let Some(item) = items.next_if(|it| it.end == count) {
                let origin = self.origin(first..at.end);
                output.push_in_place_of(&letters.spell(item), origin, Syntax::Notation);
                start = None;
            }
        };
        match key {
            // It has been scanned without an error before.
            Key::Names(style) => _ = style.scan(self.text, place),
            Key::Symbols(symbols) => substituted::scan(self.text, symbols, place),
        }
    }

    fn assumption(&self, symbols: &Symbols) -> Box<Finding> {
        let name = |index: usize| symbols::name(&symbols.0[index]);
        let message = format!(
            "{} is read with {} as a space, {} as a tab and {} as a line feed, the only order \
             that gives a sound program",
            self.input.name.display(),
            name(0),
            name(1),
            name(2)
        );
        warning(At::Nowhere, message).help(format!("`{symbols}` confirms that"))
    }

    fn undecided(&self, guess: &Guess) -> Box<Finding> {
        let verdict = match guess.sound.len() {
            0 => "no order of them gives".into(),
            count => format!("{count} orders of them give"),
        };
        let flags: Vec<_> = guess.candidates().iter().map(|it| format!("`{it}`")).collect();
        let names = guess.names();
        self.unplaced(&format!("it is written in {names}, and {verdict} a sound program"))
            .help(format!("name the space, the tab and the line feed: {}", flags.join(" or ")))
    }

    fn stray(&self, stray: Stray) -> Box<Finding> {
        let (Stray::NoLetter(at) | Stray::EndOfRemark(at)) = &stray;
        let (origin, name) = (self.origin(at.clone()), symbols::name(&self.text[at.clone()]));
        match stray {
            Stray::NoLetter(_) => {
                error(origin, format!("{name} does not spell a letter")).help(HOW_TO_SPELL)
            }
            Stray::EndOfRemark(_) => {
                error(origin, format!("{name} may be code, or the end of the remark before it"))
                    .help("put a `_` where the remark ends")
            }
        }
    }

    /// An error about the whole text.
    fn unplaced(&self, problem: &str) -> Box<Finding> {
        error(At::Nowhere, format!("{}: {problem}", self.input.name.display()))
    }

    fn origin(&self, range: Range<usize>) -> Origin {
        Origin { file: self.file, span: range.into(), via: None }
    }
}

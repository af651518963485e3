//! Recognises an input that would be taken for notation, but is something else.
//!
//! Nearly any text is valid notation, since what is not a letter is a comment. So another reading
//! wins only if the text has evidence for it, and does not spell out instructions.

use vv_isa::{Dialect, Letters, Opcode, Program, decode};

use crate::link::fragment::translate;
use crate::link::listing::Listing;
use crate::report::render::Diagnostics;
use crate::source::encoding;
use crate::source::form::Form;
use crate::source::input::Input;
use crate::source::scan;
use crate::syntax::letters::spelled::Spelled;
use crate::syntax::letters::substituted::Guess;

/// More than an empty file gathers by accident.
const MANY_BLANKS: usize = 16;

/// What such an input is.
#[derive(Clone, Copy)]
enum Mistaken {
    Text,
    Assembly,
}

/// Refuses an input that is notation only for want of `--from` or an extension, if it is not.
pub fn confirm_notation(input: Input<'_>) -> Result<(), Diagnostics> {
    if is_posted(&encoding::decode(input.bytes)) {
        let message = format!(
            "{} looks like spelled-out letters, but would be read as notation",
            input.name.display()
        );
        return Err(Diagnostics::error(
            message,
            Some("say what it is: `--from letters`, or `--from pvvs` for notation"),
        ));
    }
    let (what, vv, ws) = match mistaken(input) {
        None => return Ok(()),
        Some(Mistaken::Text) => ("program text", "vvs", "ws"),
        Some(Mistaken::Assembly) => ("assembly", "vva", "wsa"),
    };
    let name = input.name.display();
    let help = format!(
        "say what it is: `--from {vv}` for VVhitespace, `--from {ws}` for Whitespace, or \
         `--from pvvs` for notation"
    );
    let message = format!("{name} looks like {what}, but would be read as notation");
    Err(Diagnostics::error(message, Some(&help)))
}

/// Whether it is all letters, and has some in a spelling that notation would pass over; or is a
/// program in three other symbols.
fn is_posted(source: &str) -> bool {
    let spelled = Spelled::read(source).ok();
    let in_notation: usize = source.lines().map(|it| scan::letters(it).len()).sum();
    let is_spelled =
        spelled.as_ref().is_some_and(|Spelled { letters, is_unlike_notation, .. }| {
            letters.len() >= 3 && (*is_unlike_notation || letters.len() > 2 * in_notation)
        });
    let is_substituted = || {
        !spelled.as_ref().is_some_and(Spelled::is_complete)
            && Guess::unprompted(source).is_some_and(|it| !it.sound.is_empty())
    };
    // Program text may have letters as its comments.
    (is_spelled || is_substituted()) && Blanks::of(source.as_bytes()) != Blanks::Program
}

fn mistaken(input: Input<'_>) -> Option<Mistaken> {
    let bytes = input.bytes;
    let source = encoding::decode(bytes);
    let read_as = |form| translate(Input { form, ..input }).ok();
    let is_spelled = spells_instructions(&source);
    let decoded = vv_isa::utf16_to_utf8(bytes);
    let blanks = Blanks::of(decoded.as_ref().map_or(bytes, |it| it.as_bytes()));
    if is_spelled && blanks != Blanks::Program {
        return None;
    }
    let notation = read_as(Form::Notation);
    // Macros and included files may do the spelling.
    let spelled = notation.as_ref().filter(|it| spells_instructions(&it.expanded.text));
    match blanks {
        Blanks::Program if !spelled.is_some_and(is_well_formed) => return Some(Mistaken::Text),
        Blanks::Suggestive if spelled.is_none() => return Some(Mistaken::Text),
        _ if is_spelled => return None,
        _ => {}
    }
    if lists_mnemonics(notation.as_ref().map_or(&source, |it| &it.expanded.text), &source) {
        return Some(Mistaken::Assembly);
    }
    // Both readings have the letters of included files.
    let letters = |listing: &Listing| listing.draft.letters.len();
    let as_notation = notation.as_ref().map_or(0, letters);
    [Dialect::Vv, Dialect::Ws]
        .into_iter()
        .filter_map(|dialect| read_as(Form::Assembly(dialect)))
        .any(|assembly| letters(&assembly) > as_notation)
        .then_some(Mistaken::Assembly)
}

/// Whether a line starts with more letters than a word of prose does, or with a string.
fn spells_instructions(source: &str) -> bool {
    source.lines().any(|line| scan::letters(line).len() >= 3 || scan::opens_notation_string(line))
}

/// Recognises assembly that has errors. The `expanded` text is without words that were macros.
fn lists_mnemonics(expanded: &str, source: &str) -> bool {
    fn first_words(text: &str) -> impl Iterator<Item = &str> {
        text.lines().map(|it| scan::word(scan::skip_blanks(it))).filter(|it| !it.is_empty())
    }
    let mnemonics = |text| first_words(text).filter_map(Opcode::from_name).count();
    let count = mnemonics(expanded).min(mnemonics(source));
    count >= 3 && count * 3 >= first_words(source).count()
}

fn is_well_formed(listing: &Listing) -> bool {
    listing.instructions.iter().all(|it| it.opcode != Opcode::Malformed)
}

/// What the white space of a text looks like.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Blanks {
    Layout,
    /// A program that is damaged or shows nothing, or else very odd layout.
    Suggestive,
    Program,
}

impl Blanks {
    fn of(text: &[u8]) -> Self {
        if has_debug_data(text) {
            return Self::Program;
        }
        let visible = text.iter().filter(|it| it.is_ascii_graphic()).count();
        let has_tab = text.contains(&b'\t');
        let is_nearly_blank =
            visible * 10 < text.len() && text.is_ascii() && (has_tab || text.len() > MANY_BLANKS);
        let least = if is_nearly_blank { Self::Suggestive } else { Self::Layout };
        [Dialect::Vv, Dialect::Ws]
            .map(|dialect| Self::decoded(text, dialect, has_tab || visible == 0))
            .into_iter()
            .fold(least, Self::max)
    }

    /// Output takes a tab at the end of a line, which layout seldom has, let alone in step with
    /// the instructions before it. A halt is only two empty lines, so it needs an `is_unusual` text.
    fn decoded(text: &[u8], dialect: Dialect, is_unusual: bool) -> Self {
        let letters = Letters::from_text(text, dialect);
        let mut opcodes = decode(&letters, dialect).map(|it| it.opcode);
        let (mut prints, mut ends) = (false, false);
        for opcode in opcodes.by_ref().take_while(|it| *it != Opcode::Malformed) {
            prints |= matches!(opcode, Opcode::Putc | Opcode::Putn);
            ends |= matches!(opcode, Opcode::Halt | Opcode::Jmp);
        }
        // An editor may have added a line end.
        let is_whole = opcodes.next().is_none();
        match (prints, ends) {
            (true, true) => Self::Program,
            (true, false) if is_whole => Self::Suggestive,
            (false, true) if is_whole && is_unusual => Self::Suggestive,
            _ => Self::Layout,
        }
    }
}

fn has_debug_data(text: &[u8]) -> bool {
    memchr::memmem::find(text, b"[vvdebug:").is_some()
        && Program::load("", text.to_vec(), None).is_ok_and(|it| it.source_map().is_some())
}

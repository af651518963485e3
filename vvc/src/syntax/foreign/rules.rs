//! What each assembler takes, as a table. A new one starts with a row here.

use vv_isa::{Dialect, Opcode};

use crate::source::assembler::Assembler;

pub(super) struct Rules {
    /// In the order of the instruction table, with `-` for one that it lacks.
    mnemonics: &'static str,
    /// Whether all of our spellings are taken too.
    pub(super) is_lax: bool,
    /// Its other statements.
    keywords: &'static [&'static [(&'static str, Meaning)]],
    /// The instructions that a number may follow, to be pushed first.
    pub(super) shorthands: &'static [Opcode],
    pub(super) case: Case,
    pub(super) layout: Layout,
    pub(super) comments: &'static [&'static str],
    pub(super) block_comment: Option<BlockComment>,
    /// The characters that are a token each.
    pub(super) symbols: &'static str,
    pub(super) numbers: Numbers,
    pub(super) quotes: Quotes,
    pub(super) scoping: Scoping,
    pub(super) macros: Macros,
    pub(super) adds_halt: bool,
    /// The names that mean its own library, even if the program has a file of that name.
    pub(super) library: &'static [&'static str],
}

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Instruction(Opcode),
    /// Takes a label.
    Branch(&'static [Step]),
    /// `test N`
    Test,
    PushString,
    StoreString,
    Constant(Kind),
    /// Nebula's `define`.
    Define,
    Macro,
    Include(Placement),
    Option,
    Conditional(Clause),
    Nothing,
    /// It needs an extension of the language.
    Unsupported,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Plain(Opcode),
    Push(u8),
    ToTarget(Opcode),
    /// With a label of this use's own.
    ToFresh(Opcode),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Integer,
    String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Clause {
    If,
    ElseIf,
    Else,
    End,
}

/// When an included file is read, and where its code goes. Code that goes after the end of the
/// including file has later includes first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Placement {
    InPlace,
    ReadNowPutAfter,
    ReadAfter,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    Exact,
    AnyInMnemonics,
    /// Labels and strings are lower-cased too.
    Folded,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Free,
    OneALine,
    /// `;` or a line end parts instructions.
    Separated,
}

#[derive(Clone, Copy)]
pub(super) struct BlockComment {
    pub(super) open: &'static str,
    pub(super) close: &'static str,
    pub(super) nests: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Numbers {
    Decimal,
    /// With `0x`, `0o` or `0b`.
    Prefixed,
    /// 32 bits, with a leading 0 for octal; any other word is its first byte.
    CodeOrByte,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Quotes {
    None,
    /// `"…"` is one word, and nothing more.
    Grouping,
    /// `"…"` ends in 0 and `'…'` does not. An escape may be decimal.
    Strings,
    /// With C's escapes. `push` takes one character.
    Escaped,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scoping {
    Global,
    /// `.name` belongs to the label above it.
    Local,
    /// Failing that, it is the only `.name` in the program.
    LocalOrOnly,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Macros {
    None,
    /// `macro name: body $$`, used as an instruction.
    Dollars,
    /// `macro name [ body ]`
    Brackets,
    /// C's, with `@` for `#`.
    Directives,
}

use Meaning::{Branch, Conditional, Constant, Include, Nothing, Unsupported};
use Opcode::{Add, Div, Getc, Getn, Jmp, Jn, Jz, Load, Mark, Mod, Mul, Store, Sub, Swap};
use Step::{Plain, Push, ToFresh, ToTarget};

const NESTING_BRACES: Option<BlockComment> =
    Some(BlockComment { open: "{-", close: "-}", nests: true });
const C_BLOCK: Option<BlockComment> = Some(BlockComment { open: "/*", close: "*/", nests: false });
const UNLESS_ZERO: Meaning = Branch(&[ToFresh(Jz), ToTarget(Jmp), ToFresh(Mark)]);

const BURGHARD_FAMILY: &[(&str, Meaning)] = &[
    ("jumpp", Branch(&[Push(0), Plain(Swap), Plain(Sub), ToTarget(Jn)])),
    ("jumpnz", Branch(&[Push(1), Plain(Sub), ToTarget(Jn)])),
    ("jumppz", Branch(&[ToFresh(Jn), ToTarget(Jmp), ToFresh(Mark)])),
    ("jumpnp", UNLESS_ZERO),
    ("jumppn", UNLESS_ZERO),
    ("valueinteger", Constant(Kind::Integer)),
    ("valuestring", Constant(Kind::String)),
];

const WHITELIPS: Rules = Rules {
    mnemonics: "push dup swap drop copy slide add sub mul div mod store retrieve \
                label call jmp jz jn ret end printc printi readc readi",
    is_lax: false,
    keywords: &[&[("macro", Meaning::Macro), ("include", Include(Placement::ReadNowPutAfter))]],
    shorthands: &[Add, Sub, Mul, Div, Mod, Load, Getc, Getn],
    case: Case::Exact,
    layout: Layout::Free,
    comments: &[";", "#", "--"],
    block_comment: NESTING_BRACES,
    symbols: ":",
    numbers: Numbers::Decimal,
    quotes: Quotes::Strings,
    scoping: Scoping::Local,
    macros: Macros::Dollars,
    adds_halt: false,
    library: &[],
};

const RESPACE: Rules = Rules {
    keywords: &[&[("define", Meaning::Define)]],
    layout: Layout::Separated,
    // The last two kinds come with C's preprocessor.
    comments: &["#", "//"],
    block_comment: C_BLOCK,
    symbols: ":;(),",
    scoping: Scoping::LocalOrOnly,
    macros: Macros::Directives,
    ..WHITELIPS
};

const BLACKTIME: Rules = Rules {
    mnemonics: "push dup swap pop copy slide add sub mul div mod store load \
                label call jump jz jn ret exit ochr onum ichr inum",
    keywords: &[],
    shorthands: &[],
    comments: &[";"],
    block_comment: None,
    numbers: Numbers::CodeOrByte,
    quotes: Quotes::None,
    scoping: Scoping::Global,
    macros: Macros::None,
    ..WHITELIPS
};

const BURGHARD: Rules = Rules {
    mnemonics: "push doub swap pop - - add sub mul div mod store retrive \
                label call jump jumpz jumpn ret exit outc outn inc inn",
    is_lax: false,
    keywords: &[
        BURGHARD_FAMILY,
        &[
            ("test", Meaning::Test),
            ("pushs", Meaning::PushString),
            ("debug_printstack", Nothing),
            ("debug_printheap", Nothing),
            ("option", Meaning::Option),
            ("ifoption", Conditional(Clause::If)),
            ("elseifoption", Conditional(Clause::ElseIf)),
            ("elseoption", Conditional(Clause::Else)),
            ("endoption", Conditional(Clause::End)),
            ("include", Include(Placement::ReadAfter)),
        ],
    ],
    shorthands: &[Add, Sub, Mul, Div, Mod, Load, Store],
    case: Case::Folded,
    layout: Layout::OneALine,
    comments: &[";", "--"],
    block_comment: NESTING_BRACES,
    symbols: "",
    numbers: Numbers::Prefixed,
    quotes: Quotes::Grouping,
    scoping: Scoping::Global,
    macros: Macros::None,
    adds_halt: true,
    library: &[],
};

const VOLIVA: Rules = Rules {
    mnemonics: "push dup swap pop copy slide add sub mul div mod store retrieve \
                label call jump jumpz jumpn ret exit outc outn readc readn",
    keywords: &[
        BURGHARD_FAMILY,
        &[
            ("storestr", Meaning::StoreString),
            ("include", Include(Placement::InPlace)),
            ("dbg", Nothing),
            ("and", Unsupported),
            ("or", Unsupported),
            ("not", Unsupported),
        ],
    ],
    case: Case::AnyInMnemonics,
    comments: &[";"],
    block_comment: None,
    quotes: Quotes::Escaped,
    library: &[
        "io",
        "math",
        "memory",
        "memory_stack",
        "bitwise",
        "vector",
        "memcontainer",
        "slotmap",
        "rbtree",
    ],
    ..BURGHARD
};

const LIME: Rules = Rules {
    is_lax: true,
    keywords: &[&[("macro", Meaning::Macro)]],
    case: Case::AnyInMnemonics,
    comments: &[";", "//"],
    block_comment: C_BLOCK,
    symbols: ":[]",
    numbers: Numbers::Prefixed,
    quotes: Quotes::Escaped,
    scoping: Scoping::Global,
    macros: Macros::Brackets,
    ..WHITELIPS
};

const REBELSKY: Rules = Rules {
    keywords: &[],
    layout: Layout::OneALine,
    comments: &[";"],
    block_comment: None,
    symbols: ":",
    macros: Macros::None,
    ..LIME
};

impl Rules {
    pub(super) fn of(assembler: Assembler) -> &'static Self {
        match assembler {
            Assembler::Whitelips => &WHITELIPS,
            Assembler::Respace => &RESPACE,
            Assembler::Blacktime => &BLACKTIME,
            Assembler::Voliva => &VOLIVA,
            Assembler::Burghard => &BURGHARD,
            Assembler::Lime => &LIME,
            Assembler::Rebelsky => &REBELSKY,
        }
    }

    /// Each word that can start a statement, but for the aliases that a lax assembler takes.
    pub(super) fn vocabulary(&self) -> impl Iterator<Item = (&'static str, Meaning)> {
        let own = self.mnemonics.split(' ').zip(Opcode::all(Dialect::Ws)).filter(|it| it.0 != "-");
        let spellings = |opcode: Opcode| opcode.names().iter().map(move |name| (*name, opcode));
        let ours = Opcode::all(Dialect::Ws).flat_map(spellings).filter(|_| self.is_lax);
        let instructions = own.chain(ours).map(|(name, it)| (name, Meaning::Instruction(it)));
        instructions.chain(self.keywords.iter().flat_map(|it| it.iter().copied()))
    }
}

//! Other assemblers' spellings that have one meaning wherever they occur. They are not reserved,
//! so a constant or a variable may have one as its name.
//!
//! Letter case and `_` do not count, and the name of the instruction's group may come first.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use vv_isa::Opcode::{self, *};

/// The names of each group, and the aliases of each instruction in it.
const GROUPS: [(&str, &[(Opcode, &str)]); 5] = [
    (
        "stack",
        &[
            (Push, "psh push_num"),
            (Dup, "dupe dupl doub duplicate_top sdupli"),
            (Copy, "pick ref copyn copynth duplicate_nth scopy"),
            (Swap, "exch xchg swp sswap"),
            (Drop, "disc dsc discard_top sdiscard"),
            (Slide, "sslide"),
        ],
    ),
    (
        "arithmetic math",
        &[
            (Add, "plus addition"),
            (Sub, "minus subtraction"),
            (Mul, "mult multi times multiplication"),
            (Div, "division integer_division"),
            (Mod, "rem"),
        ],
    ),
    ("heap", &[(Store, "sto stor put save"), (Load, "fetch retr retrive retreive")]),
    (
        "flow",
        &[
            (Mark, "mark_label register"),
            (Call, "gosub call_sub call_subroutine"),
            (Jmp, "goto jump_label unconditional_jump"),
            (Jz, "jumpz jzero jpz jez jmpz jump_zero jump_if_zero"),
            (
                Jn,
                "jumpn jneg jpn jlz jmpn jump_lz jump_neg jump_negative jump_if_neg \
                 jump_if_negative",
            ),
            (Ret, "rts end_sub end_subroutine exit_sub exit_subroutine"),
            (Halt, "quit hlt end_prog end_program"),
        ],
    ),
    (
        "io",
        &[
            (
                Putc,
                "ochr outchar putchar prtc print_char cout char_out output_char \
                 output_character write_char writec",
            ),
            (
                Putn,
                "onum outnum outi printn puti putint print_number iout output_num \
                 output_number print_num putnum write_num writen",
            ),
            (Getc, "read_char getchar cin rdc char_in inchar input_char read_character"),
            (
                Getn,
                "read_num geti getint inn read_number iin rdn getnum innum input_num \
                 input_number read_int",
            ),
        ],
    ),
];

/// Spellings on which assemblers disagree, so that taking one would be a guess.
const AMBIGUOUS: [(&str, [Opcode; 2]); 5] = [
    ("flow_end", [Ret, Halt]),
    ("input io_input io_read", [Getc, Getn]),
    ("output io_output", [Putc, Putn]),
    ("read", [Load, Getc]),
    ("stack_copy", [Dup, Copy]),
];

/// Aliases that prose and macros' names are full of.
const ORDINARY_WORDS: &str = "addition disc division minus multi multiplication plus put ref \
                              register rem save subtraction times";

/// The instruction that `word` gives away in a text that may not be our assembly at all.
pub(crate) fn opcode(word: &str) -> Option<Opcode> {
    in_assembly(word).filter(|_| !ORDINARY_WORDS.split(' ').any(|it| it.eq_ignore_ascii_case(word)))
}

/// The instruction that `word` is in assembly.
pub(crate) fn in_assembly(word: &str) -> Option<Opcode> {
    static BY_KEY: LazyLock<FxHashMap<String, Opcode>> = LazyLock::new(|| {
        let mut by_key = FxHashMap::default();
        for (groups, rows) in GROUPS {
            for &(opcode, aliases) in rows {
                for name in aliases.split(' ').chain(opcode.names().iter().copied()) {
                    let groups = groups.split(' ').chain([""]);
                    by_key.extend(groups.map(|group| (group.to_owned() + &key(name), opcode)));
                }
            }
        }
        for spelling in AMBIGUOUS.iter().flat_map(|it| it.0.split(' ')) {
            by_key.remove(&key(spelling));
        }
        by_key
    });
    // Most words that come here are numbers, and need not pay for the table.
    let may_be_one = word.starts_with(|it: char| it.is_ascii_alphabetic() || it == '_');
    may_be_one.then(|| BY_KEY.get(&key(word)).copied())?
}

/// The help for a spelling that has two meanings.
pub(crate) fn two_meanings(word: &str) -> Option<String> {
    let wanted = key(word);
    let row = AMBIGUOUS.iter().find(|it| it.0.split(' ').any(|it| key(it) == wanted))?;
    let [one, other] = row.1.map(Opcode::mnemonic);
    Some(format!(
        "it is `{one}` in some assemblers and `{other}` in others: write the one you mean"
    ))
}

fn key(word: &str) -> String {
    word.chars().filter(|it| *it != '_').map(|it| it.to_ascii_lowercase()).collect()
}

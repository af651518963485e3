//! Other assemblers' spellings of the instructions, in our own assembly.

use crate::support::*;

/// Our mnemonic, its operand, its group and its aliases.
const ROWS: [(&str, &str, &str, &str); 24] = [
    ("push", "1", "stack", "psh push_num"),
    ("dup", "", "stack", "dupe dupl doub duplicate_top sdupli"),
    ("copy", "1", "stack", "pick ref copyn copynth duplicate_nth scopy"),
    ("swap", "", "stack", "exch xchg swp sswap"),
    ("drop", "", "stack", "disc dsc discard_top sdiscard"),
    ("slide", "1", "stack", "sslide"),
    ("add", "", "math", "plus addition"),
    ("sub", "", "math", "minus subtraction"),
    ("mul", "", "arithmetic", "mult multi times multiplication"),
    ("div", "", "arithmetic", "division integer_division"),
    ("mod", "", "math", "rem"),
    ("store", "", "heap", "sto stor put heap_save"),
    ("load", "", "heap", "fetch retrive retreive retr"),
    ("mark", "b", "flow", "mark_label register"),
    ("call", "a", "flow", "gosub call_sub call_subroutine"),
    ("jmp", "a", "flow", "goto jump_label unconditional_jump"),
    ("jz", "a", "flow", "jumpz jzero jpz jez jmpz jump_zero jump_if_zero"),
    (
        "jn",
        "a",
        "flow",
        "jumpn jneg jpn jlz jmpn jump_lz jump_neg jump_negative jump_if_neg jump_if_negative",
    ),
    ("ret", "", "flow", "rts end_sub end_subroutine exit_sub exit_subroutine"),
    ("halt", "", "flow", "quit hlt end_prog end_program"),
    (
        "putc",
        "",
        "io",
        "ochr outchar putchar prtc print_char cout char_out output_char output_character write_char writec",
    ),
    (
        "putn",
        "",
        "io",
        "onum outnum outi printn puti putint print_number iout output_num output_number print_num putnum write_num writen",
    ),
    (
        "getc",
        "",
        "io",
        "readchar getchar read_char cin rdc char_in inchar input_char read_character",
    ),
    (
        "getn",
        "",
        "io",
        "readnum geti getint inn read_number iin rdn getnum innum input_num input_number read_num read_int",
    ),
];

#[track_caller]
fn letters(source: impl AsRef<[u8]>) -> String {
    spell(&compile("a.wsa", source).unwrap_or_else(|errors| panic!("{errors}")).text())
}

#[test]
fn each_is_an_instruction_in_any_case_and_with_its_group() {
    for (ours, operand, group, aliases) in ROWS {
        let program = |word: &str| format!("call a halt a: push 1 push 2 add {word} {operand} ret");
        let expected = letters(program(ours));
        for alias in aliases.split(' ').chain((ours != "copy").then_some(ours)) {
            let bare = alias.trim_start_matches("heap_");
            let joined = alias.replace('_', "").to_uppercase();
            for word in [alias, &joined, &format!("{group}_{bare}"), &format!("{group}{bare}")] {
                assert_eq!(letters(program(word)), expected, "{word}");
            }
        }
    }
    for saved in as_saved("Push_Num 0\nretr\nref 0\nmult\nPrintChar\nFlow_End_Program\n") {
        assert_eq!(letters(saved), letters("push 0 load copy 0 mul putc halt"));
    }
}

#[test]
fn each_is_still_free_as_a_name() {
    let uses = "push NAME add NAME load NAME putn halt\n";
    let programs = [
        format!("const NAME = 3\n{uses}"),
        format!("{uses}const NAME = 3\n"),
        format!("var NAME\n{uses}"),
        format!("{uses}var NAME\n"),
        format!("#define NAME 3\n{uses}"),
        "#define NAME push 7\nNAME putn halt".into(),
        "push 1 dup add NAME: jz NAME halt".into(),
    ];
    for program in programs {
        let expected = letters(program.replace("NAME", "n"));
        for alias in ROWS.iter().flat_map(|it| it.3.split(' ')).chain(["stack_push", "_add"]) {
            let source = program.replace("NAME", alias);
            assert_eq!(letters(&source), expected, "{source}");
        }
    }
}

#[test]
fn a_word_with_two_meanings_is_refused_with_both() {
    let cases = [
        ("flow_end", ["`ret`", "`halt`"]),
        ("Input", ["`getc`", "`getn`"]),
        ("io_output", ["`putc`", "`putn`"]),
        ("output", ["`putc`", "`putn`"]),
        ("read", ["`load`", "`getc`"]),
        ("StackCopy", ["`dup`", "`copy`"]),
    ];
    for (word, meanings) in cases {
        fails("a.wsa", format!("push 1\n{word}\nhalt"), &meanings);
        fails("a.wsa", format!("macro m [ dup ]\n{word}\nend"), &meanings);
    }
}

#[test]
fn another_groups_name_makes_no_alias() {
    for word in ["io_get", "io_put", "stack_add"] {
        fails("a.wsa", format!("push 1\n{word}\nhalt"), &["is not an instruction"]);
    }
}

#[test]
fn assemblers_that_take_our_spellings_take_these() {
    assert_eq!(
        letters("macro m [ mult ]\npsh 2 dupe m putnum end"),
        letters("push 2 dup mul putn halt")
    );
}

#[test]
fn in_notation_an_ordinary_word_is_still_a_comment() {
    is_clean("a.pvvs", "put it\nplus one\nregister usage\ndivision\nNNN\n");
    warns("a.pvvs", "putnum 1\nNNN\n", &["reads as assembly"]);
}

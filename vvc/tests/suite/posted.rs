//! Programs as people post them: spelled out, annotated, or hidden between words.

use vv_isa::Dialect;
use vvc::internals::{hide, reveal};

use crate::support::*;

const ONE: &str = "push 1  putn  halt\n";
const ONE_LETTERS: &str = "SSSTNTNSTNNN";

fn read_letters(posted: impl AsRef<[u8]>) -> String {
    let folder = Folder::with(&[]);
    folder.write("post.txt", posted);
    spell(folder.output("--from letters post.txt -o -").as_bytes())
}

fn words(space: &str, tab: &str, line_feed: &str, between: &str) -> String {
    written(ONE_LETTERS, [space, tab, line_feed], between)
}

#[test]
fn letters_are_read_in_every_spelling_and_spacing() {
    let spellings = [
        ["S", "T", "L"],
        ["S", "T", "N"],
        ["s", "t", "l"],
        ["s", "t", "n"],
        ["[S]", "[T]", "[L]"],
        ["[Space]", "[Tab]", "[LF]"],
        ["[SPACE]", "[TAB]", "[NEWLINE]"],
        ["space", "tab", "linefeed"],
        ["<space>", "<tab>", "<line feed>"],
        ["SP", "TAB", "NL"],
    ];
    for [space, tab, line_feed] in spellings {
        for between in ["", " ", "\t", "\r\n", ", "] {
            let posted = words(space, tab, line_feed, between);
            assert_eq!(read_letters(&posted), ONE_LETTERS, "{posted}");
        }
    }
}

#[test]
fn letters_may_have_remarks_and_any_encoding() {
    assert_eq!(read_letters("SSSTL ; push 1\nTLST # print\nLLL"), ONE_LETTERS);
    assert_eq!(read_letters("[S S S T N _Push_1][T N S T _Print][N N N _Exit]"), ONE_LETTERS);
    assert_eq!(read_letters("\u{feff}SSSTL\u{a0}TLST LLL"), ONE_LETTERS);
    assert_eq!(read_letters(utf16("\u{feff}SSSTL TLST LLL", u16::to_le_bytes)), ONE_LETTERS);
}

#[test]
fn a_colon_starts_a_remark_whatever_became_of_the_blanks() {
    let annotated = "S S S T\tS S S S S T\tL:Put_65='A'\nT\tL\nS S :Show_'A';_S S S T\tL:Put_NULL\n\
                     S L\nS :CopyT\tT\tT\t:Fetch_it_T\tL\nS T\t:Show_it;_L\nL\nL:The_END\n";
    let expected = "SSSTSSSSSTN TNSS SSSTN SNS TTT TNST NNN".replace(' ', "");
    let pastes = [
        annotated.to_owned(),
        annotated.replace('\t', " "),
        annotated.replace('\t', "    "),
        annotated.replace('\t', ""),
        annotated.replace(['\t', '\n'], " "),
    ];
    for saved in pastes.iter().flat_map(|it| as_saved(it)) {
        assert_eq!(read_letters(&saved), expected, "{}", String::from_utf8_lossy(&saved));
    }
    for by_lines in
        ["SSSTL:Push the 1\nTLST :PUTN\nLLL: stop at L", "SSSTL :Put_1\nTLST:Put_S\nLLL"]
    {
        assert_eq!(read_letters(by_lines), ONE_LETTERS);
    }
}

#[test]
fn a_colon_still_parts_letters_and_a_doubtful_remark_is_refused() {
    assert_eq!(read_letters(words("S", "T", "L", ":")), ONE_LETTERS);
    let folder = Folder::with(&[("a.txt", "S:S:S:X:T:L"), ("b.txt", "S S S T L\nS L\nS :MUL\n")]);
    folder.refuses("--from letters a.txt", "`X` does not spell a letter");
    folder.write("c.txt", "SSSTL:Put_1TLST:Show_itLLL\n");
    folder.refuses("--from letters c.txt", "`TLST` may be code");
    folder.refuses("--from letters b.txt", "`L` may be code, or the end of the remark");
}

#[test]
fn a_v_makes_letters_vvhitespace() {
    let folder = Folder::with(&[("post.txt", "LSSVTL LLL")]);
    folder.output("--from letters post.txt");
    assert_eq!(spell(&folder.read("post.vvs")), "NSSVTNNNN");
}

#[test]
fn what_is_no_letter_is_an_error_at_its_place() {
    let folder = Folder::with(&[("post.txt", "SSSTL\n[Tab][Spade]")]);
    folder.refuses("--from letters post.txt", "post.txt:2:7");
    folder.refuses("--from letters post.txt", "`Spade` does not spell a letter");
}

#[test]
fn letters_without_an_extension_are_not_taken_for_notation() {
    for posted in [words("S", "T", "L", ""), words("[Space]", "[Tab]", "[LF]", "")] {
        Folder::with(&[("post.txt", &posted)]).refuses("post.txt", "`--from letters`");
    }
}

#[test]
fn the_annotated_form_has_each_blank_after_its_letter() {
    let folder = Folder::with(&[("one.wsa", ONE)]);
    let expected = "[S S S T\tN\n_Push_1][T\tN\nS T\t_Putn][N\nN\nN\n_Halt]";
    assert_eq!(folder.output("one.wsa --emit stn"), expected);
    folder.output("one.wsa -o one.stn");
    assert_eq!(folder.read("one.stn"), expected.as_bytes());
}

#[test]
fn the_annotated_form_reads_back_as_text_and_as_letters() {
    let source = "push -5  copy 0  call \"a b\"  halt  mark \"a b\"  mark _  ret\n";
    let whole = compile("a.wsa", source).unwrap().text();
    for program in [whole, text("SSSTN NNN TTN SS"), text("SSSTN SST")] {
        let folder = Folder::with(&[]);
        folder.write("a.ws", &program);
        folder.output("a.ws -o a.stn");
        assert_eq!(folder.output("a.stn --emit text").as_bytes(), program);
        assert_eq!(folder.output("--from letters a.stn -o -").as_bytes(), program);
    }
}

#[test]
fn a_cover_of_any_length_keeps_its_words_and_gives_the_program_back() {
    for (name, dialect) in [("one.wsa", Dialect::Ws), ("one.vva", Dialect::Vv)] {
        let compiled = compile(name, ONE).unwrap();
        for count in (0..60).chain([50_000]) {
            let words: Vec<_> = ["a", "été,", "猫"].into_iter().cycle().take(count).collect();
            let hidden = hide(compiled.letters(), dialect, words.join(" ").as_bytes()).unwrap();
            assert_eq!(reveal(&hidden, dialect).to_text(), compiled.text(), "{count} words");
            assert!(str::from_utf8(&hidden).unwrap().split_ascii_whitespace().eq(words));
        }
    }
}

#[test]
fn covers_may_have_any_line_ends_and_encoding() {
    let prose = " Où est\r\n\r\n\tle 猫?\r\n".repeat(20);
    let marked = format!("\u{feff}{prose}");
    let covers =
        [prose.clone().into(), utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes)];
    for cover in covers {
        let folder = Folder::with(&[("one.wsa", ONE)]);
        folder.write("cover.txt", cover);
        folder.output("one.wsa --hide-in cover.txt -o out.ws");
        let hidden = String::from_utf8(folder.read("out.ws")).unwrap();
        assert!(hidden.split_whitespace().eq(prose.split_whitespace()), "{hidden:?}");
        folder.vvc("out.ws -o back.wsa").assert().success().stderr("");
        assert_eq!(spell(folder.output("back.wsa -o -").as_bytes()), ONE_LETTERS);
    }
}

#[test]
fn hiding_never_overwrites_the_cover() {
    let folder = Folder::with(&[("one.wsa", ONE), ("one.ws", "some words")]);
    folder.refuses("one.wsa --hide-in one.ws -o ./one.ws", "is an input");
    folder.refuses("one.wsa --hide-in one.ws", "is an input");
    assert_eq!(folder.read("one.ws"), b"some words");
}

#[test]
fn padding_never_completes_a_cut_instruction() {
    let folder = Folder::with(&[("cut.ws", "   \t"), ("cover.txt", &"word ".repeat(20))]);
    folder.refuses("cut.ws --hide-in cover.txt", "is cut short");
}

//! Which assembler a source is taken for, and what is said about it. `tests/foreign` runs programs.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::*;

const TWO_WAYS: &str = "can be read in two ways";

/// It builds with no warning, to the instructions of `ours`.
#[track_caller]
fn reads_as(source: &str, ours: &str) {
    let compiled = compile("a.wsa", source).unwrap_or_else(|errors| panic!("{errors}"));
    assert_eq!(compiled.warnings().to_string(), "", "{source}");
    assert_same(compiled, ours);
}

/// Labels may be numbered differently, so where they lead is compared.
#[track_caller]
fn assert_same(compiled: vvc::Compiled, ours: &str) {
    let expected = compile("a.wsa", ours).unwrap_or_else(|errors| panic!("{errors}"));
    let (found, expected) = (compiled.into_program(), expected.into_program());
    assert!(found.code() == expected.code(), "it does not build as `{ours}`");
    assert!(found.constants() == expected.constants(), "its numbers are not those of `{ours}`");
}

/// The letters and the messages of a build that must succeed.
#[track_caller]
fn build(folder: &Folder, file: &Path, flags: &[&str]) -> (Vec<u8>, String) {
    let mut command = folder.vvc("-o built.ws");
    let output = command.arg(file).args(flags).assert().success().get_output().clone();
    (folder.read("built.ws"), String::from_utf8(output.stderr).unwrap())
}

fn checkout(path: &str) -> PathBuf {
    std::path::absolute(Path::new("..").join(path)).unwrap()
}

fn sources_in(folder: &str) -> Vec<PathBuf> {
    let files = fs::read_dir(checkout(folder)).unwrap().map(|it| it.unwrap().path());
    let sources: Vec<_> =
        files.filter(|it| it.extension().is_some_and(|it| it == "wsa" || it == "asm")).collect();
    assert!(!sources.is_empty(), "{folder} has no sources");
    sources
}

#[test]
fn semicolon_parts_instructions_only_where_it_touches_them() {
    reads_as("push 1; dup; printi\nend", "push 1 dup putn halt");
    reads_as("push 5 ;end\nprinti\n;printi\nend", "push 5 putn halt");
    reads_as("push 5; the count\nprinti\nend", "push 5 putn halt");
    warns("a.wsa", "push 1; printi\nend", &[TWO_WAYS, "--from respace", "--from wsa"]);
    warns("a.wsa", "push 1; dup\nputn halt", &["--from respace"]);
}

#[test]
fn quotes_add_a_zero_as_the_assembler_says() {
    reads_as("push 'ab' printc printc end", "push 98 push 97 putc putc halt");
    reads_as("push \"a\" printc end", "push 0 push 97 putc halt");
    reads_as("a-b:\npush \"a\"\nwchar\nend", "push 97 putc halt");
    warns("a.wsa", "push \"a\"\nwchar\nend", &[TWO_WAYS, "--from rebelsky"]);
}

#[test]
fn escapes_are_decimal_in_whitelips() {
    for (escape, codes) in [(r"\101", "101"), (r"\r", "'r'"), (r"\x41", "'1' push '4' push 'x'")] {
        let source = format!("push \"{escape}\" printc end");
        warns("a.wsa", &source, &[TWO_WAYS, "--from whitelips"]);
        reads_as(&format!("macro m: $$ {source}"), &format!("push 0 push {codes} putc halt"));
    }
    reads_as(r#"push "\101" putc halt"#, "push 0 push 65 putc halt");
}

#[test]
fn blacktime_has_octal_numbers_and_bare_characters() {
    assert_same(compile("a.asm", "push 1 onum exit").unwrap(), "push 1 putn halt");
    reads_as("push 010 onum exit", "push 8 putn halt");
    reads_as("push 010 putn halt", "push 10 putn halt");
    warns("a.wsa", "push 010 pop exit", &[TWO_WAYS, "--from blacktime"]);
    for character in ['F', ';', '"', '#'] {
        let ours = format!("push {} putc halt", u32::from(character));
        reads_as(&format!("0: push {character}\nochr exit"), &ours);
        assert_same(compile("a.asm", format!("push {character} ochr exit")).unwrap(), &ours);
    }
    reads_as("0: push ; ochr exit", "push 59 putc halt");
    reads_as("push \" ochr push \" ochr exit", "push 34 putc push 34 putc halt");
    reads_as("const F = 3\npush F putn halt", "push 3 putn halt");
}

#[test]
fn blacktime_may_define_a_label_twice() {
    reads_as("1: push A 1: ochr exit", "push 65 putc halt");
    let source = "jump 1\n1: push A ochr\n1: exit";
    warns("a.asm", source, &["`1` is defined again", "a.asm:3"]);
    assert_same(compile("a.asm", source).unwrap(), "jmp a a: push 65 putc halt");
}

#[test]
fn comments_of_whitelips_are_code_to_us() {
    warns("a.wsa", "push 5 --3\nprinti end", &[TWO_WAYS, "--from whitelips"]);
    warns("a.wsa", "#if zero\npush 1 printi\n#endif\nend", &[TWO_WAYS, "--from whitelips"]);
    reads_as("push 5 --3\nputn halt", "push 8 putn halt");
    reads_as("push 5 --3\ndoub\noutn\nexit", "push 5 dup putn halt");
    reads_as("#define X 1\npush X printi end", "push 1 putn halt");
    reads_as("#define X 1\n#include \"x\"\nmacro X: push 2 $$ X printi end", "push 2 putn halt");
    reads_as("#if N is 0, it's done\npush 2\n#else\nprinti end -- all", "push 2 putn halt");
    fails("a.wsa", "#include \"x\"\npush 1 printi end", &["`x`"]);
}

#[test]
fn operand_may_be_on_the_next_line_in_whitelips() {
    reads_as("push 1 add\n5\nprinti end", "push 1 push 5 add putn halt");
    reads_as("push 1 dup add\n5: printi end {- -}", "push 1 dup add putn halt");
}

#[test]
fn labels_are_scoped_and_folded_by_assembler() {
    let ours = "jmp x x: jmp y y: halt";
    reads_as("a: jmp .x .x: b: jmp .x .x: end -- scoped", ours);
    reads_as("a: jmp .x; b: .x: jmp .y; c: .y: end", ours);
    reads_as("jump Loop\nlabel loop\npushs \"Hi\"", "jmp a a: push \"hi\" halt");
    reads_as("jump Loop\nlabel Loop\njump loop\nlabel loop\ndbg", ours);
    for rest in ["a-b:\npush 1\nwchar\nend", "label a-b\npush 1\noutc"] {
        reads_as(&format!("jump a-b\n{rest}"), "jmp a a: push 1 putc halt");
    }
}

#[test]
fn includes_go_where_the_assembler_puts_them() {
    let folder = Folder::with(&[("io.wsa", "push 2\n")]);
    let built = |source| {
        folder.write("a.wsa", source);
        folder.compile("a.wsa", &vvc::Options::default()).unwrap()
    };
    assert_same(built("include io\npush 1\ndup"), "push 2 push 1 dup halt");
    assert_same(built("include io\npush 1\ndoub"), "push 1 dup push 2 halt");
    assert_same(built("@include \"io.wsa\"\npush 1"), "push 2 push 1");
    assert_same(built("include \"io.wsa\"\npush 1 printi"), "push 1 putn push 2");
    for source in ["include io\npush 1", "include \"io.wsa\"\npush 1"] {
        assert_mentions(&built(source).warnings().to_string(), &[TWO_WAYS, "--from voliva"]);
    }
}

#[test]
fn halt_is_added_only_with_a_sign() {
    reads_as("push 1\ndoub\noutn", "push 1 dup putn halt");
    reads_as("label a\npush 1\ndup\noutn", "push 1 dup putn halt");
    warns("a.wsa", "push 1\noutn", &["a halt is added", "--from voliva"]);
    assert_same(compile("a.wsa", "push 1 printi").unwrap(), "push 1 putn");
}

#[test]
fn false_friends_keep_their_own_meaning() {
    reads_as("push 0\njumpnz halt\nlabel halt", "push 0 push 1 sub jn a a: halt");
    reads_as("push 0\ninc", "push 0 getc halt");
    reads_as("macro outn: printc $$ push 65 outn end", "push 65 putc halt");
    reads_as("a:jmp halt -- on\nhalt:push 1 printi end", "jmp a a: push 1 putn halt");
    fails("a.wsa", "push 0 inc putn halt", &["`inc`"]);
}

#[test]
fn error_says_which_assembler_was_assumed_and_why() {
    let expected = ["a.wsa:3", "`outnn`", "read as Burghard", "line 2 has `doub`", "--from"];
    fails("a.wsa", "push 1\ndoub\noutnn\n", &expected);
    let expected = ["a.wsa:2", "`main.gone`", "jmp .gone", "read as Whitelips", "`macro`"];
    fails("a.wsa", "macro m: dup $$\nmain: jmp .gone\n", &expected);
    fails("a.asm", "push 1\nonu\n", &["a.asm:2", "read as Blacktime", "`.asm`"]);
    Folder::with(&[("a.wsa", "dup\n")]).refuses("a.wsa --from burghard", "read as Burghard");
}

#[test]
fn rewritten_source_keeps_its_names_and_its_letters() {
    let folder = Folder::with(&[]);
    for file in sources_in("tests/foreign") {
        let name = file.file_name().unwrap().to_str().unwrap();
        let library = file.with_file_name(name.split('_').next().unwrap());
        let flags = ["-I", library.to_str().unwrap()];
        let original = build(&folder, &file, &flags);
        assert_eq!(original.1, "", "{name}");
        folder.vvc("-o ours.wsa").arg(&file).args(flags).assert().success();
        assert_eq!(build(&folder, Path::new("ours.wsa"), &[]), original, "{name}");
        let labels: &[&str] = match name {
            "whitelips_awkward.wsa" => &["unused:", "fizz", "call prints"],
            "rebelsky_awkward.wsa" => &["print-stars", ".next-row"],
            "voliva_awkward.wsa" => &["Loop:", "loop:"],
            _ => &[],
        };
        assert_mentions(&String::from_utf8(folder.read("ours.wsa")).unwrap(), labels);
    }
}

#[test]
fn our_own_sources_are_taken_for_ours() {
    let folder = Folder::with(&[]);
    for file in ["tests", "benches/programs"].into_iter().flat_map(sources_in) {
        let run = |flags| folder.vvc(flags).arg(&file).output().unwrap();
        let (detected, named) = (run("-o a.ws"), run("-o b.ws --from wsa"));
        assert_eq!(detected, named, "{}", file.display());
        assert!(!String::from_utf8_lossy(&detected.stderr).contains("--from"));
        if detected.status.success() {
            assert_eq!(folder.read("a.ws"), folder.read("b.ws"), "{}", file.display());
        }
    }
}

#[test]
fn a_string_of_one_character_may_be_rebelskys() {
    for text in ["\"0\"", "\"\\n\"", "\"é\""] {
        for saved in as_saved(&format!("push 50\npush {text}\nsub\nprinti\nexit\n")) {
            warns("a.wsa", saved, &[TWO_WAYS, "a.wsa:2:6", "--from wsa", "--from rebelsky"]);
        }
    }
    reads_as("push \"0\"\nputn\nhalt", "push 0 push 48 putn halt");
    reads_as("push \"0\"\npush \"ab\"\nend", "push 0 push 48 push 0 push 98 push 97 halt");
    // It does not build as ours, and Respace would add a 0.
    warns("a.wsa", "a:\njmp .x\nb:\n.x:\npush \"0\"\nprinti\nend", &[TWO_WAYS, "rebelsky"]);
}

#[test]
fn burghards_strings_may_hold_what_opens_a_comment() {
    for text in ["-- title --", "a;b", "{- x -}", "{-", "-}"] {
        let source = format!("{{- 5\" -}}\npushs \"{text}\" -- it's \"odd\ndoub ; \"\n");
        for saved in as_saved(&source) {
            assert_same(compile("a.wsa", saved).unwrap(), &format!("push \"{text}\" dup halt"));
        }
    }
    fails("a.wsa", "pushs \"a -- b\ndoub", &["not closed"]);
}

#[test]
fn volivas_library_is_found_before_a_neighbour() {
    let folder = Folder::with(&[
        ("vector.wsa", "push 1\n"),
        ("memory.wsa", "push 2\n"),
        ("mine.wsa", "push 3\n"),
        ("lib/memory.wsa", "push 20\n"),
        ("lib/mine.wsa", "push 30\n"),
    ]);
    let mut options = vvc::Options::default();
    options.include_dirs.push(folder.path("lib"));
    let main = as_saved("include vector\ninclude mine.wsa\ninclude vector.wsa\ndbg\n");
    for (main, library) in main.iter().zip(as_saved("include memory\npush 10\n")) {
        folder.write("a.wsa", main);
        folder.write("lib/vector.wsa", library);
        let compiled = folder.compile("a.wsa", &options).unwrap();
        assert_same(compiled, "push 20 push 10 push 3 push 1 halt");
    }
}

//! Does each kind of damage to each of the project's programs, in each style of commenting.
//! The true cause must nearly always be named, and a whole program must never get a note.

use std::fs;
use std::path::Path;

use vv_isa::{Damage, Dialect, Letters, Opcode, Program, decode};

/// Program text without comments.
struct Plain {
    name: String,
    dialect: Dialect,
    text: String,
}

/// The tests, with their faults, and the examples; those in VVhitespace also as Whitespace.
fn programs() -> Vec<Plain> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let folders = ["tests", "examples", "stdlib_tests"].map(|it| root.join(it));
    let mut programs = Vec::new();
    for entry in folders.iter().flat_map(|it| fs::read_dir(it).unwrap()) {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_string_lossy().into_owned();
        let Ok(bytes) = fs::read(&path) else { continue };
        let (dialect, text) = match Dialect::of_text_file(&path) {
            Some(_) if name.contains("tabs_expanded") => continue,
            Some(dialect) => (dialect, Letters::from_text(&bytes, dialect).to_text()),
            None if !vvc::is_source(&path) => continue,
            None => match vvc::compile(&path, &bytes, &vvc::Options::default()) {
                Ok(compiled) => (compiled.dialect(), compiled.text()),
                Err(_) => continue,
            },
        };
        let text = String::from_utf8(text).unwrap();
        if dialect == Dialect::Vv && !text.ends_with("\t\n\n") {
            let text = text.replace('\x0b', "");
            programs.push(Plain { name: format!("{name} as ws"), dialect: Dialect::Ws, text });
        }
        programs.push(Plain { name, dialect, text });
    }
    programs
}

type Style = fn(&Plain) -> String;

const STYLES: [(&str, Style); 6] = [
    ("plain", |it| it.text.clone()),
    ("CRLF", |it| it.text.replace('\n', "\r\n")),
    ("mnemonics", |it| commented(it, "_")),
    ("no-break comments", |it| commented(it, "\u{a0}")),
    ("annotated", |it| it.text.replace(' ', "S ").replace('\t', "T\t").replace('\n', "L\n")),
    ("in prose", |it| {
        // Words stand only where a reader would miss them.
        let words = ["Whan", "that", "Aprill,", "with", "his", "shoures"].into_iter().cycle();
        let spaced = it.text.chars().zip(words).enumerate();
        let word = |at: usize, word| if at % 5 < 3 { word } else { "" };
        spaced.map(|(at, (letter, it))| format!("{}{letter}", word(at, it))).collect()
    }),
];

/// Each instruction after a comment such as `push_1`.
fn commented(program: &Plain, joint: &str) -> String {
    let letters = Letters::from_text(program.text.as_bytes(), program.dialect);
    let comment = |it: vv_isa::Decoded| match it.opcode {
        Opcode::Malformed => program.text[it.letters].to_owned(),
        _ => format!(
            "{}{joint}{}{}",
            it.opcode.mnemonic(),
            it.digits.len(),
            &program.text[it.letters]
        ),
    };
    decode(&letters, program.dialect).map(comment).collect()
}

fn each_line(text: &str, change: impl Fn(&str) -> String) -> Vec<u8> {
    let line = |line: &str| {
        let contents = line.trim_end_matches(['\r', '\n']);
        change(contents) + &line[contents.len()..]
    };
    text.split_inclusive('\n').map(line).collect::<String>().into()
}

fn expand_tabs(line: &str, stop: usize) -> String {
    line.chars().fold(String::new(), |line, character| match character {
        '\t' => format!("{line}{}", " ".repeat(stop - line.len() % stop)),
        _ => format!("{line}{character}"),
    })
}

fn collapse(text: &str) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    bytes.dedup_by(|a, b| (*a, *b) == (b' ', b' '));
    bytes
}

type Harm = fn(&str) -> Vec<u8>;

/// Each with the least share of cases, in percent, in which it must be named.
const HARMS: [(Damage, usize, Harm); 15] = [
    (Damage::Stripped, 90, |it| each_line(it, |line| line.trim_end_matches([' ', '\t']).into())),
    (Damage::Padded, 90, |it| each_line(it, |line| format!("{line} "))),
    (Damage::Padded, 90, |it| {
        each_line(it, |line| if line.is_empty() { String::new() } else { format!("{line}  ") })
    }),
    (Damage::Indented, 90, |it| each_line(it, |line| format!("    {line}"))),
    (Damage::Expanded, 90, |it| it.replace('\t', "    ").into()),
    (Damage::Expanded, 90, |it| each_line(it, |line| expand_tabs(line, 8))),
    (Damage::LookAlikes('\u{a0}'), 90, |it| it.replace(' ', "\u{a0}").into()),
    (Damage::LookAlikes('\u{a0}'), 70, |it| it.replace("  ", "\u{a0} ").into()),
    (Damage::LookAlikes('\u{a0}'), 90, |it| {
        it.chars().map(|it| if it == ' ' { 0xa0 } else { it as u8 }).collect()
    }),
    (Damage::LookAlikes('\u{3000}'), 90, |it| it.replace(' ', "\u{3000}").into()),
    (Damage::LookAlikes('\u{2003}'), 90, |it| it.replace(' ', "\u{2003}").into()),
    (Damage::CarriageReturns, 90, |it| it.replace("\r\n", "\n").replace('\n', "\r").into()),
    (Damage::Trimmed, 90, |it| it.strip_suffix('\n').unwrap_or(it).into()),
    (Damage::SpacedComment, 65, |it| it.replacen('\n', "\nnext step", 1).into()),
    (Damage::Collapsed, 60, collapse),
];

fn load(text: Vec<u8>, dialect: Dialect) -> Program {
    Program::load("a", text, Some(dialect)).unwrap()
}

#[test]
fn whole_programs_get_no_note() {
    let (mut accused, mut count) = (Vec::new(), 0);
    for program in programs() {
        for (style, restyle) in STYLES {
            count += 1;
            let damage = load(restyle(&program).into(), program.dialect).damage();
            accused.extend(damage.map(|it| format!("{}, {style}: {it:?}", program.name)));
        }
    }
    println!("{} of {count} accused", accused.len());
    assert!(count > 1000 && accused.is_empty(), "{accused:#?}");
}

/// A case counts if the program worked, and the damage left it unable to.
#[test]
fn the_true_cause_is_named() {
    let (programs, mut shortfalls) = (programs(), Vec::new());
    for (damage, least, harm) in HARMS {
        let (mut named, mut wrong, mut count) = (0, 0, 0);
        for (style, restyle) in STYLES {
            let mut missed = Vec::new();
            for program in &programs {
                let text = restyle(program);
                let harmed = load(harm(&text), program.dialect);
                if harmed.is_sound() || !load(text.into(), program.dialect).is_sound() {
                    continue;
                }
                count += 1;
                match harmed.damage() {
                    Some(found) if found == damage => named += 1,
                    found => {
                        wrong += usize::from(found.is_some());
                        missed.push((&program.name, found));
                    }
                }
            }
            if let Some(first) = missed.first() {
                println!("    {style}: {} missed, such as {first:?}", missed.len());
            }
        }
        println!("{damage:?}: {named} of {count} named, {wrong} misnamed");
        if count < 100 || named * 100 < count * least || wrong * 25 > count {
            shortfalls.push(damage);
        }
    }
    assert_eq!(shortfalls, []);
}

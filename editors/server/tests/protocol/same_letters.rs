//! After any rename or format is applied as the protocol says, the program's letters are the same.

use std::fs;

use rand::prelude::*;
use serde_json::json;

use crate::client::{Client, apply, places};

const SEEDS: u64 = 60;
const STEPS: usize = 6;

type Width = fn(char) -> usize;
const ENCODINGS: [(&str, Width); 3] =
    [("utf-16", char::len_utf16), ("utf-8", char::len_utf8), ("utf-32", |_| 1)];

/// Every name that may be renamed starts with `Q`, and no other word has one.
const STATEMENTS: [&str; 10] = [
    "putc \"é😀\"  call Qshared",
    "load Qcell  add Qsize  store Qcell",
    "\tQtwice(call Qshared)",
    "push '\u{a0}'  jz Qmain.Qend",
    "putc \"a label: jmp\"   ; 😀 remark",
    "push 1\t\tjz .Qend   ",
    "/* 😀 */ call Qletters",
    "call Qshared  call Qshared  call Qshared  call Qshared  call Qshared  call Qshared // long",
    "",
    "# 7 \"elsewhere.vva\"",
];

fn sources(random: &mut StdRng) -> [(&'static str, String); 3] {
    let body: Vec<_> = (0..6).map(|_| *STATEMENTS.choose(random).unwrap()).collect();
    let main = format!(
        "Qmain: push 0  drop\n#define Qtwice(x) x  x\nconst Qsize = 2\n{}\n.Qend: halt\n\
         #include \"part.vva\"\n#include \"letters.pvvs\"\n",
        body.join("\n")
    );
    let main = match random.random() {
        true => ("main.vva", main),
        false => ("main.md", format!("# é\n\n> ```vva\n> {}```\n", main.replace('\n', "\n> "))),
    };
    let part = "Qshared: putc \"😀\"  load Qcell  jz Qshared\nret\nvar Qcell".into();
    let letters = "NSSVTSSTSSSSN 😀 (Qletters)\nSSSTN\nSNN|DROP\nNTN\n".into();
    [main, ("part.vva", part), ("letters.pvvs", letters)]
        .map(|(name, text)| (name, as_saved(&text, random)))
}

/// With line ends of every kind, and perhaps a byte-order mark.
fn as_saved(text: &str, random: &mut StdRng) -> String {
    let mut saved = String::from(if random.random_ratio(1, 3) { "\u{feff}" } else { "" });
    for line in text.split('\n') {
        saved.extend([line, ["\n", "\r\n", "\r"].choose(random).unwrap()]);
    }
    saved
}

fn letters(client: &Client, main: &str) -> Vec<u8> {
    let path = client.folder.path().join(main);
    let compiled = vvc::compile(&path, &fs::read(&path).unwrap(), &vvc::Options::default());
    compiled.unwrap_or_else(|errors| panic!("{errors}")).text()
}

#[test]
fn renames_and_formats_keep_the_letters() {
    let (mut renames, mut formats) = (0, 0);
    for seed in 0..SEEDS {
        let random = &mut StdRng::seed_from_u64(seed);
        let (encoding, width) = *ENCODINGS.choose(random).unwrap();
        let mut client =
            Client::offering(json!({ "general": { "positionEncodings": [encoding] } }));
        let mut files = sources(random);
        let open = random.random_range(1..=files.len());
        files.iter().for_each(|(name, text)| client.save(name, text));
        files[..open].iter().for_each(|(name, text)| client.write(name, text));
        let expected = letters(&client, files[0].0);
        for step in 0..STEPS {
            // Behind the server's back. It also keeps names off the line of a byte-order mark.
            for (name, text) in &mut files[open..] {
                let start = text.len() - text.trim_start_matches('\u{feff}').len();
                text.insert_str(start, if name.ends_with("vva") { "; more\n" } else { "@ more\n" });
                client.save(name, text);
            }
            let (name, text) = files[..open].choose(random).unwrap();
            let changes = if random.random_ratio(1, 4) {
                let edits = client.ask("formatting", name, (0, 0), "");
                formats += usize::from(edits.as_array().is_some_and(|it| !it.is_empty()));
                json!({ client.uri(name): edits })
            } else {
                let mut names = places(text, width);
                names.retain(|it| text[it.2..].starts_with('Q'));
                let &(line, column, _) = names.choose(random).unwrap();
                let new_name =
                    format!("Q{}{step}", ["", "é", "longer_name"].choose(random).unwrap());
                let mut edit = client.ask("rename", name, (line, column + 1), &new_name);
                assert!(edit["code"].is_null(), "seed {seed}, {line}:{column} of {text:?}: {edit}");
                renames += 1;
                edit["changes"].take()
            };
            for (index, (name, text)) in files.iter_mut().enumerate() {
                if let edits @ serde_json::Value::Array(_) = &changes[client.uri(name)] {
                    *text = apply(text, edits, width);
                    client.save(name, &text);
                    if index < open {
                        client.write(name, text);
                    }
                }
            }
            assert_eq!(letters(&client, files[0].0), expected, "seed {seed}: {files:?}");
        }
    }
    assert!(renames > SEEDS && formats > SEEDS as usize / 2, "{renames} and {formats}");
}

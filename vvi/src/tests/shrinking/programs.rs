//! Random programs in the styles that give `-Os` something to do.

use std::fmt::Write;

use rand::prelude::*;
use vv_isa::{Dialect, Letters};

fn assemble(source: &str, dialect: Dialect) -> Letters {
    let name = if dialect == Dialect::Ws { "a.wsa" } else { "a.vva" };
    vvc::compile(name.as_ref(), source.as_bytes(), &vvc::Options::default())
        .unwrap()
        .letters()
        .clone()
}

/// Rows of constants, repeats and routines, with few words on the stack and the odd underflow.
pub(super) fn untidy(dialect: Dialect, rng: &mut StdRng) -> Letters {
    const SCRAPS: &str = "dup,drop,swap,add,sub,mul 2,mul 1,add 0,sub 7,add 3,push 0,push 65536,\
        push 65540,push 0 swap sub,dup putn,store 3,load 3,load 20,load 0,dup drop,swap swap,ret,halt,\
        call l1,call l2,call l3,jz l4,jn l2,jmp l5,jz nowhere,copy 1,copy 0,slide 0,slide 2,push 9,push 9";
    let scraps: Vec<_> = SCRAPS
        .split(',')
        .filter(|it| dialect == Dialect::Ws || !it.starts_with("copy") && !it.starts_with("slide"))
        .collect();
    let pick = |rng: &mut StdRng, count| {
        (0..count).map(|_| *scraps.choose(rng).unwrap()).collect::<Vec<_>>().join("\n")
    };
    let phrases = [pick(rng, 3), pick(rng, 6)];
    let mut source = "#pragma unchecked\nalias nowhere = _1111111\n".to_owned()
        + &"push 5\n".repeat(rng.random_range(0..9));
    for label in 0..6 {
        writeln!(source, "l{label}:").unwrap();
        for _ in 0..rng.random_range(0..7) {
            let alphabet =
                *[&[9, 10, 32][..], &[0, 97, 101, 122, 32, 955], &[65], &[-3, 0, 48, 1 << 40]]
                    .choose(rng)
                    .unwrap();
            let len = *[2, 12, 90].choose(rng).unwrap();
            let row: Vec<i64> = (0..len).map(|_| *alphabet.choose(rng).unwrap()).collect();
            match rng.random_range(0..8) {
                0 => {
                    row.iter().try_for_each(|it| writeln!(source, "push {} putc", it.abs() % 1000))
                }
                1 => row.iter().try_for_each(|it| writeln!(source, "push {it}")),
                2 => row
                    .iter()
                    .zip(3..)
                    .try_for_each(|(it, at)| writeln!(source, "push {at} push {it} store")),
                3..6 => writeln!(source, "{}", phrases.choose(rng).unwrap()),
                _ => writeln!(source, "{}", pick(rng, 2)),
            }
            .unwrap();
        }
    }
    source += "load 4 putn load 14 putn load 92 putn\n";
    source += &"putn\n".repeat(rng.random_range(0..100));
    source += ["halt", ""].choose(rng).unwrap();
    assemble(&source, dialect)
}

/// Straight runs on values that come from the input, with addresses that may or may not be the same.
/// It ends by printing the heap, and the stack until that underflows.
pub(super) fn shuffles(dialect: Dialect, rng: &mut StdRng) -> Letters {
    const SCRAPS: &str = "dup,dup,drop,swap,swap,add,sub,mul,mul 3,mul -1,add 1,sub 1,add 9,push 0,push 1,\
        push 9,push 0 swap sub,div 2,mod 7,div -2,dup mod 4 load,dup mod 4 add 1 load,load 1,load 2,load 2,\
        store 1,store 2,dup mod 4 swap store,mod 4 dup add 1 swap store,getc 2,dup putn,putn,swap div,\
        push 9223372036854775807 add,push 1 << 62,call pass,call take,dup jn done,\
        copy 1,copy 1,copy 2,copy 3,copy 5,slide 1,slide 2";
    let scraps: Vec<_> = SCRAPS
        .split(',')
        .filter(|it| dialect == Dialect::Ws || !it.starts_with("copy") && !it.starts_with("slide"))
        .collect();
    let mut source = "#pragma unchecked\n".to_owned();
    (0..5).for_each(|at| writeln!(source, "getc {at}").unwrap());
    (0..rng.random_range(2..12)).for_each(|it| writeln!(source, "load {}", it % 5).unwrap());
    for _ in 0..rng.random_range(5..40) {
        writeln!(source, "{}", scraps.choose(rng).unwrap()).unwrap();
    }
    source += "done: load 0 putn load 1 putn load 2 putn load 3 putn load 4 putn\n";
    source += ["rest: putn putc 32 jmp rest\n", "putn drop halt\n"].choose(rng).unwrap();
    assemble(&(source + "pass: dup jz take ret  take: drop ret"), dialect)
}

/// Variables, conditions, counted loops and routines, as one would first write them.
pub(super) fn plain(dialect: Dialect, rng: &mut StdRng) -> Letters {
    let variables = &[0, 3, 16, 17, 900][rng.random_range(0..4)..];
    let mut writer = Writer { rng, variables, source: "#pragma unchecked\n".into(), labels: 0 };
    for variable in variables {
        match writer.rng.random_range(0..12) {
            0 => {}
            1..6 => writer.line(&format!("getc {variable}")),
            number => writer.line(&format!("push {number} store {variable}")),
        }
    }
    writer.statements(2, true);
    writer.line("halt  routine:");
    writer.statements(0, false);
    writer.line("ret");
    assemble(&writer.source, dialect)
}

struct Writer<'a> {
    rng: &'a mut StdRng,
    variables: &'a [u32],
    source: String,
    labels: usize,
}

impl Writer<'_> {
    fn line(&mut self, line: &str) {
        writeln!(self.source, "{line}").unwrap();
    }

    fn statements(&mut self, nesting: u32, may_call: bool) {
        for _ in 0..self.rng.random_range(1..5) {
            let variable = *self.variables.choose(self.rng).unwrap();
            self.labels += 1;
            let (value, label) = (self.expression(2), self.labels);
            match self.rng.random_range(0..if nesting > 0 { 12 } else { 7 }) {
                0..3 => self.line(&format!("{value} mod 1000 store {variable}")),
                3 => self.line(&format!("getc {variable}")),
                4 if may_call => self.line("call routine"),
                4..7 => self.line(&format!("{value} putn")),
                7 => self.line(&format!(
                    "{value} jz stop{label} jmp on{label} stop{label}: halt on{label}:"
                )),
                8..10 => {
                    let test = self.test(label);
                    self.line(&format!("{value} {test} then{label}"));
                    self.statements(nesting - 1, may_call);
                    self.line(&format!("jmp fi{label} then{label}:"));
                    self.statements(nesting - 1, may_call);
                    self.line(&format!("fi{label}:"));
                }
                _ => {
                    let counter = 30 + nesting;
                    self.line(&format!("push 3 store {counter} do{label}:"));
                    self.line(&format!("load {counter} push 0 jle od{label}"));
                    self.statements(nesting - 1, may_call);
                    self.line(&format!(
                        "load {counter} sub 1 store {counter} jmp do{label} od{label}:"
                    ));
                }
            }
        }
    }

    /// Ends in a jump that lacks its label.
    fn test(&mut self, label: usize) -> String {
        let (other, jump) = (
            self.expression(1),
            ["jlt", "jle", "jgt", "jge", "jeq", "jne"].choose(self.rng).unwrap(),
        );
        match self.rng.random_range(0..4) {
            0 => format!(
                "{other} {jump} yes{label} push 0 jmp is{label} yes{label}: push 1 is{label}: jz"
            ),
            1 => format!("{other} swap sub sub 1 jn"),
            _ => format!("{other} {jump}"),
        }
    }

    fn expression(&mut self, nesting: u32) -> String {
        match self.rng.random_range(0..if nesting > 0 { 6 } else { 3 }) {
            0 => format!("push {}", self.rng.random_range(-2..60)),
            1 | 2 => format!("load {}", self.variables.choose(self.rng).unwrap()),
            _ => {
                let operator =
                    ["add", "sub", "mul", "swap sub", "add div 3"].choose(self.rng).unwrap();
                format!(
                    "{} {} {operator}",
                    self.expression(nesting - 1),
                    self.expression(nesting - 1)
                )
            }
        }
    }
}

/// Text and a table, whose rows can be packed. Some programs read first, so that they must be run.
pub(super) fn rows(dialect: Dialect, rng: &mut StdRng) -> Letters {
    let mut source = (*["", "getc 1\n"].choose(rng).unwrap()).to_owned();
    for _ in 0..rng.random_range(1..4) {
        let (low, len) = (*[0, 32, 97].choose(rng).unwrap(), rng.random_range(1..120));
        let span = *[2, 26].choose(rng).unwrap();
        let (way, words) =
            (rng.random_range(0..3), (2..len + 2).map(|at| (at, low + rng.random_range(0..span))));
        for (at, word) in words {
            let before = if way == 0 { format!("push {at} ") } else { String::new() };
            writeln!(source, "{before}push {word} {}", ["store", "putc", ""][way]).unwrap();
        }
        let each = ["dup add 2 load putn", "", "swap putn"][way];
        let label = source.len();
        writeln!(source, "push {len} l{label}: sub 1 {each} dup mul -1 jn l{label} drop").unwrap();
    }
    assemble(&(source + "halt"), dialect)
}

//! stdio.pvvs and debug.pvvs.

use rand::RngExt;

use crate::call::{Call, Effect, leaves, prints, property, stack_string};

/// What `printf` would take for escapes and specifiers is plain text to the others.
const ALPHABET: &[u8] = b"an%d\\ \n\xe9";

fn number(routines: [&'static str; 2], model: fn(i64) -> String) {
    for routine in routines {
        property(routine, |call| {
            let x = call.word();
            (vec![x], prints(model(x)))
        });
    }
}

#[test]
fn signed_number() {
    number(["printstacknumber", "printsignednumber"], |x| format!("{x:+}"));
}

#[test]
fn sign() {
    number(["printnumbersign", "printsign"], |x| if x < 0 { "-" } else { "+" }.to_owned());
}

#[test]
fn magnitude() {
    number(["printnumbermagnitude", "printmagnitude"], |x| x.unsigned_abs().to_string());
}

#[test]
fn string_on_the_stack() {
    for routine in ["printstackstring", "printstring"] {
        property(routine, |call| {
            let text = call.text(ALPHABET);
            (stack_string(&text), prints(text))
        });
    }
}

#[test]
fn printheapstring() {
    property("printheapstring", |call| {
        let text = call.text(ALPHABET);
        (vec![call.heap_string(&text)], prints(text))
    });
}

/// A piece of `printf`'s text, the value that it takes, and what it prints.
fn piece(call: &mut Call) -> (&'static str, Option<i64>, Vec<u8>) {
    let x = call.word();
    match call.rng.random_range(0..8) {
        0 => ("%c", Some(x), vec![x as u8]),
        1 => ("%d", Some(x), vec![(x as u8).wrapping_add(b'0')]),
        2 => ("%u", Some(x), x.unsigned_abs().to_string().into()),
        3 => ("%i", Some(x), format!("{x:+}").into()),
        4 => {
            let text = call.text(ALPHABET);
            ("%s", Some(call.heap_string(&text)), text)
        }
        _ => {
            let escapes = [(r"\n", "\n"), (r"\t", "\t"), (r"\\", r"\"), (r"\%", "%"), (r"\q", "q")];
            let others = [("%%", ""), ("%x", ""), (r"%\", ""), ("n", "n"), ("é u", "é u")];
            let (written, printed) = call.pick(&[escapes, others].concat());
            (written, None, printed.into())
        }
    }
}

#[test]
fn printf() {
    property("printf", |call| {
        let (mut text, mut values, mut output) = (String::new(), Vec::new(), Vec::new());
        for _ in 0..call.rng.random_range(0..=13) {
            let (written, value, printed) = piece(call);
            text.push_str(written);
            values.extend(value);
            output.extend(printed);
        }
        text.push_str(call.pick(&["", "", "%", r"\"]));
        let spare = call.rng.random_range(0..=13 - values.len());
        let unused = call.words(spare);

        let mut arguments = match text.is_empty() || call.rng.random() {
            true => vec![call.heap_string(text.as_bytes()), 0],
            false => stack_string(text.as_bytes()),
        };
        arguments.extend(unused.iter().chain(values.iter().rev()));
        arguments.push((values.len() + spare) as i64);
        (arguments, Effect { output, ..leaves(unused) })
    });
}

#[test]
fn printf_out_of_range() {
    let call = Call::new("printf", 0);
    for count in [-1, 14, i64::MIN, i64::MAX] {
        let arguments = [stack_string(b"text"), vec![7; 14], vec![count]].concat();
        call.check_fault(&arguments, "value_count_out_of_range");
    }
    for text in [b"%u%c", b"%u%s", b"%u%d", b"%u%u", b"%u%i"] {
        call.check_fault(&[stack_string(text), vec![7, 1]].concat(), "more_specifiers_than_values");
    }
}

#[test]
fn dumpheap() {
    property("dumpheap", |call| {
        let first = call.address() as i64;
        let last = call.pick(&[first, first + 1, first + 20, first - 1, -1, i64::MIN]);
        let lines = (first..=last).map(|at| format!("{at}:\t{:+}\n", call.heap[at as usize]));
        (vec![last, first], prints(lines.collect::<String>()))
    });
}

#[test]
fn dumpstack() {
    property("dumpstack", |call| {
        let count: i64 = call.pick(&[0, 1, 2, 5, 20, -1, i64::MIN]);
        let words = call.words(count.max(0) as usize);
        let lines = words.iter().enumerate().rev().map(|(at, x)| format!("{}:\t{x:+}\n", at + 1));
        ([&words[..], &[count]].concat(), prints(format!("TOS:\n{}", lines.collect::<String>())))
    });
}

#[test]
fn stdlib_version() {
    Call::new("stdlib_version", 0).check(&[], &leaves([1]));
}

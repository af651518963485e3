//! A Brainfuck program for the Mandelbrot set, compiled to Whitespace a run of commands at a time.

mod tape;

mod mandelbrot;

pub(crate) use mandelbrot::plain;

/// The tape is the heap, and its pointer stays on top of the stack.
pub(crate) fn assembly(rows: i64) -> String {
    let (mut lines, mut open) = (vec!["push 0".to_string()], Vec::new());
    let code = mandelbrot::brainfuck(rows);
    for run in code.as_bytes().chunk_by(|a, b| a == b && b"<>+-".contains(a)) {
        let (count, label) = (run.len(), lines.len());
        lines.push(match run[0] {
            b'>' => format!("add {count}"),
            b'<' => format!("add -{count}"),
            b'+' => format!("dup  dup  load  add {count}  store"),
            b'-' => format!("dup  dup  load  add -{count}  store"),
            b'[' => {
                open.push(label);
                format!("open{label}: dup  load  jz close{label}")
            }
            b']' => format!("jmp open{0}  close{0}:", open.pop().expect("the brackets match")),
            _ => "dup  load  putc".into(),
        });
    }
    lines.join("\n") + "\nhalt\n"
}

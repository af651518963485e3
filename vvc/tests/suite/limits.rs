//! Each limit of `docs/limits.md`, from both sides.

use vvc::Options;

use crate::support::*;

/// `source(limit)` compiles, and `source(limit + 1)` is refused in these words.
#[track_caller]
fn is_the_limit(name: &str, limit: usize, source: impl Fn(usize) -> String, refusal: &str) {
    assert!(compile(name, source(limit)).inspect_err(|errors| println!("{errors}")).is_ok());
    fails(name, source(limit + 1), &[refusal]);
}

#[test]
fn source_size() {
    is_the_limit("a.pvvs", 128 << 20, |bytes| "@".repeat(bytes), "limit of 128 MiB");
}

#[test]
fn source_size_counts_each_include() {
    let folder = Folder::with(&[("big", &"@".repeat(1 << 20))]);
    let name = folder.path("a.pvvs");
    is_the_limit(
        name.to_str().unwrap(),
        127,
        |count| "#include <big>\n".repeat(count),
        "with its includes is larger",
    );
}

#[test]
fn include_depth() {
    let folder = Folder::with(&[("201", "")]);
    (1..201).for_each(|it| folder.write(&it.to_string(), format!("#include <{}>", it + 1)));
    let name = folder.path("a.pvvs");
    is_the_limit(
        name.to_str().unwrap(),
        200,
        |depth| format!("#include <{}>", 202 - depth),
        "limit of 200",
    );
}

#[test]
fn number_of_includes() {
    let markdown = |count| format!("```vva\n{}```\n# A\n```vva\n```", "<<A>>\n".repeat(count));
    is_the_limit("a.md", 100_000, markdown, "limit of 100000 includes");
}

#[test]
fn files_that_include_themselves_twice_are_refused_at_once() {
    let folder = Folder::with(&[("a.pvvs", "#include <a.pvvs>\n#include <a.pvvs>")]);
    let report = folder.compile("a.pvvs", &Options::default()).unwrap_err().to_string();
    assert_eq!(report.matches("error").count(), 1);
}

#[test]
fn macro_expansion() {
    // A token of 2^14 bytes counts as 2^10.
    let source = |tokens: usize| {
        let uses = "BIG\n".repeat(tokens >> 10) + &"ONE\n".repeat(tokens % 1024);
        format!("#define BIG {}\n#define ONE x\n{uses}", "x".repeat(1 << 14))
    };
    is_the_limit("a.pvvs", 1 << 23, source, "limit of 8388608 tokens");
}

#[test]
fn a_macro_that_doubles_sixty_times_is_refused() {
    let doubling: String = (0..60).map(|it| format!("#define M{} M{it} M{it}\n", it + 1)).collect();
    fails(
        "a.vva",
        format!("#define M0\n{doubling}M60"),
        &["limit of 8388608 tokens", "a.vva:62:1"],
    );
    let pasting =
        format!("#define J(a) a##a\n#define D(a) J(a)\n{}x{}", "D(".repeat(60), ")".repeat(60));
    fails("a.vva", pasting, &["limit of 8388608 tokens"]);
}

#[test]
fn nesting() {
    let nested = |open: &str, depth| format!("{}1{}", open.repeat(depth), ")".repeat(depth));
    is_the_limit("a.vva", 256, |depth| format!("push {}", nested("(", depth)), "limit of 256");
    is_the_limit("a.vva", 256, |depth| format!("push {}1", "-".repeat(depth)), "limit of 256");
    is_the_limit(
        "a.vva",
        256,
        |depth| format!("#define F(a) a\npush {}", nested("F(", depth)),
        "limit of 256",
    );
    fails("a.pvvs", format!("#if {}\n#endif", nested("(", 1_000_000)), &["limit of 256"]);
    assert_eq!(listing(compile("a.vva", format!("push 0{}", "+1".repeat(100_000)))), "push 100000");
}

#[test]
fn literals_and_values() {
    is_the_limit(
        "a.wsa",
        65_536,
        |digits| format!("push {}", "9".repeat(digits)),
        "limit of 65536 characters",
    );
    is_the_limit("a.wsa", 262_144, |bits| format!("push 1 << {bits} - 1"), "limit of 262144 bits");
    is_the_limit("a.wsa", 262_144, |bits| format!("push 1 @ {bits}"), "from 0 to 262144");
}

#[test]
fn labels() {
    is_the_limit("a.vva", 1024, |bytes| "x".repeat(bytes) + ":", "limit of 1024 bytes");
    is_the_limit(
        "a.vva",
        32_896,
        |count| (0..count).map(|it| format!("l{it}:\n")).collect(),
        "limit of 32896 labels",
    );
}

#[test]
fn instructions() {
    let source = |count| format!("#pragma unchecked\n{}", "SNS".repeat(count));
    is_the_limit("a.pvvs", 1 << 23, source, "limit of 8388608 instructions");
}

#[test]
fn program_text() {
    // A push has four letters besides its digits.
    let source = |letters: usize| {
        let pushes = format!("push 0 @ {}\n", (1 << 18) - 4).repeat(1023);
        format!("{pushes}push 0 @ {}", letters - (1023 << 18) - 4)
    };
    is_the_limit("a.wsa", 256 << 20, source, "limit of 256 MiB");
}

#[test]
fn messages() {
    let report = |count| compile("a.vva", "oops\n".repeat(count)).unwrap_err().to_string();
    assert!(!report(100).contains("more problem"));
    assert_eq!(report(101).matches("error:").count(), 100);
    assert!(report(101).ends_with("and 1 more problem"));
}

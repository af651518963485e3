//! The limits on nesting must hold, even all at once, on the smallest stack that a caller has.

use std::thread;

use vvc::Options;

use crate::support::*;

/// The main thread has no more on Windows.
pub(crate) fn on_a_small_stack(check: impl FnOnce() + Send) {
    let small = thread::Builder::new().stack_size(1 << 20);
    thread::scope(|scope| small.spawn_scoped(scope, check).unwrap().join().unwrap());
}

fn nested(open: &str, depth: usize, inside: &str) -> String {
    format!("{}{inside}{}", open.repeat(depth), ")".repeat(depth))
}

/// A folder in which the file `0.wsa` reaches `innermost` through 200 includes.
fn includes_around(innermost: &str, directive: &str) -> Folder {
    let folder = Folder::with(&[("200.wsa", innermost)]);
    (0..200).for_each(|it| {
        folder.write(&format!("{it}.wsa"), format!("{directive} \"{}.wsa\"\n", it + 1))
    });
    folder
}

#[test]
fn the_deepest_macros_and_expressions_fit_inside_the_deepest_include() {
    let value = nested("F(", 256, &nested("(", 256, "7"));
    let source = format!("#define F(a) a\n#if {value}\npush {value}\n#endif\n");
    let folder = includes_around(&source, "#include");
    on_a_small_stack(|| {
        assert_eq!(listing(folder.compile("0.wsa", &Options::default())), "push 7")
    });
}

#[test]
fn the_deepest_foreign_macros_fit_inside_the_deepest_include() {
    let links: String = (1..256).map(|it| format!("macro m{}: m{it} $$\n", it + 1)).collect();
    let folder = includes_around(&format!("macro m1: end $$\n{links}m256"), "include");
    on_a_small_stack(|| assert_eq!(listing(folder.compile("0.wsa", &Options::default())), "halt"));
}

#[test]
fn the_deepest_expression_fits_inside_the_deepest_section() {
    let section = |name: usize, code: &str| format!("# S{name}\n```vva\n{code}\n```\n");
    let chain: String = (1..200).map(|it| section(it, &format!("<<S{}>>", it + 1))).collect();
    let innermost = section(200, &format!("push {}", nested("-(", 128, "7")));
    let page = format!("```vva\n<<S1>>\n```\n{chain}{innermost}");
    on_a_small_stack(|| assert_eq!(listing(compile("a.md", page)), "push 7"));
}

#[test]
fn far_deeper_nesting_is_refused() {
    on_a_small_stack(|| {
        let brackets = nested("(", 100_000, "1");
        fails("a.vva", format!("push {brackets}"), &["limit of 256"]);
        fails("a.pvvs", format!("#if {brackets}\n#endif"), &["limit of 256"]);
        fails("a.pvvs", format!("#if {}1\n#endif", "1?1:".repeat(100_000)), &["limit of 256"]);
        fails("a.vva", format!("#define F(a) a\n{}", nested("F(", 1000, "dup")), &["limit of 256"]);
    });
}

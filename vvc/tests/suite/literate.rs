use std::path::Path;

use vvc::Options;

use crate::support::*;

const MANUAL: &str = "\
# Manual
## One
```wsa
<<The  `Ending`>>
```
```input
in
```
```output
1
```
## The ending
```wsa
halt
```
```sh
not code
```
## One
> ```PVVS
> SSSTN
> ```

```output
```
";

fn section(markdown: &str, name: &str) -> Result<vvc::Compiled, vvc::Diagnostics> {
    let mut options = Options::default();
    options.section = Some(name.into());
    vvc::compile(Path::new("a.md"), markdown.as_bytes(), &options)
}

#[test]
fn each_example_names_its_section() {
    let examples = vvc::examples(MANUAL.replace('\n', "\r\n").as_bytes());
    let fields: Vec<_> =
        examples.iter().map(|it| (&*it.section, it.line, &*it.input, &*it.output)).collect();
    assert_eq!(fields, [("One#1", 2, "in\n", "1\n"), ("One#2", 19, "", "")]);
    assert_eq!(listing(section(MANUAL, "One#1")), "halt");
    assert_eq!(listing(section(MANUAL, "one#2")), "push 1");
}

#[test]
fn a_heading_that_looks_numbered_does_not_hide_another() {
    let markdown = ["A", "A", "A#1"].map(|it| format!("# {it}\n```output\n```\n")).concat();
    let names: Vec<_> =
        vvc::examples(markdown.as_bytes()).into_iter().map(|it| it.section).collect();
    assert_eq!(names, ["A#2", "A#3", "A#1"]);
}

#[test]
fn without_a_section_the_loose_blocks_are_the_program() {
    let markdown =
        "```vva\npush 1\n<<B>>\n```\n# B\n## B1\n```vva\npush 2\n```\n# C\n```pvvs\nNNN\n```";
    assert_eq!(listing(compile("a.md", markdown)), "push 1; push 2; halt");
    assert_eq!(listing(section(markdown, "B")), "push 2");
}

#[test]
fn places_are_the_markdown_files_own() {
    fails("a.md", "# A\n\n- item\n\n  ```vva\n  halt\n   psuh\n  ```", &["a.md:7:4"]);
    let program = section(MANUAL, "One#1").unwrap().into_program();
    let map = program.source_map().unwrap();
    assert_eq!(
        (program.locate(0).unwrap().as_str(), map.line(&map.places[0])),
        ("a.md:14:1", Some("halt"))
    );
}

#[test]
fn mistakes_are_named() {
    fails("a.md", MANUAL, &["2 programs", "--section", "`One#1`"]);
    fails("a.md", "Only prose.", &["no code"]);
    fails(
        "a.md",
        "# Main\n```vva\n<<Mian>>\n```",
        &["no heading reads `Mian`", "`Main`?", "a.md:3:1"],
    );
    fails("a.md", "```vva\n<<A>>\n```\n# A\n```vva\n<<A>>\n```", &["nest deeper"]);
    fails("a.md", "```vva\nhalt\n```\n```wsa\nhalt\n```", &["this is Whitespace", "a.md:5:1"]);
    assert_mentions(&section(MANUAL, "One").unwrap_err().to_string(), &["several headings"]);
}

#[test]
fn columns_count_what_each_line_has_before_its_code() {
    for (fence, line) in [
        ("   ", ""),
        ("   ", " "),
        ("  ", "\t"),
        ("> ", ">"),
        (">", "> "),
        (">  ", ">\t"),
        ("> > ", ">>  "),
        ("- ", "\t"),
        ("1.\t", "    "),
        ("- > ", "  >"),
    ] {
        let markdown = |code: &str| format!("{fence}```vva\r\n{line}/* é */ {code}\r\n");
        let place = format!("a.md:2:{}", line.len() + 9);
        fails("a.md", markdown("psuh"), &[&format!("{place}\n")]);
        let program = compile("a.md", markdown("halt")).unwrap().into_program();
        assert_eq!(program.locate(0).unwrap(), place);
    }
}

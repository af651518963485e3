//! Mistakes in a manifest, and the ways that people save one.

use predicates::prelude::*;
use predicates::str::contains;

use crate::{Folder, PRINTS_ONE, run_one};

#[test]
fn a_mistake_is_named_with_its_line() {
    for (keys, message) in [
        ("stdout = '1'\nstdot = ''", "manifest.toml:4: unknown field `stdot`"),
        ("", "manifest.toml:1: missing field `stdout`"),
        ("stdout = 1", "manifest.toml:3: expected a string, or an array of numbers"),
        ("stdout = [256]", "manifest.toml:3: expected a string, or an array of numbers"),
        ("stdout = \"open", "manifest.toml:3: "),
        ("stdout = '1'\nerror = ''", "manifest.toml:4: an empty phrase"),
        ("stdout = '1'\nargs = ['--fast']", "manifest.toml:4: in `args`: unexpected argument"),
        ("stdout = '1'\nargs = ['--engine=auto']", "manifest.toml:4: in `args`: every test"),
        (
            "stdout = '1'\n[[test]]\nname = 'case'\nstdout = ''",
            ":5: the name `case` is taken on line 2",
        ),
        ("stdout = '1'\n[[tests]]", "manifest.toml:4: unknown field `tests`"),
    ] {
        run_one(PRINTS_ONE, keys).code(1).stdout("").stderr(contains(message));
    }
}

#[test]
fn rows_and_files_must_pair_up() {
    let manifest = "[[test]]\nname = 'absent'\nstdout = ''\n[[test]]\nname = 'twin'\nstdout = '1'";
    let files = ["twin.vva", "twin.wsa", "stray.ws"].map(|name| (name, PRINTS_ONE));
    let folder = Folder::with(&files);
    folder.write("manifest.toml", manifest);
    folder.run(&[]).code(1).stdout(
        contains("absent\n\tmanifest.toml:2: this row has no file absent.")
            .and(contains("manifest.toml:5: this row could mean twin.vva or twin.wsa"))
            .and(contains("stray\n\tstray.ws has no row in manifest.toml")),
    );
}

#[test]
fn compiled_included_and_hidden_files_need_no_row() {
    let folder = Folder::with(&[
        ("suite/manifest.toml", "[[test]]\nname = 'v1.2'\nargs = ['-Iparts']\nstdout = '1'"),
        ("suite/v1.2.vva", "#include <one.vva>"),
        ("suite/v1.2.vvs", "stale"),
        ("suite/parts/one.vva", PRINTS_ONE),
        ("suite/._v1.2.vva", ""),
        ("suite/README.md", ""),
    ]);
    folder.run(&["suite"]).success().stdout(".\n1 passed, 0 failed\n");
}

#[test]
fn a_row_may_name_a_file_in_another_folder_or_a_section_of_a_page() {
    let manifest = "test = [{ name = 'deep/one.vva', stdout = '1' }, \
                            { name = 'page.md', args = ['--section', 'B'], stdout = '1' }, \
                            { name = 'deep/one', stdout = '1' }]";
    let page = format!("# A\n```vva\nhalt\n```\n# B\n```vva\n{PRINTS_ONE}\n```\n");
    Folder::with(&[("manifest.toml", manifest), ("deep/one.vva", PRINTS_ONE), ("page.md", &page)])
        .run(&[])
        .code(1)
        .stdout(contains("so give its extension\n2 passed, 1 failed"));
}

#[test]
fn there_must_be_something_to_run() {
    let folder = Folder::with(&[("empty/manifest.toml", "# none yet"), ("one.vva", PRINTS_ONE)]);
    folder.run(&[]).code(1).stderr(contains("cannot read manifest.toml"));
    folder.run(&["empty"]).code(1).stderr(contains("has no tests"));
    folder.run(&["one.vva"]).code(1).stderr(contains("one.vva is a program"));
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let text = "[[test]]\nname = 'case'\nstdout = '''\né\n'''\n";
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let folder = Folder::with(&[("case.wsa", "putc 233 putc 10 halt")]);
    for bytes in [
        text.replace('\n', "\r").into_bytes(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.into_bytes(),
    ] {
        folder.write("manifest.toml", bytes);
        folder.run(&[]).success();
    }
    folder.write("manifest.toml", text.chars().map(|latin1| latin1 as u8).collect::<Vec<_>>());
    folder.run(&[]).code(1).stderr(contains("manifest.toml:4: this line is not UTF-8"));
}

#[test]
fn a_filter_in_the_place_of_the_manifest_gets_a_hint() {
    let folder = Folder::with(&[("manifest.toml", "[[test]]\nname = '5005'\nstdout = ''")]);
    folder.run(&["5005"]).code(1).stderr(contains("`vvtest . 5005`"));
    Folder::with(&[]).run(&["5005"]).code(1).stderr(contains("`vvtest FOLDER 5005`"));
    // Windows and Wine each have words of their own.
    let cause = match cfg!(windows) {
        true => std::io::Error::from_raw_os_error(2).to_string().replace(" (os error 2)", ""),
        false => "No such file or directory".into(),
    };
    folder.run(&["a.toml"]).code(1).stderr(format!("error: cannot read a.toml: {cause}\n"));
}

#[cfg(feature = "python")]
#[test]
fn python_needs_no_extension_and_a_script_needs_no_row() {
    let manifest = "test = [{ name = 'one', stdout = '1' }, { name = 'made', stdout = '1' }, \
                            { name = 'built.py', stdout = '1' }]";
    let folder = Folder::with(&[
        ("manifest.toml", manifest),
        ("one.py", "print(1, end='')"),
        ("made.wsa", PRINTS_ONE),
        ("made.py", "import os"),
        ("built.py", "print(1, end='')"),
        ("built.ws", "stale"),
    ]);
    let warning = "warning: made.py has no row in manifest.toml, so it is not run\n";
    folder.run(&[]).success().stdout("...\n3 passed, 0 failed\n").stderr(warning);
    folder.run(&["one.py"]).code(1).stderr(contains("one.py is a program"));
}

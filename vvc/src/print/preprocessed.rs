//! Prints the preprocessor's output, with line markers as `cpp` writes them, so that compiling it
//! gives the same program and the same places.

use vv_isa::Dialect;

use crate::source::expanded::Expanded;
use crate::source::form::Syntax;
use crate::source::scan::Span;

pub(crate) fn preprocessed(expanded: &Expanded) -> String {
    let mut out = String::with_capacity(expanded.text.len());
    if expanded.dialect() == Dialect::Ws {
        out += "#pragma dialect ws\n";
    }
    if expanded.is_unchecked {
        out += "#pragma unchecked\n";
    }
    let is_all_notation = expanded.runs().all(|it| it.1 == Syntax::Notation);
    for (range, syntax) in expanded.runs() {
        match syntax {
            _ if is_all_notation => {}
            Syntax::Notation => out += "#pragma syntax notation\n",
            Syntax::Assembly => out += "#pragma syntax assembly\n",
        }
        let (mut at, mut expected) = (range.start, None);
        for text in expanded.text[range].split_inclusive('\n') {
            let origin =
                expanded.origin(Span::from(at..at)).map(|it| expanded.sources.use_site(it));
            if let Some(line) = origin.map(|it| expanded.sources.line(it)) {
                let name = &*line.marker.name;
                if expected != Some((name, line.number)) {
                    let name = name.replace('\\', r"\\").replace('"', "\\\"").replace('\n', " ");
                    out += &format!("# {} \"{name}\"\n", line.number);
                }
                expected = Some((name, line.number.saturating_add(1)));
            }
            out += text;
            at += text.len();
        }
    }
    out
}

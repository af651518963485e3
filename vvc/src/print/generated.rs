//! Prints the assembly that was made from Python, under the lines that it came from.

use std::fmt::Write;

use super::columns::INDENT;
use crate::source::expanded::Expanded;

pub(crate) fn generated(expanded: &Expanded) -> String {
    let mut out: String =
        expanded.libraries.iter().map(|it| format!("#include <{}>\n", it.0)).collect();
    let (mut start, mut shown) = (0, None);
    let own = expanded.runs().last().map_or(0, |it| it.0.end);
    for code in expanded.text[..own].split_inclusive('\n') {
        let line = expanded.origin((start..start + 1).into()).map(|it| expanded.sources.line(it));
        if let Some(line) = line.filter(|it| {
            shown.replace((&it.marker.name, it.number)) != Some((&it.marker.name, it.number))
        }) {
            let _ = writeln!(out, "\n; {}:{}: {}", line.marker.name, line.number, line.text.trim());
        }
        let is_flush = code.starts_with('`') || code.starts_with("mark ");
        out.extend([if is_flush { "" } else { INDENT }, code]);
        start += code.len();
    }
    out
}

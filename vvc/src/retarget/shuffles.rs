//! Does without `copy` and `slide` in the code that the user did not write.

use std::iter;

use vv_isa::{Opcode, Target};

use super::code::{Code, Item};
use crate::report::findings::{Findings, error};

/// The words that a `copy` in assembly may pass through, the first to be used first. The library
/// reserves them, and the one routine that uses the last of them copies only from near the top.
const LIBRARY_SPARE_WORDS: [i64; 4] = [15, 14, 13, 12];

pub(super) fn rewrite(code: &mut Code, target: Target, findings: &mut Findings) {
    let expanded = &code.listing.expanded;
    let spare = if expanded.is_generated {
        expanded.spare_words.clone()
    } else {
        LIBRARY_SPARE_WORDS.into()
    };
    code.rewrite(|item, done| {
        let count = item.number().and_then(|it| usize::try_from(it).ok()).unwrap_or(usize::MAX);
        match item.opcode {
            Opcode::Slide if count < usize::MAX => {
                let pair = [item.plain(Opcode::Swap), item.plain(Opcode::Drop)];
                done.extend(iter::repeat_n(pair, count).flatten());
            }
            Opcode::Copy if count <= spare.len() => copy(&item, &spare[..count], done),
            Opcode::Copy | Opcode::Slide => {
                let message =
                    format!("this needs `{}`, which {target} lacks", item.opcode.mnemonic());
                findings.add(error(item.span, message).help("build for `--target wspace`"));
            }
            _ => done.push(item),
        }
    });
}

/// Copies from as far down as there are `words`, by moving what lies above into them and back.
fn copy(item: &Item, words: &[i64], done: &mut Vec<Item>) {
    let store =
        |&word: &i64| [item.push(word), item.plain(Opcode::Swap), item.plain(Opcode::Store)];
    let load = |&word: &i64| [item.push(word), item.plain(Opcode::Load)];
    done.extend(words.iter().flat_map(store));
    done.push(item.plain(Opcode::Dup));
    for word in words.iter().rev() {
        done.extend(load(word));
        done.push(item.plain(Opcode::Swap));
    }
}

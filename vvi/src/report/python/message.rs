//! The values in the message of a fault.

use super::description::Description;
use super::value::Value;
use crate::state::State;

/// The operands of the division that faults, which lie on the values.
const OPERANDS: usize = 2;

/// Fills each `‹str DESCRIPTION›` and `‹repr DESCRIPTION›` from the stack, the last from its top.
pub(in crate::report) fn with_values(message: &str, state: &State<'_>) -> String {
    let mut words = state.stack().iter().rev().skip(OPERANDS);
    let mut fill = |piece: &str| {
        let (inside, after) = piece.split_once('›')?;
        let (style, description) = inside.split_once(' ')?;
        let write = match style {
            "str" => |it: &Value<'_>| it.str(),
            "repr" => |it: &Value<'_>| it.repr(),
            _ => return None,
        };
        let (description, word) = (Description::parse(description)?, state.value(*words.next()?));
        Some(write(&Value::read(state, &description, word)) + after)
    };
    let mut pieces = message.split('‹');
    let start = pieces.next().unwrap_or_default();
    let filled: Vec<_> = pieces.rev().map(|it| fill(it).unwrap_or(format!("‹{it}"))).collect();
    [start].into_iter().chain(filled.iter().rev().map(String::as_str)).collect()
}

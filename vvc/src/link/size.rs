//! The limits on a whole program, which can be tried only once its holes are filled.

use vv_isa::decode;

use crate::report::findings::{Parsed, error};
use crate::source::limits;
use crate::syntax::draft::Draft;

pub(crate) fn check_size(draft: &Draft) -> Parsed<()> {
    if draft.is_overfull() {
        let message = format!("the program text passes the limit of {} MiB", limits::LETTERS >> 20);
        return Err(error(draft.span(limits::LETTERS..limits::LETTERS + 1), message));
    }
    let could_pass = draft.letters.len() > limits::INSTRUCTIONS;
    match could_pass
        .then(|| decode(&draft.letters, draft.dialect).nth(limits::INSTRUCTIONS))
        .flatten()
    {
        Some(first_too_many) => {
            let message =
                format!("the program passes the limit of {} instructions", limits::INSTRUCTIONS);
            Err(error(draft.span(first_too_many.letters), message))
        }
        None => Ok(()),
    }
}

//! Blames a fault inside the library on the call that broke a routine's contract.

use vv_isa::{Dialect, Program};

use crate::state::State;

/// A program's call of a routine of the library.
pub(super) struct LibraryCall {
    pub(super) pc: usize,
    pub(super) routine: String,
    /// The routine's effect on the stack, and the sentences under that.
    pub(super) contract: Vec<&'static str>,
}

impl State<'_> {
    /// The call by which control entered the library, if it is still there.
    pub(super) fn library_call(&self) -> Option<LibraryCall> {
        let program = self.program;
        let calls = self.calls.iter().rev().map(|&back| back as usize - 1);
        let inside = calls.map_while(|pc| Some((pc, library_name(program, pc)?)));
        let (pc, routine) = inside.last()?;
        Some(LibraryCall { pc, contract: contract(&routine, program.dialect())?, routine })
    }
}

/// The name of what instruction `call` calls, if that is the library's.
fn library_name(program: &Program, call: usize) -> Option<String> {
    /// Without a source map a routine is known by a private label, which comes soon.
    const REACH: usize = 100;
    let target = program.code()[call].target()?;
    let label = |pc: usize| {
        let name = program.label_at(pc)?;
        vv_stdlib::labels().iter().find(|it| it.name == name)
    };
    let is_library = match program.source_map() {
        Some(map) => map.file(map.places.get(target)?).is_library,
        None => {
            label(target).is_some()
                && (target..target + REACH).filter_map(label).any(|it| !it.is_routine())
        }
    };
    program.label_at(target).filter(|_| is_library)
}

/// It ends before any table, or account of the scratch words.
fn contract(routine: &str, dialect: Dialect) -> Option<Vec<&'static str>> {
    let (files, mark) = match dialect {
        Dialect::Vv => (vv_stdlib::FILES, "@ "),
        Dialect::Ws => (vv_stdlib::WS_FILES, "; "),
    };
    let opening = format!("\n{mark}{routine} (");
    let text = files.iter().find_map(|(_, text)| Some(&text[text.find(&opening)? + 1..]))?;
    let comments = text.lines().map_while(|it| it.strip_prefix(mark));
    Some(comments.take_while(|it| !it.starts_with(' ') && !it.starts_with("heap[")).collect())
}

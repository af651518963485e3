//! The one way from a name and bytes to a program that can run.

use std::path::Path;

use vv_isa::{Damage, Program};

use super::compile::{Compiled, compile_with};
use super::misnamed::as_text;
use crate::check::Scrutiny;
use crate::report::render::Diagnostics;
use crate::source::files::Files;
use crate::source::form::Form;
use crate::source::input::Input;
use crate::source::options::Options;

/// A program, and what was suspect about its file.
#[derive(Debug)]
pub enum Loaded {
    /// It was source, and has been compiled.
    Source(Box<Compiled>),
    /// It was program text.
    Text {
        /// It has warnings of its own.
        program: Box<Program>,
        /// What to say before a run, which may never end: that the text is damaged, or is source.
        doubt: Option<String>,
    },
}

/// The form that the flags name, or else the extension of `name`, if either does.
pub fn form_of(
    name: &Path,
    from: Option<Form>,
    options: &Options,
) -> Result<Option<Form>, Diagnostics> {
    match (from, options.form()) {
        (Some(from), Some(implied)) if from != implied => Err(Diagnostics::error(
            "`--symbols` is for `--from letters`, but `--from` names another form".into(),
            Some("leave out one of the two"),
        )),
        (from, implied) => Ok(from.or(implied).or(Form::of_path(name))),
    }
}

/// Reads `bytes` as the form that [`form_of`] gives, or else as program text.
/// The dialect is that of `options`, or else of the form, or else is told from the content.
pub fn load(
    name: &Path,
    bytes: Vec<u8>,
    from: Option<Form>,
    options: &Options,
    files: &dyn Files,
) -> Result<Loaded, Diagnostics> {
    let dialect = match form_of(name, from, options)? {
        None => None,
        Some(Form::Text(dialect)) => Some(dialect),
        Some(form) => {
            let input = Input { name, form, bytes: &bytes, options, files };
            return Ok(Loaded::Source(Box::new(compile_with(input, Scrutiny::Build)?)));
        }
    };
    let name = name.to_string_lossy();
    let mut program = Program::load(&name, bytes, options.dialect.or(dialect))
        .map_err(|cause| Diagnostics::error(format!("cannot load {name}: {cause}"), None))?;
    let doubt = if program.is_sound() { None } else { doubt(&mut program) };
    Ok(Loaded::Text { program: Box::new(program), doubt })
}

fn doubt(program: &mut Program) -> Option<String> {
    if let Some(note) = program.text().and_then(|it| as_text::written_out(it, program.dialect())) {
        program.excuse();
        return Some(note);
    }
    let damage = program.damage();
    // These two are proved by undoing them. Source shows the signs of most others by its nature.
    let is_proved = matches!(damage, Some(Damage::SpacedComment | Damage::Padded));
    if let Some(advice) = program.text().filter(|_| !is_proved).and_then(as_text::advice) {
        program.excuse();
        return Some(format!("it is read as program text, but looks like {advice}"));
    }
    // The report of a fault names the other cases.
    let damage = damage.filter(|&it| it != Damage::Trimmed && !program.is_doomed())?;
    Some(damage.message().to_owned())
}

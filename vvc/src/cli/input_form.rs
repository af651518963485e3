//! What an input is, as `--from` or its extension says.

use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser, ValueParser, ValueParserFactory};
use vv_isa::Dialect;

use crate::check::Scrutiny;
use crate::compile::compile_as;
use crate::form::Form;
use crate::{Compiled, Diagnostics, Options};

/// The form of an input. As the type of a flag, it parses the extensions that name one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InputForm(pub(super) Form);

impl InputForm {
    /// The form that the extension of `path` names, if it names one.
    pub fn of_path(path: &Path) -> Option<Self> {
        Form::of_path(path).map(Self)
    }

    /// The dialect if this is program text, and `None` if it is source.
    pub fn text_dialect(self) -> Option<Dialect> {
        match self.0 {
            Form::Text(dialect) => Some(dialect),
            _ => None,
        }
    }

    /// As [`crate::compile`], for source of this form whatever `name` ends in.
    pub fn compile(
        self,
        name: &Path,
        bytes: &[u8],
        options: &Options,
    ) -> Result<Compiled, Diagnostics> {
        compile_as(name, self.0, bytes, options, Scrutiny::Build)
    }
}

impl ValueParserFactory for InputForm {
    type Parser = ValueParser;

    fn value_parser() -> ValueParser {
        PossibleValuesParser::new(Form::EXTENSIONS.map(|it| it.0))
            .try_map(|it| Form::of_extension(&it).map(Self).ok_or("unknown"))
            .into()
    }
}

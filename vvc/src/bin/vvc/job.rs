//! What `vvc` does with its flags: build, convert, check or format.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::CommandFactory;
use clap::error::ErrorKind;
use vv_isa::{Dialect, Letters, Program};

use super::arguments::{Arguments, Emit};
use super::files::{is_same_file, rewrite, would_replace_content};
use super::mistaken::{Mistaken, mistaken};
use super::paths::{has_neighbours, is_rewritable, is_standard_stream};
use super::{FileError, print_usage, read_input, write_atomically};
use crate::check::Scrutiny;
use crate::compile::compile_as;
use crate::findings::{At, Finding, Findings, error, warning};
use crate::form::{Form, Syntax};
use crate::preprocess::preprocess;
use crate::print::{preprocessed, print};
use crate::{Diagnostics, Options, encoding, examples, format, source_map};

/// Does what the flags say, and reports on standard error.
pub fn run(arguments: &Arguments) -> ExitCode {
    if arguments.generate.is_requested() {
        let printed = arguments.generate.print(Arguments::command());
        return ExitCode::from(u8::from(!succeeds(printed.map_err(Diagnostics::from))));
    }
    let paths: Vec<&PathBuf> = arguments.files.iter().chain(&arguments.input).collect();
    if paths.len() > 1 && (arguments.output.is_some() || !(arguments.check || arguments.fmt)) {
        let message = "only --check and --fmt take several files; an output is named with -o";
        return print_usage(&Arguments::command().error(ErrorKind::TooManyValues, message));
    }
    let failures = paths
        .into_iter()
        .filter(|path| !succeeds(Job::read(path, arguments).and_then(|it| it.run())));
    ExitCode::from(u8::from(failures.count() > 0))
}

fn succeeds(outcome: Outcome<()>) -> bool {
    outcome.inspect_err(Diagnostics::print).is_ok()
}

type Outcome<T> = Result<T, Diagnostics>;

impl From<FileError> for Diagnostics {
    fn from(cause: FileError) -> Self {
        Self::single(refusal(cause.to_string()))
    }
}

fn refusal(message: String) -> Box<Finding> {
    error(At::Nowhere, message)
}

fn refuse<T>(message: String, help: &str) -> Outcome<T> {
    Err(Diagnostics::single(refusal(message).help(help)))
}

/// One input file.
struct Job<'a> {
    arguments: &'a Arguments,
    path: &'a Path,
    /// What messages call it.
    name: &'a Path,
    form: Form,
    bytes: Vec<u8>,
}

impl<'a> Job<'a> {
    fn read(path: &'a Path, arguments: &'a Arguments) -> Outcome<Self> {
        let name = if is_standard_stream(path) { Path::new("<stdin>") } else { path };
        let bytes = read_input(path)?;
        let form = match arguments.from.map(|it| it.0).or(Form::of_path(path)) {
            Some(form) => form,
            None => assume_notation(name, &bytes, &arguments.options)?,
        };
        Ok(Self { arguments, path, name, form, bytes })
    }

    fn run(&self) -> Outcome<()> {
        let Arguments { fmt, check, preprocess, debug, .. } = *self.arguments;
        match self.form {
            Form::Text(_) if fmt || preprocess || debug => refuse(
                format!(
                    "{} is program text, but --fmt, -E and -g need source",
                    self.name.display()
                ),
                "convert it first: vvc FILE -o NAME.pvvs",
            ),
            Form::Text(dialect) => self.convert(self.arguments.options.dialect.unwrap_or(dialect)),
            _ if fmt => self.format(),
            _ if check => self.check(),
            _ if preprocess => self.preprocess(),
            _ => self.build(),
        }
    }

    fn build(&self) -> Outcome<()> {
        let scrutiny = if self.arguments.no_check { Scrutiny::None } else { Scrutiny::Build };
        let compiled =
            compile_as(self.name, self.form, &self.bytes, &self.arguments.options, scrutiny)?;
        compiled.warnings().print();
        let (listing, dialect) = (&compiled.listing, compiled.dialect());
        let emit = self.emit(dialect)?.unwrap_or(Emit::Text);
        let output = match syntax_of(emit) {
            None if self.arguments.debug => compiled.text_with_debug_data(),
            None => compiled.text(),
            Some(_) if self.arguments.debug => {
                return refuse(
                    "-g needs program text as the output".into(),
                    "write a .vvs or .ws file, or leave out -g",
                );
            }
            Some(syntax) => {
                print(&listing.draft.letters, dialect, &source_map::names(listing), syntax)
                    .into_bytes()
            }
        };
        let beside = (emit == Emit::Text && has_neighbours(self.path))
            .then(|| self.path.with_extension(dialect.extension()));
        self.write_program(&listing.draft.letters, beside, &output, &listing.expanded.paths)
    }

    /// Program text is never refused: the aim is to read whatever it holds.
    fn convert(&self, dialect: Dialect) -> Outcome<()> {
        let name = self.name.to_string_lossy();
        let program = Program::load(&name, self.bytes.clone(), Some(dialect));
        let program =
            program.map_err(|cause| Diagnostics::single(refusal(format!("{name}: {cause}"))))?;
        let is_garbled = program.code().iter().any(|it| it.opcode == vv_isa::Opcode::Malformed);
        let damage = is_garbled.then(|| program.likely_damage()).flatten();
        for problem in program.warnings().iter().map(String::as_str).chain(damage) {
            Diagnostics::single(warning(At::Nowhere, format!("{name}: {problem}"))).print();
        }
        let decoded = vv_isa::utf16_to_utf8(&self.bytes);
        let letters =
            Letters::from_text(decoded.as_ref().map_or(&self.bytes, |it| it.as_bytes()), dialect);
        let names = program.source_map().map_or(&[][..], |it| &it.names);
        if self.arguments.check {
            let name = format!("{name} (disassembled)");
            let text = print(&letters, dialect, names, Syntax::Assembly);
            return check(
                Path::new(&name),
                Form::Assembly(dialect),
                text.as_bytes(),
                &Options::default(),
            );
        }
        let output = match syntax_of(self.emit(dialect)?.unwrap_or(Emit::Asm)) {
            Some(syntax) => print(&letters, dialect, names, syntax).into_bytes(),
            None => letters.to_text(),
        };
        self.write_program(&letters, None, &output, &[])
    }

    fn preprocess(&self) -> Outcome<()> {
        let mut findings = Findings::default();
        let expanded =
            preprocess(self.name, self.form, &self.bytes, &self.arguments.options, &mut findings);
        Diagnostics::unless_errors(findings, &expanded)?.print();
        let output = self.output(None, &expanded.paths)?;
        Ok(write_atomically(&output, &encoding::to_bytes(&preprocessed(&expanded)))?)
    }

    fn check(&self) -> Outcome<()> {
        let programs = self.programs();
        let failures =
            programs.iter().filter(|it| !succeeds(check(self.name, self.form, &self.bytes, it)));
        if failures.count() == 0 { Ok(()) } else { Err(Diagnostics::default()) }
    }

    fn format(&self) -> Outcome<()> {
        let formatted = format::format(self.name, self.form, &self.bytes, &self.programs())?;
        let is_unchanged = formatted == self.bytes;
        match &self.arguments.output {
            Some(output) => write_atomically(output, &formatted)?,
            None if self.arguments.check && !is_unchanged => {
                let same =
                    formatted.iter().zip(&self.bytes).take_while(|(new, old)| new == old).count();
                let line = encoding::decode(&self.bytes[..same]).matches('\n').count() + 1;
                let name = self.name.display();
                return refuse(
                    format!("{name}:{line}: this file is not formatted"),
                    "run `vvc --fmt` on it",
                );
            }
            None if self.arguments.check => {}
            None if !is_rewritable(self.path) => write_atomically(Path::new("-"), &formatted)?,
            None if is_unchanged => {}
            None => rewrite(self.path, &formatted)?,
        }
        Ok(())
    }

    /// The options for each program in the file, since Markdown may hold several.
    fn programs(&self) -> Vec<Options> {
        let options = &self.arguments.options;
        let is_open = self.form == Form::Markdown && options.section.is_none();
        match if is_open { examples(&self.bytes) } else { Vec::new() } {
            examples if examples.len() > 1 => examples
                .into_iter()
                .map(|it| Options { section: Some(it.section), ..options.clone() })
                .collect(),
            _ => vec![options.clone()],
        }
    }

    /// The form that the flags ask for, if they do. The output's name must suit the dialect.
    fn emit(&self, dialect: Dialect) -> Outcome<Option<Emit>> {
        let Some(output) = &self.arguments.output else { return Ok(self.arguments.emit) };
        let form = Form::of_path(output);
        if let Some(named) = form.and_then(Form::dialect).filter(|it| *it != dialect) {
            return refuse(
                format!(
                    "the program is {dialect}, but {} would be read as {named}",
                    output.display()
                ),
                "VVhitespace goes in .vvs and .vva, Whitespace in .ws and .wsa; --dialect says how to read the input",
            );
        }
        Ok(self.arguments.emit.or(match form {
            Some(Form::Markdown) if self.arguments.emit.is_none() => {
                return refuse(
                    "Markdown can be read but not written".into(),
                    "name a .pvvs, .vva or .wsa file",
                );
            }
            Some(Form::Text(_)) => Some(Emit::Text),
            Some(Form::Notation) => Some(Emit::Pvvs),
            Some(Form::Assembly(_)) => Some(Emit::Asm),
            Some(Form::Markdown) | None => None,
        }))
    }

    /// Writes `bytes`, a form of `letters`. With no letters, the input was most likely misread.
    fn write_program(
        &self,
        letters: &Letters,
        default: Option<PathBuf>,
        bytes: &[u8],
        included: &[PathBuf],
    ) -> Outcome<()> {
        let output = self.output(default, included)?;
        if letters.is_empty() && would_replace_content(&output) {
            let (name, output) = (self.name.display(), output.display());
            if !self.arguments.no_check {
                return refuse(
                    format!("{name} holds no instructions, so {output} is left as it was"),
                    "if it is of another form, name that with --from; --no-check writes it anyway",
                );
            }
            let message = format!("{name} holds no instructions, and replaces {output}");
            Diagnostics::single(warning(At::Nowhere, message)).print();
        }
        Ok(write_atomically(&output, bytes)?)
    }

    /// That of `-o`, or else `default`, or else standard output.
    fn output(&self, default: Option<PathBuf>, included: &[PathBuf]) -> Outcome<PathBuf> {
        let output = self.arguments.output.clone().or(default).unwrap_or_else(|| "-".into());
        let mut inputs = included.iter().map(PathBuf::as_path).chain([self.path]);
        if !is_standard_stream(&output) && inputs.any(|it| is_same_file(it, &output)) {
            return refuse(
                format!("{} is an input, so it cannot be the output", output.display()),
                "name another file with -o",
            );
        }
        Ok(output)
    }
}

/// The form of an input that neither `--from` nor an extension describes.
fn assume_notation(name: &Path, bytes: &[u8], options: &Options) -> Outcome<Form> {
    let (what, vv, ws) = match mistaken(name, bytes, options) {
        None => return Ok(Form::Notation),
        Some(Mistaken::Text) => ("program text", "vvs", "ws"),
        Some(Mistaken::Assembly) => ("assembly", "vva", "wsa"),
    };
    refuse(
        format!("{} looks like {what}, but would be read as notation", name.display()),
        &format!(
            "say what it is: `--from {vv}` for VVhitespace, `--from {ws}` for Whitespace, or \
             `--from pvvs` for notation"
        ),
    )
}

fn check(name: &Path, form: Form, bytes: &[u8], options: &Options) -> Outcome<()> {
    let compiled = compile_as(name, form, bytes, options, Scrutiny::Full)?;
    if compiled.warnings().is_empty() { Ok(()) } else { Err(compiled.warnings().clone()) }
}

fn syntax_of(emit: Emit) -> Option<Syntax> {
    match emit {
        Emit::Text => None,
        Emit::Pvvs => Some(Syntax::Notation),
        Emit::Asm => Some(Syntax::Assembly),
    }
}

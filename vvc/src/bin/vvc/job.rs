//! What `vvc` does with one input: build, convert, check or format.

use std::path::{Path, PathBuf};

use vv_cli::{
    has_neighbours, input_name, is_rewritable, is_same_file, is_standard_stream, read_input,
    rewrite, would_replace_content, write_atomically,
};
use vv_isa::{Dialect, Letters, Program};
use vvc::internals::{
    Disk, Form, Input, Loaded, Scrutiny, Syntax, compile_with, confirm_notation, first_difference,
    form_of, format_programs, hide, load, preprocess_only, print_annotated, print_compiled,
    print_letters, print_text, programs, requirements, reveal, shrink,
};
use vvc::{Compiled, Diagnostics, Options};

use crate::arguments::{Arguments, Emit};

pub(crate) fn succeeds(outcome: Outcome<()>) -> bool {
    outcome.inspect_err(Diagnostics::print).is_ok()
}

type Outcome<T> = Result<T, Diagnostics>;

fn refuse<T>(message: String, help: &str) -> Outcome<T> {
    Err(Diagnostics::error(message, Some(help)))
}

/// One input file.
pub(crate) struct Job<'a> {
    arguments: &'a Arguments,
    path: &'a Path,
    /// What messages call it.
    name: &'a Path,
    form: Form,
    bytes: Vec<u8>,
}

impl<'a> Job<'a> {
    pub(crate) fn read(path: &'a Path, arguments: &'a Arguments) -> Outcome<Self> {
        let named = form_of(path, arguments.from, &arguments.options)?;
        let bytes = read_input(path)?;
        let form = named.unwrap_or(Form::Notation);
        let job = Self { arguments, path, name: input_name(path), form, bytes };
        if named.is_none() {
            confirm_notation(job.input())?;
        }
        Ok(job)
    }

    fn input(&self) -> Input<'_> {
        let Self { name, form, .. } = *self;
        Input { name, form, bytes: &self.bytes, options: &self.arguments.options, files: &Disk }
    }

    pub(crate) fn run(&self) -> Outcome<()> {
        let Arguments { fmt, check, preprocess, debug, .. } = *self.arguments;
        match self.form {
            _ if self.arguments.stage().is_some() => self.show_stage(),
            Form::Text(_) if fmt || preprocess || debug => refuse(
                format!(
                    "{} is program text, but --fmt, -E and -g need source",
                    self.name.display()
                ),
                "convert it first: vvc FILE -o NAME.pvvs",
            ),
            Form::Text(_) => self.translate(),
            _ if fmt => self.format(),
            _ if check => self.check(),
            _ if preprocess => self.preprocess(),
            _ if self.arguments.no_check => {
                self.build(&compile_with(self.input(), Scrutiny::None)?)
            }
            _ => self.translate(),
        }
    }

    fn show_stage(&self) -> Outcome<()> {
        let (text, warnings) = vvc::internals::print_stage(self.input())?;
        warnings.print();
        Ok(write_atomically(&self.output(None, &[])?, text.as_bytes())?)
    }

    fn translate(&self) -> Outcome<()> {
        match load(self.name, self.bytes.clone(), Some(self.form), &self.arguments.options, &Disk)?
        {
            Loaded::Source(compiled) => self.build(&compiled),
            Loaded::Text { program, doubt } => self.convert(&program, doubt.as_deref()),
        }
    }

    fn build(&self, compiled: &Compiled) -> Outcome<()> {
        compiled.warnings().print();
        requirements(compiled).print();
        let dialect = compiled.dialect();
        let emit = self.emit(dialect)?.unwrap_or(Emit::Text);
        let output = match syntax_of(emit) {
            _ if self.arguments.optimise.is_some() => {
                self.shrunk(compiled.letters(), dialect, emit)?
            }
            None if self.arguments.debug && emit == Emit::Text => compiled.text_with_debug_data(),
            _ if self.arguments.debug => {
                return refuse(
                    "-g needs program text as the output".into(),
                    "write a .vvs or .ws file, or leave out -g",
                );
            }
            None => self.text(compiled.letters(), dialect, emit)?,
            Some(syntax) => print_compiled(compiled, syntax).into_bytes(),
        };
        let beside = (emit == Emit::Text && has_neighbours(self.path))
            .then(|| self.path.with_extension(dialect.extension()));
        self.check_size(&output, emit);
        self.write_program(compiled.letters(), beside, &output, compiled.paths())
    }

    /// Program text is never refused: the aim is to read whatever it holds.
    fn convert(&self, program: &Program, doubt: Option<&str>) -> Outcome<()> {
        let (name, dialect) = (self.name.display(), program.dialect());
        let doubt = doubt.or_else(|| program.likely_damage());
        for problem in program.warnings().iter().map(String::as_str).chain(doubt) {
            Diagnostics::warning(format!("{name}: {problem}")).print();
        }
        let decoded = vv_isa::utf16_to_utf8(&self.bytes);
        let letters = reveal(decoded.as_ref().map_or(&self.bytes, |it| it.as_bytes()), dialect);
        if self.arguments.check {
            let name = format!("{name} (disassembled)");
            let text = print_text(&letters, program, Syntax::Assembly);
            let mut options = Options::default();
            options.target = self.arguments.options.target;
            return check(Input {
                name: Path::new(&name),
                form: if dialect == Dialect::Ws {
                    Form::OwnAssembly
                } else {
                    Form::Assembly(dialect)
                },
                bytes: text.as_bytes(),
                options: &options,
                files: &Disk,
            });
        }
        let shrinks = self.arguments.optimise.is_some();
        let emit = self.emit(dialect)?.unwrap_or(if shrinks { Emit::Text } else { Emit::Asm });
        let output = match syntax_of(emit) {
            _ if shrinks => self.shrunk(&letters, dialect, emit)?,
            Some(syntax) => print_text(&letters, program, syntax).into_bytes(),
            None => self.text(&letters, dialect, emit)?,
        };
        self.check_size(&output, emit);
        self.write_program(&letters, None, &output, &[])
    }

    /// Warns if a judge that runs the target would refuse `output` for its length.
    fn check_size(&self, output: &[u8], emit: Emit) {
        let limit = self.arguments.options.target.and_then(|it| it.row().size_limit.as_ref());
        let complaint =
            limit.filter(|_| syntax_of(emit).is_none()).and_then(|it| it.complaint(output.len()));
        if let Some(complaint) = complaint {
            let advice =
                if self.arguments.optimise.is_none() { "; `-Os` makes it shorter" } else { "" };
            Diagnostics::warning(format!("{}: {complaint}{advice}", self.name.display())).print();
        }
    }

    fn shrunk(&self, letters: &Letters, dialect: Dialect, emit: Emit) -> Outcome<Vec<u8>> {
        let short =
            shrink(letters, dialect, !self.arguments.unportable, self.arguments.options.target);
        let (name, before, after) = (self.name.display(), letters.len(), short.len());
        let saved = before - after;
        let share = 100 * saved as u64 / before.max(1) as u64;
        vv_cli::tell(vv_isa::printable(&format!(
            "{name}: {after} letters in place of {before}; saved {saved} ({share}%)"
        )));
        match syntax_of(emit) {
            Some(syntax) => Ok(print_letters(&short, dialect, syntax).into_bytes()),
            None => self.text(&short, dialect, emit),
        }
    }

    /// Program text: bare, annotated or hidden.
    fn text(&self, letters: &Letters, dialect: Dialect, emit: Emit) -> Outcome<Vec<u8>> {
        let Some(cover) = &self.arguments.hide_in else {
            return Ok(if emit == Emit::Stn {
                print_annotated(letters, dialect).into()
            } else {
                letters.to_text()
            });
        };
        let Some(hidden) = hide(letters, dialect, &read_input(cover)?) else {
            let message = format!(
                "the last instruction of {} is cut short, so it cannot be padded",
                self.name.display()
            );
            return refuse(message, "complete that instruction, or use a shorter cover");
        };
        Ok(hidden)
    }

    fn preprocess(&self) -> Outcome<()> {
        let preprocessed = preprocess_only(self.input())?;
        preprocessed.warnings.print();
        Ok(write_atomically(&self.output(None, &preprocessed.paths)?, &preprocessed.bytes)?)
    }

    fn check(&self) -> Outcome<()> {
        let programs = programs(self.input());
        let failures =
            programs.iter().filter(|options| !succeeds(check(Input { options, ..self.input() })));
        if failures.count() == 0 { Ok(()) } else { Err(Diagnostics::default()) }
    }

    fn format(&self) -> Outcome<()> {
        let formatted = format_programs(self.input(), &programs(self.input()))?;
        let is_unchanged = formatted == self.bytes;
        match &self.arguments.output {
            Some(output) => write_atomically(output, &formatted)?,
            None if self.arguments.check && !is_unchanged => {
                let line = first_difference(&self.bytes, &formatted);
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

    /// The form that the flags ask for, if they do. The output's name must suit the dialect.
    fn emit(&self, dialect: Dialect) -> Outcome<Option<Emit>> {
        let asked = self.arguments.emit.or(self.arguments.hide_in.as_ref().map(|_| Emit::Text));
        let Some(output) = &self.arguments.output else { return Ok(asked) };
        let is_annotated = output.extension().is_some_and(|it| it.eq_ignore_ascii_case("stn"));
        let form = if is_annotated { Form::of_path(output) } else { Form::of_own_path(output) };
        if let Some(named) = form.and_then(Form::dialect).filter(|it| *it != dialect) {
            return refuse(
                format!(
                    "the program is {dialect}, but {} would be read as {named}",
                    output.display()
                ),
                "VVhitespace goes in .vvs and .vva, Whitespace in .ws and .wsa; --dialect says how to read the input",
            );
        }
        Ok(asked.or(match form {
            _ if is_annotated => Some(Emit::Stn),
            Some(Form::Markdown) if asked.is_none() => {
                return refuse(
                    "Markdown can be read but not written".into(),
                    "name a .pvvs, .vva or .wsa file",
                );
            }
            Some(Form::Text(_)) => Some(Emit::Text),
            Some(Form::Notation) => Some(Emit::Pvvs),
            Some(Form::Assembly(_)) => Some(Emit::Asm),
            _ => None,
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
            Diagnostics::warning(message).print();
        } else if letters.is_empty() && !self.arguments.no_check {
            Diagnostics::warning(format!("{} holds no instructions", self.name.display())).print();
        }
        Ok(write_atomically(&output, bytes)?)
    }

    /// That of `-o`, or else `default`, or else standard output.
    fn output(&self, default: Option<PathBuf>, included: &[PathBuf]) -> Outcome<PathBuf> {
        let output = self.arguments.output.clone().or(default).unwrap_or_else(|| "-".into());
        let mut inputs = included
            .iter()
            .map(PathBuf::as_path)
            .chain([self.path])
            .chain(self.arguments.hide_in.as_deref());
        if !is_standard_stream(&output) && inputs.any(|it| is_same_file(it, &output)) {
            return refuse(
                format!("{} is an input, so it cannot be the output", output.display()),
                "name another file with -o",
            );
        }
        Ok(output)
    }
}

fn check(input: Input<'_>) -> Outcome<()> {
    let compiled = compile_with(input, Scrutiny::Full)?;
    if compiled.warnings().is_empty() { Ok(()) } else { Err(compiled.warnings().clone()) }
}

fn syntax_of(emit: Emit) -> Option<Syntax> {
    match emit {
        Emit::Pvvs => Some(Syntax::Notation),
        Emit::Asm => Some(Syntax::Assembly),
        _ => None,
    }
}

//! Python, which `vv-python` turns into our assembly. Each line keeps its place in the Python.

use crate::report::findings::Findings;
use crate::source::expanded::Expanded;
use crate::source::input::Input;

/// Stands in for the preprocessor.
#[cfg(feature = "python")]
pub(crate) fn translate(input: Input<'_>, findings: &mut Findings) -> Expanded {
    use rustc_hash::FxHashMap;
    use vv_isa::Dialect;
    use vv_python::{Place, Problem};

    use crate::preprocess::add_file;
    use crate::report::findings::{At, Level, error};
    use crate::source::encoding;
    use crate::source::form::Syntax;
    use crate::source::texts::{File, Origin};

    let mut output = Expanded::default();
    (output.dialect, output.is_generated) = (Some(Dialect::Ws), true);
    let Some(main) =
        findings.recover(add_file(&mut output, input.name, input.bytes, false, At::Nowhere))
    else {
        return output;
    };
    let text = output.sources.file(main).text.clone();
    let mut files = FxHashMap::from_iter([(0, main)]);
    let mut origin = |place: Place, output: &mut Expanded| {
        let file = *files.entry(place.file).or_insert_with(|| {
            let (name, text) = vv_python::runtime_file(place.file).unwrap_or_default();
            output.sources.add(File::new(&name, text, true))
        });
        Origin { file, span: place.range().into(), via: None }
    };
    if let Some((at, byte)) = text.char_indices().find(|it| encoding::legacy_byte(it.1).is_some()) {
        let at = Origin { file: main, span: (at..at + byte.len_utf8()).into(), via: None };
        findings.add(error(at, "this byte is not UTF-8").help("save the file as UTF-8"));
        return output;
    }
    let passes = vv_python::PASSES;
    if input.options.without_pass.as_deref().is_some_and(|it| !passes.contains(&it)) {
        findings.add(
            error(At::Nowhere, "there is no such pass")
                .help(format!("these are: {}", passes.join(", "))),
        );
        return output;
    }
    let compiled = vv_python::compile(&text, &python_options(input.options));
    (output.stage, output.spare_words) = (compiled.stage, compiled.spare_words);
    let errors = compiled.errors.into_iter().map(|it| (it, Level::Error));
    for (Problem { place, message, help }, level) in
        errors.chain(compiled.warnings.into_iter().map(|it| (it, Level::Warning)))
    {
        findings.add(error(origin(place, &mut output), message).maybe_help(help).level(level));
    }
    output.reads_to_end = compiled.reads_to_end.map(|it| origin(it, &mut output));
    for line in &compiled.lines {
        let origin = origin(line.place, &mut output);
        output.push_in_place_of(&format!("{}\n", line.text), origin, Syntax::Assembly);
    }
    if let Some(first) = compiled.lines.first() {
        let at = origin(first.place, &mut output);
        let arithmetic = vv_stdlib::WS_FILES.iter().filter(|it| it.0 == "ws/math.wsa");
        output.libraries.extend(arithmetic.map(|it| (it.0, at)));
    }
    output
}

#[cfg(feature = "python")]
fn python_options(options: &crate::source::options::Options) -> vv_python::Options {
    use vv_python::{Goal, Stage};

    use crate::source::options::Purpose;

    let (goal, stop_after) = match options.purpose {
        Purpose::Running => (Goal::Speed, None),
        Purpose::Shrinking => (Goal::Size, None),
        Purpose::Watching => (Goal::Debugging, None),
        Purpose::Scopes => (Goal::Speed, Some(Stage::Scopes)),
        Purpose::Flow => (Goal::Speed, Some(Stage::Flow)),
        Purpose::Types => (Goal::Speed, Some(Stage::Types)),
        Purpose::RawIr => (Goal::Speed, Some(Stage::RawIr)),
        Purpose::Ir => (Goal::Speed, Some(Stage::Ir)),
    };
    let target = options.target.map(vv_isa::Target::row);
    vv_python::Options {
        goal,
        stop_after,
        without: options.without_pass.clone(),
        has_slow_heap: target.is_some_and(|it| matches!(it.costs, vv_isa::Costs::Lists(_))),
        has_cached_heap: target.is_some_and(|it| it.differences.heap_cache_words > 0),
        lacks_copy: target.is_some_and(|it| it.differences.lacks_copy_and_slide),
    }
}

#[cfg(not(feature = "python"))]
pub(crate) fn translate(input: Input<'_>, findings: &mut Findings) -> Expanded {
    use crate::report::findings::{At, error};

    let message = format!("{} is Python, which this build leaves out", input.name.display());
    findings.add(error(At::Nowhere, message).help("build with `--features python`"));
    Expanded::default()
}

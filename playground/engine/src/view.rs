//! What the page shows of a program that stands still.

use serde::Serialize;
use vvi::Session;

use crate::compile::Runnable;
use crate::variables::Variable;

/// The rows of each list.
const MOST_ROWS: usize = 256;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct View {
    place: Place,
    stack: Vec<String>,
    stack_depth: usize,
    variables: Vec<Variable>,
    variable_count: usize,
    heap: Vec<Cell>,
    heap_is_cut: bool,
    calls: Vec<Call>,
    call_depth: usize,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Place {
    instruction: Option<usize>,
    source_line: Option<u32>,
    description: String,
}

#[derive(Serialize)]
struct Cell {
    address: String,
    value: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Call {
    name: String,
    from: String,
    is_library: bool,
}

impl View {
    pub(crate) fn new(runnable: &Runnable, session: &Session<'_>) -> Self {
        let cells = session.heap(MOST_ROWS + 1).into_iter();
        let heap_is_cut = cells.len() > MOST_ROWS;
        let variables = runnable.variables.show(session);
        Self {
            place: Place::new(runnable, session),
            stack: session.stack().take(MOST_ROWS).collect(),
            stack_depth: session.stack().len(),
            variable_count: variables.len(),
            variables: variables.into_iter().take(MOST_ROWS).collect(),
            heap: cells.take(MOST_ROWS).map(|(address, value)| Cell { address, value }).collect(),
            heap_is_cut,
            calls: session
                .calls()
                .take(MOST_ROWS)
                .map(|at| Call::new(runnable, session, at))
                .collect(),
            call_depth: session.calls().len(),
        }
    }
}

impl Place {
    fn new(runnable: &Runnable, session: &Session<'_>) -> Self {
        let at = session.place();
        let mut outwards = [at].into_iter().chain(session.calls());
        Self {
            instruction: (at + 1 < runnable.program.code().len()).then_some(at),
            source_line: outwards.find_map(|it| runnable.source_line(it)),
            description: session.describe(session.own_place()),
        }
    }
}

impl Call {
    fn new(runnable: &Runnable, session: &Session<'_>, at: usize) -> Self {
        let program = &runnable.program;
        let name = program.code()[at].target().map(|it| session.routine(it));
        let elsewhere = program.source_map().and_then(|map| Some((map, map.places.get(at)?)));
        let from = match (runnable.source_line(at), elsewhere) {
            (Some(line), _) => format!("line {}", line + 1),
            (None, Some((map, place))) => format!("{}:{}", map.file(place).name, place.line),
            (None, None) => format!("instruction {at}"),
        };
        Self { name: name.unwrap_or_default(), from, is_library: runnable.is_in_library(at) }
    }
}

//! A debugger that takes a line of text and answers with text. It knows nothing of terminals.

mod command;
mod expression;
mod formula;
mod history;
mod inspect;
mod lines;
mod place;
mod query;
mod session;
mod suggestion;
mod travel;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use vv_isa::{Opcode, printable};

use self::command::Command;
use self::history::History;
use self::lines::Lines;
use self::query::Query;
pub use self::session::{Pause, Session};
use self::travel::{Event, Goal, Landmark};
use crate::machine::Machine;
use crate::report;
use crate::report::python::Variables;
use crate::state::Stop;
use crate::state::word::Word;

/// The words shown at each stop, and by `stack` when it is not told.
const TOP_WORDS: usize = 6;
const STACK_WORDS: u64 = 32;

/// A machine under a user's control.
pub struct Debugger<'a> {
    machine: Machine<'a>,
    points: BTreeMap<usize, Point>,
    points_made: usize,
    displays: BTreeMap<usize, (String, Query)>,
    displays_made: usize,
    lines: Lines,
    variables: Variables,
    /// The instruction whose source was last shown, and the file that the user named.
    shown: usize,
    main_file: String,
    history: History,
    interrupt: Arc<AtomicBool>,
    /// What an empty line does.
    repeated: String,
    has_failed: bool,
}

enum Point {
    /// With its condition, as written and as read.
    Break(Vec<usize>, Option<(String, Query)>),
    /// With the name of the variable of Python that is kept there.
    Watch(Word, Option<String>),
}

impl Point {
    fn instructions(&self) -> &[usize] {
        if let Self::Break(instructions, _) = self { instructions } else { &[] }
    }

    fn condition(&self) -> Option<&Query> {
        if let Self::Break(_, Some((_, condition))) = self { Some(condition) } else { None }
    }

    fn address(&self) -> Option<Word> {
        if let Self::Watch(address, _) = self { Some(*address) } else { None }
    }
}

/// An answer, or what was wrong with the command.
type Reply = Result<String, String>;

impl<'a> Debugger<'a> {
    /// Takes over a machine that has not run yet. Setting `interrupt` stops a running command.
    pub fn new(mut machine: Machine<'a>, main_file: &str, interrupt: Arc<AtomicBool>) -> Self {
        machine.state.services.input.keeps_all = true;
        let mut history = History::default();
        history.record(&mut machine.state);
        let mut debugger = Self {
            lines: Lines::of(machine.state.program),
            variables: Variables::of(machine.state.program),
            displays: BTreeMap::new(),
            displays_made: 0,
            shown: 0,
            main_file: main_file.into(),
            machine,
            points: BTreeMap::new(),
            points_made: 0,
            history,
            interrupt,
            repeated: String::new(),
            has_failed: false,
        };
        debugger.retranslate();
        debugger
    }

    /// The words of the commands, and the names of the labels and of Python's variables.
    pub fn completions(&self) -> (Vec<String>, Vec<String>) {
        let labels = self.machine.state.program.labels().into_iter().map(|it| printable(&it.0));
        // The compiler's own labels have blanks, and nobody types those.
        let labels = labels.filter(|it| !self.goes_by_lines() || !it.contains(' '));
        let names = labels.chain(self.variables.all().map(|it| printable(&it.name)));
        (Command::words().map(String::from).collect(), names.collect())
    }

    /// Whether the program's last move ended in a fault.
    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    /// Where the program stands, and the top of its stack.
    pub fn position(&self) -> String {
        let state = &self.machine.state;
        let source =
            report::excerpt(state.program, state.pc).map(|it| it + "\n").unwrap_or_default();
        printable(&format!(
            "{}\n{source}{}{}",
            report::describe_at(state.program, state.pc),
            self.stack_line(),
            self.displayed()
        ))
    }

    /// Carries out one command. `None` means that it was `quit`.
    pub fn execute(&mut self, line: &str) -> Option<String> {
        let line = if line.trim().is_empty() { &self.repeated } else { line }
            .trim()
            .trim_start_matches('\u{feff}')
            .to_owned();
        if line.is_empty() || line.starts_with('#') {
            return Some(String::new());
        }
        let (word, arguments) = line.split_once(char::is_whitespace).unwrap_or((&line, ""));
        let command = Command::find(word);
        self.repeated = if command.as_ref().is_ok_and(|it| it.repeats()) {
            line.clone()
        } else {
            String::new()
        };
        self.interrupt.store(false, Ordering::Relaxed);
        let reply = match command {
            Ok(Command::Quit) => return None,
            command => command.and_then(|command| self.obey(command, arguments.trim())),
        };
        Some(printable(&reply.unwrap_or_else(|problem| format!("error: {problem}"))))
    }

    fn obey(&mut self, command: Command, arguments: &str) -> Reply {
        if !arguments.is_empty() && !command.takes_arguments() {
            return Err(format!(
                "nothing may follow this command\n{}",
                command::help(Some(command))
            ));
        }
        let state = &self.machine.state;
        let (program, pc, steps, calls) = (state.program, state.pc, state.steps, state.calls.len());
        let by_lines = self.goes_by_lines();
        let event = match command {
            Command::Break => return self.add_breakpoint(arguments),
            Command::Print => return self.print(arguments),
            Command::Set => return self.set(arguments),
            Command::Display => return self.display(arguments),
            Command::Undisplay => return self.undisplay(arguments),
            Command::Watch => return Ok(self.add(self.watchpoint(arguments)?)),
            Command::Delete => return self.delete(arguments),
            Command::Info if matches!(arguments, "locals" | "globals") => {
                return self.list_variables(arguments == "globals");
            }
            Command::Info => return Ok(self.info()),
            Command::Stack => return Ok(self.stack(count(arguments, STACK_WORDS)?)),
            Command::Heap => return self.heap(arguments),
            Command::Backtrace if by_lines => {
                return Ok(state.own_call_chain().join("\n"));
            }
            Command::Backtrace => {
                return Ok([
                    vec![format!("at {}", report::describe_at(program, pc))],
                    state.call_chain(),
                ]
                .concat()
                .join("\n"));
            }
            Command::List => {
                self.shown = self.place(arguments)?[0];
                return Ok(place::list(program, self.shown, self.frame().0));
            }
            Command::Help | Command::Quit => {
                return Ok(command::help(
                    (!arguments.is_empty()).then(|| Command::find(arguments)).transpose()?,
                ));
            }
            Command::Finish | Command::ReverseFinish if calls == 0 => {
                return Err("this is the main program, which nothing called".into());
            }
            Command::Finish => self.advance(Goal { calls, ..Goal::END }),
            Command::Step if by_lines => {
                self.repeat(count(arguments, 1)?, |it, _| it.next_line(usize::MAX))
            }
            Command::Next if by_lines => self.repeat(count(arguments, 1)?, Self::next_line),
            Command::Back if by_lines => {
                self.repeat(count(arguments, 1)?, |it, _| it.previous_line(usize::MAX))
            }
            Command::ReverseNext if by_lines => {
                self.repeat(count(arguments, 1)?, Self::previous_line)
            }
            Command::Step | Command::StepInstruction => self
                .advance(Goal { steps: steps.saturating_add(count(arguments, 1)?), ..Goal::END }),
            Command::Next | Command::NextInstruction => {
                self.repeat(count(arguments, 1)?, |it, _| it.next())
            }
            Command::ReverseNext => self.repeat(count(arguments, 1)?, Self::previous),
            Command::ReverseFinish => {
                self.search_back(steps, Landmark::Call(self.frame().1.saturating_sub(1)))
            }
            Command::Continue => self.advance(Goal::END),
            Command::Run => match self.restart() {
                Event::Arrived => self.breakpoint_here().unwrap_or_else(|| self.advance(Goal::END)),
                event => event,
            },
            Command::Back => self.back(count(arguments, 1)?),
            Command::ReverseContinue => self.search_back(steps, Landmark::None),
        };
        Ok(self.announce(event))
    }

    /// Makes a move so often, unless something stops it. The move is given the depth of calls.
    fn repeat(&mut self, count: u64, step: fn(&mut Self, usize) -> Event) -> Event {
        let mut events = (0..count).map(|_| step(self, self.frame().1));
        events.find(|it| !matches!(it, Event::Arrived)).unwrap_or(Event::Arrived)
    }

    fn goes_by_lines(&self) -> bool {
        !self.lines.starts.is_empty()
    }

    /// The place and the depth of calls that the user thinks of. In Python, they are never the support's.
    fn frame(&self) -> (usize, usize) {
        let state = &self.machine.state;
        if self.goes_by_lines() { state.own_frame() } else { (state.pc, state.calls.len()) }
    }

    fn next(&mut self) -> Event {
        let depth = self.machine.state.calls.len();
        self.advance(match self.machine.opcode() {
            Opcode::Call => Goal { calls: depth + 1, ..Goal::END },
            _ => Goal { steps: self.machine.state.steps + 1, ..Goal::END },
        })
    }

    fn previous(&mut self, depth: usize) -> Event {
        let now = self.machine.state.steps;
        match self.back(1) {
            Event::Arrived if self.machine.state.calls.len() > depth => {
                self.search_back(now, Landmark::Call(depth))
            }
            event => event,
        }
    }

    fn previous_line(&mut self, deepest: usize) -> Event {
        self.search_back(self.machine.state.steps, Landmark::Line(deepest))
    }

    /// Goes to the start, without what `set` changed.
    fn restart(&mut self) -> Event {
        if let Err(event) = self.restore(0) {
            return event;
        }
        let forgotten = self.history.forget_edits(&mut self.machine.state);
        forgotten.map_or_else(|error| Event::Stopped(Stop::Output(error)), |()| Event::Arrived)
    }

    fn place(&self, text: &str) -> Result<Vec<usize>, String> {
        let program = self.machine.state.program;
        let Some(text) = Some(text).filter(|it| !it.is_empty()) else {
            return Ok(vec![self.frame().0]);
        };
        let map = program.source_map();
        let shown = map.and_then(|map| Some(&*map.file(map.places.get(self.shown)?).name));
        // Program text with debug data has its source's stem, as a rule.
        let is_main =
            |name: &&str| Path::new(name).file_stem() == Path::new(&self.main_file).file_stem();
        let own = || {
            map.into_iter().flat_map(|it| &it.files).filter(|it| !it.is_library).map(|it| &*it.name)
        };
        let main = own()
            .find(|it| *it == self.main_file)
            .or_else(|| own().find(is_main))
            .or_else(|| own().next());
        place::resolve(program, &self.lines, text, [shown, main])
    }

    fn add_breakpoint(&mut self, arguments: &str) -> Reply {
        let padded = format!(" {arguments}");
        let is_keyword = |&(at, _): &(usize, &str)| padded[at + 3..].starts_with([' ', '\t', '(']);
        let (place, condition) = match padded.match_indices(" if").find(is_keyword) {
            Some((at, _)) => (padded[..at].trim(), Some(padded[at + 3..].trim())),
            None => (arguments, None),
        };
        let read = |text: &str| self.query(text).map(|it| (text.to_owned(), it));
        let point = Point::Break(self.place(place)?, condition.map(read).transpose()?);
        Ok(self.add(point) + &self.address_notes(condition.unwrap_or_default()))
    }

    fn back(&mut self, count: u64) -> Event {
        let steps = self.machine.state.steps;
        match self.rewind(steps.saturating_sub(count)) {
            Event::Arrived if count > steps => Event::StartOfHistory,
            event => event,
        }
    }

    fn announce(&mut self, event: Event) -> String {
        let flushed = self.machine.state.services.output.flush();
        let event = flushed.map_or_else(|error| Event::Stopped(Stop::Output(error)), |()| event);
        let state = &self.machine.state;
        (self.has_failed, self.shown) = (false, self.frame().0);
        let news = match event {
            Event::Arrived => return self.position(),
            Event::Breakpoint(number) => {
                match self.points[&number].condition().map(|it| self.holds(it)) {
                    Some(Err(why)) => {
                        format!("Breakpoint {number}\nnote: its condition has no value: {why}")
                    }
                    _ => format!("Breakpoint {number}"),
                }
            }
            Event::Written { number, .. } if let Some(news) = self.assignment(number) => {
                format!("Watchpoint {number}: {news}")
            }
            Event::Written { number, address, old } => {
                format!(
                    "Watchpoint {number}: heap[{}] was {old}, and is now {}",
                    state.show(address),
                    self.heap_word(address)
                )
            }
            Event::AboutToWrite { number, address } => {
                format!(
                    "Watchpoint {number}: this instruction writes heap[{}], which is {}",
                    state.show(address),
                    self.heap_word(address)
                )
            }
            Event::StartOfHistory if state.steps == 0 => "This is the start of the program.".into(),
            Event::StartOfHistory => "History goes no further back.".into(),
            Event::Interrupted => "Interrupted".into(),
            Event::Stopped(Stop::Input(_)) if self.interrupt.load(Ordering::Relaxed) => {
                "Interrupted".into()
            }
            Event::Stopped(Stop::Halt) => {
                return format!(
                    "The program halted after {} steps. `back` still works.",
                    state.steps + 1
                );
            }
            Event::Stopped(stop) => {
                self.has_failed = true;
                return format!(
                    "The program stopped: {}\n{}",
                    state.explain(stop),
                    self.stack_line()
                );
            }
        };
        format!("{news}\n{}", self.position())
    }

    fn add(&mut self, point: Point) -> String {
        self.points_made += 1;
        self.points.insert(self.points_made, point);
        self.retranslate();
        self.describe(self.points_made)
    }

    fn delete(&mut self, arguments: &str) -> Reply {
        let known = |word: &str| word.parse().ok().filter(|it| self.points.contains_key(it));
        let number = |word| {
            known(word).ok_or_else(|| {
                format!("no breakpoint or watchpoint has the number `{word}`; `info` lists them")
            })
        };
        let numbers =
            arguments.split_whitespace().map(number).collect::<Result<Vec<usize>, _>>()?;
        let deleted =
            self.points.extract_if(.., |number, _| numbers.is_empty() || numbers.contains(number));
        let name = |(number, point): (usize, Point)| {
            format!(
                "{} {number}",
                if point.address().is_some() { "watchpoint" } else { "breakpoint" }
            )
        };
        let names: Vec<String> = deleted.map(name).collect();
        self.retranslate();
        Ok(if names.is_empty() {
            "There is nothing to delete.".into()
        } else {
            format!("Deleted {}.", names.join(", "))
        })
    }

    fn describe(&self, number: usize) -> String {
        let state = &self.machine.state;
        match &self.points[&number] {
            Point::Watch(_, Some(name)) => format!("Watchpoint {number} on {name}"),
            Point::Watch(address, None) => {
                format!("Watchpoint {number} on heap[{}]", state.show(*address))
            }
            Point::Break(places, condition) => {
                let condition =
                    condition.as_ref().map(|it| format!(" if {}", it.0)).unwrap_or_default();
                let others = if places.len() > 1 {
                    format!(" (and {} more)", places.len() - 1)
                } else {
                    String::new()
                };
                format!(
                    "Breakpoint {number} at {}{others}{condition}",
                    report::describe_at(state.program, places[0])
                )
            }
        }
    }

    fn info(&self) -> String {
        let (now, bound) = (self.machine.state.steps, report::bytes(history::SNAPSHOT_BYTES));
        let (start, kept) =
            (self.history.start().unwrap_or(now), self.history.bytes().div_ceil(1024));
        let history = format!(
            "This is step {now}. History reaches back to step {start}, in {kept} KiB of at most {bound}."
        );
        self.points
            .keys()
            .map(|&number| self.describe(number))
            .chain([history])
            .collect::<Vec<_>>()
            .join("\n")
    }

    fn stack_line(&self) -> String {
        format!("stack: {}", self.machine.state.show_top(TOP_WORDS))
    }

    fn heap_word(&self, address: Word) -> String {
        report::show(&self.machine.state.peek(&self.machine.state.value(address)))
    }
}

fn count(text: &str, default: u64) -> Result<u64, String> {
    if text.is_empty() {
        Ok(default)
    } else {
        text.parse().map_err(|_| format!("expected a count, not `{text}`"))
    }
}

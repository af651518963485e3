//! A debugger that takes a line of text and answers with text. It knows nothing of terminals.

mod command;
mod history;
mod place;
mod suggestion;
mod travel;

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use dashu_int::IBig;
use vv_isa::{Opcode, printable};

use self::command::Command;
use self::history::History;
use self::travel::{Event, Goal};
use crate::machine::Machine;
use crate::report;
use crate::state::Stop;
use crate::state::word::{self, Word};

/// The words shown at each stop, and by `stack` when it is not told.
const TOP_WORDS: usize = 6;
const STACK_WORDS: u64 = 32;
const MOST_HEAP_WORDS: usize = 4096;

/// A machine under a user's control.
pub struct Debugger<'a> {
    machine: Machine<'a>,
    points: BTreeMap<usize, Point>,
    points_made: usize,
    history: History,
    interrupt: Arc<AtomicBool>,
    /// What an empty line does.
    repeated: String,
    has_failed: bool,
}

enum Point {
    Break(Vec<usize>),
    Watch(Word),
}

impl Point {
    fn instructions(&self) -> &[usize] {
        if let Self::Break(instructions) = self { instructions } else { &[] }
    }

    fn address(&self) -> Option<Word> {
        if let Self::Watch(address) = self { Some(*address) } else { None }
    }
}

/// An answer, or what was wrong with the command.
type Reply = Result<String, String>;

impl<'a> Debugger<'a> {
    /// Takes over a machine that has not run yet. Setting `interrupt` stops a running command.
    pub fn new(mut machine: Machine<'a>, interrupt: Arc<AtomicBool>) -> Self {
        machine.state.services.input.keeps_all = true;
        let mut history = History::default();
        history.record(&mut machine.state);
        Self {
            machine,
            points: BTreeMap::new(),
            points_made: 0,
            history,
            interrupt,
            repeated: String::new(),
            has_failed: false,
        }
    }

    /// The words of the commands, and the names of the labels.
    pub fn completions(&self) -> (Vec<String>, Vec<String>) {
        let labels = self.machine.state.program.labels().into_iter().map(|it| printable(&it.0));
        (Command::words().map(String::from).collect(), labels.collect())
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
            "{}\n{source}{}",
            report::describe_at(state.program, state.pc),
            self.stack_line()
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
        if !arguments.is_empty() && !command.takes_arguments() && command != Command::Info {
            return Err(format!(
                "nothing may follow this command\n{}",
                command::help(Some(command))
            ));
        }
        let state = &self.machine.state;
        let (program, pc, steps, calls) = (state.program, state.pc, state.steps, state.calls.len());
        let place =
            || if arguments.is_empty() { Ok(vec![pc]) } else { place::resolve(program, arguments) };
        let event = match command {
            Command::Break => return Ok(self.add(Point::Break(place()?))),
            Command::Watch => return Ok(self.add(Point::Watch(self.watchable(arguments)?))),
            Command::Delete => return self.delete(arguments),
            Command::Info => return Ok(self.info()),
            Command::Stack => return Ok(self.stack(count(arguments, STACK_WORDS)?)),
            Command::Heap => return self.heap(arguments),
            Command::Backtrace => {
                return Ok([
                    vec![format!("at {}", report::describe_at(program, pc))],
                    state.call_chain(),
                ]
                .concat()
                .join("\n"));
            }
            Command::List => return Ok(place::list(program, place()?[0], pc)),
            Command::Help | Command::Quit => {
                return Ok(command::help(
                    (!arguments.is_empty()).then(|| Command::find(arguments)).transpose()?,
                ));
            }
            Command::Finish if calls == 0 => {
                return Err("this is the main program, which nothing called".into());
            }
            Command::Finish => self.advance(Goal { calls, ..Goal::END }),
            Command::Step => self
                .advance(Goal { steps: steps.saturating_add(count(arguments, 1)?), ..Goal::END }),
            Command::Next => self.next(count(arguments, 1)?),
            Command::Continue => self.advance(Goal::END),
            Command::Run => match self.rewind(0) {
                Event::Arrived => self.breakpoint_here().unwrap_or_else(|| self.advance(Goal::END)),
                event => event,
            },
            Command::Back => self.back(count(arguments, 1)?),
            Command::ReverseContinue => self.reverse_continue(),
        };
        Ok(self.announce(event))
    }

    fn next(&mut self, count: u64) -> Event {
        for _ in 0..count {
            let state = &self.machine.state;
            let goal = match self.machine.opcode() {
                Opcode::Call => Goal { calls: state.calls.len() + 1, ..Goal::END },
                _ => Goal { steps: state.steps + 1, ..Goal::END },
            };
            match self.advance(goal) {
                Event::Arrived => {}
                event => return event,
            }
        }
        Event::Arrived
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
        self.has_failed = false;
        let news = match event {
            Event::Arrived => return self.position(),
            Event::Breakpoint(number) => format!("Breakpoint {number}"),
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
        let before = self.points.len();
        self.points.retain(|number, _| !numbers.is_empty() && !numbers.contains(number));
        self.retranslate();
        Ok(format!("Deleted {}.", before - self.points.len()))
    }

    fn describe(&self, number: usize) -> String {
        let state = &self.machine.state;
        match &self.points[&number] {
            Point::Watch(address) => {
                format!("Watchpoint {number} on heap[{}]", state.show(*address))
            }
            Point::Break(places) => {
                let others = if places.len() > 1 {
                    format!(" (and {} more)", places.len() - 1)
                } else {
                    String::new()
                };
                format!(
                    "Breakpoint {number} at {}{others}",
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

    /// Numbered as `copy` counts.
    fn stack(&self, count: u64) -> String {
        let state = &self.machine.state;
        let words = (0..count)
            .zip(state.stack().iter().rev())
            .map(|(below, &word)| format!("\n{below:>6}: {}", annotated(&state.show(word))));
        format!("The stack's depth is {}; 0 is the top.{}", state.depth, words.collect::<String>())
    }

    fn heap(&self, arguments: &str) -> Reply {
        let address = |text| place::address(self.machine.state.program, text);
        let addresses =
            arguments.split_whitespace().map(address).collect::<Result<Vec<IBig>, _>>()?;
        let ([first @ last] | [first, last]) = &addresses[..] else {
            return Err("give one address, or the first and the last".into());
        };
        let extra = usize::try_from(last - first).ok().filter(|&it| it < MOST_HEAP_WORDS);
        let extra = extra.ok_or_else(|| {
            format!("the last address must be from 0 to {} past the first", MOST_HEAP_WORDS - 1)
        })?;
        let line = |address: IBig| {
            format!(
                "{address:>6}: {}",
                annotated(&report::show(&self.machine.state.peek(&address)))
            )
        };
        Ok((0..=extra).map(|offset| line(first + offset)).collect::<Vec<_>>().join("\n"))
    }

    fn heap_word(&self, address: Word) -> String {
        report::show(&self.machine.state.peek(&self.machine.state.value(address)))
    }

    fn watchable(&self, text: &str) -> Result<Word, String> {
        let small = i64::try_from(place::address(self.machine.state.program, text)?)
            .ok()
            .and_then(|it| word::encode(self.machine.state.dialect(), it));
        small.ok_or_else(|| "only addresses below 2^62 can be watched".into())
    }
}

fn count(text: &str, default: u64) -> Result<u64, String> {
    if text.is_empty() {
        Ok(default)
    } else {
        text.parse().map_err(|_| format!("expected a count, not `{text}`"))
    }
}

/// A number, with the character that it may stand for.
fn annotated(number: &str) -> String {
    match number.parse::<u8>() {
        Ok(byte @ b' '..=b'~') => format!("{number} '{}'", char::from(byte)),
        _ => number.to_owned(),
    }
}

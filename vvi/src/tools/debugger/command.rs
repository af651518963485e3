//! The debugger's commands: their words, short forms and help.

use super::suggestion::suggest;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Break,
    Watch,
    Delete,
    Info,
    Step,
    Next,
    StepInstruction,
    NextInstruction,
    Finish,
    Continue,
    Run,
    Back,
    ReverseNext,
    ReverseFinish,
    ReverseContinue,
    Print,
    Set,
    Display,
    Undisplay,
    Stack,
    Heap,
    Backtrace,
    List,
    Help,
    Quit,
}

struct Entry {
    command: Command,
    /// Its word, and then its other spellings.
    names: &'static [&'static str],
    arguments: &'static str,
    help: &'static str,
}

macro_rules! commands {
    ($($command:ident [$($name:literal)+] $arguments:literal $help:literal;)+) => {
        const COMMANDS: &[Entry] =
            &[$(Entry { command: Command::$command, names: &[$($name),+], arguments: $arguments, help: $help }),+];
    };
}

commands! {
    Break ["break" "b"] "[PLACE] [if EXPR]" "Stop at a label, FILE:LINE, :LINE or instruction number, or here";
    Watch ["watch"] "ADDRESS" "Stop when a heap word or variable is written";
    Delete ["delete" "d"] "[NUMBER...]" "Remove these breakpoints and watchpoints, or all";
    Info ["info" "i"] "[locals|globals]" "List the breakpoints, watchpoints and history, or Python's variables";
    Step ["step" "s" "ste"] "[COUNT]" "Run one instruction, or one line of Python";
    Next ["next" "n" "ne" "nex"] "[COUNT]" "The same, with the whole of a call";
    StepInstruction ["stepi" "si"] "[COUNT]" "Run one instruction";
    NextInstruction ["nexti" "ni"] "[COUNT]" "Run one instruction, or the whole of a call";
    Finish ["finish" "fin"] "" "Run until this routine returns";
    Continue ["continue" "c"] "" "Run until something stops the program";
    Run ["run" "r"] "" "Go back to the start, and continue with the same input";
    Back ["back" "rs" "reverse-step"] "[COUNT]" "Undo one instruction, or one line of Python";
    ReverseNext ["reverse-next" "rn"] "[COUNT]" "The same, with the whole of a call";
    ReverseFinish ["reverse-finish" "rf"] "" "Go back to the call of this routine";
    ReverseContinue ["reverse-continue" "rc" "rev" "reverse"] "" "Go back to the last breakpoint or watched write";
    Print ["print" "p"] "EXPR" "Show a value, such as heap[count] + stack[0]";
    Set ["set"] "WORD = EXPR" "Change heap[ADDRESS] or stack[N]";
    Display ["display"] "[EXPR]" "Show a value at every stop";
    Undisplay ["undisplay"] "[NUMBER...]" "Remove these displays, or all";
    Stack ["stack"] "[COUNT]" "Show the top words of the stack";
    Heap ["heap" "x"] "FROM [TO]" "Show heap words";
    Backtrace ["backtrace" "bt" "where"] "" "Show the chain of calls";
    List ["list" "l"] "[PLACE]" "Show the source here or at PLACE, or else the instructions";
    Help ["help" "h"] "[COMMAND]" "Show this";
    Quit ["quit" "q" "exit"] "" "Leave the debugger";
}

impl Command {
    /// As in gdb, any start of a word will do if it is the start of only one.
    pub(super) fn find(word: &str) -> Result<Self, String> {
        if let Some(entry) = COMMANDS.iter().find(|it| it.names.contains(&word)) {
            return Ok(entry.command);
        }
        match COMMANDS.iter().filter(|it| it.names[0].starts_with(word)).collect::<Vec<_>>()[..] {
            [only] => Ok(only.command),
            [] => Err(format!(
                "no command is called `{word}`{}",
                suggest(word, Self::words(), "`help` lists them")
            )),
            ref several => {
                let words: Vec<&str> = several.iter().map(|it| it.names[0]).collect();
                Err(format!("`{word}` could be {}", words.join(" or ")))
            }
        }
    }

    pub(super) fn words() -> impl Iterator<Item = &'static str> {
        COMMANDS.iter().map(|it| it.names[0])
    }

    pub(super) fn takes_arguments(self) -> bool {
        COMMANDS.iter().any(|it| it.command == self && !it.arguments.is_empty())
    }

    /// Whether an empty line does it again.
    pub(super) fn repeats(self) -> bool {
        matches!(
            self,
            Self::Step
                | Self::Next
                | Self::Finish
                | Self::Continue
                | Self::Back
                | Self::StepInstruction
                | Self::NextInstruction
                | Self::ReverseNext
                | Self::ReverseFinish
                | Self::ReverseContinue
        )
    }
}

pub(super) fn help(only: Option<Command>) -> String {
    let line = |entry: &Entry| {
        let usage = format!("{} {}", entry.names[0], entry.arguments);
        format!("{usage:<25}{:<5}{}", entry.names.get(1).unwrap_or(&""), entry.help)
    };
    let entries = COMMANDS.iter().filter(|it| only.is_none_or(|command| it.command == command));
    entries.map(line).collect::<Vec<_>>().join("\n")
}

//! The synopsis of a man page, in roff. That of `clap_mangen` leaves out the names of values.

use clap::{Arg, ArgAction, Command};

/// One line for the tool's work, and one for each flag that stands alone.
pub(super) fn synopsis(mut command: Command) -> String {
    command.build();
    let shown = command.get_arguments().filter(|it| !it.is_hide_set());
    let (alone, others): (Vec<_>, Vec<_>) = shown.partition(|it| {
        it.is_exclusive_set() || matches!(it.get_action(), ArgAction::Help | ArgAction::Version)
    });
    let is_required = |arg: &&Arg| {
        let mut groups = command.get_groups().filter(|it| it.is_required_set());
        arg.is_required_set() || groups.any(|it| it.get_args().any(|id| id == arg.get_id()))
    };
    let (required, mut optional): (Vec<_>, Vec<_>) = others.into_iter().partition(is_required);
    optional.sort_by_key(|it| it.is_positional());

    let mut work: Vec<_> = optional.into_iter().map(|it| format!("[{}]", spell(it))).collect();
    let choices: Vec<_> = required.into_iter().map(spell).collect();
    match choices.len() {
        0 | 1 => work.extend(choices),
        _ => work.push(format!("{{{}}}", choices.join(r"\ |\ "))),
    }
    let forms = std::iter::once(work.join("\n")).chain(alone.into_iter().map(spell));
    forms.map(|form| format!(".SY {}\n{form}\n.YS\n", command.get_name())).collect()
}

fn spell(arg: &Arg) -> String {
    let flag = arg.get_long().map(|it| format!("--{it}"));
    let flag = flag.or_else(|| arg.get_short().map(|it| format!("-{it}")));
    let flag = flag.map(|it| format!(r"\fB{}\fR", it.replace('-', r"\-")));
    let name = arg.get_value_names().map_or(arg.get_id().to_string(), |it| it.join(" "));
    let value = format!(r"\fI{name}\fR");
    let count = arg.get_num_args().unwrap_or_default();
    let separator = if arg.is_require_equals_set() { "=" } else { r"\ " };
    match flag {
        None if count.max_values() > 1 => value + "...",
        None => value,
        Some(flag) if !count.takes_values() => flag,
        Some(flag) if count.min_values() == 0 => format!("{flag}[{separator}{value}]"),
        Some(flag) => format!("{flag}{separator}{value}"),
    }
}

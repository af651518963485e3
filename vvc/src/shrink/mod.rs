//! `-Os`: the shortest program that can be found with the same output and the same ending.
//!
//! Every pass takes about linear time. One that only guesses at its gain is kept if the letters,
//! counted in full, have become fewer.

mod blocks;
mod branches;
mod code;
mod constants;
mod data;
mod depth;
mod ending;
mod evaluate;
mod flow;
mod heat;
mod layout;
mod packing;
mod peephole;
mod repeats;
mod rules;
mod search;
mod sharing;
mod variables;

use vv_isa::{Dialect, Letters, Opcode, Program, Target};

use self::code::{Context, Op};
use self::rules::Rules;
use self::search::Search;
use self::variables::Variables;

/// Bounds the rounds of anything that goes on while it gains.
const MOST_ROUNDS: usize = 8;
/// From this many instructions on, the passes that gain a few per cent are left out.
const MIDDLING: usize = 20_000;
/// From this many on, only one start is tried. Trying all takes three times as long.
const LARGE: usize = 100_000;
/// A repeat of so many instructions, such as a phrase in a text, may be worth parting the text for.
const SHORTEST_PHRASE: usize = 24;

/// The result is never longer. Unless it `is_portable`, it may end on a fault in place of a halt.
/// It keeps to what `target` accepts and runs quickly, and takes the liberties that it allows.
pub fn shrink(
    letters: &Letters,
    dialect: Dialect,
    is_portable: bool,
    target: Option<Target>,
) -> Letters {
    let context = &mut Context::new(dialect, Rules::new(dialect, is_portable, target));
    let mut ops = context.lift(&Program::from_letters(letters, dialect));
    simplify(&mut ops, context);
    let starts = starts(ops, letters.len(), context);
    let best = starts.into_iter().filter_map(|it| finish(it, context)).min_by_key(|it| it.1.len());
    let Some((mut ops, shortest)) = best else { return letters.clone() };
    let quickest = context.rules.list_costs.and_then(|costs| {
        heat::put_hot_code_first(&mut ops, costs, context);
        write(&ops, context)
    });
    let mut choices = quickest.into_iter().chain([shortest]);
    choices.find(|it| it.len() < letters.len()).unwrap_or_else(|| letters.clone())
}

/// Programs that all do what `ops` does. Which of them ends up shortest is not known until they do.
fn starts(ops: Vec<Op>, letters: usize, context: &mut Context) -> Vec<Vec<Op>> {
    let output = evaluate::whole_output(&ops, letters, context);
    let mut inlined = ops.clone();
    flow::inline_short_routines(&mut inlined, context);
    simplify(&mut inlined, context);
    let mut starts = vec![data::rewrite(&inlined, context)];
    if ops.len() < MIDDLING {
        let search = &mut Search::new(ops.len(), context);
        for placed in placements(inlined, context) {
            let phrased = repeats::outline(&placed, SHORTEST_PHRASE, context);
            let packed = [placed, phrased].map(|it| data::rewrite(&it, context));
            let best = packed.into_iter().min_by_key(|it| constants::cost_with_reuse(it, context));
            starts.extend(best.map(|it| polish(it, search, context)));
        }
    }
    starts.extend((ops.len() < LARGE).then_some(ops));
    starts.extend(output.into_iter().flat_map(|it| data::printings(it, context)));
    starts
}

/// The program with its variables at the lowest addresses, and with each of the most used on the stack.
fn placements(ops: Vec<Op>, context: &mut Context) -> Vec<Vec<Op>> {
    const MOST_TRIED: usize = 3;
    let mut all = Vec::new();
    if let Some(variables) = Variables::find(&ops, context) {
        let order = variables.by_use().into_iter();
        all.extend(
            order.filter_map(|it| variables.with_on_the_stack(it, context)).take(MOST_TRIED),
        );
    }
    all.insert(0, ops);
    for ops in &mut all {
        simplify(ops, context);
        if let Some(lower) = Variables::find(ops, context).and_then(|it| it.renumbered(context)) {
            *ops = lower;
        }
    }
    all
}

/// The passes that are too slow for a program of more than middling size.
fn polish(mut ops: Vec<Op>, search: &mut Search, context: &mut Context) -> Vec<Op> {
    let mut cost = usize::MAX;
    for _ in 0..MOST_ROUNDS {
        branches::bypass_known_tests(&mut ops, context);
        simplify(&mut ops, context);
        search.rewrite(&mut ops, context);
        if let Some(fewer) = Variables::find(&ops, context).and_then(|it| it.without_dead_stores())
        {
            ops = fewer;
        }
        branches::reverse_tests(&mut ops, context);
        simplify(&mut ops, context);
        flow::inline_short_routines(&mut ops, context);
        simplify(&mut ops, context);
        if std::mem::replace(&mut cost, context.cost_of(&ops)) <= cost {
            break;
        }
    }
    ops
}

/// Shares code in every way, while that gains. Gives the best code, with its letters.
fn finish(mut ops: Vec<Op>, context: &mut Context) -> Option<(Vec<Op>, Letters)> {
    type Pass = fn(&[Op], &mut Context) -> Vec<Op>;
    const PASSES: [Pass; 4] = [
        |ops, context| repeats::outline(ops, 1, context),
        sharing::merge_tails,
        sharing::call_routines,
        branches::share_tests_for_not_zero,
    ];
    simplify(&mut ops, context);
    let passes = if ops.len() < MIDDLING { &PASSES[..] } else { &PASSES[..1] };
    let mut best = write(&ops, context)?;
    for _ in 0..MOST_ROUNDS {
        let len = best.len();
        for pass in passes {
            let mut shared = pass(&ops, context);
            simplify(&mut shared, context);
            if let Some(letters) = write(&shared, context).filter(|it| it.len() < best.len()) {
                (ops, best) = (shared, letters);
            }
        }
        if best.len() == len {
            break;
        }
    }
    Some((ops, best))
}

fn write(ops: &[Op], context: &mut Context) -> Option<Letters> {
    let mut ops = constants::rewrite(ops, context);
    ending::loosen(&mut ops, context);
    context.encode(&ops)
}

/// The passes that never lose.
fn simplify(ops: &mut Vec<Op>, context: &mut Context) {
    for _ in 0..MOST_ROUNDS {
        let len = ops.len();
        flow::thread(ops, context);
        flow::prune(ops, context);
        let labels = ops.iter().filter(|it| it.opcode == Opcode::Mark).count();
        context.label_digits = context.spelling(labels / 2).1;
        flow::inline_single_calls(ops, context);
        flow::prune(ops, context);
        layout::lay_out(ops, context);
        flow::prune(ops, context);
        peephole::rewrite(ops, context);
        flow::drop_tail_calls(ops);
        flow::prune(ops, context);
        if len.saturating_sub(ops.len()) <= len / 1000 {
            break;
        }
    }
    layout::lay_out(ops, context);
    flow::prune(ops, context);
}

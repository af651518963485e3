//! `-Os`: the shortest program that can be found with the same output and the same ending.
//!
//! Every pass takes about linear time. One that only guesses at its gain is kept if the letters,
//! counted in full, have become fewer.

mod code;
mod constants;
mod data;
mod evaluate;
mod flow;
mod layout;
mod packing;
mod peephole;
mod repeats;

use vv_isa::{Dialect, Letters, Opcode, Program};

use self::code::{Context, Op};

/// Bounds the rounds of anything that goes on while it gains.
const MOST_ROUNDS: usize = 8;

/// The result is never longer. Unless it `is_portable`, it may have an empty number or label, and
/// may run off its end in place of a halt.
pub fn shrink(letters: &Letters, dialect: Dialect, is_portable: bool) -> Letters {
    let context = &mut Context::new(dialect, is_portable);
    let mut ops = context.lift(&Program::from_letters(letters, dialect));
    simplify(&mut ops, context);
    let output = evaluate::whole_output(&ops, letters.len(), context);
    let mut inlined = ops.clone();
    flow::inline_short_routines(&mut inlined, context);
    simplify(&mut inlined, context);
    let packed = data::rewrite(&inlined, context);

    /// Trying every start takes three times as long, and gains little on a large program.
    const LARGE: usize = 100_000;
    let mut starts = vec![packed];
    starts.extend((ops.len() < LARGE).then_some(ops));
    starts.extend(output.map(|it| data::printing(it, context)));
    let results: Vec<Letters> = starts.into_iter().filter_map(|it| finish(it, context)).collect();
    results
        .into_iter()
        .filter(|it| it.len() < letters.len())
        .min_by_key(Letters::len)
        .unwrap_or_else(|| letters.clone())
}

fn finish(mut ops: Vec<Op>, context: &mut Context) -> Option<Letters> {
    simplify(&mut ops, context);
    let measure = |ops: &[Op], context: &mut Context| {
        let ops = constants::rewrite(ops, context);
        context.encode(
            ops.strip_suffix(&[Opcode::Halt.into()])
                .filter(|_| !context.is_portable)
                .unwrap_or(&ops),
        )
    };
    let mut best = measure(&ops, context)?;
    for _ in 0..MOST_ROUNDS {
        ops = repeats::outline(&ops, context);
        simplify(&mut ops, context);
        let Some(letters) = measure(&ops, context).filter(|it| it.len() < best.len()) else {
            break;
        };
        best = letters;
    }
    Some(best)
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

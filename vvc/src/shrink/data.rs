//! Straight code on constants is worked out, and its effect is written anew: text, tables and
//! strings come from a loop where that is shorter, and rows that are alike share one loop.

use std::collections::BTreeSet;

use dashu_int::IBig;
use vv_isa::Opcode::{Add, Call, Halt, Jmp, Mark, Putc, Ret};

use super::code::{Context, Op};
use super::constants::cost_with_reuse;
use super::evaluate::Effect;
use super::packing::{Packing, Sink};

/// Unpacking takes time that grows as the square of this.
const LONGEST_ROW: usize = 2048;
const SHORTEST_ROW: usize = 3;

/// Some instructions, and the row that they deliver if a loop could do that.
struct Piece {
    ops: Vec<Op>,
    cost: usize,
    row: Option<Row>,
}

struct Row {
    sink: Sink,
    words: Vec<i64>,
    /// Of its first word, if it goes to the heap.
    address: usize,
}

/// Code as it was, and the pieces with the same effect.
struct Segment<'a> {
    original: &'a [Op],
    pieces: Vec<Piece>,
}

pub(super) fn rewrite(ops: &[Op], context: &mut Context) -> Vec<Op> {
    let (mut segments, mut rest) = (Vec::new(), ops);
    while !rest.is_empty() {
        let mut effect = Effect::default();
        let len = rest.iter().take_while(|&&op| effect.absorb(op, context).is_some()).count();
        let (original, after) = rest.split_at(len.max(1));
        segments.push(Segment {
            original,
            pieces: if len > 1 {
                pieces(effect, context)
            } else {
                vec![plain(original.into(), context)]
            },
        });
        rest = after;
    }
    assemble(segments, context)
}

/// Whole programs that only print `output`.
pub(super) fn printings(output: Vec<i64>, context: &mut Context) -> Vec<Vec<Op>> {
    let endless = context.rules.may_fault.then(|| printing_until_underflow(&output, context));
    let mut pieces = pieces(Effect { output, ..Effect::default() }, context);
    pieces.push(plain(vec![Halt.into()], context));
    let halting = assemble(vec![Segment { original: &[], pieces }], context);
    [halting].into_iter().chain(endless).collect()
}

/// A loop with no test can take numbers of either sign, so the offset may lie among the characters.
fn printing_until_underflow(output: &[i64], context: &mut Context) -> Vec<Op> {
    let digits = |offset: &i64| -> u32 {
        output.iter().map(|it| i64::BITS - (it - offset).abs().leading_zeros()).sum()
    };
    let offset = (0..128).min_by_key(digits).unwrap_or_default();
    let mut ops: Vec<Op> = output.iter().rev().map(|it| context.push(it - offset)).collect();
    let again = Op::with_label(Mark, context.label());
    ops.extend([again, context.push(offset), Add.into(), Putc.into(), Op { opcode: Jmp, ..again }]);
    ops
}

fn assemble(mut segments: Vec<Segment<'_>>, context: &mut Context) -> Vec<Op> {
    let mut routines = Vec::new();
    for sink in [Sink::Output, Sink::Stack, Sink::Heap] {
        let pieces = segments.iter_mut().flat_map(|it| &mut it.pieces);
        let mut pieces: Vec<_> =
            pieces.filter(|it| it.row.as_ref().is_some_and(|row| row.sink == sink)).collect();
        pieces.iter_mut().for_each(|piece| give_own_loop(piece, context));
        routines.extend(share_a_loop(&mut pieces, sink, context).unwrap_or_default());
    }
    let mut ops = Vec::new();
    for Segment { original, pieces } in segments {
        let cost: usize = pieces.iter().map(|it| it.cost).sum();
        if original.is_empty() || cost < cost_with_reuse(original, context) {
            ops.extend(pieces.into_iter().flat_map(|it| it.ops));
        } else {
            ops.extend(original);
        }
    }
    [ops, routines].concat()
}

fn pieces(effect: Effect, context: &mut Context) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let output: Vec<IBig> = effect.output.into_iter().map(IBig::from).collect();
    add_rows(&output, Sink::Output, 0, &mut pieces, context);
    let stores: Vec<(u32, IBig)> = effect.stores.into_iter().collect();
    for run in stores.chunk_by(|a, b| a.0 + 1 == b.0) {
        let words: Vec<IBig> = run.iter().map(|it| it.1.clone()).collect();
        add_rows(&words, Sink::Heap, run[0].0 as usize, &mut pieces, context);
    }
    add_rows(&effect.stack, Sink::Stack, 0, &mut pieces, context);
    pieces
}

/// A large word would make every digit of its row large, so it parts the words into rows.
fn add_rows(
    words: &[IBig],
    sink: Sink,
    mut address: usize,
    pieces: &mut Vec<Piece>,
    context: &mut Context,
) {
    let small = |word: &IBig| i64::try_from(word).ok().filter(|it| (-256..1 << 16).contains(it));
    for row in words
        .chunk_by(|a, b| small(a).is_some() && small(b).is_some())
        .flat_map(peel)
        .flat_map(|it| it.chunks(LONGEST_ROW))
    {
        let first = address;
        let mut ops = Vec::new();
        for word in row {
            ops.extend((sink == Sink::Heap).then(|| context.push(address)));
            ops.push(context.push(word.clone()));
            ops.extend(sink.instruction());
            address += 1;
        }
        let row = (row.len() >= SHORTEST_ROW).then(|| Row {
            sink,
            words: row.iter().filter_map(small).collect(),
            address: first,
        });
        pieces.push(Piece { row, ..plain(ops, context) });
    }
}

/// Parts a long row from the odd words at its ends, such as a terminator, which would widen its alphabet.
fn peel(row: &[IBig]) -> [&[IBig]; 3] {
    const ENDS: usize = 4;
    if row.len() < 256 {
        return [&[], row, &[]];
    }
    let is_odd = |word: &IBig| !row[ENDS..row.len() - ENDS].contains(word);
    let start = row[..ENDS].iter().rposition(is_odd).map_or(0, |it| it + 1);
    let end = row.len() - ENDS + row[row.len() - ENDS..].iter().position(is_odd).unwrap_or(ENDS);
    [&row[..start], &row[start..end], &row[end..]]
}

fn plain(ops: Vec<Op>, context: &mut Context) -> Piece {
    Piece { cost: cost_with_reuse(&ops, context), ops, row: None }
}

fn give_own_loop(piece: &mut Piece, context: &mut Context) {
    /// No loop is shorter.
    const SHORTEST_LOOP: usize = 30;
    let Some(row) = piece.row.as_ref().filter(|_| piece.cost > 2 * SHORTEST_LOOP) else { return };
    for packing in Packing::candidates(&row.words.iter().copied().collect(), row.sink, context) {
        let unpacking = packing.unpacking(row.sink, context);
        if let Some((ops, cost)) =
            row.packed(&packing, &unpacking, context).filter(|it| it.1 < piece.cost)
        {
            (piece.ops, piece.cost) = (ops, cost);
        }
    }
}

/// Makes the pieces that gain by it call one loop, and gives that, if they gain more than it costs.
fn share_a_loop(pieces: &mut [&mut Piece], sink: Sink, context: &mut Context) -> Option<Vec<Op>> {
    let rows = || pieces.iter().filter_map(|it| it.row.as_ref());
    let longest = rows().max_by_key(|it| it.words.len())?;
    let ascii = rows().flat_map(|it| &it.words).copied().filter(|it| (0..128).contains(it));
    let alphabets: [BTreeSet<i64>; 3] = [
        rows().flat_map(|it| &it.words).copied().collect(),
        ascii.collect(),
        longest.words.iter().copied().collect(),
    ];
    let packings: Vec<_> =
        alphabets.iter().flat_map(|it| Packing::candidates(it, sink, context)).collect();
    let plans = packings.into_iter().filter_map(|packing| {
        let routine = [packing.unpacking(sink, context), vec![Ret.into()]].concat();
        let call = [Op { opcode: Call, ..routine[0] }];
        let better = |piece: &&mut Piece| {
            piece.row.as_ref()?.packed(&packing, &call, context).filter(|it| it.1 < piece.cost)
        };
        let calls: Vec<_> = pieces.iter().map(better).collect();
        let gain: usize = pieces
            .iter()
            .zip(&calls)
            .filter_map(|(piece, call)| Some(piece.cost - call.as_ref()?.1))
            .sum();
        Some((gain.checked_sub(context.cost_of(&routine))?, routine, calls))
    });
    let (_, routine, calls) = plans.max_by_key(|it| it.0)?;
    for (piece, call) in pieces.iter_mut().zip(calls) {
        call.into_iter().for_each(|it| (piece.ops, piece.cost) = it);
    }
    Some(routine)
}

impl Row {
    /// Its data and then `delivery`, with their cost. A call may deliver it in several parts.
    fn packed(
        &self,
        packing: &Packing,
        delivery: &[Op],
        context: &mut Context,
    ) -> Option<(Vec<Op>, usize)> {
        let capacity = packing.capacity(context);
        let is_in_parts = self.words.len() > capacity;
        if is_in_parts && delivery[0].opcode != Call {
            return None;
        }
        // A last digit of 0 cannot be packed, so a part may have to leave its last few words.
        let most_left = if is_in_parts || self.sink == Sink::Stack { 16 } else { 1 };
        let (mut ops, mut done) = (Vec::new(), 0);
        while done < self.words.len() {
            let part = &self.words[done..][..capacity.min(self.words.len() - done)];
            let mut lens = (SHORTEST_ROW..=part.len()).rev().take(most_left);
            let may_deliver = done == 0 || is_in_parts;
            let packed = lens.find_map(|len| Some((len, packing.data(&part[..len], context)?)));
            ops.extend((self.sink == Sink::Heap).then(|| context.push(self.address + done)));
            match packed.filter(|_| may_deliver) {
                Some((len, data)) => {
                    ops.extend(data.iter().chain(delivery));
                    done += len;
                }
                None if done == 0 && !is_in_parts => return None,
                None => {
                    ops.push(context.push(part[0]));
                    ops.extend(self.sink.instruction());
                    done += 1;
                }
            }
        }
        let cost = cost_with_reuse(&ops, context);
        Some((ops, cost))
    }
}

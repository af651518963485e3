//! Guesses how often each basic block runs, from the program's loops, branches and calls.
//!
//! A block's heat is its routine's, times the share of paths that lead to it, times a factor for
//! each loop around it. A routine's heat is the sum of its calls'.

/// How often a loop is taken to go round. It is low, and recursion counts for nothing, since the
/// deepest nests are mostly on rare paths, such as those for big numbers.
const ROUNDS: f64 = 3.0;
/// Deeper loops count no further, so that one nest cannot outweigh all the rest.
const DEEPEST: u32 = 4;

/// The blocks that one block leads to. Block 0 is the start.
#[derive(Default)]
pub(super) struct Edges {
    pub(super) successors: Vec<usize>,
    pub(super) callees: Vec<usize>,
    pub(super) returns: bool,
}

pub(super) fn estimate(blocks: &[Edges]) -> Vec<f64> {
    let mut predecessors = vec![Vec::new(); blocks.len()];
    for (from, block) in blocks.iter().enumerate() {
        block.successors.iter().for_each(|&to| predecessors[to].push(from));
    }
    let is_final = final_blocks(blocks, &predecessors);
    let mut is_entry = vec![false; blocks.len()];
    blocks.iter().flat_map(|it| &it.callees).chain(&[0]).for_each(|&it| is_entry[it] = true);

    let flow = Search::new(blocks.len(), (0..blocks.len()).filter(|&it| is_entry[it]), |it| {
        blocks[it].successors.clone()
    });
    let depths = loop_depths(&flow, &predecessors);
    let whole = Search::new(blocks.len(), [0], |it| {
        [&*blocks[it].callees, &blocks[it].successors].concat()
    });

    // These leave out the loops of the block's own routine.
    let (mut arriving, mut ceiling) = (vec![0.0; blocks.len()], vec![0.0_f64; blocks.len()]);
    let (mut called, mut heat) = (vec![0.0; blocks.len()], vec![0.0; blocks.len()]);
    called[0] = 1.0;
    for &block in whole.postorder.iter().rev() {
        let calls = called[block];
        let (own, most) = (ceiling[block].min(arriving[block]) + calls, ceiling[block] + calls);
        heat[block] = if is_final[block] {
            0.0
        } else {
            own * ROUNDS.powi(depths[block].min(DEEPEST) as i32)
        };
        blocks[block].callees.iter().for_each(|&it| called[it] += heat[block]);
        // A loop's exit and a way to the end take nothing from the other branch.
        let successors = &blocks[block].successors;
        let is_even = successors.iter().all(|&it| depths[it] >= depths[block] && !is_final[it]);
        for &next in successors {
            arriving[next] += if is_even { own / successors.len() as f64 } else { own };
            ceiling[next] = ceiling[next].max(most);
        }
    }
    heat
}

/// The blocks from which the program can only end, without a loop, a call or a return. A fault is one.
fn final_blocks(blocks: &[Edges], predecessors: &[Vec<usize>]) -> Vec<bool> {
    let mut is_final = vec![false; blocks.len()];
    let mut pending: Vec<usize> = (0..blocks.len()).collect();
    while let Some(index) = pending.pop() {
        let block = &blocks[index];
        let mut onward = block.successors.iter().chain(&block.callees);
        let ends = !block.returns && onward.all(|&it| is_final[it]);
        if !is_final[index] && ends {
            is_final[index] = true;
            pending.extend(&predecessors[index]);
        }
    }
    is_final
}

/// How many loops each block is in. A loop is all that leads back to a block from under it.
fn loop_depths(search: &Search, predecessors: &[Vec<usize>]) -> Vec<u32> {
    let (mut depths, mut last_header) =
        (vec![0; predecessors.len()], vec![None; predecessors.len()]);
    for &header in search.postorder.iter().rev() {
        let inside = |of: usize| {
            predecessors[of].iter().copied().filter(move |&it| search.encloses(header, it))
        };
        let mut pending: Vec<usize> = inside(header).filter(|_| depths[header] < DEEPEST).collect();
        while let Some(block) = pending.pop() {
            if last_header[block].replace(header) != Some(header) {
                depths[block] += 1;
                pending.extend(inside(block));
            }
        }
    }
    depths
}

/// A depth-first search.
struct Search {
    postorder: Vec<usize>,
    /// When each block was entered and left, by a clock that starts at 1.
    times: Vec<(usize, usize)>,
}

impl Search {
    fn new(
        len: usize,
        roots: impl IntoIterator<Item = usize>,
        next: impl Fn(usize) -> Vec<usize>,
    ) -> Self {
        let (mut this, mut clock) = (Self { postorder: Vec::new(), times: vec![(0, 0); len] }, 0);
        let mut pending: Vec<(usize, bool)> = roots.into_iter().map(|it| (it, false)).collect();
        pending.reverse();
        while let Some((block, is_leaving)) = pending.pop() {
            clock += 1;
            if is_leaving {
                this.times[block].1 = clock;
                this.postorder.push(block);
            } else if this.times[block].0 == 0 {
                this.times[block].0 = clock;
                pending.push((block, true));
                pending.extend(next(block).into_iter().map(|it| (it, false)));
            }
        }
        this
    }

    /// Whether `inner` is `outer`, or was reached by way of it.
    fn encloses(&self, outer: usize, inner: usize) -> bool {
        let (entered, left) = self.times[outer];
        (entered..left).contains(&self.times[inner].0)
    }
}

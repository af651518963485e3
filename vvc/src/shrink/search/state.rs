//! A point in the search, and an estimate of the letters that are still needed from there.

use super::meaning::{MOST_VALUES, Meaning, Recipe, Step, Value};

pub(super) const TALLEST: usize = 24;
/// The letters of `dup`, `swap` and `drop`. No instruction has fewer.
const SHORTEST: usize = 3;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct State {
    /// Those above `height` are 0, so that equal stacks are equal.
    words: [Value; TALLEST],
    height: u8,
    /// How many effects are done.
    stage: u8,
}

impl State {
    pub(super) fn start(meaning: &Meaning) -> Option<Self> {
        Self::default().replace(0, &Vec::from_iter(0..meaning.inputs as Value))
    }

    pub(super) fn stack(&self) -> &[Value] {
        &self.words[..self.height.into()]
    }

    pub(super) fn stage(&self) -> usize {
        self.stage.into()
    }

    pub(super) fn is_goal(&self, meaning: &Meaning) -> bool {
        self.stage() == meaning.effects.len()
            && meaning.stack.as_ref().is_none_or(|it| it == self.stack())
    }

    /// With `words` in place of the top `count`.
    pub(super) fn replace(mut self, count: usize, words: &[Value]) -> Option<Self> {
        let base = usize::from(self.height).checked_sub(count)?;
        self.words[base..].fill(0);
        self.words.get_mut(base..base + words.len())?.copy_from_slice(words);
        Some(Self { height: (base + words.len()) as u8, ..self })
    }

    /// After a step, if its operands are on top.
    pub(super) fn take(self, step: &Step, is_effect: bool) -> Option<Self> {
        let next = Self { stage: self.stage + u8::from(is_effect), ..self };
        self.stack()
            .ends_with(&step.operands)
            .then(|| next.replace(step.operands.len(), step.result.as_slice()))?
    }
}

pub(super) struct Estimate {
    pub(super) letters: usize,
    /// The set of values that are worth making or copying.
    pub(super) wanted: u64,
    pub(super) has_waste: bool,
}

/// Counts what must still be made, copied and dropped, but not what putting it in order will cost.
/// `None` if a value that is needed has been lost.
pub(super) fn estimate(state: &State, meaning: &Meaning, copy_costs: &[usize]) -> Option<Estimate> {
    let (stack, goal) = (state.stack(), meaning.stack.as_deref().unwrap_or_default());
    let settled = stack.iter().zip(goal).take_while(|(a, b)| a == b).count();
    let mut tally = Tally {
        meaning,
        stage: state.stage(),
        spare: [0; MOST_VALUES],
        copy_cost: [0; MOST_VALUES],
        wanted: 0,
    };
    for (at, &value) in stack.iter().enumerate() {
        tally.copy_cost[usize::from(value)] = copy_costs[settled.saturating_sub(at + 1)] as u8;
        tally.spare[usize::from(value)] += u8::from(at >= settled);
    }
    let mut letters = 0;
    for effect in &meaning.effects[state.stage()..] {
        letters += tally.take(effect, 0)?;
        effect.result.into_iter().for_each(|it| tally.spare[usize::from(it)] += 1);
    }
    for &value in &goal[settled..] {
        letters += tally.make(value, 0)?;
    }
    let has_waste = tally.spare != [0; MOST_VALUES];
    letters += if has_waste && meaning.stack.is_some() { SHORTEST } else { 0 };
    Some(Estimate { letters, wanted: tally.wanted, has_waste })
}

struct Tally<'a> {
    meaning: &'a Meaning,
    stage: usize,
    /// For each value, the copies on the stack that nothing has claimed.
    spare: [u8; MOST_VALUES],
    /// For each value, what one more copy costs, or 0 if there is none to copy.
    copy_cost: [u8; MOST_VALUES],
    wanted: u64,
}

impl Tally<'_> {
    /// `open` is the set of values that wait for this step, which it must not need in turn.
    fn take(&mut self, step: &Step, open: u64) -> Option<usize> {
        let mut letters = step.cost;
        for &operand in &step.operands {
            letters += self.make(operand, open)?;
        }
        step.result.into_iter().for_each(|it| self.copy_cost[usize::from(it)] = SHORTEST as u8);
        Some(letters)
    }

    fn make(&mut self, value: Value, open: u64) -> Option<usize> {
        let (at, bit) = (usize::from(value), 1 << value);
        self.wanted |= bit;
        if self.spare[at] > 0 {
            self.spare[at] -= 1;
            return Some(0);
        }
        if self.copy_cost[at] > 0 {
            return Some(std::mem::replace(&mut self.copy_cost[at], SHORTEST as u8).into());
        }
        if open & bit != 0 {
            return None;
        }
        let (meaning, stage) = (self.meaning, self.stage);
        let mut recipes = meaning.recipes[at].iter().filter(|it| stage < it.stages.end);
        let recipe = recipes.clone().find(|it| self.is_begun(it)).or_else(|| recipes.next())?;
        self.take(&recipe.step, open | bit)
    }

    /// Whether its operands are lying ready.
    fn is_begun(&self, recipe: &Recipe) -> bool {
        let operands = &recipe.step.operands;
        !operands.is_empty() && operands.iter().all(|&it| self.spare[usize::from(it)] > 0)
    }
}

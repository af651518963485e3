//! One call of a library routine, in surroundings that expose any stray read or write.

use std::fmt::Write;
use std::path::Path;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use vv_isa::Program;
use vvi::{Engine, Machine};

const CASES: usize = 48;
/// The words that start random. All but the scratch words are compared afterwards.
const HEAP_WORDS: usize = 96;
const SCRATCH: std::ops::Range<usize> = 1..16;
/// Lies under the arguments, and must still be there afterwards.
const SENTINEL: i64 = 0x5e17;
const STEP_LIMIT: u64 = 1_000_000;

pub(crate) struct Call {
    pub(crate) rng: StdRng,
    /// Before the call.
    pub(crate) heap: Vec<i64>,
    pub(crate) input: Vec<u8>,
    pub(crate) routine: &'static str,
}

/// What a call must do. Everything else must stay as it was.
#[derive(Default)]
pub(crate) struct Effect {
    pub(crate) results: Vec<i64>,
    pub(crate) stores: Vec<(usize, i64)>,
    pub(crate) output: Vec<u8>,
}

pub(crate) fn leaves(results: impl Into<Vec<i64>>) -> Effect {
    Effect { results: results.into(), ..Effect::default() }
}

pub(crate) fn stores(stores: impl IntoIterator<Item = (usize, i64)>) -> Effect {
    Effect { stores: stores.into_iter().collect(), ..Effect::default() }
}

pub(crate) fn prints(output: impl Into<Vec<u8>>) -> Effect {
    Effect { output: output.into(), ..Effect::default() }
}

/// Checks `routine` on every engine, for many arguments and the effect that `case` gives for each.
pub(crate) fn property(
    routine: &'static str,
    mut case: impl FnMut(&mut Call) -> (Vec<i64>, Effect),
) {
    for seed in 0..CASES {
        let mut call = Call::new(routine, seed as u64);
        let (arguments, effect) = case(&mut call);
        call.check(&arguments, &effect);
    }
}

/// A stack string: the 0 first, and the first character last.
pub(crate) fn stack_string(text: &[u8]) -> Vec<i64> {
    [0].into_iter().chain(text.iter().rev().copied().map(i64::from)).collect()
}

impl Call {
    pub(crate) fn new(routine: &'static str, seed: u64) -> Self {
        let rng = StdRng::seed_from_u64(seed);
        let mut call = Self { rng, heap: Vec::new(), input: Vec::new(), routine };
        call.heap = call.words(HEAP_WORDS);
        call
    }

    /// An edge of the range, or a number of any length.
    pub(crate) fn word(&mut self) -> i64 {
        match self.rng.random_range(0..4) {
            0 => self.pick(&[0, 1, -1, 2, i64::MIN, i64::MIN + 1, i64::MAX, 1 << 62]),
            1 => self.rng.random(),
            _ => self.rng.random::<i64>() >> self.rng.random_range(0..64),
        }
    }

    pub(crate) fn words(&mut self, count: usize) -> Vec<i64> {
        (0..count).map(|_| self.word()).collect()
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *choices.choose(&mut self.rng).unwrap()
    }

    /// Up to 24 of `alphabet`'s bytes.
    pub(crate) fn text(&mut self, alphabet: &[u8]) -> Vec<u8> {
        (0..self.rng.random_range(0..=24)).map(|_| self.pick(alphabet)).collect()
    }

    /// A program's address, with room for 40 words.
    pub(crate) fn address(&mut self) -> usize {
        self.rng.random_range(SCRATCH.end..HEAP_WORDS - 40)
    }

    /// Puts a string after the heap's other words, and returns its address.
    pub(crate) fn heap_string(&mut self, text: &[u8]) -> i64 {
        let address = self.heap.len();
        self.heap.extend(stack_string(text).iter().rev());
        address as i64
    }

    pub(crate) fn check(&self, arguments: &[i64], effect: &Effect) {
        let program = self.compile(arguments, true);
        let mut heap = self.heap.clone();
        for (address, word) in &effect.stores {
            heap[*address] = *word;
        }
        for &engine in Engine::ALL {
            let context = format!("{} on {arguments:?} with --engine {engine}", self.routine);
            let mut output = Vec::new();
            let mut machine =
                Machine::new(&program, &options(engine), self.input.as_slice(), &mut output)
                    .unwrap();
            machine.run().unwrap_or_else(|fault| panic!("{context}: {fault}"));

            let stack: Vec<i64> = machine.stack().iter().map(|it| it.try_into().unwrap()).collect();
            assert_eq!(stack, [&[SENTINEL], &effect.results[..]].concat(), "stack of {context}");
            for (address, word) in heap.iter().enumerate().filter(|it| !SCRATCH.contains(&it.0)) {
                assert_eq!(
                    machine.heap(address as i64),
                    (*word).into(),
                    "[{address}] of {context}"
                );
            }
            drop(machine);
            let [output, expected] =
                [&output, &effect.output].map(|it| it.escape_ascii().to_string());
            assert_eq!(output, expected, "output of {context}");
        }
    }

    /// The call must fault in a way that names the routine and the `reason`.
    pub(crate) fn check_fault(&self, arguments: &[i64], reason: &str) {
        let program = self.compile(arguments, true);
        for &engine in Engine::ALL {
            let mut machine =
                Machine::new(&program, &options(engine), &[][..], Vec::new()).unwrap();
            let report = machine.run().expect_err(self.routine).to_string();
            let mut words = report.split(|it: char| !it.is_alphanumeric() && !"_.".contains(it));
            assert!(words.any(|word| word == self.routine), "{arguments:?}: {report}");
            assert!(report.contains("stack underflow"), "{arguments:?}: {report}");
            assert!(report.contains(reason), "{arguments:?}: {report}");
        }
    }

    /// The instructions that the call executes, itself and the return included.
    pub(crate) fn cost(&self, arguments: &[i64]) -> u64 {
        let [with, without] = [true, false].map(|calls| {
            let program = self.compile(arguments, calls);
            let options = options(Engine::Interp);
            let mut machine = Machine::new(&program, &options, &[][..], Vec::new()).unwrap();
            machine.run().unwrap();
            machine.steps()
        });
        with - without
    }

    /// It includes only the routine's own file, and calls by number, as old programs do.
    fn compile(&self, arguments: &[i64], calls: bool) -> Program {
        let label = vv_stdlib::labels().iter().find(|it| it.name == self.routine).unwrap();
        let mut source = String::new();
        for (address, word) in self.heap.iter().enumerate() {
            writeln!(source, "push {address}\npush {word}\nstore").unwrap();
        }
        for word in [SENTINEL].iter().chain(arguments) {
            writeln!(source, "push {word}").unwrap();
        }
        if calls {
            writeln!(source, "call _{:b}", label.number).unwrap();
        }
        writeln!(source, "halt\n#include <{}>", label.file).unwrap();
        vvc::compile(Path::new("case.vva"), source.as_bytes(), &vvc::Options::default())
            .unwrap_or_else(|errors| panic!("{errors}"))
            .into_program()
    }
}

/// The interpreter goes first, and alone has a limit, which would change the others' code.
fn options(engine: Engine) -> vvi::Options {
    let mut options = vvi::Options::default();
    options.engine = engine;
    options.max_steps = (engine == Engine::Interp).then_some(STEP_LIMIT);
    options
}

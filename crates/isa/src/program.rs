//! A loaded program: instructions with resolved labels, and what is known of places and names.

use std::collections::hash_map::Entry;
use std::hint::select_unpredictable;

use dashu_int::IBig;
use rustc_hash::{FxBuildHasher, FxHashMap};
use thiserror::Error;

use crate::decode::{Brief, Decoder};
use crate::label::{KeyedLabels, LabelKeys};
use crate::{
    Decoded, Dialect, Letter, Letters, Opcode, OperandKind, SourceMap, debug_data, decode, text,
};

/// Program text is longer than [`Program::MAX_TEXT_BYTES`].
#[derive(Debug, Error)]
#[error("the program text is larger than the limit of {} MiB", Program::MAX_TEXT_BYTES >> 20)]
pub struct TooLarge;

/// An instruction's operand, once labels are resolved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// It has none.
    None,
    /// A number that fits in the instruction.
    Small(i32),
    /// An index into [`Program::constants`].
    Constant(u32),
    /// The number of the instruction that follows the label's mark.
    Target(u32),
    /// A label that has no mark.
    Undefined(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    None,
    Small,
    Constant,
    Target,
    Undefined,
}

/// An opcode and its operand in eight bytes, since programs run to millions of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// What it does. Never `Mark`: marks are resolved when loading, and are not executed.
    pub opcode: Opcode,
    form: Form,
    bits: u32,
}

impl Instruction {
    #[inline(always)]
    fn of_brief(brief: &Brief, keys: &LabelKeys) -> Self {
        let form = match brief.operand {
            OperandKind::None => Form::None,
            OperandKind::Number => Form::Small,
            OperandKind::Label => Form::Undefined,
        };
        let (key, number) = (keys.of_digits(brief.digits, brief.count), brief.number());
        let bits = select_unpredictable(form == Form::Undefined, key, number.cast_unsigned());
        Self { opcode: brief.opcode, form, bits }
    }

    /// Its operand.
    #[inline]
    pub fn operand(self) -> Operand {
        match self.form {
            Form::None => Operand::None,
            Form::Small => Operand::Small(self.bits.cast_signed()),
            Form::Constant => Operand::Constant(self.bits),
            Form::Target => Operand::Target(self.bits),
            Form::Undefined => Operand::Undefined(self.bits),
        }
    }

    /// Where it jumps or calls to, if it has a label and that label has a mark.
    #[inline]
    pub fn target(self) -> Option<usize> {
        (self.form == Form::Target).then_some(self.bits as usize)
    }
}

/// A program ready to run. Instructions are numbered from 0, and the last is always `End`.
#[derive(Debug)]
pub struct Program {
    dialect: Dialect,
    code: Vec<Instruction>,
    constants: Vec<IBig>,
    /// The marks that count, ordered by the instruction that they precede, with their keys.
    marks: Vec<(u32, u32)>,
    undefined: Vec<u32>,
    keyed: KeyedLabels,
    source_map: Option<SourceMap>,
    /// The name and bytes of the program text, from which places are worked out on demand.
    text: Option<(String, Vec<u8>)>,
    warnings: Vec<String>,
    is_garbled: bool,
    is_dialect_guessed: bool,
    is_excused: bool,
}

impl Program {
    /// Keeps instruction numbers within 32 bits, and loading within about a gigabyte.
    pub const MAX_TEXT_BYTES: usize = 256 << 20;

    /// Loads program text, with its debug data if it has any. Without a `dialect`, the text and
    /// that data decide.
    pub fn load(name: &str, text: Vec<u8>, dialect: Option<Dialect>) -> Result<Self, TooLarge> {
        if text.len() > Self::MAX_TEXT_BYTES {
            return Err(TooLarge);
        }
        let text = text::utf16_to_utf8(&text).map_or(text, String::into_bytes);
        let mut program = Self::from_text(&text, dialect.unwrap_or_else(|| Dialect::detect(&text)));
        if dialect.is_none() && program.dialect == Dialect::Vv && !text.contains(&b'\x0b') {
            match program.source_map.as_ref().and_then(Dialect::of_source) {
                Some(Dialect::Ws) => program = Self::from_text(&text, Dialect::Ws),
                Some(Dialect::Vv) => {}
                None => program.is_dialect_guessed = true,
            }
        }
        program.text = Some((name.to_owned(), text));
        Ok(program)
    }

    fn from_text(text: &[u8], dialect: Dialect) -> Self {
        let letters = Letters::from_text(text, dialect);
        let mut program = Self::from_letters(&letters, dialect);
        match debug_data::extract(text, &letters, program.code.len()) {
            Ok(map) => program.source_map = map,
            Err(cause) => program.warnings.push(format!("its debug data is ignored: {cause}")),
        }
        program
    }

    /// Decodes letters and resolves their labels.
    #[doc(hidden)]
    pub fn from_letters(letters: &Letters, dialect: Dialect) -> Self {
        let mut program = Self {
            dialect,
            code: Vec::new(),
            constants: Vec::new(),
            marks: Vec::new(),
            undefined: Vec::new(),
            keyed: LabelKeys::new(dialect).into_labels(),
            source_map: None,
            text: None,
            warnings: Vec::new(),
            is_garbled: false,
            is_dialect_guessed: false,
            is_excused: false,
        };
        let (mut decoder, mut keys) = (Decoder::new(letters, dialect), LabelKeys::new(dialect));
        let (mut code, mut marks) = (Vec::with_capacity(letters.len() / 6 + 1), Vec::new());
        // Until labels are resolved, each counts as undefined, and has its key for an operand.
        let mut append = |instruction: Instruction| match instruction.opcode {
            Opcode::Mark => marks.push((code.len() as u32, instruction.bits)),
            _ => code.push(instruction),
        };
        loop {
            decoder.for_each_brief(|brief| append(Instruction::of_brief(&brief, &keys)));
            let Some(decoded) = decoder.next() else { break };
            append(program.instruction(&decoded, letters, &mut keys));
        }
        append(Instruction { opcode: Opcode::End, form: Form::None, bits: 0 });
        (program.code, program.marks, program.keyed) = (code, marks, keys.into_labels());
        program.resolve();
        program
    }

    /// Attaches places and names.
    #[doc(hidden)]
    pub fn with_source_map(self, map: SourceMap) -> Self {
        Self { source_map: Some(map), ..self }
    }

    /// The language that it is in.
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// Its instructions.
    #[doc(hidden)]
    pub fn code(&self) -> &[Instruction] {
        &self.code
    }

    /// The numbers too large for an [`Operand::Small`]. In VVhitespace they fit in 64 bits.
    #[doc(hidden)]
    pub fn constants(&self) -> &[IBig] {
        &self.constants
    }

    /// Its source, if that is known.
    #[doc(hidden)]
    pub fn source_map(&self) -> Option<&SourceMap> {
        self.source_map.as_ref()
    }

    /// What was wrong with the file, though it loaded.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The program text that it was loaded from, as UTF-8 if it was UTF-16.
    #[doc(hidden)]
    pub fn text(&self) -> Option<&[u8]> {
        self.text.as_ref().map(|it| &*it.1)
    }

    /// Whether it is VVhitespace only because nothing said otherwise. It then has no marks.
    #[doc(hidden)]
    pub fn is_dialect_guessed(&self) -> bool {
        self.is_dialect_guessed
    }

    /// Ends all suspicion of damage or of the wrong dialect, since the caller knows a better cause.
    #[doc(hidden)]
    pub fn excuse(&mut self) {
        (self.is_excused, self.is_dialect_guessed) = (true, false);
    }

    pub(crate) fn is_excused(&self) -> bool {
        self.is_excused
    }

    /// Whether some letters are no instruction, apart from spare line feeds at the end.
    pub(crate) fn is_garbled(&self) -> bool {
        self.is_garbled
    }

    pub(crate) fn has_undefined_labels(&self) -> bool {
        !self.undefined.is_empty()
    }

    /// For each instruction, whether some path leads to it from the start.
    #[doc(hidden)]
    pub fn reachable(&self) -> Vec<bool> {
        let mut reached = vec![false; self.code.len()];
        let mut pending = vec![0];
        while let Some(pc) = pending.pop() {
            if !std::mem::replace(&mut reached[pc], true) {
                pending.extend(self.code[pc].target());
                pending.extend(self.code[pc].opcode.falls_through().then_some(pc + 1));
            }
        }
        reached
    }

    /// The name of the label just before instruction `pc`, if there is one.
    #[doc(hidden)]
    pub fn label_at(&self, pc: usize) -> Option<String> {
        let from_source = self.source_map.as_ref().and_then(|map| map.name_at(pc));
        from_source.map(str::to_owned).or_else(|| {
            let (target, key) =
                self.marks.get(self.marks.partition_point(|it| (it.0 as usize) < pc))?;
            (*target as usize == pc).then(|| self.keyed.get(*key).name())
        })
    }

    /// Every name that a label goes by, with the instruction that it precedes.
    #[doc(hidden)]
    pub fn labels(&self) -> Vec<(String, usize)> {
        let named = self.source_map.iter().flat_map(|map| &map.names);
        let named = named.map(|(pc, name)| (name.clone(), *pc as usize));
        let spellings = |&(pc, key): &(u32, u32)| {
            let label = self.keyed.get(key);
            [label.name(), label.to_string()].map(|name| (name, pc as usize))
        };
        named.chain(self.marks.iter().flat_map(spellings)).collect()
    }

    /// Instruction `pc` in assembly.
    pub fn describe(&self, pc: usize) -> String {
        let instruction = self.code[pc];
        let operand = match instruction.operand() {
            Operand::None => return instruction.opcode.mnemonic().to_owned(),
            Operand::Small(number) => number.to_string(),
            Operand::Constant(index) => self.constants[index as usize].to_string(),
            Operand::Target(target) => self.label_at(target as usize).unwrap_or_default(),
            Operand::Undefined(index) => self.keyed.get(self.undefined[index as usize]).name(),
        };
        format!("{} {operand}", instruction.opcode.mnemonic())
    }

    /// `file:line:column` of instruction `pc`: in the source if known, or else in the program text.
    /// The latter decodes the text again, so it is for reports and not for every step.
    pub fn locate(&self, pc: usize) -> Option<String> {
        if let Some(map) = &self.source_map {
            let place = map.places.get(pc)?;
            return Some(format!("{}:{}:{}", map.file(place).name, place.line, place.column));
        }
        let (name, text) = self.text.as_ref()?;
        let letters = Letters::from_text(text, self.dialect);
        let decoded =
            decode(&letters, self.dialect).filter(|it| it.opcode != Opcode::Mark).nth(pc)?;
        let (line, column) = text::position_of_letter(text, decoded.letters.start, self.dialect)?;
        Some(format!("{name}:{line}:{column}"))
    }

    fn instruction(
        &mut self,
        decoded: &Decoded,
        letters: &Letters,
        keys: &mut LabelKeys,
    ) -> Instruction {
        if decoded.opcode == Opcode::Malformed {
            let mut rest = decoded.letters.start..letters.len();
            self.is_garbled |= rest.any(|at| letters.get(at) != Letter::N);
        }
        let (form, bits) = match decoded.opcode.operand() {
            OperandKind::None => (Form::None, 0),
            OperandKind::Number => self.number(decoded, letters),
            OperandKind::Label => (Form::Undefined, keys.of(decoded.label(letters, self.dialect))),
        };
        Instruction { opcode: decoded.opcode, form, bits }
    }

    #[inline]
    fn number(&mut self, decoded: &Decoded, letters: &Letters) -> (Form, u32) {
        let value = if self.dialect == Dialect::Vv || decoded.digits.len() < 64 {
            let magnitude = letters.low_digits(decoded.digits.clone()).cast_signed();
            let word = if decoded.negative { magnitude.wrapping_neg() } else { magnitude };
            i32::try_from(word).map_err(|_| IBig::from(word))
        } else {
            let number = decoded.number(letters);
            i32::try_from(&number).map_err(|_| number)
        };
        match value {
            Ok(small) => (Form::Small, small.cast_unsigned()),
            Err(large) => {
                self.constants.push(large);
                (Form::Constant, self.constants.len() as u32 - 1)
            }
        }
    }

    /// Keeps the marks that count, which are a label's first in Whitespace and its last in
    /// VVhitespace, and puts their targets in place of keys.
    fn resolve(&mut self) {
        let mut operands = FxHashMap::with_capacity_and_hasher(self.marks.len(), FxBuildHasher);
        let is_last_first = self.dialect == Dialect::Vv;
        if is_last_first {
            self.marks.reverse();
        }
        self.marks.retain(|&(target, key)| match operands.entry(key) {
            Entry::Occupied(_) => false,
            Entry::Vacant(entry) => {
                entry.insert((Form::Target, target));
                true
            }
        });
        if is_last_first {
            self.marks.reverse();
        }
        for instruction in self.code.iter_mut().filter(|it| it.form == Form::Undefined) {
            let key = instruction.bits;
            (instruction.form, instruction.bits) =
                operands.get(&key).copied().unwrap_or_else(|| {
                    self.undefined.push(key);
                    *operands
                        .entry(key)
                        .or_insert((Form::Undefined, self.undefined.len() as u32 - 1))
                });
        }
    }
}

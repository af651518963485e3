//! The instruction table. The decoder, assembler, printers and checker all derive from it.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::Dialect;

/// What follows an instruction's letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OperandKind {
    /// Nothing.
    None,
    /// A sign, binary digits and N.
    Number,
    /// Binary digits and N.
    Label,
}

struct Row {
    letters: &'static str,
    operand: OperandKind,
    pops: u8,
    pushes: u8,
    /// The mnemonic, then the spellings that other tools use.
    names: &'static [&'static str],
}

macro_rules! instructions {
    ($($name:ident $letters:literal $operand:ident ($pops:literal -- $pushes:literal) $($names:literal)+;)+) => {
        /// An operation, without its operand.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Opcode {
            $(#[doc = concat!($("`", $names, "` "),+)] $name),+
        }

        impl Opcode {
            const ALL: &[Self] = &[$(Self::$name),+];
            const TABLE: &[Row] = &[$(Row {
                letters: $letters,
                operand: OperandKind::$operand,
                pops: $pops,
                pushes: $pushes,
                names: &[$($names),+],
            }),+];
        }
    };
}

instructions! {
    Push      "SS"   Number (0 -- 1) "push";
    Dup       "SNS"  None   (1 -- 2) "dup" "duplicate";
    Swap      "SNT"  None   (2 -- 2) "swap";
    Drop      "SNN"  None   (1 -- 0) "drop" "pop" "discard";
    Copy      "STS"  Number (1 -- 2) "copy";
    Slide     "STN"  Number (1 -- 1) "slide";
    Add       "TSSS" None   (2 -- 1) "add";
    Sub       "TSST" None   (2 -- 1) "sub" "subtract";
    Mul       "TSSN" None   (2 -- 1) "mul" "multiply";
    Div       "TSTS" None   (2 -- 1) "div" "divide";
    Mod       "TSTT" None   (2 -- 1) "mod" "modulo";
    Store     "TTS"  None   (2 -- 0) "store" "set";
    Load      "TTT"  None   (1 -- 1) "load" "retrieve" "get";
    Mark      "NSS"  Label  (0 -- 0) "mark" "label" "lbl";
    Call      "NST"  Label  (0 -- 0) "call";
    Jmp       "NSN"  Label  (0 -- 0) "jmp" "jump";
    Jz        "NTS"  Label  (1 -- 0) "jz";
    Jn        "NTT"  Label  (1 -- 0) "jn";
    Ret       "NTN"  None   (0 -- 0) "ret" "return";
    Halt      "NNN"  None   (0 -- 0) "halt" "end" "exit";
    Putc      "TNSS" None   (1 -- 0) "putc" "printc" "outc" "pchr" "wchar";
    Putn      "TNST" None   (1 -- 0) "putn" "printi" "outn" "pnum" "wnum";
    Getc      "TNTS" None   (1 -- 0) "getc" "readc" "ichr" "rchar";
    Getn      "TNTT" None   (1 -- 0) "getn" "readi" "readn" "inum" "rnum";
    Malformed ""     None   (0 -- 0) "(malformed)";
    End       ""     None   (0 -- 0) "(end of the program)";
}

impl Opcode {
    fn row(self) -> &'static Row {
        &Self::TABLE[self as usize]
    }

    /// Every instruction that can be written in `dialect`.
    pub fn all(dialect: Dialect) -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(move |it| it.letters(dialect).is_some())
    }

    /// Finds an instruction by any of its spellings, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        static BY_NAME: LazyLock<FxHashMap<&[u8], Opcode>> = LazyLock::new(|| {
            let names =
                |opcode: Opcode| opcode.names().iter().map(move |it| (it.as_bytes(), opcode));
            Opcode::all(Dialect::Ws).flat_map(names).collect()
        });
        let mut buffer = [0; 16];
        let lower_case = buffer.get_mut(..name.len())?;
        lower_case.copy_from_slice(name.as_bytes());
        lower_case.make_ascii_lowercase();
        BY_NAME.get(&*lower_case).copied()
    }

    /// Its S, T, N and V, if `dialect` has this instruction.
    pub fn letters(self, dialect: Dialect) -> Option<&'static str> {
        match (self, dialect) {
            (Self::Malformed | Self::End, _) | (Self::Copy | Self::Slide, Dialect::Vv) => None,
            (Self::Mark, Dialect::Vv) => Some("NSSV"),
            _ => Some(self.row().letters),
        }
    }

    /// The name that listings use.
    pub fn mnemonic(self) -> &'static str {
        self.names()[0]
    }

    /// The mnemonic, then the other spellings that the assembler takes.
    pub fn names(self) -> &'static [&'static str] {
        self.row().names
    }

    /// What follows the letters.
    pub fn operand(self) -> OperandKind {
        self.row().operand
    }

    /// How many words it takes. `copy` and `slide` reach deeper, by their operand.
    pub fn pops(self) -> usize {
        self.row().pops.into()
    }

    /// How many words it leaves in place of those it takes.
    pub fn pushes(self) -> usize {
        self.row().pushes.into()
    }

    /// Whether control can go on to the next instruction, perhaps after a call returns.
    pub fn falls_through(self) -> bool {
        !matches!(self, Self::Jmp | Self::Ret | Self::Halt | Self::Malformed | Self::End)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_code_is_a_prefix_of_another() {
        for dialect in [Dialect::Vv, Dialect::Ws] {
            for (a, b) in
                Opcode::all(dialect).flat_map(|a| Opcode::all(dialect).map(move |b| (a, b)))
            {
                let is_prefix =
                    a.letters(dialect).unwrap().starts_with(b.letters(dialect).unwrap());
                assert_eq!(is_prefix, a == b, "{a:?} and {b:?} in {dialect}");
            }
        }
    }

    #[test]
    fn every_name_belongs_to_one_instruction() {
        for opcode in Opcode::all(Dialect::Ws) {
            for name in opcode.names() {
                assert_eq!(Opcode::from_name(&name.to_uppercase()), Some(opcode));
            }
        }
    }
}

//! The interpreters that judges run, as one table. The compiler reads a row to build for it, and
//! the machine reads the same row to say where a run would go otherwise there.

use std::fmt;
use std::str::FromStr;

/// Somebody else's Whitespace interpreter, which a program may be built for or tried against.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Target(&'static Row);

/// All that is known of one interpreter.
#[derive(Debug, PartialEq, Eq)]
pub struct Row {
    /// What `--target` calls it.
    pub name: &'static str,
    /// What its authors call it.
    pub interpreter: &'static str,
    /// The most program text that a judge which runs it is known to take.
    pub size_limit: Option<SizeLimit>,
    /// Where it departs from our machine.
    pub differences: Differences,
    /// What is slow on it.
    pub costs: Costs,
    /// The short cuts that it accepts and other interpreters may not.
    pub liberties: Liberties,
}

/// A judge's limit on program text.
#[derive(Debug, PartialEq, Eq)]
pub struct SizeLimit {
    /// Whose limit it is.
    pub judge: &'static str,
    /// The longest text that it takes.
    pub bytes: usize,
}

impl SizeLimit {
    /// What to say of a text of `bytes`, if that is too many.
    pub fn complaint(&self, bytes: usize) -> Option<String> {
        let (judge, limit) = (self.judge, self.bytes);
        (bytes > limit).then(|| {
            format!(
                "the program has {bytes} bytes, and {judge} takes {limit} ({} KiB)",
                limit >> 10
            )
        })
    }
}

/// Where an interpreter departs from our machine. Every target also fails at the end of input.
#[derive(Debug, PartialEq, Eq)]
pub struct Differences {
    /// `div` and `mod` round towards zero, where ours round down.
    pub truncates_division: bool,
    /// It computes a value only when it is used, so a faulty one that is dropped does no harm.
    pub is_lazy: bool,
    /// Which words may be loaded before they are written.
    pub unwritten_words: UnwrittenWords,
    /// The lines of a direct-mapped cache in front of its heap, or 0. At its first big number, a
    /// word that was evicted and then written again goes back to the value that was evicted.
    pub heap_cache_words: usize,
    /// Negative addresses work like any other. Otherwise a store to one never ends.
    pub has_negative_addresses: bool,
    /// `getc` and `putc` move single bytes, where ours move characters in UTF-8.
    pub has_byte_streams: bool,
    /// `getn` takes a plus sign.
    pub reads_plus_sign: bool,
    /// `getn` takes a prefix such as `0x`.
    pub reads_radix_prefix: bool,
    /// It refuses to load a text that has a label with no mark or with two, or letters that are no
    /// instruction, whether or not a run would come to them.
    pub checks_whole_text: bool,
    /// A `slide` fails if its count is negative, or more than the stack holds. A count of 0
    /// fails too, except in native code.
    pub checks_slide_count: bool,
    /// It does not know `copy` and `slide`.
    pub lacks_copy_and_slide: bool,
}

/// What loading a word that was never written gives. Our machine always gives 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnwrittenWords {
    /// The load fails.
    Fail,
    /// 0 below the highest address written so far, and a failure above it.
    ZeroBelowHighest,
}

/// What is slow on an interpreter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Costs {
    /// It makes native code, which it gives up for good at the first value or literal that does
    /// not fit in 64 signed bits.
    Native {
        /// How many times slower the rest of the run is then.
        big_number_slowdown: u32,
    },
    /// Its program and its heap are linked lists, so a step costs more the further in it reaches.
    Lists(ListCosts),
}

/// The time that steps take on an interpreter that walks lists, in nanoseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ListCosts {
    /// Any instruction, marks included.
    pub step: u64,
    /// Added to any instruction, for each that stands before it.
    pub step_per_position: u64,
    /// Added to a call or a jump that is taken, for each instruction before its mark.
    pub jump_per_position: u64,
    /// Added to a `load`, for each address below it.
    pub load_per_address: u64,
    /// Added to a `store`, `getc` or `getn`, for each address below it.
    pub store_per_address: u64,
}

/// The short cuts that an interpreter accepts, with the result that our machine gives.
#[derive(Debug, PartialEq, Eq)]
pub struct Liberties {
    /// A label with no digits.
    pub empty_label: bool,
    /// A zero written as a sign with no digit.
    pub number_without_digits: bool,
    /// A zero written with neither sign nor digit.
    pub number_without_sign: bool,
    /// Running off the end of the program halts it with status 0. On our machine it is a fault.
    pub running_off_the_end: bool,
}

const WSC: Row = Row {
    name: "wsc",
    interpreter: "whitespacers 1.3.0",
    size_limit: Some(SizeLimit { judge: "AtCoder", bytes: 512 << 10 }),
    differences: Differences {
        truncates_division: true,
        is_lazy: false,
        unwritten_words: UnwrittenWords::Fail,
        heap_cache_words: 1 << 16,
        has_negative_addresses: true,
        has_byte_streams: true,
        reads_plus_sign: true,
        reads_radix_prefix: false,
        checks_whole_text: true,
        checks_slide_count: true,
        lacks_copy_and_slide: false,
    },
    costs: Costs::Native { big_number_slowdown: 7 },
    liberties: Liberties {
        empty_label: true,
        number_without_digits: true,
        number_without_sign: true,
        running_off_the_end: true,
    },
};

const WSPACE: Row = Row {
    name: "wspace",
    interpreter: "wspace 0.3",
    size_limit: None,
    differences: Differences {
        truncates_division: false,
        is_lazy: true,
        unwritten_words: UnwrittenWords::ZeroBelowHighest,
        heap_cache_words: 0,
        has_negative_addresses: false,
        has_byte_streams: false,
        reads_plus_sign: false,
        reads_radix_prefix: true,
        checks_whole_text: false,
        checks_slide_count: false,
        lacks_copy_and_slide: false,
    },
    costs: Costs::Lists(ListCosts {
        step: 150,
        step_per_position: 3,
        jump_per_position: 15,
        load_per_address: 3,
        store_per_address: 30,
    }),
    liberties: Liberties {
        empty_label: true,
        number_without_digits: true,
        number_without_sign: false,
        running_off_the_end: false,
    },
};

const WSPACE_0_2: Row = Row {
    name: "wspace-0.2",
    interpreter: "wspace 0.2",
    differences: Differences { lacks_copy_and_slide: true, ..WSPACE.differences },
    ..WSPACE
};

impl Target {
    /// Every target.
    #[doc(hidden)]
    pub const ALL: [Self; 3] = [Self(&WSC), Self(&WSPACE), Self(&WSPACE_0_2)];

    /// What `--target` calls it.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// Its row of the table.
    #[doc(hidden)]
    pub fn row(self) -> &'static Row {
        self.0
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Debug for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Target").field(&self.name()).finish()
    }
}

impl FromStr for Target {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::ALL
            .into_iter()
            .find(|it| it.name() == name)
            .ok_or_else(|| format!("the targets are `{}`", Self::ALL.map(Self::name).join("`, `")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_target_is_found_by_its_name() {
        for target in Target::ALL {
            assert_eq!(target.name().parse(), Ok(target));
        }
        let refusal = "the targets are `wsc`, `wspace`, `wspace-0.2`";
        assert_eq!("wspace-0.3".parse::<Target>(), Err(refusal.to_owned()));
    }
}

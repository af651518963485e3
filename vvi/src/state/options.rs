//! What a run may be told, by flags or by a host program.

use std::fmt;
use std::hash::{BuildHasher, RandomState};

use clap::{Args, ValueEnum};

/// What executes the instructions. Every engine gives the same output and the same faults.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Engine {
    /// Interpret, and hand hot code over to native code
    #[default]
    Auto,
    /// Only interpret
    Interp,
    /// Compile code as soon as it is reached
    Native,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] = &[Self::Interp, Self::Native, Self::Auto];
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

/// The settings of one run.
#[derive(Clone, Debug, Args)]
#[group(id = "machine")]
#[non_exhaustive]
pub struct Options {
    /// What executes the instructions
    #[arg(long, value_enum, default_value_t)]
    pub engine: Engine,

    /// Set heap word 0, the library's random seed
    #[arg(long, value_name = "N|random", value_parser = parse_seed, allow_negative_numbers = true)]
    pub seed: Option<i64>,

    /// The most words on the stack
    #[arg(long, value_name = "WORDS", value_parser = parse_amount, default_value = "16M", help_heading = "Limits")]
    pub max_stack: u64,

    /// The deepest nesting of calls
    #[arg(long, value_name = "CALLS", value_parser = parse_amount, default_value = "16M", help_heading = "Limits")]
    pub max_calls: u64,

    /// The most bytes for the heap and big numbers together; takes K, M or G
    #[arg(long, value_name = "BYTES", value_parser = parse_amount, default_value = "1G", help_heading = "Limits")]
    pub max_memory: u64,

    /// The most instructions to execute
    #[arg(long, value_name = "STEPS", value_parser = parse_amount, help_heading = "Limits")]
    pub max_steps: Option<u64>,

    /// Read this value, usually -1 or 0, at the end of input instead of faulting
    #[arg(long, value_name = "VALUE", allow_negative_numbers = true, help_heading = "Whitespace")]
    pub eof: Option<i32>,

    /// Allow negative heap addresses
    #[arg(long, help_heading = "Whitespace")]
    pub negative_heap: bool,

    /// Read and write raw bytes instead of UTF-8 characters
    #[arg(long, help_heading = "Whitespace")]
    pub bytes: bool,

    /// The bytes that the process may still take under its caps, if the host has measured that.
    #[doc(hidden)]
    #[arg(skip)]
    pub free_memory: Option<u64>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            engine: Engine::Auto,
            seed: None,
            max_stack: 1 << 24,
            max_calls: 1 << 24,
            max_memory: 1 << 30,
            max_steps: None,
            eof: None,
            negative_heap: false,
            bytes: false,
            free_memory: None,
        }
    }
}

fn parse_seed(text: &str) -> Result<i64, &'static str> {
    if text == "random" {
        // The library's generator is stuck at a seed of 0.
        return Ok((RandomState::new().hash_one(()) >> 1).max(1).cast_signed());
    }
    let word = text.parse().or_else(|_| text.parse().map(u64::cast_signed));
    word.map_err(|_| "expected a whole number that fits in 64 bits, or `random`")
}

fn parse_amount(text: &str) -> Result<u64, &'static str> {
    let (digits, unit) =
        text.split_at(text.find(|it: char| !it.is_ascii_digit()).unwrap_or(text.len()));
    let scale: u64 = match unit.to_ascii_uppercase().as_str() {
        _ if digits.is_empty() => return Err("expected a whole number, such as 5000 or 64M"),
        "" => 1,
        "K" | "KB" | "KIB" => 1 << 10,
        "M" | "MB" | "MIB" => 1 << 20,
        "G" | "GB" | "GIB" => 1 << 30,
        _ => return Err("only K, M or G may follow the digits"),
    };
    digits.parse().ok().and_then(|count| scale.checked_mul(count)).ok_or("the number is too large")
}

#[cfg(test)]
mod tests {
    use clap::{Command, FromArgMatches};

    use super::*;

    #[test]
    fn flags_and_hosts_get_the_same_defaults() {
        let matches = Options::augment_args(Command::new("vvi")).get_matches_from(["vvi"]);
        let parsed = Options::from_arg_matches(&matches).unwrap();
        assert_eq!(format!("{parsed:?}"), format!("{:?}", Options::default()));
    }

    #[test]
    fn amounts_take_binary_units() {
        assert_eq!(
            ["7", "2k", "3MiB", "1G"].map(parse_amount),
            [7, 2048, 3 << 20, 1 << 30].map(Ok)
        );
        assert!(
            ["", "G", "-1", "1.5G", "1T", "99999999999999G"]
                .iter()
                .all(|it| parse_amount(it).is_err())
        );
    }
}

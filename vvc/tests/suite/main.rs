//! The compiler's tests, in one binary so that it is linked once.

mod aliases;
mod assembly;
mod checker;
mod checkout;
mod command_line;
mod foreign;
mod foreign_limits;
mod formatter;
mod fuzzed;
mod in_memory;
mod limits;
mod literate;
mod messages;
mod misread;
mod nesting;
mod notation;
mod posted;
mod preprocessor;
#[cfg(feature = "python")]
mod python;
mod round_trip;
mod shrinking;
mod slips;
mod substituted;
mod support;
#[cfg(target_os = "linux")]
mod surroundings;

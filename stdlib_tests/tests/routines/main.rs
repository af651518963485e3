//! Each routine of the standard library against plain Rust, on seeded random arguments.

mod budgets;
mod call;
mod heap;
mod interface;
mod numbers;
mod printing;
mod stack;
mod strings;
mod ws;

//! Arithmetic on magnitudes, which are slices of 64-bit limbs with the least significant first.
//! Results go into the caller's buffers, since allocating would cost as much as a short sum.
//!
//! This crate is a part of `vvi`, and its interface may change in any release.

mod linear;

mod kernels;

mod schoolbook;
mod transform;

mod product;

mod division;

mod decimal;

#[cfg(test)]
mod tests;

pub use self::decimal::decimal;
pub use self::division::{Divisor, short};
pub use self::kernels::Processor;
pub use self::linear::{
    Limb, add, bit_len, bits_at, compare, is_zero, shift_right, subtract, subtract_from, trimmed,
};
pub use self::product::{multiply, square};

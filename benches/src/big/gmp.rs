//! The integers of GMP, the GNU library of big numbers. Only the benchmark links to it.
#![allow(unsafe_code)]

use std::cmp::Ordering;
use std::ffi::{CStr, c_char, c_int, c_long, c_void};
use std::fmt;
use std::mem::MaybeUninit;

use super::integer::Integer;

/// An initialised `mpz_t`.
#[repr(C)]
pub(crate) struct Gmp {
    capacity: c_int,
    signed_len: c_int,
    limbs: *mut c_void,
}

// SAFETY: these are the signatures in `gmp.h`. The safe ones need only initialised integers.
#[link(name = "gmp")]
unsafe extern "C" {
    fn __gmpz_init(new: *mut Gmp);
    fn __gmpz_clear(integer: *mut Gmp);
    fn __gmpz_get_str(text: *mut c_char, base: c_int, integer: &Gmp) -> *mut c_char;
    safe fn __gmpz_sizeinbase(integer: &Gmp, base: c_int) -> usize;
    safe fn __gmpz_set_si(result: &mut Gmp, value: c_long);
    safe fn __gmpz_cmp(a: &Gmp, b: &Gmp) -> c_int;
    safe fn __gmpz_add(result: &mut Gmp, a: &Gmp, b: &Gmp);
    safe fn __gmpz_sub(result: &mut Gmp, a: &Gmp, b: &Gmp);
    safe fn __gmpz_mul(result: &mut Gmp, a: &Gmp, b: &Gmp);
    safe fn __gmpz_tdiv_q(result: &mut Gmp, a: &Gmp, b: &Gmp);
    safe fn __gmpz_tdiv_r(result: &mut Gmp, a: &Gmp, b: &Gmp);
}

impl Gmp {
    fn set_by(set: impl FnOnce(&mut Self)) -> Self {
        let mut new = MaybeUninit::uninit();
        // SAFETY: the call initialises every field, and an integer may be moved.
        let mut new = unsafe {
            __gmpz_init(new.as_mut_ptr());
            new.assume_init()
        };
        set(&mut new);
        new
    }
}

impl Drop for Gmp {
    fn drop(&mut self) {
        // SAFETY: it is initialised, and is not used again.
        unsafe { __gmpz_clear(self) }
    }
}

impl From<i64> for Gmp {
    fn from(value: i64) -> Self {
        Self::set_by(|it| __gmpz_set_si(it, value as c_long))
    }
}

impl PartialEq for Gmp {
    fn eq(&self, other: &Self) -> bool {
        __gmpz_cmp(self, other) == 0
    }
}

impl PartialOrd for Gmp {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(__gmpz_cmp(self, other).cmp(&0))
    }
}

impl fmt::Display for Gmp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = vec![0u8; __gmpz_sizeinbase(self, 10) + 2];
        // SAFETY: there is room for the digits, a sign and a final zero.
        unsafe { __gmpz_get_str(text.as_mut_ptr().cast(), 10, self) };
        f.write_str(&CStr::from_bytes_until_nul(&text).map_err(|_| fmt::Error)?.to_string_lossy())
    }
}

impl Integer for Gmp {
    fn plus(&self, other: &Self) -> Self {
        Self::set_by(|it| __gmpz_add(it, self, other))
    }

    fn minus(&self, other: &Self) -> Self {
        Self::set_by(|it| __gmpz_sub(it, self, other))
    }

    fn times(&self, other: &Self) -> Self {
        Self::set_by(|it| __gmpz_mul(it, self, other))
    }

    fn over(&self, other: &Self) -> Self {
        Self::set_by(|it| __gmpz_tdiv_q(it, self, other))
    }

    fn modulo(&self, other: &Self) -> Self {
        Self::set_by(|it| __gmpz_tdiv_r(it, self, other))
    }
}

//! What the workloads need from a library of big numbers.

use std::fmt::Display;

use dashu_int::IBig;

/// As in Whitespace, each result is a new number. Nothing that is divided is negative.
pub(crate) trait Integer: From<i64> + Display + PartialOrd {
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn over(&self, other: &Self) -> Self;
    fn modulo(&self, other: &Self) -> Self;
}

impl Integer for IBig {
    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        if std::ptr::eq(self, other) { self.sqr().into() } else { self * other }
    }

    fn over(&self, other: &Self) -> Self {
        self / other
    }

    fn modulo(&self, other: &Self) -> Self {
        self % other
    }
}

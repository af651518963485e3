//! The kernels for x86-64 processors that have BMI2, ADX, AVX2 and FMA, as most have since 2015.
//!
//! `mulx` leaves the flags alone, and `adcx` and `adox` each use just one, so a row of products
//! runs on two chains of carries at once. The compiler cannot be made to emit that.
#![allow(unsafe_code)]

mod small_factor;

use std::arch::x86_64::{
    __m256d, _mm256_add_pd, _mm256_fmadd_pd, _mm256_fmsub_pd, _mm256_fnmadd_pd, _mm256_mul_pd,
    _mm256_sub_pd,
};
use std::arch::{asm, is_x86_feature_detected};
use std::mem::transmute;

use super::interface::{Kernels, Lanes};
use crate::linear::Limb;

/// Proof that the processor has the extensions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extended(());

impl Extended {
    pub(super) fn detect() -> Option<Self> {
        let has_all = is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("adx")
            && is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("fma");
        has_all.then_some(Self(()))
    }
}

/// Applies a vector instruction to `Lanes`.
macro_rules! vector {
    ($instruction:ident($($operand:expr),+)) => {{
        // SAFETY: `self` proves that the instruction exists, and both types are four `f64`s.
        unsafe { transmute::<__m256d, Lanes>($instruction($(transmute::<Lanes, __m256d>($operand)),+)) }
    }};
}

/// The most limbs in one run of straight code.
const RUN: usize = 64;
/// Keeps every displacement too large for one byte, so that all the steps of a run have one size.
const BIAS: usize = 128;
const SET_STEP_BYTES: usize = 19;
const ADD_STEP_BYTES: usize = 32;

/// One limb of a product. It takes a high half from `$last`, and leaves one in `$next`.
macro_rules! set_step {
    ($last:literal, $next:literal) => {
        concat!("mulx ", $next, ", rax, [rsi + .Lat]; adc rax, ", $last, "; mov [rdi + .Lat], rax")
    };
}

/// The same, but adding to the limb that is there.
macro_rules! add_step {
    ($last:literal, $next:literal) => {
        concat!(
            concat!("mulx ", $next, ", rax, [rsi + .Lat]; adcx rax, ", $last),
            "; adox rax, [rdi + .Lat]; mov [rdi + .Lat], rax"
        )
    };
}

/// Jumps into [`RUN`] steps, as far from their end as the slices are long, since a loop's counting
/// would spoil the carries. The slices must have one length, of at most [`RUN`]. Each step then
/// touches one limb of each. If the steps have another size, `.org` fails the build or adds a trap.
macro_rules! run {
    ($step:ident, $out:ident, $limbs:ident, $factor:ident, $carry:ident, $bytes:ident, $end:literal) => {
        asm!(
            "lea rax, [rip + 3f]",
            "sub rax, {taken}",
            "xor r9d, r9d",
            "mov r9, r8",
            "jmp rax",
            "2:",
            ".set .Lat, -{bias} - 8 * {run}",
            ".rept {run} / 2",
            $step!("r8", "r9"),
            ".set .Lat, .Lat + 8",
            $step!("r9", "r8"),
            ".set .Lat, .Lat + 8",
            ".endr",
            ".org 2b + {run} * {bytes}, 0xcc",
            "3:",
            $end,
            run = const RUN,
            bias = const BIAS,
            bytes = const $bytes,
            taken = in(reg) $limbs.len() * $bytes,
            in("rdi") $out.as_mut_ptr_range().end.wrapping_byte_add(BIAS),
            in("rsi") $limbs.as_ptr_range().end.wrapping_byte_add(BIAS),
            in("rdx") $factor,
            inout("r8") $carry,
            out("r9") _,
            out("rax") _,
            options(nostack),
        )
    };
}

/// Gives `run` equal slices of at most [`RUN`] limbs, and passes the carry from each to the next.
#[inline(always)]
fn in_runs(
    out: &mut [Limb],
    mut limbs: &[Limb],
    mut carry: Limb,
    run: impl Fn(&mut [Limb], &[Limb], Limb) -> Limb,
) -> Limb {
    let mut out = &mut out[..limbs.len()];
    while limbs.len() > RUN {
        carry = run(&mut out[..RUN], &limbs[..RUN], carry);
        (out, limbs) = (&mut out[RUN..], &limbs[RUN..]);
    }
    run(out, limbs, carry)
}

impl Extended {
    #[inline(always)]
    fn set_row_above(
        self,
        product: &mut [Limb],
        limbs: &[Limb],
        factor: Limb,
        carry: Limb,
    ) -> Limb {
        in_runs(
            product,
            limbs,
            carry,
            #[inline(always)]
            |product, limbs, mut carry| {
                // SAFETY: `self` proves that the instructions exist, and `in_runs` gives fit slices.
                unsafe {
                    run!(set_step, product, limbs, factor, carry, SET_STEP_BYTES, "adc r8, 0");
                }
                carry
            },
        )
    }

    #[inline(never)]
    fn set_row_in_vectors(self, product: &mut [Limb], limbs: &[Limb], factor: Limb) -> Limb {
        let ((blocks, rest), (limb_blocks, limb_rest)) =
            (product[..limbs.len()].as_chunks_mut(), limbs.as_chunks());
        let exactly = |product: &mut [Limb], limbs: &[Limb], carry: Limb| {
            self.set_row_above(product, limbs, factor, carry)
        };
        // SAFETY: `self` proves that the processor has AVX2.
        let carry = unsafe { small_factor::multiply(blocks, limb_blocks, factor, exactly) };
        exactly(rest, limb_rest, carry)
    }
}

impl Kernels for Extended {
    #[inline(always)]
    fn vectorized<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "bmi2,avx2,fma")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves that the processor has these.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn set_row(self, product: &mut [Limb], limbs: &[Limb], factor: Limb) -> Limb {
        if limbs.len() >= small_factor::BLOCK && (1..small_factor::FACTOR_BOUND).contains(&factor) {
            return self.set_row_in_vectors(product, limbs, factor);
        }
        self.set_row_above(product, limbs, factor, 0)
    }

    #[inline(always)]
    fn add_row(self, total: &mut [Limb], limbs: &[Limb], factor: Limb, carry: Limb) -> Limb {
        in_runs(
            total,
            limbs,
            carry,
            #[inline(always)]
            |total, limbs, mut carry| {
                // SAFETY: `self` proves that the instructions exist, and `in_runs` gives fit slices.
                unsafe {
                    run!(
                        add_step,
                        total,
                        limbs,
                        factor,
                        carry,
                        ADD_STEP_BYTES,
                        "mov eax, 0; adcx r8, rax; adox r8, rax"
                    );
                }
                carry
            },
        )
    }

    #[inline(always)]
    fn add(self, a: Lanes, b: Lanes) -> Lanes {
        vector!(_mm256_add_pd(a, b))
    }

    #[inline(always)]
    fn subtract(self, a: Lanes, b: Lanes) -> Lanes {
        vector!(_mm256_sub_pd(a, b))
    }

    #[inline(always)]
    fn multiply(self, a: Lanes, b: Lanes) -> Lanes {
        vector!(_mm256_mul_pd(a, b))
    }

    #[inline(always)]
    fn multiply_add(self, a: Lanes, b: Lanes, c: Lanes) -> Lanes {
        vector!(_mm256_fmadd_pd(a, b, c))
    }

    /// A fused multiply gives what rounding took from a product.
    #[inline(always)]
    fn difference_of_products(self, a: Lanes, b: Lanes, c: Lanes, d: Lanes) -> Lanes {
        let rounded = self.multiply(a, b);
        self.add(self.subtract_product(rounded, c, d), vector!(_mm256_fmsub_pd(a, b, rounded)))
    }

    #[inline(always)]
    fn subtract_product(self, a: Lanes, b: Lanes, c: Lanes) -> Lanes {
        vector!(_mm256_fnmadd_pd(b, c, a))
    }
}

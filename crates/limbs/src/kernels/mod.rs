//! The few operations that differ between processors, and the choice between their versions.

mod interface;
mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use self::interface::{Kernels, LANES, Lanes};
pub(crate) use self::portable::Portable;

/// Which of the processor's extensions to use. The results never depend on it.
#[derive(Clone, Copy, Debug)]
pub struct Processor(pub(crate) Choice);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Choice {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Extended(x86::Extended),
}

impl Processor {
    /// Uses no extension.
    pub const PORTABLE: Self = Self(Choice::Portable(Portable));

    /// Whether transforms are several times as fast as the portable ones.
    pub(crate) fn has_vectors(self) -> bool {
        !matches!(self.0, Choice::Portable(_)) || portable::HAS_FUSED_MULTIPLY
    }
}

/// Uses the extensions that this processor has.
impl Default for Processor {
    fn default() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(extended) = x86::Extended::detect() {
            return Self(Choice::Extended(extended));
        }
        Self::PORTABLE
    }
}

/// Compiles an expression once for each version of the kernels, and evaluates the chosen one.
macro_rules! with_kernels {
    ($processor:expr, |$kernels:ident| $body:expr) => {
        match $processor.0 {
            $crate::kernels::Choice::Portable($kernels) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::kernels::Choice::Extended($kernels) => $body,
        }
    };
}
pub(crate) use with_kernels;

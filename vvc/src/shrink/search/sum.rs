//! A value as a sum of multiples of unknowns, so that `x + 1 + y - 1` is seen to be `y + x`.
//!
//! Such sums are equal whether words wrap or are unbounded.

/// The unknown that stands for 1.
const ONE: u8 = u8::MAX;

/// Unknowns in rising order, each with a factor that is not 0.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Sum(Vec<(u8, i64)>);

impl Sum {
    pub(super) fn unknown(name: u8) -> Self {
        Self(vec![(name, 1)])
    }

    pub(super) fn constant(number: i64) -> Self {
        Self(Vec::from_iter((number != 0).then_some((ONE, number))))
    }

    pub(super) fn constant_term(&self) -> i64 {
        self.0.last().filter(|it| it.0 == ONE).map_or(0, |it| it.1)
    }

    pub(super) fn as_constant(&self) -> Option<i64> {
        self.0.iter().all(|it| it.0 == ONE).then(|| self.constant_term())
    }

    /// `self + factor * other`, unless that takes a number of 64 bits or more.
    pub(super) fn plus(&self, factor: i64, other: &Self) -> Option<Self> {
        let mut terms = self.0.clone();
        for &(name, multiple) in &other.0 {
            let at = terms.binary_search_by_key(&name, |it| it.0).unwrap_or_else(|at| {
                terms.insert(at, (name, 0));
                at
            });
            let total = terms[at].1.checked_add(multiple.checked_mul(factor)?);
            terms[at].1 = total.filter(|it| *it != i64::MIN)?;
        }
        terms.retain(|it| it.1 != 0);
        Some(Self(terms))
    }

    /// Its value at an arbitrary point. Fingerprints add up as their sums do.
    pub(super) fn fingerprint(&self) -> i64 {
        let point = |name: u8| (i64::from(name) * 2 + 1001).wrapping_pow(13);
        self.0.iter().fold(0, |total, it| point(it.0).wrapping_mul(it.1).wrapping_add(total))
    }
}

//! The inputs of the Python workloads.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

/// The usual limit of a contest task.
const ITEMS: u32 = 200_000;
const POINTS: u32 = 2_500;

#[derive(Clone, Copy)]
pub(crate) enum Input {
    Line(&'static str),
    /// A count, then a line of that many numbers below this one.
    Numbers(u32),
    /// A count, then that many lines of a 0 or a 1 and two numbers below the count.
    Queries,
    /// A count, then that many lines of two decimal fractions.
    Points,
}

impl Input {
    pub(crate) fn text(self) -> String {
        let mut rng = StdRng::seed_from_u64(1);
        let mut below = |limit: u32| -> u32 { rng.random_range(0..limit) };
        match self {
            Self::Line(line) => format!("{line}\n"),
            Self::Numbers(limit) => counted(ITEMS, " ", || below(limit).to_string()),
            Self::Queries => {
                counted(ITEMS, "\n", || format!("{} {} {}", below(2), below(ITEMS), below(ITEMS)))
            }
            Self::Points => {
                let mut fraction = || f64::from(below(1_000_000)) / 1e3;
                counted(POINTS, "\n", || format!("{:.3} {:.3}", fraction(), fraction()))
            }
        }
    }
}

fn counted(count: u32, separator: &str, mut item: impl FnMut() -> String) -> String {
    let items: Vec<String> = (0..count).map(|_| item()).collect();
    format!("{count}\n{}\n", items.join(separator))
}

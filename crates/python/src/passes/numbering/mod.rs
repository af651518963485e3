//! The IR computes and loads the same things again and again, and checks what it has checked. This
//! walks the tree of dominators, and writes each operation afresh unless it folds or is known already.

mod comparisons;
mod folding;
mod known;
mod walk;

pub(super) use self::walk::number;

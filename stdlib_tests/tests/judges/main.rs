//! `--target`, in both commands. The tests that are ignored need the real `wsc` on the path, and
//! `.ci/check-judges` runs them.

mod building;
mod random;
mod suites;
mod support;
mod trying;

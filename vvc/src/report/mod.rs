//! What is wrong with a program: `findings` as the stages record them, `render` as people read them.

pub(crate) mod findings;
pub(crate) mod phrases;
pub(crate) mod render;

//! Planning: which blocks become native code together, and what is known of them beforehand.

mod depth;
mod effect;
mod lifetime;
mod planner;
mod region;
mod routine;

pub(super) use self::depth::{Arrival, WIDEST_WINDOW, analyse, depth_after};
pub(super) use self::effect::Effects;
pub(super) use self::planner::{Planner, Scope, Setting};
pub(super) use self::region::{
    Branch, Flow, Instruction, Node, Place, PlaceId, Region, deepest_inlining,
};

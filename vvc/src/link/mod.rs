//! From a draft with holes to a whole program that knows its source.

pub(crate) mod fragment;
pub(crate) mod labels;
pub(crate) mod library;
pub(crate) mod listing;
pub(crate) mod places;
pub(crate) mod size;

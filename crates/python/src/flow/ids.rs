//! The numbers of functions and classes, which both the operations and their tables use.

use crate::table::id;

id!(DefinitionId, "def");
id!(ClassId, "class");

//! Where the plain Rust versions print.

use std::io::{BufWriter, Write};

pub(crate) type Output<'a> = BufWriter<Box<dyn Write + 'a>>;

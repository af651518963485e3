//! The programs that the page offers, and the files that they include.

use std::path::{Component, Path, PathBuf};

use serde::Serialize;
use vvc::internals::Files;

#[derive(Serialize)]
pub(crate) struct Example {
    name: &'static str,
    title: &'static str,
    source: &'static str,
}

macro_rules! example {
    ($folder:literal, $name:literal, $title:literal) => {
        Example { name: $name, title: $title, source: include_str!(concat!($folder, $name)) }
    };
}

pub(crate) const EXAMPLES: &[Example] = &[
    example!("../../../examples/", "hello.pvvs", "Hello, world"),
    example!("../../../examples/", "age.vva", "Name and age"),
    example!("../../../examples/", "wumpus.vva", "Hunt the Wumpus"),
    example!("../programs/", "factorials.wsa", "Factorials in Whitespace"),
    example!("../programs/", "primes.py", "Primes in Python"),
];

const INCLUDED: [(&str, &str); 3] = [
    ("wumpus/arrow.vva", include_str!("../../../examples/wumpus/arrow.vva")),
    ("wumpus/cave.vva", include_str!("../../../examples/wumpus/cave.vva")),
    ("wumpus/input.vva", include_str!("../../../examples/wumpus/input.vva")),
];

/// All the files that a program can include, besides the library.
pub(crate) struct Included;

impl Included {
    fn find(&self, path: &Path) -> Option<&'static str> {
        let path = self.canonical(path);
        INCLUDED.iter().find(|it| Path::new(it.0) == path).map(|it| it.1)
    }
}

impl Files for Included {
    fn is_file(&self, path: &Path) -> bool {
        self.find(path).is_some()
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, String> {
        let missing = || format!("cannot read {}: the playground has no such file", path.display());
        self.find(path).map(Vec::from).ok_or_else(missing)
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        path.components().filter(|it| *it != Component::CurDir).collect()
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let folder = self.canonical(folder);
        let paths = INCLUDED.iter().map(|it| Path::new(it.0));
        let inside = paths.filter(|it| it.parent() == Some(&folder));
        inside.filter_map(|it| Some(it.file_name()?.to_str()?.to_owned())).collect()
    }
}

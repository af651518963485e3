//! Interned strings, so that names are copied and compared as numbers.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Symbol(u32);

#[derive(Default)]
struct Interner {
    texts: Vec<Rc<str>>,
    symbols: FxHashMap<Rc<str>, Symbol>,
}

thread_local! {
    static INTERNER: RefCell<Interner> = RefCell::default();
}

/// Runs one compilation. Its symbols mean nothing afterwards, and their memory is given back.
pub(crate) fn with_symbols<T>(work: impl FnOnce() -> T) -> T {
    INTERNER.take();
    let result = work();
    INTERNER.take();
    result
}

pub(crate) fn symbol(text: &str) -> Symbol {
    INTERNER.with_borrow_mut(|it| {
        it.symbols.get(text).copied().unwrap_or_else(|| {
            let (text, symbol) = (Rc::<str>::from(text), Symbol(it.texts.len() as u32));
            it.texts.push(text.clone());
            it.symbols.insert(text, symbol);
            symbol
        })
    })
}

impl Symbol {
    pub(crate) fn text(self) -> Rc<str> {
        INTERNER.with_borrow(|it| it.texts[self.0 as usize].clone())
    }

    pub(crate) fn is(self, text: &str) -> bool {
        *self.text() == *text
    }

    /// Whether it has the form `__name__`.
    pub(crate) fn is_special(self) -> bool {
        let text = self.text();
        text.len() > 4 && text.starts_with("__") && text.ends_with("__")
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.text())
    }
}

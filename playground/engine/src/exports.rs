//! The module's three functions. `engine.js` writes a request into memory and reads the reply.
#![allow(unsafe_code, reason = "a function is exported by an unsafe attribute")]

use std::cell::RefCell;

use crate::request::Engine;

thread_local! {
    static ENGINE: RefCell<Engine> = RefCell::default();
    /// The request, and then its reply.
    static MESSAGE: RefCell<Vec<u8>> = RefCell::default();
}

/// Makes room for a request of `len` bytes, and gives its address.
#[unsafe(no_mangle)]
extern "C" fn reserve(len: usize) -> *mut u8 {
    MESSAGE.with_borrow_mut(|message| {
        *message = vec![0; len];
        message.as_mut_ptr()
    })
}

/// Answers the request, which is `json_len` bytes of JSON and then a file's bytes, if it has any.
/// Gives the address of the reply.
#[unsafe(no_mangle)]
extern "C" fn answer(json_len: usize) -> *const u8 {
    MESSAGE.with_borrow_mut(|message| {
        let (json, file) = message.split_at(json_len);
        *message = ENGINE.with_borrow_mut(|engine| engine.answer(json, file));
        message.as_ptr()
    })
}

#[unsafe(no_mangle)]
extern "C" fn reply_len() -> usize {
    MESSAGE.with_borrow(Vec::len)
}

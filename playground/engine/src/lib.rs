//! The compiler and the interpreter as a WebAssembly module. `api.d.ts` says what it answers.

mod compile;
mod examples;
mod exports;
mod format;
mod listing;
mod request;
mod run;
mod scout;
mod step_over;
mod streams;
mod variables;
mod view;

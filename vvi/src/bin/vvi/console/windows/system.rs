//! The console's calls that no crate makes safe.
#![allow(unsafe_code)]

use std::os::windows::io::AsRawHandle;
use std::sync::OnceLock;
use std::time::Duration;
use std::{io, ptr};

use windows_sys::Win32::Foundation::{ERROR_OPERATION_ABORTED, HANDLE, STATUS_CONTROL_C_EXIT};
use windows_sys::Win32::System::Console::{
    CTRL_C_EVENT, GetConsoleMode, INPUT_RECORD, KEY_EVENT, PeekConsoleInputW, ReadConsoleInputW,
    ReadConsoleW, SetConsoleCtrlHandler,
};
use windows_sys::Win32::System::Threading::WaitForSingleObject;
use windows_sys::core::BOOL;

/// The exit status of a process that Ctrl-C has ended.
pub(super) const INTERRUPTED_STATUS: i32 = STATUS_CONTROL_C_EXIT;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Event {
    /// Ctrl-C.
    Interrupt,
    /// Ctrl-Break, or the window is closing.
    Quit,
}

/// Has a new thread call `answer` at each event, which ends the process unless that gives `true`.
pub(super) fn survive_if(answer: impl Fn(Event) -> bool + Send + Sync + 'static) {
    static ANSWER: OnceLock<Box<dyn Fn(Event) -> bool + Send + Sync>> = OnceLock::new();
    extern "system" fn handle(kind: u32) -> BOOL {
        let event = if kind == CTRL_C_EVENT { Event::Interrupt } else { Event::Quit };
        ANSWER.get().is_some_and(|answer| answer(event)).into()
    }
    if ANSWER.set(Box::new(answer)).is_ok() {
        // SAFETY: the handler runs on an ordinary thread, and uses only a static.
        unsafe { SetConsoleCtrlHandler(Some(handle), true.into()) };
    }
}

/// Whether standard input is a console. The terminal of Git Bash may be a pipe instead.
pub(super) fn has_keyboard() -> bool {
    // SAFETY: it writes one integer, and fails on a handle of any other kind.
    unsafe { GetConsoleMode(keyboard(), &mut 0) != 0 }
}

/// The UTF-16 of the next key, if one that has a character comes in time. Nothing is echoed.
pub(super) fn next_key(patience: Duration) -> io::Result<Vec<u16>> {
    /// A character that is typed by its number, with Alt, comes when Alt is released.
    const ALT: u16 = 0x12;
    let (mut record, mut count) = (INPUT_RECORD::default(), 0);
    // SAFETY: there is room for the one record that is asked for.
    check(unsafe { PeekConsoleInputW(keyboard(), &mut record, 1, &mut count) })?;
    if count == 0 {
        // SAFETY: it only waits.
        unsafe { WaitForSingleObject(keyboard(), patience.as_millis() as u32) };
        return Ok(Vec::new());
    }
    // SAFETY: there is room for the one record that is asked for.
    check(unsafe { ReadConsoleInputW(keyboard(), &mut record, 1, &mut count) })?;
    // SAFETY: all of a record is initialised, and both unions hold only integers.
    let (key, unit) = unsafe { (record.Event.KeyEvent, record.Event.KeyEvent.uChar.UnicodeChar) };
    let is_typed = u32::from(record.EventType) == KEY_EVENT
        && (key.bKeyDown != 0 || key.wVirtualKeyCode == ALT)
        && unit != 0;
    Ok(vec![unit; if is_typed { key.wRepeatCount.max(1).into() } else { 0 }])
}

/// The UTF-16 of a line that the console has echoed and edited, or nothing after Ctrl-C.
pub(super) fn next_line() -> io::Result<Vec<u16>> {
    /// The console lets no longer line be typed.
    const MOST_UNITS: u32 = 8192;
    let (mut line, mut len) = (vec![0u16; MOST_UNITS as usize], 0);
    let start = line.as_mut_ptr().cast();
    // SAFETY: there is room for all the units that are asked for.
    match check(unsafe { ReadConsoleW(keyboard(), start, MOST_UNITS, &mut len, ptr::null()) }) {
        Err(cause) if cause.raw_os_error() == Some(ERROR_OPERATION_ABORTED as i32) => len = 0,
        outcome => outcome?,
    }
    line.truncate(len as usize);
    Ok(line)
}

fn keyboard() -> HANDLE {
    io::stdin().as_raw_handle()
}

fn check(has_succeeded: BOOL) -> io::Result<()> {
    if has_succeeded == 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}

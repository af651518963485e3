//! Address space that costs no memory until it is used. Ranges are in bytes from its start.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub(crate) use unix::Reservation;
#[cfg(windows)]
pub(crate) use windows::Reservation;

//! A pseudo-terminal, and a person at it.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{Mode, OFlags};
use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{InputModes, LocalModes, tcgetattr};

use crate::PATIENCE;

pub(crate) struct Terminal {
    keyboard: File,
    /// Kept open, so that the settings outlast the program.
    device: File,
    child: Child,
    /// What has been shown and not yet looked at.
    screen: Vec<u8>,
}

impl Terminal {
    /// The command leads a session whose controlling terminal this is, as under `ssh -t`.
    #[allow(unsafe_code)]
    pub(crate) fn controlling(mut command: Command) -> Self {
        let lead = || {
            rustix::process::setsid()?;
            Ok(rustix::process::ioctl_tiocsctty(rustix::stdio::stdin())?)
        };
        // SAFETY: `lead` makes only system calls that are safe after a fork.
        unsafe { command.pre_exec(lead) };
        Self::attached(command)
    }

    /// The terminal is only the command's standard streams.
    pub(crate) fn attached(mut command: Command) -> Self {
        heed_signals(&mut command);
        let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        rustix::io::fcntl_setfd(&master, rustix::io::FdFlags::CLOEXEC).unwrap();
        pty::grantpt(&master).and_then(|()| pty::unlockpt(&master)).unwrap();
        let name = pty::ptsname(&master, Vec::new()).unwrap();
        let access = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let device = File::from(rustix::fs::open(name, access, Mode::empty()).unwrap());
        let stream = || device.try_clone().unwrap();
        command.env("TERM", "xterm").stdin(stream()).stdout(stream()).stderr(stream());
        Self {
            keyboard: master.into(),
            child: command.spawn().unwrap(),
            device,
            screen: Vec::new(),
        }
    }

    pub(crate) fn press(&mut self, keys: impl AsRef<[u8]>) -> &mut Self {
        self.keyboard.write_all(keys.as_ref()).unwrap();
        self
    }

    /// Waits for `text`, and gives what was shown before it.
    #[track_caller]
    pub(crate) fn see(&mut self, text: &str) -> String {
        loop {
            if let Some(at) = self.screen.windows(text.len()).position(|it| it == text.as_bytes()) {
                let before = String::from_utf8_lossy(&self.screen[..at]).into_owned();
                self.screen.drain(..at + text.len());
                return before;
            }
            let patience = Timespec::try_from(PATIENCE).unwrap();
            let ready = poll(&mut [PollFd::new(&self.keyboard, PollFlags::IN)], Some(&patience));
            assert_ne!(ready, Ok(0), "no {text:?} in {:?}", String::from_utf8_lossy(&self.screen));
            let mut piece = [0; 4096];
            let len = self.keyboard.read(&mut piece).unwrap();
            self.screen.extend(&piece[..len]);
        }
    }

    pub(crate) fn is_cooked(&self) -> bool {
        let settings = tcgetattr(&self.device).unwrap();
        settings.local_modes.contains(LocalModes::ICANON | LocalModes::ECHO | LocalModes::ISIG)
            && settings.input_modes.contains(InputModes::ICRNL)
    }

    /// Waits for single keys with Enter as a line feed, which no shell's editor asks for.
    #[track_caller]
    pub(crate) fn await_keys(&self) {
        eventually(|| {
            let settings = tcgetattr(&self.device).unwrap();
            !settings.local_modes.intersects(LocalModes::ICANON | LocalModes::ECHO)
                && settings.input_modes.contains(InputModes::ICRNL)
        });
    }

    pub(crate) fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
    }

    #[track_caller]
    pub(crate) fn ending(&mut self) -> ExitStatus {
        eventually(|| self.child.try_wait().unwrap().is_some());
        self.child.wait().unwrap()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

/// The tests may have been started with these ignored, as by `nohup` or `&`.
#[allow(unsafe_code)]
pub(crate) fn heed_signals(command: &mut Command) -> &mut Command {
    // SAFETY: `signal` is safe after a fork, and the default action runs none of our code.
    unsafe {
        command.pre_exec(|| {
            for signal in [libc::SIGINT, libc::SIGHUP, libc::SIGTSTP] {
                libc::signal(signal, libc::SIG_DFL);
            }
            Ok(())
        })
    }
}

#[track_caller]
pub(crate) fn eventually(mut holds: impl FnMut() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < PATIENCE, "it never happened");
        std::thread::sleep(Duration::from_millis(2));
    }
}

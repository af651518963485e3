//! Runs commands, and measures their time and memory.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

pub(crate) struct Bench {
    pub(crate) tools: PathBuf,
    /// The path of `wsc`.
    pub(crate) peer: String,
    pub(crate) folder: PathBuf,
    pub(crate) repeats: usize,
}

/// A command, its input, and what it must print.
#[derive(Clone, Default)]
pub(crate) struct Job<'a> {
    words: Vec<String>,
    input: Option<&'a str>,
    expected: Option<&'a [u8]>,
    is_on_one_core: bool,
    allowance: Option<f64>,
}

impl Bench {
    /// The path of a scratch file.
    pub(crate) fn path(&self, name: &str) -> String {
        self.folder.join(name).display().to_string()
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<String> {
        fs::write(self.path(name), contents)
            .with_context(|| format!("cannot write {}", self.path(name)))?;
        Ok(self.path(name))
    }

    pub(crate) fn check_peer(&self) -> Result<()> {
        ensure!(Path::new(&self.peer).is_file(), "there is no {}", self.peer);
        Ok(())
    }

    pub(crate) fn tool<'a>(&self, name: &str, arguments: &[&str]) -> Job<'a> {
        Job::new(&self.tools.join(name).display().to_string(), arguments)
    }

    /// The median seconds of each job. They take turns, so that noise hits them alike. The least
    /// would favour short jobs, which find a quiet moment more easily.
    pub(crate) fn race(&self, jobs: &[Job<'_>], repeats: usize) -> Result<Vec<f64>> {
        let mut times: Vec<Vec<f64>> = vec![Vec::new(); jobs.len()];
        for _ in 0..repeats.max(1) {
            for (job, times) in jobs.iter().zip(&mut times) {
                if job.allowance.is_none_or(|seconds| times.iter().sum::<f64>() < seconds) {
                    times.push(job.run()?.0);
                }
            }
        }
        times.iter_mut().for_each(|times| times.sort_by(f64::total_cmp));
        Ok(times
            .iter()
            .map(|times| times[(times.len() - 1) / 2].midpoint(times[times.len() / 2]))
            .collect())
    }
}

impl<'a> Job<'a> {
    pub(crate) fn new(program: &str, arguments: &[&str]) -> Self {
        Self {
            words: [program].iter().chain(arguments).map(ToString::to_string).collect(),
            ..Self::default()
        }
    }

    /// This program, in one of its hidden roles.
    pub(crate) fn own(arguments: &[&str]) -> Result<Self> {
        Ok(Self::new(&std::env::current_exe()?.display().to_string(), arguments))
    }

    pub(crate) fn reading(self, path: &'a str) -> Self {
        Self { input: Some(path), ..self }
    }

    pub(crate) fn printing(self, expected: &'a [u8]) -> Self {
        Self { expected: Some(expected), ..self }
    }

    pub(crate) fn on_one_core(self, is_on_one_core: bool) -> Self {
        Self { is_on_one_core, ..self }
    }

    /// The same, but leaving a race once its runs have taken `seconds` together.
    pub(crate) fn allowed(self, seconds: f64) -> Self {
        Self { allowance: Some(seconds), ..self }
    }

    /// The same, but failing after `seconds`.
    pub(crate) fn within(mut self, seconds: f64) -> Self {
        self.words.splice(..0, ["timeout".into(), seconds.to_string()]);
        self
    }

    /// Its seconds and its output, which is read through a pipe.
    pub(crate) fn run(&self) -> Result<(f64, Vec<u8>)> {
        let line = self.words.join(" ");
        let input =
            self.input.map_or(Ok(Stdio::null()), |path| File::open(path).map(Stdio::from))?;
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).stdin(input).stdout(Stdio::piped()).stderr(Stdio::null());
        // Filled beforehand, so that the reader's page faults do not hold the writer up.
        let mut output = vec![1; self.expected.map_or(0, <[u8]>::len) + 64];
        output.clear();
        let mut start = || (Instant::now(), command.spawn());
        let (started, child) = if self.is_on_one_core { on_one_core(start)? } else { start() };
        let mut child = child.with_context(|| format!("cannot start `{line}`"))?;
        child.stdout.take().context("no pipe")?.read_to_end(&mut output)?;
        let status = child.wait()?;
        let seconds = started.elapsed().as_secs_f64();
        ensure!(status.success(), "`{line}` ended with {status}");
        ensure!(self.expected.is_none_or(|it| it == output), "`{line}` printed the wrong output");
        Ok((seconds, output))
    }

    /// Its peak resident memory in MB. A child's peak starts at its parent's, so it is started
    /// from a fresh, small process.
    pub(crate) fn megabytes(&self) -> Result<f64> {
        let mut weigher = Self { input: self.input, ..Self::own(&["--weigh", "--"])? };
        weigher.words.extend_from_slice(&self.words);
        Ok(String::from_utf8(weigher.run()?.1)?.trim().parse::<f64>()? / 1e6)
    }
}

/// A process that `start` starts inherits the one core. This thread then has them all again, so
/// that reading the output takes no time from that process.
#[cfg(target_os = "linux")]
fn on_one_core<T>(start: impl FnOnce() -> T) -> Result<T> {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};

    let (all, mut one) = (sched_getaffinity(None)?, CpuSet::new());
    one.set((0..CpuSet::MAX_CPU).rfind(|&core| all.is_set(core)).context("no core to run on")?);
    sched_setaffinity(None, &one)?;
    let started = start();
    sched_setaffinity(None, &all)?;
    Ok(started)
}

#[cfg(not(target_os = "linux"))]
fn on_one_core<T>(_: impl FnOnce() -> T) -> Result<T> {
    anyhow::bail!("only Linux can keep a process to one core; pass --all-cores")
}

pub(crate) fn print_peak_memory(words: &[String]) -> Result<()> {
    let (program, arguments) = words.split_first().context("no command")?;
    let usage = Command::new(program).args(arguments).stdout(Stdio::null()).spawn()?.wait4()?;
    ensure!(usage.status.success(), "{program} ended with {}", usage.status);
    println!("{}", usage.rusage.maxrss);
    Ok(())
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn only_a_pinned_job_is_kept_to_one_core() {
        let cores = |is_pinned| Job::new("nproc", &[]).on_one_core(is_pinned).run().unwrap().1;
        let all = cores(false);
        assert_eq!(cores(true), b"1\n");
        assert_eq!(cores(false), all);
    }
}

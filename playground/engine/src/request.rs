//! Reads a request, and passes it to the compiler or to the run.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use vvc::internals::Purpose;

use crate::compile::{Runnable, compile};
use crate::examples::EXAMPLES;
use crate::format::format;
use crate::run::Run;
use crate::streams::Input;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    Examples,
    Compile {
        name: String,
        from: Option<String>,
        shrink: bool,
        watch: Option<bool>,
        target: Option<String>,
    },
    Format {
        name: String,
    },
    Start,
    Run(u32),
    Step,
    StepOver,
    Back,
    GiveInput,
    EndInput,
    SetBreakpoints(Vec<u32>),
    View,
}

#[derive(Default)]
pub(crate) struct Engine {
    compiled: Option<Rc<Runnable>>,
    run: Option<Run>,
}

impl Engine {
    /// Gives `{"Ok": value}`, or `{"Err": message}` for a request that makes no sense now.
    pub(crate) fn answer(&mut self, json: &[u8], file: &[u8]) -> Vec<u8> {
        let request = serde_json::from_slice(json).map_err(|cause| format!("bad request: {cause}"));
        let reply = request.and_then(|request| self.obey(request, file));
        reply.unwrap_or_else(|message| encode(&Err::<(), _>(message)))
    }

    fn obey(&mut self, request: Request, file: &[u8]) -> Result<Vec<u8>, String> {
        Ok(match request {
            Request::Examples => reply(EXAMPLES),
            Request::Compile { name, from, shrink, watch, target } => {
                let purpose = match (shrink, watch) {
                    (true, _) => Purpose::Shrinking,
                    (_, Some(true)) => Purpose::Watching,
                    _ => Purpose::Running,
                };
                let (compilation, runnable) =
                    compile(&name, file, from.as_deref(), purpose, target.as_deref());
                self.compiled = runnable.map(Rc::new);
                reply(compilation)
            }
            Request::Format { name } => reply(format(&name, file)),
            Request::Start => {
                // The new run takes the memory of the old one.
                self.run = None;
                let runnable = self.compiled.clone().ok_or("no program has been compiled")?;
                reply(self.run.insert(Run::new(runnable)?).at_start())
            }
            Request::Run(steps) => reply(self.run()?.run(steps)),
            Request::Step => reply(self.run()?.step()),
            Request::StepOver => reply(self.run()?.step_over()),
            Request::Back => reply(self.run()?.back()),
            Request::GiveInput => {
                self.run().map(|it| it.inputs().for_each(|input| input.give(file))).map(reply)?
            }
            Request::EndInput => {
                self.run().map(|it| it.inputs().for_each(Input::end)).map(reply)?
            }
            Request::SetBreakpoints(lines) => {
                self.run().map(|it| it.break_at(&lines)).map(reply)?
            }
            Request::View => reply(self.run()?.view()),
        })
    }

    fn run(&mut self) -> Result<&mut Run, &'static str> {
        self.run.as_mut().ok_or("no run has been started")
    }
}

fn reply(value: impl Serialize) -> Vec<u8> {
    encode(&Ok::<_, ()>(value))
}

fn encode(value: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(value).expect("replies are plain values")
}

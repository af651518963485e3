//! Runs Cranelift, on a thread of its own so that the program does not wait for it.

use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::thread;

use cranelift_codegen::Context;
use cranelift_codegen::ir::{Function, Signature};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Module};

use super::emit::{self, Extras};
use super::entry::ExecutableMemory;
use super::region::{Region, Target};
use crate::interp::BlockId;

/// The code for one order. It is valid for as long as the [`Compiler`] that made it lives.
pub(super) struct Batch {
    pub(super) target: Target,
    /// The address of the function through which Rust enters any region.
    pub(super) trampoline: usize,
    pub(super) entries: Vec<(BlockId, usize)>,
    pub(super) extras: Extras,
    /// In instructions.
    pub(super) size: usize,
}

type Order = (Vec<Region>, Target);

/// If Cranelift has no back end here, or the system refuses a thread or executable memory, no
/// order is ever ready and the interpreter runs alone.
#[derive(Default)]
pub(super) struct Compiler {
    /// Closing these ends the thread, which then frees the code.
    channels: Option<(Sender<Order>, Receiver<Option<Batch>>)>,
    is_busy: bool,
}

impl Compiler {
    pub(super) fn is_ready(&self) -> bool {
        !self.is_busy
    }

    pub(super) fn order(&mut self, regions: Vec<Region>, target: Target) {
        self.is_busy = true;
        let (orders, _) = self.channels.get_or_insert_with(|| {
            let ((orders, inbox), (outbox, batches)) = (mpsc::channel(), mpsc::channel());
            // A failure drops the channels' other ends, and shows when collecting.
            let _ = thread::Builder::new()
                .name("compiler".into())
                .spawn(move || serve(&inbox, &outbox));
            (orders, batches)
        });
        let _ = orders.send((regions, target));
    }

    pub(super) fn collect(&mut self, waits: bool) -> Option<Batch> {
        let (_, batches) = self.channels.as_ref().filter(|_| self.is_busy)?;
        let received = if waits {
            batches.recv().map_err(|_| TryRecvError::Disconnected)
        } else {
            batches.try_recv()
        };
        let batch = received.ok().flatten()?;
        self.is_busy = false;
        Some(batch)
    }
}

fn serve(orders: &Receiver<Order>, batches: &Sender<Option<Batch>>) {
    let Some(mut backend) = Backend::new() else { return };
    for (regions, target) in orders {
        // A fault in the compiler must not free code that may be running, as unwinding would.
        let compile = std::panic::AssertUnwindSafe(|| backend.compile(&regions, target));
        let batch = std::panic::catch_unwind(compile);
        if cfg!(debug_assertions) && batch.is_err() {
            // Tests must notice, although the interpreter would give the right result.
            std::process::abort();
        }
        let _ = batches.send(batch.ok().flatten());
    }
}

struct Backend {
    module: ExecutableMemory,
    context: Context,
    trampoline: Option<FuncId>,
}

impl Backend {
    fn new() -> Option<Self> {
        let mut flags = settings::builder();
        let verifies = if cfg!(debug_assertions) { "true" } else { "false" };
        // Tail calls need frame pointers, and so does the least size of a frame.
        let choices = [
            ("opt_level", "speed"),
            ("enable_verifier", verifies),
            ("preserve_frame_pointers", "true"),
            ("unwind_info", "false"),
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
        ];
        choices
            .into_iter()
            .try_for_each(|(name, value)| flags.set(name, value))
            .expect("Cranelift has these settings");
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        if !cfg!(any(target_arch = "x86_64", target_arch = "aarch64")) {
            return None;
        }
        let module =
            JITModule::new(JITBuilder::with_isa(isa, cranelift_module::default_libcall_names()));
        Some(Self {
            module: ExecutableMemory::new(module),
            context: Context::new(),
            trampoline: None,
        })
    }

    fn compile(&mut self, regions: &[Region], target: Target) -> Option<Batch> {
        let host = self.module.isa().default_call_conv();
        if self.trampoline.is_none() {
            self.trampoline = self
                .define(emit::trampoline_signature(host), |function, _| emit::trampoline(function));
        }
        let mut extras = Extras::default();
        let mut defined = Vec::new();
        for region in regions {
            let build = |function: &mut Function, own| {
                emit::region(function, own, host, region, target, &mut extras)
            };
            defined.push((region.root, self.define(emit::region_signature(), build)?));
        }
        self.module.finalize_definitions().ok()?;
        let address = |id: FuncId| self.module.get_finalized_function(id).expose_provenance();
        let entries = defined.into_iter().map(|(root, id)| (root, address(id))).collect();
        Some(Batch {
            target,
            trampoline: address(self.trampoline?),
            entries,
            extras,
            size: regions.iter().map(Region::size).sum(),
        })
    }

    /// `build` gets the empty function, and a reference by which that can call itself.
    fn define(
        &mut self,
        signature: Signature,
        build: impl FnOnce(&mut Function, cranelift_codegen::ir::FuncRef),
    ) -> Option<FuncId> {
        let id = self.module.declare_anonymous_function(&signature).ok()?;
        self.module.clear_context(&mut self.context);
        self.context.func.signature = signature;
        let own = self.module.declare_func_in_func(id, &mut self.context.func);
        build(&mut self.context.func, own);
        let outcome = self.module.define_function(id, &mut self.context);
        debug_assert!(
            !matches!(outcome, Err(cranelift_module::ModuleError::Compilation(_))),
            "{outcome:#?}"
        );
        outcome.ok().map(|()| id)
    }
}

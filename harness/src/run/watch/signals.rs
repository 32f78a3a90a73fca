//! Reports the running case when a fatal signal comes, and then passes the signal to whoever had it before.

use std::ffi::{c_int, c_void};
use std::ptr::{null, null_mut};
use std::sync::OnceLock;

use libc::{SA_ONSTACK, SA_SIGINFO, SIG_DFL, SIG_IGN, SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP};
use libc::{sigaction, sighandler_t, siginfo_t};

const FATAL: [c_int; 6] = [SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP];

type Handler = extern "C" fn(c_int, *mut siginfo_t, *mut c_void);

/// Std's handler for a stack overflow is among these, and a sanitizer's.
static PREVIOUS: OnceLock<[(c_int, sigaction); FATAL.len()]> = OnceLock::new();

pub(super) fn install() {
    // SAFETY: all zeros is a valid `sigaction`, and `handle` has the signature that `SA_SIGINFO` calls for.
    unsafe {
        let current = |signal| {
            let mut action = std::mem::zeroed();
            sigaction(signal, null(), &mut action);
            (signal, action)
        };
        for (signal, previous) in PREVIOUS.get_or_init(|| FATAL.map(current)) {
            let mut action = *previous;
            // After a stack overflow, only the spare stack that std gives each thread is left.
            action.sa_flags |= SA_SIGINFO | SA_ONSTACK;
            action.sa_sigaction = handle as Handler as sighandler_t;
            if previous.sa_sigaction != SIG_IGN {
                sigaction(*signal, &action, null_mut());
            }
        }
    }
}

/// For a process that is started anew for each attempt to shrink a crash, which would leave hundreds of dumps.
pub(crate) fn forgo_core_dumps() {
    // SAFETY: the call only reads the limit that it is given.
    unsafe { libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 }) };
}

extern "C" fn handle(signal: c_int, info: *mut siginfo_t, context: *mut c_void) {
    let Some(actions) = PREVIOUS.get() else { return };
    let Some((_, previous)) = actions.iter().find(|(known, _)| *known == signal) else { return };
    // Outside a case, an earlier handler may well recover, as a virtual machine's does.
    if super::mark_dying() || signal == SIGABRT || previous.sa_sigaction == SIG_DFL {
        super::watchdog::await_last_report();
        for (signal, previous) in actions {
            // SAFETY: the action came from the system. With it back, the abort that follows a stack overflow needs
            // no room on the spare stack.
            unsafe { sigaction(*signal, previous, null_mut()) };
        }
    }
    // SAFETY: the earlier handler is called with the signature that its flags state.
    unsafe {
        match previous.sa_sigaction {
            SIG_DFL => _ = libc::raise(signal),
            handler if previous.sa_flags & SA_SIGINFO != 0 => {
                std::mem::transmute::<sighandler_t, Handler>(handler)(signal, info, context);
            }
            handler => std::mem::transmute::<sighandler_t, extern "C" fn(c_int)>(handler)(signal),
        }
    }
}

//! Shares a round of cases among threads. Subjects need not be `Send`, so each thread makes its own.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{Scope, ScopedJoinHandle};

use super::Settings;
use super::round::{Recruit, Round, Share, WorkHere, Worker};
use crate::error::{Error, Result};
use crate::run::{OfferedCalls, Tally};

/// As much as the main thread usually has, so that a deep subject behaves alike on both.
const STACK_BYTES: usize = 8 << 20;

struct Helper<'scope> {
    rounds: Sender<Arc<Round>>,
    /// The first message says that the helper is ready.
    shares: Receiver<Result<Share>>,
    ready: bool,
    thread: ScopedJoinHandle<'scope, Tally>,
}

pub(super) struct Helpers<'scope>(Vec<Helper<'scope>>);

impl<'scope> Helpers<'scope> {
    pub fn start<'a: 'scope>(
        scope: &'scope Scope<'scope, '_>,
        recruit: Recruit<'a>,
        offered: &'scope OfferedCalls,
        settings: &'scope Settings,
    ) -> Self {
        let start = |_| {
            let ((rounds, incoming), (outgoing, shares)) = (channel::<Arc<Round>>(), channel());
            let work = move || {
                let mut worker = Worker::new(offered, settings);
                match recruit() {
                    // Ctrl-C ends a subject's process as it starts, which is no reason to lose the report.
                    Err(_) if crate::interrupt::interrupted() => worker.tally,
                    Err(error) => {
                        drop(outgoing.send(Err(error)));
                        worker.tally
                    }
                    Ok(mut runner) => {
                        let shares = incoming.iter().map(|round| round.work(&mut *runner, &mut worker));
                        let _ = std::iter::once(Ok(Share::default()))
                            .chain(shares)
                            .try_for_each(|share| outgoing.send(share).ok());
                        worker.finish(&mut *runner)
                    }
                }
            };
            // Fewer threads give the same result, so one that cannot start is no error.
            let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).ok()?;
            Some(Helper { rounds, shares, ready: false, thread })
        };
        Helpers((1..settings.jobs).map_while(start).collect())
    }

    /// Works through a round, here and on every helper that is ready.
    pub fn share(&mut self, round: &Arc<Round>, work_here: WorkHere<'_>) -> Result<Vec<Share>> {
        for helper in self.0.iter_mut().filter(|helper| !helper.ready) {
            helper.ready = helper.shares.try_recv().ok().transpose()?.is_some();
        }
        let busy: Vec<&Helper<'_>> =
            self.0.iter().filter(|helper| helper.ready && helper.rounds.send(round.clone()).is_ok()).collect();
        let mut shares = vec![work_here()?];
        for helper in busy {
            shares.push(helper.shares.recv().map_err(|_| Error::new("a worker thread died"))??);
        }
        Ok(shares)
    }

    pub fn dismiss(self, tally: &mut Tally) -> Result<()> {
        for Helper { rounds, thread, .. } in self.0 {
            drop(rounds);
            tally.absorb(thread.join().map_err(|_| Error::new("a worker thread died"))?);
        }
        Ok(())
    }
}

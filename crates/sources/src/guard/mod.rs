//! What stands between lookups and one remote source.
//!
//! Questions go into a queue and are asked by the guard's own tasks. So identical lookups share
//! one call, and a call is finished and saved even when whoever began it has gone away.

mod health;
mod memory;
mod queue;
mod retry;

use std::sync::{Arc, Mutex};
use std::time::Duration;

use shelfcite_codes::{Identifier, Kind};
use tokio::time::{Instant, sleep, timeout};

use self::health::Health;
pub use self::memory::{Memory, Recalled};
use self::queue::Queue;
pub use self::queue::{Delivery, Ticket};
use self::retry::with_retry;
use crate::blocking::lock;
use crate::fault::Fault;
use crate::net::Pacer;
use crate::source::{Answer, Batch, Hit, Source};

/// A source whose latest call took longer than this is slow, until one takes less.
const SLOW: Duration = Duration::from_secs(2);
/// With a longer queue than this, the other sources are tried first.
const CROWDED: Duration = Duration::from_millis(1500);
/// A question that would queue for longer than a lookup lasts is refused at once.
const FULL: Duration = Duration::from_secs(4);
/// Bounds the queue of a source that is too quick for its length to be judged by time.
const MAX_WAITING: usize = 2_000;

pub struct Guard {
    name: String,
    source: Box<dyn Source>,
    pacer: Arc<Pacer>,
    memory: Arc<Memory>,
    concurrency: usize,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    queue: Queue,
    health: Health,
    workers: usize,
    is_slow: bool,
    /// A running average of how long the source takes.
    usual_time: Duration,
}

impl Guard {
    pub fn new(
        name: &str,
        source: Box<dyn Source>,
        pacer: Arc<Pacer>,
        memory: Arc<Memory>,
        concurrency: usize,
    ) -> Self {
        Self {
            name: name.to_owned(),
            source,
            pacer,
            memory,
            concurrency,
            state: Mutex::default(),
        }
    }

    pub fn answers(&self, kind: Kind) -> bool {
        self.source.answers(kind)
    }

    pub fn is_slow(&self) -> bool {
        lock(&self.state).is_slow
    }

    pub fn is_crowded(&self) -> bool {
        self.backlog(&lock(&self.state)) > CROWDED
    }

    pub fn is_idle(&self) -> bool {
        lock(&self.state).queue.is_idle()
    }

    pub fn ask(self: &Arc<Self>, identifier: &Identifier) -> Ticket {
        let mut state = lock(&self.state);
        if let Some(ticket) = state.queue.join(identifier) {
            return ticket;
        }
        // The same question may have been answered since the caller consulted the memory.
        if let Some(hits) = self.memory.recall_recent(identifier) {
            return Ticket::settled(Ok(hits));
        }
        if let Some(fault) = state.health.refusal() {
            return Ticket::settled(Err(fault));
        }
        let waiting = state.queue.waiting();
        if waiting >= MAX_WAITING || (waiting > 0 && self.backlog(&state) > FULL) {
            return Ticket::settled(Err(Fault::isolated("has too many lookups waiting")));
        }
        if state.workers < self.concurrency {
            state.workers += 1;
            tokio::spawn(Arc::clone(self).work());
        }
        state.queue.push(identifier)
    }

    /// Past the cache, the queue and any rest, though still within the rate limit.
    pub async fn ask_directly(&self, identifier: &Identifier) -> Answer {
        with_retry(&self.pacer, || self.source.ask(identifier)).await
    }

    /// Roughly how long a new question would wait to be sent.
    fn backlog(&self, state: &State) -> Duration {
        let requests = state.queue.waiting() / self.capacity();
        let each = self
            .pacer
            .interval()
            .max(state.usual_time / self.concurrency as u32);
        self.pacer.delay() + each * requests as u32
    }

    fn capacity(&self) -> usize {
        self.source.batch().map_or(1, Batch::capacity)
    }

    async fn work(self: Arc<Self>) {
        loop {
            // Choosing only when a turn is free lets a batch gather in the meantime.
            while let delay = self.pacer.delay()
                && !delay.is_zero()
            {
                sleep(delay).await;
            }
            let Some(identifiers) = self.next_question() else {
                return;
            };
            let started = Instant::now();
            let result = self.watching_the_time(self.put(&identifiers)).await;
            self.settle(identifiers, result, started.elapsed()).await;
        }
    }

    /// With none left, the calling worker is counted as gone.
    fn next_question(&self) -> Option<Vec<Identifier>> {
        let mut state = lock(&self.state);
        loop {
            let identifiers = state.queue.take(self.capacity());
            if identifiers.is_empty() {
                state.workers -= 1;
                return None;
            }
            let Err(fault) = state.health.admit() else {
                return Some(identifiers);
            };
            for identifier in &identifiers {
                state.queue.deliver(identifier, Err(fault.clone()), None);
            }
        }
    }

    async fn put(&self, identifiers: &[Identifier]) -> Result<Vec<Vec<Hit>>, Fault> {
        match (identifiers, self.source.batch()) {
            ([_, _, ..], Some(batch)) => {
                with_retry(&self.pacer, || batch.ask_all(identifiers)).await
            }
            _ => Ok(vec![self.ask_directly(&identifiers[0]).await?]),
        }
    }

    /// Marks the source as slow without waiting for the call to end, so that others learn early.
    async fn watching_the_time<T>(&self, call: impl Future<Output = T>) -> T {
        let mut call = std::pin::pin!(call);
        let in_time = timeout(SLOW, &mut call).await;
        lock(&self.state).is_slow = in_time.is_err();
        match in_time {
            Ok(result) => result,
            Err(_) => call.await,
        }
    }

    async fn settle(
        &self,
        identifiers: Vec<Identifier>,
        result: Result<Vec<Vec<Hit>>, Fault>,
        took: Duration,
    ) {
        self.record(result.as_ref().err(), took);
        let found = match result {
            Ok(found) => found,
            Err(fault) => {
                let mut state = lock(&self.state);
                for identifier in &identifiers {
                    state
                        .queue
                        .deliver(identifier, Err(fault.clone()), Some(took));
                }
                return;
            }
        };
        let was_batch = identifiers.len() > 1;
        let (leftovers, answered): (Vec<_>, Vec<_>) = identifiers
            .into_iter()
            .zip(found)
            .partition(|(_, hits)| was_batch && hits.is_empty());
        let to_keep = answered
            .iter()
            .map(|(identifier, hits)| (identifier.clone(), &hits[..]));
        self.memory.keep(to_keep.collect()).await;

        let mut state = lock(&self.state);
        for (identifier, hits) in answered {
            state.queue.deliver(&identifier, Ok(hits), Some(took));
        }
        for (identifier, _) in leftovers {
            state.queue.push_leftover(identifier);
        }
    }

    fn record(&self, fault: Option<&Fault>, took: Duration) {
        let rest = {
            let mut state = lock(&self.state);
            state.usual_time = (state.usual_time * 3 + took) / 4;
            state.health.record(fault)
        };
        if let Some(fault) = fault {
            tracing::warn!("{} {}", self.name, fault.reason);
        }
        if let Some(rest) = rest {
            tracing::warn!("{} will not be asked for {} s", self.name, rest.as_secs());
        }
    }
}

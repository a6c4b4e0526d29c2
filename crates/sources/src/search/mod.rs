//! The search for one identifier: which source to ask next, and when to stop waiting.
//!
//! Sources are asked in order, and the first with a true hit supplies the record. The next is
//! started early when one dawdles, and ahead of one that has a long queue.

mod step;
#[cfg(test)]
mod tests;

use std::time::Duration;

use futures_util::future::join_all;
use futures_util::stream::{FuturesUnordered, StreamExt};
use shelfcite_codes::Identifier;
use tokio::time::{Instant, sleep_until};

use self::step::{Stage, Step};
use crate::editions::{self, Offer};
use crate::fault::Fault;
use crate::guard::Delivery;
use crate::lookup::{Call, Failure, LOCAL_NAME, Lookup, Match, Outcome};
use crate::remote::Remote;
use crate::source::{Answer, Hit};

/// The promise is five seconds; the rest is left for formatting and a busy machine.
const DEADLINE: Duration = Duration::from_millis(4400);
/// With a record in hand, a better or fuller one is awaited only until this far into the lookup.
/// Every source has been started by then, too.
const PATIENCE: Duration = Duration::from_millis(2500);
/// How long a source has to itself before the next is asked as well.
const HEAD_START: Duration = Duration::from_millis(1200);
/// All that a source known to be slow gets, while there is any other way to answer.
const BRIEF_CHANCE: Duration = Duration::from_millis(250);

pub struct Search<'a> {
    identifier: &'a Identifier,
    started: Instant,
    local_hits: Vec<Hit>,
    steps: Vec<Step<'a>>,
    lookup: Lookup,
}

impl<'a> Search<'a> {
    /// Goes on from the local catalogue's answer. A true hit there ends the search.
    pub async fn run(
        identifier: &'a Identifier,
        local_answer: Answer,
        remotes: &'a [Remote],
        started: Instant,
    ) -> Lookup {
        let mut search = Self {
            identifier,
            started,
            local_hits: Vec::new(),
            steps: Vec::new(),
            lookup: Lookup::default(),
        };
        search.count(LOCAL_NAME, Outcome::of(&local_answer), started.elapsed());
        match local_answer {
            Ok(hits) => search.local_hits = hits,
            Err(fault) => search.report(LOCAL_NAME, true, &fault),
        }
        if !editions::has_true_hit(&search.local_hits) {
            search.consult(remotes).await;
        }
        search.lookup.matches = search.matches();
        search.lookup
    }

    async fn consult(&mut self, remotes: &'a [Remote]) {
        let steps = remotes
            .iter()
            .map(|remote| Step::recall(remote, self.identifier));
        self.steps = join_all(steps).await.into_iter().flatten().collect();
        if self.steps.iter().any(Step::has_true_hit) {
            self.improve_for_next_time();
        } else {
            self.ask_in_order().await;
        }
    }

    /// A saved hit is given at once. A better source that had not answered is asked in the
    /// background, if it has nothing else to do.
    fn improve_for_next_time(&self) {
        for guard in self
            .wanted()
            .into_iter()
            .filter_map(|at| self.steps[at].guard())
        {
            if guard.is_idle() {
                guard.ask(self.identifier);
            }
        }
    }

    async fn ask_in_order(&mut self) {
        let head_start =
            HEAD_START.min(PATIENCE / self.steps.len().saturating_sub(1).max(1) as u32);
        let mut pending = FuturesUnordered::new();
        loop {
            let wanted = self.wanted();
            let give_up_at = self.give_up_at(&wanted);
            if wanted.is_empty() || Instant::now() >= give_up_at {
                break self.give_up(&wanted);
            }
            let mut wake_at = give_up_at;
            if let Some(at) = self.next_to_ask(&wanted) {
                let turns = self
                    .steps
                    .iter()
                    .filter_map(|step| step.waited_until(head_start));
                match turns.max().filter(|&turn| turn > Instant::now()) {
                    Some(turn) => wake_at = wake_at.min(turn),
                    None => {
                        let ticket = self.steps[at].ask(self.identifier);
                        pending.push(async move { (at, ticket.wait().await) });
                        continue;
                    }
                }
            }
            tokio::select! {
                biased;
                Some((at, delivery)) = pending.next() => self.accept(at, delivery),
                () = sleep_until(wake_at) => {}
            }
        }
    }

    /// The unanswered steps that could still change the result.
    fn wanted(&self) -> Vec<usize> {
        let best = self.steps.iter().position(Step::has_true_hit);
        let end = match best {
            Some(best)
                if !self
                    .matches()
                    .iter()
                    .any(|found| editions::has_gaps(&found.item)) =>
            {
                best
            }
            _ => self.steps.len(),
        };
        let is_wanted = |&at: &usize| match self.steps[at].stage {
            Stage::Waiting { .. } => true,
            Stage::Unasked => best.is_none() || !self.steps[at].is_crowded(),
            Stage::Answered { .. } | Stage::Failed => false,
        };
        (0..end).filter(is_wanted).collect()
    }

    fn next_to_ask(&self, wanted: &[usize]) -> Option<usize> {
        let unasked = wanted
            .iter()
            .filter(|&&at| matches!(self.steps[at].stage, Stage::Unasked));
        unasked
            .copied()
            .min_by_key(|&at| self.steps[at].is_crowded())
    }

    fn give_up_at(&self, wanted: &[usize]) -> Instant {
        if !self.steps.iter().any(Step::has_fallback) {
            return self.started + DEADLINE;
        }
        let latest = self.started + PATIENCE;
        let waits = wanted
            .iter()
            .map(|&at| self.steps[at].waited_until(PATIENCE));
        waits
            .map(|until| until.unwrap_or(latest).min(latest))
            .max()
            .unwrap_or(latest)
    }

    fn accept(&mut self, at: usize, Delivery { answer, took }: Delivery) {
        let name = self.steps[at].name();
        if let (Stage::Waiting { is_first: true, .. }, Some(took)) = (&self.steps[at].stage, took) {
            self.count(name, Outcome::of(&answer), took);
        }
        if let Err(fault) = &answer {
            self.report(name, self.steps[at].is_own_catalogue(), fault);
        }
        self.steps[at].settle(answer);
    }

    fn give_up(&mut self, wanted: &[usize]) {
        for &at in wanted {
            let took = match self.steps[at].stage {
                Stage::Waiting { since, .. } => Some(since.elapsed()),
                // It was wanted only to fill a gap, and has not failed.
                _ if self.steps.iter().any(Step::has_true_hit) => continue,
                _ => None,
            };
            let answer = Err(Fault::too_slow());
            self.accept(at, Delivery { answer, took });
        }
    }

    fn matches(&self) -> Vec<Match> {
        let local = Offer {
            source: LOCAL_NAME,
            own_catalogue: true,
            stale: false,
            hits: &self.local_hits,
        };
        let remote = self.steps.iter().filter_map(Step::offer);
        let offers: Vec<Offer> = std::iter::once(local).chain(remote).collect();
        editions::choose(self.identifier, &offers)
    }

    fn count(&mut self, source: &str, outcome: Outcome, duration: Duration) {
        let source = source.to_owned();
        self.lookup.calls.push(Call {
            source,
            outcome,
            duration,
        });
    }

    fn report(&mut self, source: &str, own_catalogue: bool, fault: &Fault) {
        self.lookup.failures.push(Failure {
            source: source.to_owned(),
            identifier: self.identifier.clone(),
            own_catalogue,
            reason: fault.reason.to_string(),
        });
    }
}

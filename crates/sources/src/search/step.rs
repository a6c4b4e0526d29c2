//! How far one search has got with one source.

use std::sync::Arc;
use std::time::Duration;

use shelfcite_codes::{Identifier, Kind};
use tokio::time::Instant;

use super::BRIEF_CHANCE;
use crate::editions::{Offer, has_true_hit};
use crate::guard::{Guard, Recalled, Ticket};
use crate::remote::Remote;
use crate::source::{Answer, Hit};

pub struct Step<'a> {
    remote: &'a Remote,
    pub stage: Stage,
    /// An old answer, to fall back on.
    stale_hits: Vec<Hit>,
}

pub enum Stage {
    Unasked,
    Waiting { since: Instant, is_first: bool },
    Answered { hits: Vec<Hit>, stale: bool },
    Failed,
}

impl<'a> Step<'a> {
    /// The step as the cache leaves it; none if the source has no part in this search.
    pub async fn recall(remote: &'a Remote, identifier: &Identifier) -> Option<Self> {
        let is_private = identifier.kind == Kind::Item && !remote.settings.0.is_own_catalogue();
        if is_private
            || remote
                .guard
                .as_ref()
                .is_some_and(|guard| !guard.answers(identifier.kind))
        {
            return None;
        }
        let is_online = remote.guard.is_some();
        let (stage, stale_hits) = match remote.memory.recall(identifier).await {
            Recalled::Fresh(hits) => (Stage::Answered { hits, stale: false }, Vec::new()),
            Recalled::Stale(hits) if is_online => (Stage::Unasked, hits),
            Recalled::Stale(hits) => (Stage::Answered { hits, stale: true }, Vec::new()),
            Recalled::Nothing if is_online => (Stage::Unasked, Vec::new()),
            Recalled::Nothing => return None,
        };
        Some(Self {
            remote,
            stage,
            stale_hits,
        })
    }

    pub fn name(&self) -> &'a str {
        self.remote.settings.name()
    }

    pub fn is_own_catalogue(&self) -> bool {
        self.remote.settings.0.is_own_catalogue()
    }

    pub fn guard(&self) -> Option<&Arc<Guard>> {
        self.remote.guard.as_ref()
    }

    pub fn is_crowded(&self) -> bool {
        self.guard().is_some_and(|guard| guard.is_crowded())
    }

    pub fn has_true_hit(&self) -> bool {
        matches!(&self.stage, Stage::Answered { hits, .. } if has_true_hit(hits))
    }

    /// Whether giving up now would still leave a record to show.
    pub fn has_fallback(&self) -> bool {
        match self.stage {
            Stage::Waiting { .. } => has_true_hit(&self.stale_hits),
            _ => self.has_true_hit(),
        }
    }

    /// If an answer is awaited, when the source will have had its `allowance` of time.
    pub fn waited_until(&self, allowance: Duration) -> Option<Instant> {
        let Stage::Waiting { since, .. } = self.stage else {
            return None;
        };
        let is_slow = self.guard().is_some_and(|guard| guard.is_slow());
        Some(since + if is_slow { BRIEF_CHANCE } else { allowance })
    }

    pub fn ask(&mut self, identifier: &Identifier) -> Ticket {
        let ticket = match self.guard() {
            Some(guard) => guard.ask(identifier),
            None => Ticket::settled(Ok(Vec::new())),
        };
        self.stage = Stage::Waiting {
            since: Instant::now(),
            is_first: ticket.is_first,
        };
        ticket
    }

    pub fn settle(&mut self, answer: Answer) {
        self.stage = match (answer, std::mem::take(&mut self.stale_hits)) {
            (Ok(hits), _) => Stage::Answered { hits, stale: false },
            (Err(_), hits) if hits.is_empty() => Stage::Failed,
            (Err(_), hits) => Stage::Answered { hits, stale: true },
        };
    }

    pub fn offer(&self) -> Option<Offer<'_>> {
        let Stage::Answered { hits, stale } = &self.stage else {
            return None;
        };
        Some(Offer {
            source: self.name(),
            own_catalogue: self.is_own_catalogue(),
            stale: *stale,
            hits,
        })
    }
}

//! The questions that wait for a source, and the tickets held by those who asked them.

use std::collections::{HashMap, VecDeque};
use std::time::Duration;

use shelfcite_codes::Identifier;
use tokio::sync::watch;
use tokio::time::Instant;

use crate::fault::Fault;
use crate::source::Answer;

/// Fewer than this are asked about one by one, which gets fuller records and surer misses.
const SMALLEST_BATCH: usize = 3;
/// A question outlives its lookup, so that the user's next try finds the answer saved; but not
/// for longer than anyone would keep trying.
const LONGEST_WAIT: Duration = Duration::from_secs(15);

#[derive(Clone)]
pub struct Delivery {
    pub answer: Answer,
    /// How long the source took, if it was really asked.
    pub took: Option<Duration>,
}

pub struct Ticket {
    receiver: watch::Receiver<Option<Delivery>>,
    /// Whether this ticket began the question, and so is the one to count it in the statistics.
    pub is_first: bool,
}

impl Ticket {
    /// For an answer or a refusal that needs no waiting.
    pub fn settled(answer: Answer) -> Self {
        Self {
            receiver: watch::channel(Some(Delivery { answer, took: None })).1,
            is_first: false,
        }
    }

    pub async fn wait(mut self) -> Delivery {
        let delivery = self.receiver.wait_for(Option::is_some).await;
        let delivery = delivery.ok().and_then(|delivery| delivery.clone());
        delivery.unwrap_or(Delivery {
            answer: Err(Fault::too_slow()),
            took: None,
        })
    }
}

#[derive(Default)]
pub struct Queue {
    /// Every question that is waiting or being asked.
    open: HashMap<Identifier, Question>,
    waiting: VecDeque<Identifier>,
    /// Those that a batch did not find. They wait until no one else does.
    leftovers: VecDeque<Identifier>,
}

struct Question {
    sender: watch::Sender<Option<Delivery>>,
    since: Instant,
}

impl Queue {
    pub fn waiting(&self) -> usize {
        self.waiting.len()
    }

    pub fn is_idle(&self) -> bool {
        self.open.is_empty()
    }

    /// A share in the same question, if it is already open.
    pub fn join(&self, identifier: &Identifier) -> Option<Ticket> {
        Some(Ticket {
            receiver: self.open.get(identifier)?.sender.subscribe(),
            is_first: false,
        })
    }

    pub fn push(&mut self, identifier: &Identifier) -> Ticket {
        let (sender, receiver) = watch::channel(None);
        let since = Instant::now();
        self.open
            .insert(identifier.clone(), Question { sender, since });
        self.waiting.push_back(identifier.clone());
        Ticket {
            receiver,
            is_first: true,
        }
    }

    pub fn push_leftover(&mut self, identifier: Identifier) {
        self.leftovers.push_back(identifier);
    }

    /// The next identifiers to ask about in one request: none, one, or up to `capacity`.
    pub fn take(&mut self, capacity: usize) -> Vec<Identifier> {
        self.give_up_on_the_oldest();
        match self.waiting.len() {
            0 => self.leftovers.pop_front().into_iter().collect(),
            1..SMALLEST_BATCH => self.waiting.drain(..1).collect(),
            waiting => self.waiting.drain(..waiting.min(capacity)).collect(),
        }
    }

    pub fn deliver(&mut self, identifier: &Identifier, answer: Answer, took: Option<Duration>) {
        if let Some(question) = self.open.remove(identifier) {
            question
                .sender
                .send_replace(Some(Delivery { answer, took }));
        }
    }

    fn give_up_on_the_oldest(&mut self) {
        for line in [&mut self.waiting, &mut self.leftovers] {
            while let Some(identifier) = line.pop_front_if(|identifier| {
                self.open
                    .get(identifier)
                    .is_none_or(|q| q.since.elapsed() > LONGEST_WAIT)
            }) {
                self.open.remove(&identifier);
            }
        }
    }
}

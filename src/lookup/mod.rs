//! From a number to a book in the list, with a queue for when there is no signal.

mod batch;
mod book;
mod queue;
mod request;
mod view;

use std::cell::{Cell, RefCell};

use leptos::prelude::*;
use shelfcite_api::{Device, LookupReply, Match};
use shelfcite_codes::Kind;

use crate::app::forever;
use crate::browser::time::Timer;
use crate::browser::{js, page, time};
use crate::list::{Added, List, reference};
use crate::service::{self, Failure};
use crate::ui::{Notices, all_built};
pub use batch::{open_batch, split_numbers};
pub use queue::WaitingView;
pub use request::{Reason, Request, Waiting};
pub use view::ResultView;

const RESULT_ID: &str = "result";
/// A lookup that takes longer joins the queue, so that closing the app cannot lose it.
const SLOW_MS: i32 = 4_000;

/// Where a lookup stands.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Outcome {
    #[default]
    Nothing,
    Asking(Request),
    Found {
        /// The number that found it. Empty for a book that the user entered.
        value: String,
        added: Added,
        notes: Vec<String>,
    },
    /// The matches, in the style with this id.
    Choose(Request, LookupReply, String),
    NotFound(Request, String),
    CouldNotAsk(Request, String),
    Queued(Request),
    ReadingPhoto,
    /// There is nothing to look up, for this reason.
    Refused(String),
}

impl Outcome {
    /// Why the number must wait, if the user is not there to see this.
    fn reason_to_wait(&self) -> Option<Reason> {
        match self {
            Self::Queued(_) => Some(Reason::NoConnection),
            Self::CouldNotAsk(..) => Some(Reason::CouldNotAsk),
            Self::Choose(..) => Some(Reason::NeedsChoice),
            Self::NotFound(..) => Some(Reason::NotFound),
            _ => None,
        }
    }
}

pub struct Lookups {
    /// What the "Result" region shows.
    pub shown: RwSignal<Outcome>,
    device: Device,
    list: &'static List,
    notices: &'static Notices,
    /// Counts kiosk readers, so that a late reply never reaches the next one.
    session: Cell<u32>,
    /// The lookups whose replies are still wanted, each with its ticket.
    in_flight: RefCell<Vec<(u32, Request)>>,
    last_ticket: Cell<u32>,
    retry: queue::Retry,
}

impl Lookups {
    pub fn new(device: Device, list: &'static List, notices: &'static Notices) -> &'static Self {
        let lookups = forever(Self {
            shown: RwSignal::default(),
            device,
            list,
            notices,
            session: Cell::new(0),
            in_flight: RefCell::default(),
            last_ticket: Cell::new(0),
            retry: queue::Retry::default(),
        });
        lookups.watch_queue();
        lookups
    }

    /// Looks a number up and shows how it goes.
    pub fn start(&'static self, request: Request) {
        let asking = Outcome::Asking(request.clone());
        if *self.shown.read() == asking {
            return;
        }
        self.show(asking.clone());
        js::spawn(async move {
            let Some(outcome) = self.resolve(&request).await else {
                return;
            };
            // A book is in the list on screen before the result says that it is. To lay out both
            // in one frame would also be a slow phone's longest task.
            if matches!(outcome, Outcome::Found { .. }) {
                all_built().await;
                time::next_frame().await;
            }
            if *self.shown.read() != asking {
                return self.set_aside(&request, &outcome);
            }
            match outcome {
                Outcome::Queued(_) => self.set_aside(&request, &outcome),
                Outcome::NotFound(..) => self.forget(&request),
                _ => {}
            }
            self.show(outcome);
        });
    }

    pub fn show(&self, outcome: Outcome) {
        self.notices.announce(self.describe(&outcome));
        self.shown.set(outcome);
        page::lay_out_early();
    }

    /// Shows a book that the user entered.
    pub fn show_own(&self, added: Added) {
        self.show(Outcome::Found {
            value: String::new(),
            added,
            notes: Vec::new(),
        });
        self.reveal(true);
    }

    pub fn refuse(&self, why: &str) {
        self.show(Outcome::Refused(why.to_owned()));
        self.reveal(false);
    }

    /// Brings the result into view. A user who pressed something is taken to it.
    pub fn reveal(&self, take_focus: bool) {
        time::after_render(move || {
            page::reveal(RESULT_ID);
            if take_focus {
                page::focus(RESULT_ID);
            }
        });
    }

    /// Whether the result already answers this request, so that asking again would add nothing.
    pub fn is_showing(&self, wanted: &Request) -> bool {
        match &*self.shown.read() {
            Outcome::Found { value, added, .. } => {
                *value == wanted.value && self.list.contents.read().get(&added.id).is_some()
            }
            Outcome::Asking(request) | Outcome::Choose(request, ..) | Outcome::Queued(request) => {
                request.value == wanted.value
            }
            _ => false,
        }
    }

    pub fn session(&self) -> u32 {
        self.session.get()
    }

    pub fn clear(&self) {
        self.session.set(self.session.get() + 1);
        self.in_flight.take();
        self.shown.set(Outcome::Nothing);
    }

    /// Asks the service, and adds a book that leaves no doubt. `None` if the user has gone, or has
    /// discarded the number.
    async fn resolve(&'static self, request: &Request) -> Option<Outcome> {
        let (style, slow) = (self.list.style().id, Timer::default());
        let ticket = self.last_ticket.get() + 1;
        self.last_ticket.set(ticket);
        slow.set(SLOW_MS, move || self.queue_in_flight(Some(ticket)));
        self.in_flight.borrow_mut().push((ticket, request.clone()));
        let reply = service::lookup(&[
            ("q", &request.value),
            ("kind", request.kind.map_or("", Kind::as_str)),
            ("symbology", request.symbology.map_or("", |s| s.as_str())),
            ("style", &style),
            ("locale", &self.list.locale()),
            ("entry", request.entry.as_str()),
            ("device", self.device.as_str()),
        ])
        .await;
        let at = self
            .in_flight
            .borrow()
            .iter()
            .position(|(of, _)| *of == ticket)?;
        let (_, request) = self.in_flight.borrow_mut().remove(at);
        self.retry_later();
        Some(match reply {
            Ok(mut reply) if reply.matches.len() == 1 && reply.warnings.is_empty() => {
                self.accept(request, reply.matches.remove(0), style)
            }
            Ok(reply) => Outcome::Choose(request, reply, style),
            Err(Failure::Unreachable) => self.among_references(request),
            Err(Failure::Refused {
                status: 404 | 422,
                detail,
            }) => Outcome::NotFound(request, detail),
            Err(Failure::Refused { detail, .. }) => Outcome::CouldNotAsk(request, detail),
        })
    }

    fn accept(&'static self, request: Request, found: Match, style: String) -> Outcome {
        if let Some(why) = self.list.lack_of_room(1) {
            return Outcome::CouldNotAsk(request, why);
        }
        let notes = found.notes.clone();
        let added = self.list.add(found, style);
        self.forget(&request);
        Outcome::Found {
            value: request.value,
            added,
            notes,
        }
    }

    /// With no connection, a book that was found by this number before is still known.
    fn among_references(&self, request: Request) -> Outcome {
        let id = request.identifier().and_then(|number| {
            let contents = self.list.contents.read();
            let mut known = contents
                .references
                .iter()
                .filter(|r| r.identity.was_found_by(&number));
            known
                .next()
                .filter(|_| known.next().is_none())
                .map(|only| only.id.clone())
        });
        let Some(id) = id else {
            return Outcome::Queued(request);
        };
        self.forget(&request);
        let added = Added { id, is_new: false };
        Outcome::Found {
            value: request.value,
            added,
            notes: Vec::new(),
        }
    }

    /// Keeps in the queue a number whose outcome nobody saw, or that must be asked again.
    fn set_aside(&self, request: &Request, outcome: &Outcome) {
        if let Some(reason) = outcome.reason_to_wait() {
            self.list.change(|list| list.wait(request, reason));
        }
    }

    fn forget(&self, request: &Request) {
        let is_waiting = |waiting: &Waiting| waiting.request.value == request.value;
        if self.list.contents.read().waiting.iter().any(is_waiting) {
            self.list.change(|list| list.stop_waiting(request));
        }
    }

    /// An outcome in a sentence.
    fn describe(&self, outcome: &Outcome) -> String {
        match outcome {
            Outcome::Nothing => String::new(),
            Outcome::Asking(_) => "Looking it up.".to_owned(),
            Outcome::ReadingPhoto => "Reading the photo.".to_owned(),
            Outcome::Found { added, notes, .. } => {
                let contents = self.list.contents.read();
                let title = contents
                    .get(&added.id)
                    .map_or("", |found| reference::title(&found.item));
                let verb = if added.is_new {
                    "Added"
                } else {
                    "Already in your list:"
                };
                format!("{verb} “{title}”. {}", notes.join(" "))
            }
            Outcome::Choose(..) => "Choose the right book.".to_owned(),
            Outcome::NotFound(..) => "Not found.".to_owned(),
            Outcome::CouldNotAsk(_, why) | Outcome::Refused(why) => why.clone(),
            Outcome::Queued(_) => {
                "No connection. The number will wait until there is one.".to_owned()
            }
        }
    }
}

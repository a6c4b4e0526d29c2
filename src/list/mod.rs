//! "My references": kept on the device, shared between tabs, and formatted by the service.

mod coins;
mod contents;
mod entries;
mod formatting;
mod identity;
pub mod reference;
mod stored;
mod styles;
mod view;

use std::cell::{Cell, RefCell};

use leptos::prelude::*;
use shelfcite_api::Match;
use shelfcite_csl::Item;

use crate::app::forever;
use crate::browser::storage::Storage;
use crate::browser::time::Timer;
use crate::browser::{js, time};
use crate::library::Library;
use crate::ui::next_stage;
pub use contents::Added;
use contents::Contents;
pub use reference::Reference;
pub use styles::is_locale;
pub use view::{Gaps, ListView};

/// Tabs see each other's writes a moment late, so two that write together can undo each other.
/// For this long, a tab puts back a reference of its own that went missing.
const RACE_MS: f64 = 5_000.0;

pub struct List {
    pub contents: RwSignal<Contents>,
    /// The browser refused the last write, so the list lasts only as long as the page.
    pub unsaved: RwSignal<bool>,
    unreadable: RwSignal<Vec<String>>,
    /// Why the list could not be formatted.
    trouble: RwSignal<String>,
    library: &'static Library,
    storage: Storage,
    key: RefCell<String>,
    /// What storage held when this tab last read or wrote it.
    last_seen: RefCell<Option<String>>,
    /// The ids that this tab gave out, and when.
    recent: RefCell<Vec<(String, f64)>>,
    is_formatting: Cell<bool>,
    format_again: Timer,
}

impl List {
    pub fn open(storage: Storage, library: &'static Library) -> &'static Self {
        let list = forever(Self {
            contents: RwSignal::default(),
            unsaved: RwSignal::new(false),
            unreadable: RwSignal::default(),
            trouble: RwSignal::default(),
            library,
            storage,
            key: RefCell::new(stored::KEY.to_owned()),
            last_seen: RefCell::default(),
            recent: RefCell::default(),
            is_formatting: Cell::new(false),
            format_again: Timer::default(),
        });
        list.catch_up();
        for event in ["storage", "pageshow"] {
            js::listen(&window(), event, |_| list.catch_up());
        }
        js::listen(&window(), "online", |_| list.format());
        // The library's default style, or the styles themselves, may have changed.
        Effect::new(move || {
            if library.is_known() {
                list.check_style();
            }
        });
        list
    }

    pub fn len(&self) -> usize {
        self.contents.read().references.len()
    }

    /// One reference, read again at each `cue`, which signals only changes to its own words.
    pub fn follow(
        &self,
        id: String,
        cue: impl Track + Send + Sync + 'static,
    ) -> Memo<Option<Reference>> {
        let contents = self.contents;
        Memo::new_owning(move |before: Option<Option<Reference>>| {
            cue.track();
            let contents = contents.read_untracked();
            match (before, contents.get(&id)) {
                (Some(Some(before)), Some(now)) if before.reads_as(now) => (Some(before), false),
                (_, now) => (now.cloned(), true),
            }
        })
    }

    /// Why `count` more references do not fit, if they do not.
    pub fn lack_of_room(&self, count: usize) -> Option<String> {
        let limit = self.library.setting(|config| config.max_items);
        (limit > 0 && self.len() + count > limit).then(|| {
            format!("A list holds at most {limit} references. Save this one, then remove some.")
        })
    }

    pub fn add(&'static self, found: Match, style: String) -> Added {
        if self.len() == 0 {
            self.storage.ask_to_persist();
        }
        let reference = Reference::found(self.new_id(), found, style);
        self.catch_up();
        let added = self.contents.write_untracked().add(reference);
        self.save();
        // The camera may be running, so showing the book is a task apart from storing it.
        next_stage(Box::new(|| self.contents.notify()));
        if added.is_new || self.is_stale() {
            self.format();
        }
        added
    }

    /// Keeps an edited item, or with no id a new one. Returns its id.
    pub fn put(&'static self, id: Option<String>, item: Item) -> String {
        let id = id.unwrap_or_else(|| self.new_id());
        self.revise(|contents| contents.put(&id, item));
        id
    }

    /// Takes in items from elsewhere, and returns how many were not here already.
    pub fn merge(&'static self, items: Vec<Item>) -> usize {
        self.revise(|contents| {
            let references = items
                .into_iter()
                .map(|item| Reference::own(self.new_id(), item));
            references.map(|new| usize::from(contents.merge(new))).sum()
        })
    }

    /// Forgets everything, choices included.
    pub fn clear(&self) {
        self.change(|contents| *contents = Contents::default());
        self.trouble.set(String::new());
    }

    /// Makes a change on top of whatever other tabs have stored, and stores the result.
    pub fn change<T>(&self, change: impl FnOnce(&mut Contents) -> T) -> T {
        self.catch_up();
        let outcome = change(&mut self.contents.write());
        self.save();
        outcome
    }

    /// A change after which the texts or their order may differ.
    fn revise<T>(&'static self, change: impl FnOnce(&mut Contents) -> T) -> T {
        let outcome = self.change(change);
        self.format();
        outcome
    }

    /// Takes in what other tabs have stored.
    pub fn catch_up(&self) {
        if self.storage.read(&self.key.borrow()) == *self.last_seen.borrow() {
            return;
        }
        let found = stored::find(&|key| self.storage.read(key));
        self.key.replace(found.key);
        self.last_seen.replace(found.json);
        self.unreadable.set(found.unreadable);
        let mut contents = self.contents.write();
        let mine = std::mem::replace(&mut *contents, found.contents).references;
        let stored_count = contents.references.len();
        for reference in mine {
            if (self.unsaved.get_untracked() || self.is_recent(&reference.id))
                && contents.get(&reference.id).is_none()
                && !contents.removed.contains(&reference.id)
            {
                contents.add(reference);
            }
        }
        let put_back = contents.references.len() > stored_count;
        drop(contents);
        if put_back {
            self.save();
        }
    }

    fn save(&self) {
        if self.storage == Storage::Nowhere {
            return;
        }
        let json = stored::encode(&mut self.contents.write_untracked());
        let saved = self.storage.write(&self.key.borrow(), &json);
        if saved {
            self.last_seen.replace(Some(json));
        }
        self.unsaved.set(!saved);
    }

    fn new_id(&self) -> String {
        let random = || (js_sys::Math::random() * f64::from(u32::MAX)) as u32;
        let (id, now) = (format!("r{:x}{:x}", random(), random()), time::now());
        let mut recent = self.recent.borrow_mut();
        recent.retain(|(_, made)| now - made < RACE_MS);
        recent.push((id.clone(), now));
        id
    }

    fn is_recent(&self, id: &str) -> bool {
        let recent = self.recent.borrow();
        recent
            .iter()
            .any(|(mine, made)| mine == id && time::now() - made < RACE_MS)
    }
}

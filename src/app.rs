//! The features, and how they are joined.

use send_wrapper::SendWrapper;
use shelfcite_api::Device;

use crate::browser::device;
use crate::browser::storage::Storage;
use crate::entry::Entry;
use crate::library::Library;
use crate::list::List;
use crate::lookup::Lookups;
use crate::scan::Scanner;
use crate::shell::{Updates, kiosk};
use crate::ui::{Dialog, Notices};

/// Views must be `Send`, though a page has one thread.
pub type App = &'static SendWrapper<Features>;

/// Each feature knows only those above it.
pub struct Features {
    pub device: Device,
    pub notices: &'static Notices,
    pub dialog: &'static Dialog,
    /// Opens over [`Self::dialog`], so that a half-made edit survives it.
    pub idle_warning: &'static Dialog,
    pub library: &'static Library,
    pub list: &'static List,
    pub lookups: &'static Lookups,
    pub entry: &'static Entry,
    pub scanner: &'static Scanner,
    pub updates: &'static Updates,
}

impl Features {
    pub fn is_kiosk(&self) -> bool {
        self.device == Device::Kiosk
    }
}

/// Gives a feature the life of the page, so that tasks and listeners can hold it freely.
pub fn forever<T>(feature: T) -> &'static T {
    Box::leak(Box::new(feature))
}

pub fn start() -> App {
    let device = device::detect();
    let storage = match device {
        Device::Kiosk => Storage::Nowhere,
        _ => Storage::Device,
    };
    let notices = Notices::new();
    let dialog = Dialog::new("dialog");
    let library = Library::load(storage);
    let list = List::open(storage, library);
    let lookups = Lookups::new(device, list, notices);
    let app = forever(SendWrapper::new(Features {
        device,
        notices,
        dialog,
        idle_warning: Dialog::new("idle-warning"),
        library,
        list,
        lookups,
        entry: Entry::new(library, lookups),
        scanner: Scanner::new(device, storage, dialog, library, lookups),
        updates: Updates::new(),
    }));
    if app.is_kiosk() {
        kiosk::watch_for_idleness(app);
    }
    app
}

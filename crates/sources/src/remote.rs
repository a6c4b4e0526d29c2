//! One configured source, with its cache and its guard.

use std::sync::Arc;

use shelfcite_store::Database;

use crate::catalogues;
use crate::guard::{Guard, Memory};
use crate::net::{Clients, Http, Pacer};
use crate::settings::{Limits, SourceSettings};

pub struct Remote {
    pub settings: SourceSettings,
    pub memory: Arc<Memory>,
    /// Absent when offline, so that nothing can be sent and no secret is needed.
    pub guard: Option<Arc<Guard>>,
}

impl Remote {
    /// Without `clients`, only the cache answers.
    pub fn new(
        settings: &SourceSettings,
        database: &Database,
        clients: Option<&Arc<Clients>>,
        has_contact: bool,
    ) -> Result<Self, String> {
        let limits = Limits::of(&settings.0, has_contact);
        let memory = Arc::new(Memory::new(
            database.clone(),
            settings.fingerprint(),
            limits,
        ));
        let guard = clients.map(|clients| {
            let pacer = Arc::new(Pacer::new(limits.interval));
            let http = Http::new(Arc::clone(clients), Arc::clone(&pacer), &limits);
            let (name, memory) = (settings.name(), Arc::clone(&memory));
            catalogues::connect(settings, http)
                .map(|source| Arc::new(Guard::new(name, source, pacer, memory, limits.concurrency)))
        });
        Ok(Self {
            settings: settings.clone(),
            guard: guard.transpose()?,
            memory,
        })
    }
}

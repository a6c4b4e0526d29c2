//! The catalogue that `shelfcite import` fills. It is always asked first, and needs no guard.

use std::time::Duration;

use futures_util::future::BoxFuture;
use shelfcite_codes::{Identifier, Kind};
use shelfcite_store::Database;

use super::marc;
use crate::blocking;
use crate::fault::Fault;
use crate::source::{Answer, Source};

/// Readers wait for no lock, so only a failing disk takes this long. It leaves time to ask others.
const PATIENCE: Duration = Duration::from_millis(1800);

pub struct Local(Database);

impl Local {
    pub fn new(database: &Database) -> Self {
        Self(database.clone())
    }

    pub async fn size(&self) -> Result<u64, Fault> {
        let database = self.0.clone();
        blocking::run(PATIENCE, move || database.record_count()).await
    }
}

impl Source for Local {
    fn answers(&self, _: Kind) -> bool {
        true
    }

    fn ask<'a>(&'a self, identifier: &'a Identifier) -> BoxFuture<'a, Answer> {
        let (database, identifier) = (self.0.clone(), identifier.clone());
        Box::pin(blocking::run(PATIENCE, move || {
            database.find(&identifier).map(|found| {
                let records = found.records.iter().chain(&found.other_editions);
                records
                    .filter_map(|record| marc::hit(record, &identifier))
                    .collect()
            })
        }))
    }
}

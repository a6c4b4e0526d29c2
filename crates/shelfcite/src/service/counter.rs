//! Counting in memory, and saving the counts behind the lookups' backs.

use std::mem;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use anyhow::Result;
use jiff::civil::{Date, DateTime};
use jiff::tz::TimeZone;
use jiff::{Timestamp, ToSpan};
use shelfcite_citations::Styles;
use shelfcite_store::Database;
use shelfcite_usage::{Counts, Days, DaysError, Lookup, Report};

use crate::locks::lock;
use crate::settings::{Settings, Statistics};

/// Also the most that a crash can lose.
const SAVE_EVERY: Duration = Duration::from_secs(2);

pub struct Counter {
    database: Database,
    time_zone: TimeZone,
    settings: Statistics,
    unsaved: Mutex<Counts>,
    /// Held while saving, so that a report waits for counts on their way to the database.
    saving: Mutex<()>,
}

impl Counter {
    pub fn new(database: Database, settings: &Settings) -> Self {
        Self {
            database,
            time_zone: settings.time_zone.clone(),
            settings: settings.statistics,
            unsaved: Mutex::default(),
            saving: Mutex::default(),
        }
    }

    pub fn add_lookup(&self, lookup: &Lookup<'_>) {
        if self.settings.enabled {
            let now = self.now();
            lock(&self.unsaved).add_lookup(now, lookup);
        }
    }

    pub fn add_export(&self, export: &str) {
        if self.settings.enabled {
            let today = self.today();
            lock(&self.unsaved).add_export(today, export);
        }
    }

    pub fn today(&self) -> Date {
        self.now().date()
    }

    pub fn days(&self, from: Option<&str>, to: Option<&str>) -> Result<Days, DaysError> {
        Days::new(from, to, self.today())
    }

    /// Blocks.
    pub fn report(&self, days: Days, styles: &Styles) -> Result<Report> {
        // With a full disk, what was saved earlier can still be read.
        self.save().ok();
        let zone = self.time_zone.iana_name().unwrap_or("local time");
        let mut report = self
            .database
            .read(|connection| Report::read(connection, days, zone))?;
        for row in &mut report.styles {
            if let Ok(style) = styles.get(&row.key) {
                style.title().clone_into(&mut row.label);
            }
        }
        Ok(report)
    }

    /// Blocks. Counts that cannot be saved are kept for the next time.
    pub fn save(&self) -> Result<()> {
        let _saving = lock(&self.saving);
        let counts = mem::take(&mut *lock(&self.unsaved));
        if !counts.is_empty()
            && let Err(error) = self.database.write(|connection| counts.save(connection))
        {
            let mut unsaved = lock(&self.unsaved);
            let newer = mem::replace(&mut *unsaved, counts);
            unsaved.absorb(newer);
            return Err(error.into());
        }
        Ok(())
    }

    /// Saves for ever, and once a day forgets what is past keeping.
    pub async fn keep_saving(self: Arc<Self>) {
        let (mut pruned_on, mut failing) = (None, false);
        loop {
            let (counter, today) = (Arc::clone(&self), self.today());
            let round = tokio::task::spawn_blocking(move || {
                counter.save().and_then(|()| {
                    if pruned_on == Some(today) {
                        Ok(())
                    } else {
                        counter.prune(today)
                    }
                })
            });
            match round.await.map_err(Into::into).flatten() {
                Ok(()) => {
                    pruned_on = Some(today);
                    if mem::take(&mut failing) {
                        tracing::info!("usage counts are being saved again");
                    }
                }
                Err(error) if !mem::replace(&mut failing, true) => {
                    tracing::warn!(%error, "usage counts cannot be saved, and wait in memory")
                }
                Err(_) => {}
            }
            tokio::time::sleep(SAVE_EVERY).await;
        }
    }

    fn prune(&self, today: Date) -> Result<()> {
        let first_kept = today.saturating_sub((i32::from(self.settings.retention_days) - 1).days());
        Ok(self
            .database
            .write(|connection| shelfcite_usage::forget_before(connection, first_kept))?)
    }

    fn now(&self) -> DateTime {
        self.time_zone.to_datetime(Timestamp::now())
    }
}

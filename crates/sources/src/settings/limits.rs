//! How hard a source may be pressed, and how long its answers are kept.

use std::time::Duration;

use super::{SourceType, Table};

/// Under a lookup's own limit, so that a dead source is seen to fail within one lookup.
const TIMEOUT_SECONDS: f64 = 4.0;
/// Twenty long MARC records come to under 1 MB; a Crossref work with its references can pass 2.
const MAX_REPLY_KB: u32 = 4096;
/// Short, because Open Library's failures look like misses and libraries add stock all day.
const MISS_SECONDS: u32 = 300;
/// Published records seldom change.
const PUBLIC_HIT_DAYS: u32 = 30;
/// A library expects its own corrections to show soon.
const OWN_HIT_DAYS: u32 = 2;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub timeout: Duration,
    pub max_reply_bytes: usize,
    /// The least time between two requests.
    pub interval: Duration,
    pub concurrency: usize,
    pub hit_days: u32,
    pub miss_time: Duration,
}

impl Limits {
    /// Providers allow more to a client that gives a contact address.
    pub fn of(table: &Table, has_contact: bool) -> Self {
        let (per_second, concurrency) = match table.source_type {
            SourceType::Openlibrary if has_contact => (Some(3.0), 3),
            SourceType::Openlibrary => (Some(1.0), 2),
            SourceType::Crossref if has_contact => (Some(10.0), 3),
            SourceType::Crossref => (Some(5.0), 1),
            SourceType::Alma if table.key.is_some() => (Some(25.0), 16),
            // No limit is published for the rest, so these are our own good manners.
            SourceType::GoogleBooks => (Some(10.0), 4),
            SourceType::Sru if table.preset.is_some() => (Some(10.0), 6),
            _ => (None, 16),
        };
        let hit_days = if table.is_own_catalogue() {
            OWN_HIT_DAYS
        } else {
            PUBLIC_HIT_DAYS
        };
        let per_second = table.requests_per_second.or(per_second);
        Self {
            timeout: Duration::from_secs_f64(table.timeout_seconds.unwrap_or(TIMEOUT_SECONDS)),
            max_reply_bytes: table.max_reply_kb.unwrap_or(MAX_REPLY_KB) as usize * 1024,
            interval: Duration::from_secs_f64(per_second.map_or(0.0, f64::recip)),
            concurrency: table.concurrent_requests.unwrap_or(concurrency) as usize,
            hit_days: table.cache_days.unwrap_or(hit_days),
            miss_time: Duration::from_secs(table.cache_miss_seconds.unwrap_or(MISS_SECONDS).into()),
        }
    }
}

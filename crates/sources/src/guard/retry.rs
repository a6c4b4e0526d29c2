//! One more try, where it is safe and likely to help. Every question only reads.

use std::panic::AssertUnwindSafe;
use std::time::Duration;

use futures_util::FutureExt;
use futures_util::future::BoxFuture;

use crate::fault::{Fault, FaultKind};
use crate::net::Pacer;

/// Long enough for a dropped connection or a blip to pass.
const PAUSE: Duration = Duration::from_millis(150);
/// A longer `Retry-After` would outlast the lookup.
const LONGEST_WAIT: Duration = Duration::from_secs(2);

pub async fn with_retry<'a, T>(
    pacer: &Pacer,
    ask: impl Fn() -> BoxFuture<'a, Result<T, Fault>>,
) -> Result<T, Fault> {
    let first = contained(ask()).await;
    match first.as_ref().map_err(|fault| fault.kind) {
        Err(FaultKind::Passing) => tokio::time::sleep(PAUSE).await,
        Err(FaultKind::Throttled(wait)) if wait <= LONGEST_WAIT => pacer.pause(wait.max(PAUSE)),
        _ => return first,
    }
    contained(ask()).await
}

/// A reply that trips a bug must cost one answer, not the source's whole queue.
async fn contained<T>(question: BoxFuture<'_, Result<T, Fault>>) -> Result<T, Fault> {
    let outcome = AssertUnwindSafe(question).catch_unwind().await;
    outcome.unwrap_or_else(|_| Err(Fault::isolated("sent a reply that could not be read")))
}

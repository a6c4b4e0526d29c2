//! Whether a source is fit to be asked.

use std::time::Duration;

use tokio::time::Instant;

use crate::fault::{Fault, FaultKind};

/// Questions that must fail in a row, each after its retry, before a source rests.
const FAILURES_BEFORE_REST: u32 = 3;
/// The rest doubles with each failed trial. It starts short, as most outages are restarts.
const FIRST_REST: Duration = Duration::from_secs(5);
const LONGEST_REST: Duration = Duration::from_secs(60);

#[derive(Default)]
pub struct Health {
    failures: u32,
    rest: Option<Rest>,
    /// The time and fault with which the source itself told us to stay away.
    hold: Option<(Instant, Fault)>,
}

struct Rest {
    until: Instant,
    length: Duration,
    cause: Fault,
    on_trial: bool,
}

impl Health {
    /// Why the source is not to be asked now.
    pub fn refusal(&self) -> Option<Fault> {
        let now = Instant::now();
        if let Some((_, fault)) = self.hold.as_ref().filter(|(until, _)| now < *until) {
            return Some(fault.clone());
        }
        let rest = self
            .rest
            .as_ref()
            .filter(|rest| rest.on_trial || now < rest.until)?;
        Some(Fault {
            reason: format!("{}, and is being left to recover", rest.cause.reason).into(),
            ..rest.cause.clone()
        })
    }

    /// Lets a question through. After a rest only one passes, until its result is recorded.
    pub fn admit(&mut self) -> Result<(), Fault> {
        if let Some(fault) = self.refusal() {
            return Err(fault);
        }
        if let Some(rest) = &mut self.rest {
            rest.on_trial = true;
        }
        Ok(())
    }

    /// Returns the length of the rest, if one begins.
    pub fn record(&mut self, fault: Option<&Fault>) -> Option<Duration> {
        let Some(fault) = fault.filter(|fault| fault.kind != FaultKind::Isolated) else {
            self.failures = 0;
            self.rest = None;
            return None;
        };
        let now = Instant::now();
        if let FaultKind::Throttled(wait) = fault.kind {
            self.hold = Some((now + wait, fault.clone()));
        }
        self.failures = self.failures.saturating_add(1);
        let length = match &self.rest {
            Some(rest) if rest.on_trial => LONGEST_REST.min(rest.length * 2),
            None if self.failures >= FAILURES_BEFORE_REST => FIRST_REST,
            // Questions already under way when a rest began do not lengthen it.
            _ => return None,
        };
        self.rest = Some(Rest {
            until: now + length,
            length,
            cause: fault.clone(),
            on_trial: false,
        });
        Some(length)
    }
}

#[cfg(test)]
mod tests {
    use tokio::time::advance;

    use super::*;

    #[tokio::test(start_paused = true)]
    async fn rests_lengthen_until_one_trial_succeeds() {
        let (mut health, down) = (Health::default(), Fault::too_slow());
        let rests: Vec<_> = (0..5).map(|_| health.record(Some(&down))).collect();
        assert_eq!(rests, [None, None, Some(FIRST_REST), None, None]);
        for seconds in [5, 10, 20, 40, 60, 60] {
            advance(Duration::from_secs(seconds - 1)).await;
            assert!(health.admit().is_err());
            advance(Duration::from_secs(1)).await;
            assert!(health.admit().is_ok());
            assert!(health.admit().is_err(), "only one trial at a time");
            health.record(Some(&down));
        }
        health.record(None);
        assert!(health.admit().is_ok() && health.admit().is_ok());
    }

    #[tokio::test(start_paused = true)]
    async fn a_wait_that_the_source_asks_for_is_kept() {
        let mut health = Health::default();
        health.record(Some(&Fault::throttled(Duration::from_secs(90))));
        health.record(None);
        advance(Duration::from_secs(89)).await;
        assert!(health.admit().is_err());
        advance(Duration::from_secs(1)).await;
        assert!(health.admit().is_ok());
    }

    #[tokio::test]
    async fn bad_records_do_not_rest_a_source() {
        let mut health = Health::default();
        for _ in 0..10 {
            health.record(Some(&Fault::isolated("sent a record with no title")));
        }
        assert!(health.admit().is_ok());
    }
}

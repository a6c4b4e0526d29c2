//! Spaces the requests to one source, to keep within its provider's rate limit.

use std::sync::Mutex;
use std::time::Duration;

use tokio::time::{Instant, sleep_until};

use crate::blocking::lock;

pub struct Pacer {
    configured: Duration,
    state: Mutex<State>,
}

struct State {
    interval: Duration,
    next_turn: Instant,
}

impl Pacer {
    pub fn new(interval: Duration) -> Self {
        let next_turn = Instant::now();
        Self {
            configured: interval,
            state: Mutex::new(State {
                interval,
                next_turn,
            }),
        }
    }

    pub fn interval(&self) -> Duration {
        lock(&self.state).interval
    }

    /// How long a request would wait if it asked for a turn now.
    pub fn delay(&self) -> Duration {
        lock(&self.state)
            .next_turn
            .saturating_duration_since(Instant::now())
    }

    /// Waits for the next free turn, and takes it.
    pub async fn take_turn(&self) {
        let now = Instant::now();
        let turn = {
            let mut state = lock(&self.state);
            let turn = state.next_turn.max(now);
            state.next_turn = turn + state.interval;
            turn
        };
        if turn > now {
            sleep_until(turn).await;
        }
    }

    /// Gives out no turn for this long.
    pub fn pause(&self, wait: Duration) {
        let mut state = lock(&self.state);
        state.next_turn = state.next_turn.max(Instant::now() + wait);
    }

    /// Follows a limit that the provider announces, where it is stricter than ours.
    pub fn obey(&self, interval: Duration) {
        lock(&self.state).interval = interval.max(self.configured);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test(start_paused = true)]
    async fn turns_are_spaced_by_the_stricter_limit() {
        let pacer = Pacer::new(Duration::from_millis(200));
        let start = Instant::now();
        pacer.obey(Duration::from_millis(20));
        futures_util::future::join_all((0..6).map(|_| pacer.take_turn())).await;
        assert_eq!(start.elapsed(), Duration::from_secs(1));

        pacer.obey(Duration::from_secs(2));
        pacer.take_turn().await;
        assert_eq!(pacer.delay(), Duration::from_secs(2));
    }
}

//! Lists on their way from a kiosk to a phone. They never touch the disk.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use ring::rand::{SystemRandom, generate};
use shelfcite_api::HandOffTicket;

use crate::locks::lock;

const LIFETIME: Duration = Duration::from_secs(300);
const MAX_LISTS: usize = 2000;
const MAX_TOTAL_BYTES: usize = 32 << 20;

#[derive(Default)]
pub struct HandOffs(Mutex<HashMap<String, Arc<[u8]>>>);

impl HandOffs {
    /// Holds a list for a few minutes. `None` when there is no room.
    pub fn hold(self: &Arc<Self>, list: Vec<u8>) -> Option<HandOffTicket> {
        let token = BASE64_URL_SAFE_NO_PAD
            .encode(generate::<[u8; 16]>(&SystemRandom::new()).ok()?.expose());
        let mut lists = lock(&self.0);
        if lists.len() >= MAX_LISTS
            || lists.values().map(|held| held.len()).sum::<usize>() + list.len() > MAX_TOTAL_BYTES
        {
            return None;
        }
        lists.insert(token.clone(), list.into());

        let (hand_offs, expired) = (Arc::clone(self), token.clone());
        tokio::spawn(async move {
            tokio::time::sleep(LIFETIME).await;
            lock(&hand_offs.0).remove(&expired);
        });
        Some(HandOffTicket {
            token,
            expires_in_seconds: LIFETIME.as_secs(),
        })
    }

    /// The list stays until it expires, so that a phone with a poor signal can ask again.
    pub fn get(&self, token: &str) -> Option<Arc<[u8]>> {
        lock(&self.0).get(token).cloned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test(start_paused = true)]
    async fn a_list_expires_and_gives_its_room_back() {
        let hand_offs = Arc::<HandOffs>::default();
        let token = hand_offs.hold(vec![0; MAX_TOTAL_BYTES]).unwrap().token;
        assert!(hand_offs.hold(vec![0]).is_none());

        tokio::time::sleep(LIFETIME - Duration::from_secs(1)).await;
        assert!(hand_offs.get(&token).is_some());
        tokio::time::sleep(Duration::from_secs(2)).await;
        assert!(hand_offs.get(&token).is_none());
        assert!(hand_offs.hold(vec![0]).is_some());
    }
}

//! This library's settings, as the service gives them. The last are kept for use offline.

use leptos::prelude::*;
use shelfcite_api::Config;
use shelfcite_codes::Classifier;

use crate::app::forever;
use crate::browser::js;
use crate::browser::storage::Storage;
use crate::browser::time::Timer;
use crate::service;

const KEY: &str = "shelfcite.config";
const RETRY_MS: i32 = 10_000;

pub struct Library {
    /// `None` until the service has been reached once.
    config: RwSignal<Option<Config>>,
    storage: Storage,
    retry: Timer,
}

impl Library {
    pub fn load(storage: Storage) -> &'static Self {
        let kept = storage.read(KEY);
        let library = forever(Self {
            config: RwSignal::new(kept.and_then(|json| serde_json::from_str(&json).ok())),
            storage,
            retry: Timer::default(),
        });
        library.refresh();
        js::listen(&window(), "online", |_| library.refresh());
        library
    }

    pub fn refresh(&'static self) {
        js::spawn(async move {
            let Ok(config) = service::config().await else {
                return self.retry.set(RETRY_MS, move || self.refresh());
            };
            if self.config.read_untracked().as_ref() != Some(&config) {
                let json = serde_json::to_string(&config).unwrap_or_default();
                self.storage.write(KEY, &json);
                self.config.set(Some(config));
            }
        });
    }

    pub fn is_known(&self) -> bool {
        self.config.read().is_some()
    }

    /// One setting, or its type's default while the settings are unknown.
    pub fn setting<T: Default>(&self, pick: impl FnOnce(&Config) -> T) -> T {
        self.config.read().as_ref().map(pick).unwrap_or_default()
    }

    pub fn classifier(&self) -> Classifier {
        self.setting(|config| Classifier::new(config.schemes.clone()))
    }
}

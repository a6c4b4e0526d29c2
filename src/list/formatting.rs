//! Keeping the list's texts in step with its items and its style.

use leptos::prelude::*;
use shelfcite_api::{BibliographyRequest, Style};
use shelfcite_csl::Item;

use super::List;
use crate::browser::{js, time};
use crate::service;

const RETRY_MS: i32 = 8_000;
/// How often, and how many times, [`List::formatted`] looks.
const POLL_MS: i32 = 50;
const MOST_POLLS: u32 = 40;

impl List {
    /// The user's style, or the library's.
    pub fn style(&self) -> Style {
        let chosen = self.contents.read().style.clone();
        chosen.unwrap_or_else(|| {
            self.style_named(&self.library.setting(|config| config.default_style.clone()))
        })
    }

    /// The user's or a featured style by its id. Any other has its id for a title.
    pub fn style_named(&self, id: &str) -> Style {
        let mut known = self.library.setting(|config| config.styles.clone());
        known.extend(self.contents.read().style.clone());
        known
            .into_iter()
            .find(|style| style.id == id)
            .unwrap_or_else(|| Style {
                id: id.to_owned(),
                title: id.to_owned(),
            })
    }

    pub fn locale(&self) -> String {
        let chosen = self.contents.read().locale.clone();
        chosen.unwrap_or_else(|| self.library.setting(|config| config.default_locale.clone()))
    }

    pub fn set_style(&'static self, style: Option<Style>) {
        self.revise(|contents| contents.style = style);
    }

    pub fn set_locale(&'static self, locale: String) {
        self.revise(|contents| contents.locale = Some(locale));
    }

    /// A request for these items in the style and language in force.
    pub fn request_for(&self, items: Vec<Item>) -> BibliographyRequest {
        let given = |text: String| Some(text).filter(|text| !text.is_empty());
        BibliographyRequest {
            style: given(self.style().id),
            locale: given(self.locale()),
            format: Some(service::ENTRIES.to_owned()),
            items,
        }
    }

    pub fn request(&self) -> BibliographyRequest {
        let items = self.contents.read().items();
        self.request_for(items)
    }

    fn is_as_in(&self, request: &BibliographyRequest) -> bool {
        let now = self.request_for(Vec::new());
        let contents = self.contents.read();
        let items = contents.references.iter().map(|reference| &reference.item);
        (&now.style, &now.locale) == (&request.style, &request.locale) && items.eq(&request.items)
    }

    /// Whether some reference is not in the style in force.
    pub fn is_stale(&self) -> bool {
        let style = self.style().id;
        self.contents
            .read()
            .references
            .iter()
            .any(|reference| reference.style != style)
    }

    /// Gives a style that came from elsewhere its title, or drops it if the service lacks it.
    pub fn check_style(&'static self) {
        js::spawn(async move {
            let id = self.style().id;
            let is_featured =
                |config: &shelfcite_api::Config| config.styles.iter().any(|style| style.id == id);
            if self.contents.read().style.is_some()
                && !self.library.setting(is_featured)
                && let Ok(all) = service::styles().await
                && self.style().id == id
            {
                self.set_style(all.styles.into_iter().find(|style| style.id == id));
            }
            self.format();
        });
    }

    /// Waits for the texts that have been asked for, unless they are slow to come.
    pub async fn formatted(&self) {
        for _ in (0..MOST_POLLS).take_while(|_| self.is_formatting.get()) {
            time::sleep(POLL_MS).await;
        }
    }

    /// One request at a time. A reply is used only if the list is still as it was sent.
    pub(super) fn format(&'static self) {
        if self.is_formatting.replace(true) {
            return;
        }
        js::spawn(async move {
            // A long list is dear to send, and the change that led here has just stored it.
            time::next_task().await;
            while self.len() > 0 {
                let sent = self.request();
                let reply = service::bibliography(&sent).await;
                self.catch_up();
                if !self.is_as_in(&sent) {
                    continue;
                }
                match reply {
                    Ok(texts) => {
                        let style = sent.style.unwrap_or_default();
                        self.change(|contents| contents.set_texts(texts, &style));
                        self.trouble.set(String::new());
                        self.format_again.cancel();
                    }
                    Err(failure) => {
                        self.trouble.set(failure.message().to_owned());
                        if failure.is_passing() {
                            self.format_again.set(RETRY_MS, || self.format());
                        }
                    }
                }
                break;
            }
            self.is_formatting.set(false);
        });
    }
}

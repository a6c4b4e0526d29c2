//! What the list holds, and every change that can be made to it.

use serde::{Deserialize, Serialize};
use shelfcite_api::{Bibliography, Style};
use shelfcite_csl::Item;

use super::reference::Reference;
use crate::lookup::{Reason, Request, Waiting};

/// How many removals are remembered, at least, for other tabs to learn of.
const REMOVALS_KEPT: usize = 32;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Contents {
    /// The version of the stored format.
    pub version: u32,
    /// In the order of arrival, which is the order of a numbered style.
    pub references: Vec<Reference>,
    pub waiting: Vec<Waiting>,
    /// The user's choices. Without them the library's defaults apply.
    pub style: Option<Style>,
    pub locale: Option<String>,
    /// Whether the references were last formatted in a style with footnotes.
    pub footnotes: bool,
    /// The ids of the references removed last.
    pub removed: Vec<String>,
    /// How many unreadable lists the user has been told of.
    pub unreadable_seen: usize,
}

/// Where a book went.
#[derive(Clone, Debug, PartialEq)]
pub struct Added {
    pub id: String,
    pub is_new: bool,
}

/// References with the positions that they had, for an undo.
pub type Removed = Vec<(usize, Reference)>;

impl Contents {
    pub fn get(&self, id: &str) -> Option<&Reference> {
        self.references.iter().find(|reference| reference.id == id)
    }

    /// As the style sorts them.
    pub fn sorted(&self) -> Vec<&Reference> {
        let mut sorted: Vec<&Reference> = Vec::with_capacity(self.references.len());
        // Inserting each in turn is quick enough, and spares the download a sorting routine.
        for reference in &self.references {
            let at = sorted.partition_point(|other| other.place <= reference.place);
            sorted.insert(at, reference);
        }
        sorted
    }

    /// The reference that follows this one in the style's order.
    pub fn id_after(&self, id: &str) -> Option<String> {
        let mut onward = self.sorted().into_iter().skip_while(|one| one.id != id);
        onward.nth(1).map(|next| next.id.clone())
    }

    pub fn items(&self) -> Vec<Item> {
        self.references
            .iter()
            .map(|reference| reference.item.clone())
            .collect()
    }

    /// Adds a book that was looked up, unless it is here already.
    pub fn add(&mut self, new: Reference) -> Added {
        let mut references = self.references.iter_mut();
        if let Some(old) = references.find(|old| old.identity.is_same_book(&new.identity)) {
            old.identity.absorb(new.identity);
            let id = old.id.clone();
            return Added { id, is_new: false };
        }
        let id = new.id.clone();
        self.references.push(new);
        Added { id, is_new: true }
    }

    /// Takes in a reference from a file or a kiosk without losing anyone's edits. False if it was
    /// here already.
    pub fn merge(&mut self, new: Reference) -> bool {
        if self
            .references
            .iter()
            .any(|old| same_details(&old.item, &new.item))
        {
            return false;
        }
        let mut references = self.references.iter_mut();
        match references.find(|old| !old.edited && old.identity.is_same_book(&new.identity)) {
            Some(old) => old.edit(new.item),
            None => self.references.push(new),
        }
        true
    }

    /// Keeps an edit, even of a reference that another tab has removed meanwhile.
    pub fn put(&mut self, id: &str, item: Item) {
        match self.references.iter_mut().find(|old| old.id == id) {
            Some(old) if old.item == item => {}
            Some(old) => old.edit(item),
            None => self.references.push(Reference::own(id.to_owned(), item)),
        }
    }

    /// Removes one reference, or with no id all of them.
    pub fn remove(&mut self, id: Option<&str>) -> Removed {
        let mut removed = Vec::new();
        for (at, reference) in std::mem::take(&mut self.references).into_iter().enumerate() {
            if id.is_none_or(|id| id == reference.id) {
                removed.push((at, reference));
            } else {
                self.references.push(reference);
            }
        }
        self.removed
            .drain(..self.removed.len().saturating_sub(REMOVALS_KEPT));
        self.removed
            .extend(removed.iter().map(|(_, reference)| reference.id.clone()));
        removed
    }

    /// Undoes a removal. A book that was scanned again since gives way to the one with the edits.
    pub fn restore(&mut self, removed: Removed) {
        for (_, reference) in &removed {
            self.removed.retain(|id| *id != reference.id);
            self.references.retain(|new| {
                new.id != reference.id
                    && (new.edited || !new.identity.is_same_book(&reference.identity))
            });
        }
        for (at, reference) in removed {
            self.references
                .insert(at.min(self.references.len()), reference);
        }
    }

    /// Takes the service's texts for [`Self::items`].
    pub fn set_texts(&mut self, bibliography: Bibliography, style: &str) {
        self.footnotes = bibliography.footnotes;
        for (place, entry) in bibliography.entries.into_iter().enumerate() {
            if let Some(reference) = self.references.get_mut(entry.index) {
                reference.citation = entry.citation;
                reference.in_text = entry.in_text;
                reference.missing = entry.missing;
                reference.style = style.to_owned();
                reference.place = place;
            }
        }
    }

    /// Queues a number once, or changes why it waits.
    pub fn wait(&mut self, request: &Request, reason: Reason) {
        match self
            .waiting
            .iter_mut()
            .find(|old| old.request.value == request.value)
        {
            Some(old) => old.reason = reason,
            None => self.waiting.push(Waiting {
                request: request.clone(),
                reason,
            }),
        }
    }

    pub fn stop_waiting(&mut self, request: &Request) {
        self.waiting
            .retain(|old| old.request.value != request.value);
    }
}

/// An export gives each item an id, which is no part of its details.
fn same_details(one: &Item, other: &Item) -> bool {
    let is_detail = |(variable, _): &(&String, _)| *variable != "id";
    one.0
        .iter()
        .filter(is_detail)
        .eq(other.0.iter().filter(is_detail))
}

#[cfg(test)]
mod tests {
    use shelfcite_api::{Entry, WayOfEntry};

    use super::*;

    fn item(title: &str) -> Item {
        let mut item = Item::new("book");
        item.set_text("title", title);
        item
    }

    fn scanned(id: &str, title: &str) -> Reference {
        let own = Reference::own(id.to_owned(), item(title));
        Reference {
            edited: false,
            ..own
        }
    }

    fn list(titles: &[&str]) -> Contents {
        let references = titles.iter().map(|title| scanned(title, title)).collect();
        Contents {
            references,
            ..Contents::default()
        }
    }

    fn ids(contents: &Contents) -> Vec<&str> {
        contents
            .sorted()
            .iter()
            .map(|reference| reference.id.as_str())
            .collect()
    }

    #[test]
    fn a_book_joins_once_even_after_an_edit() {
        let mut contents = list(&["Emma"]);
        contents.put("Emma", item("Emma: a novel"));
        let added = contents.add(scanned("again", "Emma"));
        assert_eq!(
            added,
            Added {
                id: "Emma".into(),
                is_new: false
            }
        );
        assert_eq!(contents.items(), [item("Emma: a novel")]);
    }

    #[test]
    fn undo_puts_references_back_where_they_were() {
        let before = list(&["a", "b", "c"]);
        for id in [Some("b"), None] {
            let mut contents = before.clone();
            let removed = contents.remove(id);
            assert!(contents.get("b").is_none() && contents.removed.contains(&"b".into()));
            contents.restore(removed);
            assert_eq!(contents, before);
        }
    }

    #[test]
    fn undo_after_scanning_the_book_again_leaves_one() {
        let mut contents = list(&["a"]);
        let removed = contents.remove(Some("a"));
        contents.add(scanned("again", "a"));
        contents.restore(removed);
        assert_eq!(ids(&contents), ["a"]);
    }

    #[test]
    fn a_merge_skips_what_is_here_and_loses_no_edit() {
        let with = |variable, text: &str| {
            let mut item = item("a");
            item.set_text(variable, text);
            Reference::own(text.to_owned(), item)
        };
        let mut contents = list(&["a"]);
        assert!(!contents.merge(with("id", "item-1")));
        assert!(contents.merge(with("locator", "12")));
        assert_eq!(ids(&contents), ["a"]);
        assert!(contents.merge(with("locator", "99")));
        assert_eq!(ids(&contents), ["a", "99"]);
    }

    #[test]
    fn the_style_sorts_and_new_books_wait_at_the_end() {
        let mut contents = list(&["b", "a"]);
        let entries = [1, 0]
            .map(|index| Entry {
                index,
                ..Entry::default()
            })
            .into();
        contents.set_texts(
            Bibliography {
                entries,
                footnotes: false,
            },
            "apa",
        );
        contents.add(scanned("0", "0"));
        assert_eq!(ids(&contents), ["a", "b", "0"]);
    }

    #[test]
    fn a_number_waits_once() {
        let request = Request {
            value: "1511075964".into(),
            kind: None,
            symbology: None,
            entry: WayOfEntry::Camera,
        };
        let mut contents = Contents::default();
        contents.wait(&request, Reason::NoConnection);
        contents.wait(&request, Reason::NotFound);
        assert_eq!(
            contents.waiting,
            [Waiting {
                request,
                reason: Reason::NotFound
            }]
        );
    }
}

//! One entry of the list.

use serde::{Deserialize, Serialize};
use shelfcite_api::{Formatted, Match};
use shelfcite_codes::Identifier;
use shelfcite_csl::Item;

use super::identity::Identity;
use crate::ui::markup;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reference {
    pub id: String,
    pub item: Item,
    pub identity: Identity,
    /// Where the details came from. Empty if from the user.
    pub source: String,
    pub edited: bool,
    /// The source's cautions, such as that this is another edition. An edit answers them.
    pub notes: Vec<String>,
    pub citation: Formatted,
    pub in_text: Formatted,
    pub missing: Vec<String>,
    /// The id of the style that the texts are in. Empty while they are only a stand-in.
    pub style: String,
    /// Its place in the sorted list.
    pub place: usize,
}

impl Reference {
    pub fn found(id: String, found: Match, style: String) -> Self {
        let found_by = Identifier::new(found.kind, found.value);
        Self {
            id,
            identity: Identity::new(&found.csl, Some(&found_by)),
            item: found.csl,
            source: found.source,
            edited: false,
            notes: found.notes,
            citation: found.citation,
            in_text: found.in_text,
            missing: found.missing,
            style,
            place: LAST,
        }
    }

    /// A reference that the user typed, loaded or brought from a kiosk.
    pub fn own(id: String, item: Item) -> Self {
        let mut reference = Self {
            id,
            identity: Identity::new(&item, None),
            place: LAST,
            ..Self::default()
        };
        reference.edit(item);
        reference
    }

    /// Equal but for their places, which shift with every book that is added.
    pub fn reads_as(&self, other: &Self) -> bool {
        (&self.citation, &self.in_text, &self.missing, &self.style)
            == (
                &other.citation,
                &other.in_text,
                &other.missing,
                &other.style,
            )
            && (&self.item, &self.notes, self.edited) == (&other.item, &other.notes, other.edited)
    }

    pub fn is_sorted(&self) -> bool {
        self.place != LAST
    }

    /// Until the service has formatted the new details, they are shown plainly.
    pub fn edit(&mut self, item: Item) {
        let text = summary(&item);
        self.citation = Formatted {
            html: markup::escape(&text),
            text,
        };
        self.in_text = Formatted::default();
        self.missing.clear();
        self.notes.clear();
        self.style.clear();
        self.item = item;
        self.edited = true;
    }
}

/// After every sorted reference, and the same number on any machine.
const LAST: usize = 1_000_000;

pub fn title(item: &Item) -> &str {
    item.text("title").unwrap_or("Untitled")
}

/// Everyone in a role, as they are spoken of.
pub fn names(item: &Item, role: &str) -> String {
    let names: Vec<String> = item.names(role).iter().map(ToString::to_string).collect();
    names.join(", ")
}

fn summary(item: &Item) -> String {
    let year = item.year("issued").map(|year| year.to_string());
    let mut parts = vec![names(item, "author"), title(item).to_owned()];
    parts.extend(year);
    parts.retain(|part| !part.is_empty());
    parts.join(". ")
}

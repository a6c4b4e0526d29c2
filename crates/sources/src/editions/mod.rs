//! From several records with one identifier to the distinct editions among them.

mod compare;

use shelfcite_codes::{Identifier, Kind};
use shelfcite_csl::Item;

use self::compare::{creators, same_edition, same_title};
use crate::lookup::{Match, Note};
use crate::source::Hit;

/// The variables that one record may take from another of the same edition, with their names.
const FILLABLE: [(&str, &str); 4] = [
    ("issued", "year"),
    ("publisher", "publisher"),
    ("publisher-place", "place"),
    ("edition", "edition"),
];

/// What one source answered.
pub struct Offer<'a> {
    pub source: &'a str,
    pub own_catalogue: bool,
    pub stale: bool,
    pub hits: &'a [Hit],
}

pub fn has_true_hit(hits: &[Hit]) -> bool {
    hits.iter().any(|hit| !hit.another_edition)
}

/// Whether a book lacks something that every style prints, so that it is worth asking further.
pub fn has_gaps(item: &Item) -> bool {
    item.text("type") == Some("book")
        && (creators(item).is_empty()
            || !item.0.contains_key("issued")
            || item.text("publisher").is_none())
}

/// The matches from offers given best first.
///
/// The first offer with a true hit supplies each of its editions. Later ones fill gaps, and add a
/// choice only with another title: sources differ too often over a year for that to mean much.
pub fn choose(identifier: &Identifier, offers: &[Offer]) -> Vec<Match> {
    let exact = offers.iter().any(|offer| has_true_hit(offer.hits));
    let mut editions: Vec<Edition> = Vec::new();
    for offer in offers {
        let earlier = editions.len();
        if earlier > 0 && !exact {
            break;
        }
        for hit in offer.hits.iter().filter(|hit| hit.another_edition != exact) {
            let mut twins = editions
                .iter_mut()
                .filter(|e| same_edition(&e.found.item, &hit.item));
            match (twins.next(), twins.next()) {
                (Some(twin), None) => twin.fill_from(hit, offer.source),
                // Too vague to tell which edition it describes, so it can add nothing safely.
                (Some(_), Some(_)) => {}
                (None, _) => {
                    if !editions[..earlier]
                        .iter()
                        .any(|e| same_title(&e.found.item, &hit.item))
                    {
                        editions.push(Edition::new(identifier, offer, hit));
                    }
                }
            }
        }
    }
    editions.into_iter().map(Edition::finish).collect()
}

struct Edition<'a> {
    found: Match,
    /// Each other source that filled gaps, with what it gave.
    credits: Vec<(&'a str, Vec<&'static str>)>,
}

impl<'a> Edition<'a> {
    fn new(identifier: &Identifier, offer: &Offer, hit: &Hit) -> Self {
        let mut item = hit.item.clone();
        // A record often lists several bindings; the one in the user's hand is the one asked for.
        match identifier.kind {
            _ if hit.another_edition => {}
            Kind::Isbn => item.set_text("ISBN", &identifier.value),
            Kind::Issn => item.set_text("ISSN", &identifier.value),
            Kind::Item | Kind::Ismn | Kind::Doi => {}
        }
        let notes = [
            (hit.another_edition, Note::AnotherEdition),
            (offer.stale, Note::Stale),
        ];
        let found = Match {
            identifier: identifier.clone(),
            source: offer.source.to_owned(),
            class_number: item.text("call-number").map(str::to_owned),
            item,
            own_catalogue: offer.own_catalogue,
            notes: notes
                .into_iter()
                .filter_map(|(is, note)| is.then_some(note))
                .collect(),
        };
        Self {
            found,
            credits: Vec::new(),
        }
    }

    fn fill_from(&mut self, hit: &Hit, source: &'a str) {
        let item = &mut self.found.item;
        let mut gaps = FILLABLE.to_vec();
        if creators(item).is_empty() {
            gaps.splice(..0, [("author", "author"), ("editor", "editor")]);
        }
        // One publisher's city must not end up beside another's name.
        if !compare::same_publisher_or_none_yet(item, &hit.item) {
            gaps.retain(|&(variable, _)| variable != "publisher-place");
        }
        let mut filled = Vec::new();
        for (variable, label) in gaps {
            if let (None, Some(value)) = (item.0.get(variable), hit.item.0.get(variable)) {
                item.0.insert(variable.to_owned(), value.clone());
                filled.push(label);
            }
        }
        if !filled.is_empty() {
            self.credits.push((source, filled));
        }
    }

    fn finish(mut self) -> Match {
        let own_name = self.found.source.clone();
        for (source, filled) in self.credits {
            let source = if source == own_name {
                "its other record"
            } else {
                source
            };
            let filled = match filled.split_last() {
                Some((last, rest @ [_, ..])) => format!("{} and {last}", rest.join(", ")),
                _ => filled.concat(),
            };
            self.found.source += &format!(", with the {filled} from {source}");
        }
        self.found
    }
}

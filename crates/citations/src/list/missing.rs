//! What a reference ought to have and its item lacks.

use hayagriva::citationberg::taxonomy::Kind;
use shelfcite_csl::Item;

use crate::Missing;
use crate::render::{Cited, Distinction, Renderer};
use crate::work::{Work, variable};

const fn fact(variable: &'static str, label: &'static str) -> Missing {
    Missing { variable, label }
}

const AUTHOR: Missing = fact("author", "author");
const TITLE: Missing = fact("title", "title");
const YEAR: Missing = fact("issued", "year");
const PUBLISHER: Missing = fact("publisher", "publisher");
const PLACE: Missing = fact("publisher-place", "place of publication");
const PAGES: Missing = fact("page", "page numbers");

/// The facts that every work of a kind has. An edition or a series is not among them: most books
/// have none, so its absence is no fault.
fn expected(kind: Option<Kind>) -> &'static [Missing] {
    match kind {
        Some(Kind::Chapter | Kind::PaperConference) => {
            const {
                &[
                    AUTHOR,
                    TITLE,
                    fact("container-title", "book title"),
                    YEAR,
                    PUBLISHER,
                    PLACE,
                    PAGES,
                ]
            }
        }
        Some(Kind::ArticleJournal) => {
            const {
                &[
                    AUTHOR,
                    TITLE,
                    fact("container-title", "journal title"),
                    YEAR,
                    fact("volume", "volume"),
                    PAGES,
                ]
            }
        }
        Some(Kind::ArticleMagazine | Kind::ArticleNewspaper) => {
            const { &[TITLE, fact("container-title", "publication title"), YEAR] }
        }
        Some(Kind::Thesis) => {
            const {
                &[
                    AUTHOR,
                    TITLE,
                    YEAR,
                    fact("genre", "type of thesis"),
                    fact("publisher", "university"),
                ]
            }
        }
        Some(Kind::Webpage | Kind::Post | Kind::PostWeblog) => {
            const {
                &[
                    TITLE,
                    YEAR,
                    fact("URL", "web address"),
                    fact("accessed", "date accessed"),
                ]
            }
        }
        Some(Kind::Book | Kind::Report | Kind::MusicalScore | Kind::Pamphlet) => {
            &[AUTHOR, TITLE, YEAR, PUBLISHER, PLACE]
        }
        Some(Kind::Map | Kind::MotionPicture | Kind::Song | Kind::Periodical) => {
            &[TITLE, YEAR, PUBLISHER, PLACE]
        }
        _ => &[TITLE, YEAR],
    }
}

/// Variables that do the job of an expected one.
fn alternatives(fact: Missing) -> &'static [&'static str] {
    match fact {
        AUTHOR => &["editor", "composer", "compiler", "director"],
        // An article that is only online has a number in place of pages.
        PAGES => &["number"],
        _ => &[],
    }
}

/// The people behind a catalogue's own "et al.", whom the item does not name.
fn unnamed(item: &Item) -> Option<Missing> {
    match item.custom("more-names")?.as_str()? {
        "author" => Some(fact("author", "other authors")),
        "editor" => Some(fact("editor", "other editors")),
        _ => None,
    }
}

/// The expected facts that the work lacks and that the style would print if it had them.
pub(super) fn find(renderer: Renderer, work: &Work, item: &Item) -> Vec<Missing> {
    let has = |key: &&str| variable(key).is_some_and(|variable| work.has(variable));
    let is_lacking = |fact: &Missing| !has(&fact.variable) && !alternatives(*fact).iter().any(has);
    let mut lacking: Vec<Missing> = expected(work.kind)
        .iter()
        .copied()
        .filter(is_lacking)
        .collect();
    lacking.extend(unnamed(item));
    if !lacking.is_empty() {
        let mut work = work.clone();
        lacking
            .iter()
            .filter_map(|fact| variable(fact.variable))
            .for_each(|variable| work.assume(variable));
        let complete = Cited {
            work,
            index: 0,
            number: 1,
            distinction: Distinction::default(),
        };
        let printed = renderer.reference(&complete, None).printed;
        lacking.retain(|fact| {
            variable(fact.variable).is_some_and(|variable| printed.contains(&variable))
        });
    }
    lacking
}

//! From a value to references, counted on the way.

use shelfcite_api::{Device, Formatted, LookupReply, Match, WayOfEntry};
use shelfcite_citations::{Entry, Locale, Style};
use shelfcite_codes::{Identifier, Kind, Problem, Symbology};
use shelfcite_sources::Lookup;
use shelfcite_usage::{FoundBook, Outcome, SourceCall};

use super::answer::{self, Miss};
use super::{Service, demo};

#[derive(Default)]
pub struct Question<'a> {
    pub value: &'a str,
    pub symbology: Option<Symbology>,
    /// Look it up only as this, if it is valid as several.
    pub kind: Option<Kind>,
    pub style: Option<&'a str>,
    pub locale: Option<&'a str>,
    pub entry: Option<WayOfEntry>,
    pub device: Option<Device>,
}

pub enum LookupError {
    Invalid(Problem),
    NotOfKind(Kind),
    Miss(Miss),
    Citation(shelfcite_citations::Error),
}

impl From<shelfcite_citations::Error> for LookupError {
    fn from(error: shelfcite_citations::Error) -> Self {
        Self::Citation(error)
    }
}

impl Service {
    pub async fn look_up(&self, question: &Question<'_>) -> Result<LookupReply, LookupError> {
        let style = self.settings.citations.style(question.style)?;
        let locale = self.settings.citations.locale(question.locale)?;
        let candidates = self.candidates(question).inspect_err(|_| {
            self.count(question, style, &[], &Lookup::default(), Outcome::Invalid);
        })?;
        let lookup = self.resolver.lookup(&candidates).await;
        let miss = answer::miss(&candidates, &lookup);
        let outcome = match miss {
            None => Outcome::Found,
            Some(Miss::NotFound(_)) => Outcome::NotFound,
            Some(Miss::Unavailable(_)) => Outcome::Unavailable,
        };
        self.count(question, style, &candidates, &lookup, outcome);

        if let Some(miss) = miss {
            return Err(LookupError::Miss(miss));
        }
        let warnings = answer::warnings(&lookup);
        let matches = lookup
            .matches
            .into_iter()
            .map(|found| self.cite(found, style, locale))
            .collect::<Result<_, _>>()?;
        Ok(LookupReply { matches, warnings })
    }

    fn candidates(&self, question: &Question<'_>) -> Result<Vec<Identifier>, LookupError> {
        let mut candidates = self
            .settings
            .classifier
            .classify(question.value, question.symbology)
            .map_err(LookupError::Invalid)?;
        if let Some(kind) = question.kind {
            candidates.retain(|candidate| candidate.kind == kind);
            if candidates.is_empty() {
                return Err(LookupError::NotOfKind(kind));
            }
        }
        Ok(candidates)
    }

    fn cite(
        &self,
        found: shelfcite_sources::Match,
        style: &Style,
        locale: Locale,
    ) -> Result<Match, LookupError> {
        let shelfcite_api::Entry {
            citation,
            in_text,
            missing,
            ..
        } = wire_entry(style.cite(&found.item, locale)?);
        Ok(Match {
            kind: found.identifier.kind,
            value: found.identifier.value,
            source: if self.demo && found.source == shelfcite_sources::LOCAL_NAME {
                demo::SOURCE_NAME.to_owned()
            } else {
                found.source
            },
            csl: found.item,
            citation,
            in_text,
            missing,
            notes: found.notes.iter().map(ToString::to_string).collect(),
        })
    }

    fn count(
        &self,
        question: &Question<'_>,
        style: &Style,
        candidates: &[Identifier],
        lookup: &Lookup,
        outcome: Outcome,
    ) {
        let books = lookup.matches.iter().map(|found| FoundBook {
            identifier: &found.identifier,
            item: &found.item,
            held: found.own_catalogue,
        });
        let calls = lookup.calls.iter().map(|call| SourceCall {
            source: &call.source,
            failed: call.outcome == shelfcite_sources::Outcome::Failed,
            took: call.duration,
        });
        let counted = shelfcite_usage::Lookup {
            candidates,
            outcome,
            books: books.collect(),
            own_catalogue_failed: lookup.failures.iter().any(|failure| failure.own_catalogue),
            calls: calls.collect(),
            entry: question.entry,
            device: question.device,
            style: style.id(),
        };
        self.metrics.add_lookup(&counted);
        self.counter.add_lookup(&counted);
    }
}

pub fn wire_entry(entry: Entry) -> shelfcite_api::Entry {
    let wire = |formatted: shelfcite_citations::Formatted| Formatted {
        text: formatted.text,
        html: formatted.html,
    };
    shelfcite_api::Entry {
        index: entry.index,
        citation: wire(entry.reference),
        in_text: wire(entry.in_text),
        missing: entry
            .missing
            .iter()
            .map(|missing| missing.label.to_owned())
            .collect(),
    }
}

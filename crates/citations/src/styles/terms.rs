//! The words, date forms and quotation marks of one style in one language.

use hayagriva::archive::LOCALES;
use hayagriva::citationberg::taxonomy::{OtherTerm, Term};
use hayagriva::citationberg::{self as csl, IndependentStyle, LocaleCode, LocalizedTerm, TermForm};

use crate::Locale;
use crate::text::QuoteMarks;

#[derive(Debug)]
pub(crate) struct Terms {
    /// The style's own terms and those of the locale files, with the ones that win first.
    pub merged: csl::Locale,
    pub quotes: QuoteMarks,
}

impl Terms {
    /// A style that is written for another language than English keeps that language.
    pub(super) fn new(style: &IndependentStyle, locale: Locale) -> Self {
        let foreign = style
            .default_locale
            .as_ref()
            .map(|code| code.0.as_str())
            .filter(|code| !code.starts_with("en"));
        let code = foreign.unwrap_or(locale.code());
        let language = code.split('-').next().unwrap_or(code);
        let own = [Some(code), Some(language), None]
            .into_iter()
            .flat_map(|wanted| {
                style
                    .locale
                    .iter()
                    .filter(move |own| own.lang.as_ref().map(|code| code.0.as_str()) == wanted)
                    .cloned()
            });
        let main_dialect = LocaleCode(language.to_owned())
            .fallback()
            .map_or(language.to_owned(), |code| code.0);
        let files = [
            file(code).or_else(|| file(&main_dialect)),
            file("en-US").filter(|_| code != "en-US"),
        ];

        let mut terms: Vec<LocalizedTerm> = Vec::new();
        let mut merged = csl::Locale {
            lang: Some(LocaleCode::en_us()),
            info: None,
            terms: None,
            date: Vec::new(),
            style_options: None,
        };
        let mut take_in_punctuation = None;
        for source in own.chain(files.into_iter().flatten()) {
            // Ordinal endings come as a set: the first source that has any supplies them all.
            let has_ordinals = terms.iter().any(|term| term.name.is_n_ordinal());
            let is_ending = |name: Term| {
                name.is_ordinal() && !matches!(name, Term::Other(OtherTerm::LongOrdinal(_)))
            };
            terms.extend(
                source
                    .terms
                    .into_iter()
                    .flat_map(|terms| terms.terms)
                    .filter(|term| !(has_ordinals && is_ending(term.name))),
            );
            merged.date.extend(source.date);
            merged.style_options = merged.style_options.or(source.style_options);
            take_in_punctuation = take_in_punctuation.or(source
                .style_options
                .and_then(|options| options.punctuation_in_quote));
        }
        merged.terms = Some(csl::Terms { terms });

        let mut terms = Self {
            merged,
            quotes: QuoteMarks::default(),
        };
        let mark = |term: OtherTerm| terms.get(term.into(), TermForm::Long, false).to_owned();
        terms.quotes = QuoteMarks {
            outer: [OtherTerm::OpenQuote, OtherTerm::CloseQuote].map(mark),
            inner: [OtherTerm::OpenInnerQuote, OtherTerm::CloseInnerQuote].map(mark),
            take_in_punctuation: take_in_punctuation.unwrap_or(false),
        };
        terms
    }

    /// The term in this form or the nearest that it has. One that is not defined is empty.
    pub fn get(&self, term: Term, form: TermForm, plural: bool) -> &str {
        let mut forms = std::iter::successors(Some(form), |form| form.fallback());
        let found = forms.find_map(|form| self.merged.term(term, form));
        found
            .and_then(|term| {
                if plural {
                    term.multiple()
                } else {
                    term.single()
                }
            })
            .unwrap_or_default()
    }
}

/// One of hayagriva's sixty-odd locale files, found without decoding the others.
fn file(code: &str) -> Option<csl::Locale> {
    // The language is a file's first field.
    let may_be = |bytes: &&&[u8]| {
        bytes
            .windows(code.len().max(1))
            .take(20)
            .any(|start| start == code.as_bytes())
    };
    let mut files = LOCALES
        .iter()
        .filter(may_be)
        .filter_map(|bytes| ciborium::from_reader::<csl::Locale, _>(*bytes).ok());
    files.find(|file| file.lang.as_ref().is_some_and(|lang| lang.0 == code))
}

//! A list of items through hayagriva.

use hayagriva::citationberg::taxonomy::Locator;
use hayagriva::citationberg::{IndependentStyle, LocaleCode, json};
use hayagriva::{
    BibliographyDriver, BibliographyRequest, CitationItem, CitationRequest, ElemChild,
    LocatorPayload, SpecificLocator,
};
use shelfcite_csl::Item;

use crate::text::{Look, Rich};
use crate::{Entry, Locale};

pub(crate) fn entries(style: &IndependentStyle, items: &[Item], locale: Locale) -> Vec<Entry> {
    let entry = |(index, reference, in_text): (usize, Rich, Rich)| Entry {
        index,
        number: None,
        reference: (&reference).into(),
        in_text: (&in_text).into(),
        missing: Vec::new(),
    };
    format(style, items, locale)
        .into_iter()
        .map(entry)
        .collect()
}

pub(crate) fn references(style: &IndependentStyle, items: &[Item], locale: Locale) -> Vec<Rich> {
    format(style, items, locale)
        .into_iter()
        .map(|entry| entry.1)
        .collect()
}

fn format(style: &IndependentStyle, items: &[Item], locale: Locale) -> Vec<(usize, Rich, Rich)> {
    let code = || Some(LocaleCode(locale.code().to_owned()));
    let prepared: Vec<json::Item> = items.iter().enumerate().map(prepare).collect();
    let mut driver = BibliographyDriver::new();
    for (item, prepared) in items.iter().zip(&prepared) {
        let locator = item
            .text("locator")
            .map(|pages| SpecificLocator(Locator::Page, LocatorPayload::Str(pages)));
        driver.citation(CitationRequest::new(
            vec![CitationItem::with_locator(prepared, locator)],
            style,
            code(),
            Locale::files(),
            None,
        ));
    }
    let rendered = driver.finish(BibliographyRequest::new(style, code(), Locale::files()));
    let in_text = |index: usize| rich(&rendered.citations[index].citation.0, Rich::default());
    let Some(bibliography) = &rendered.bibliography else {
        return (0..items.len())
            .map(|index| (index, in_text(index), in_text(index)))
            .collect();
    };
    let entries = bibliography.items.iter().map(|entry| {
        let index = entry.key.parse().unwrap_or_default();
        let mut number = rich(entry.first_field.as_slice(), Rich::default());
        if entry.first_field.is_some() {
            number.push(" ", Look::default());
        }
        (index, rich(&entry.content.0, number), in_text(index))
    });
    entries.collect()
}

fn prepare((index, item): (usize, &Item)) -> json::Item {
    let mut item = item.clone();
    item.set_text("id", index.to_string());
    // hayagriva panics on a range.
    for date in ["issued", "accessed", "original-date", "event-date"] {
        item.set_date(date, item.year(date).as_slice());
    }
    json::Item(
        item.0
            .into_iter()
            .filter_map(|(key, value)| Some((key, serde_json::from_value(value).ok()?)))
            .collect(),
    )
}

fn rich(children: &[ElemChild], mut out: Rich) -> Rich {
    for child in children {
        match child {
            ElemChild::Text(text) | ElemChild::Link { text, .. } => {
                let font_style = Some(text.formatting.font_style);
                out.push(
                    &text.text,
                    Look::default().with(hayagriva::citationberg::Formatting {
                        font_style,
                        ..Default::default()
                    }),
                );
            }
            ElemChild::Elem(elem) => out = rich(&elem.children.0, out),
            _ => {}
        }
    }
    out
}

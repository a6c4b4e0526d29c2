//! The order of a list. Each key is worked out once, and only for works that tie on the keys before.

use std::cmp::Ordering;
use std::sync::LazyLock;

use hayagriva::citationberg::taxonomy::Variable;
use hayagriva::citationberg::{
    Date, DateForm, InheritableNameOptions, LayoutRenderingElement as Element, Names,
    SortDirection, SortKey, Text, TextTarget,
};
use icu_collator::options::{AlternateHandling, CollatorOptions, Strength};
use icu_collator::preferences::CollationNumericOrdering;
use icu_collator::{CollatorBorrowed, CollatorPreferences};

use crate::render::{Cited, Renderer, bare_date};

/// Ignores case, accents and punctuation, and puts "vol. 2" before "vol. 10".
static COLLATOR: LazyLock<CollatorBorrowed> = LazyLock::new(|| {
    let mut preferences = CollatorPreferences::default();
    preferences.numeric_ordering = Some(CollationNumericOrdering::True);
    let mut options = CollatorOptions::default();
    options.strength = Some(Strength::Primary);
    options.alternate_handling = Some(AlternateHandling::Shifted);
    CollatorBorrowed::try_new(preferences, options).expect("the root collation is compiled in")
});

/// Stands for a space, which the collator would ignore. It sorts before any letter or digit, so
/// that the order is word by word: "Le Guin" before "Lee".
const WORD_GAP: &str = "|";

/// Works that tie on every key keep the order in which they came.
pub(super) fn sorted(renderer: Renderer, list: Vec<Cited>) -> Vec<Cited> {
    let sort = renderer
        .sheet
        .csl
        .bibliography
        .as_ref()
        .and_then(|list| list.sort.as_ref());
    let mut ties = vec![list];
    for key in sort.iter().flat_map(|sort| &sort.keys) {
        ties = ties
            .into_iter()
            .flat_map(|tie| break_tie(renderer, tie, key))
            .collect();
    }
    ties.into_iter().flatten().collect()
}

/// The works in the order of one key, in runs that still tie.
fn break_tie(renderer: Renderer, works: Vec<Cited>, key: &SortKey) -> Vec<Vec<Cited>> {
    if works.len() < 2 {
        return vec![works];
    }
    let (element, et_al) = element(key);
    let text = |cited: &Cited| {
        renderer
            .sort_key(cited, &element, &et_al)
            .trim()
            .replace(' ', WORD_GAP)
    };
    let mut keyed: Vec<(String, Cited)> = works
        .into_iter()
        .map(|cited| (text(&cited), cited))
        .collect();
    let compare = |a: &str, b: &str| match key.sort_direction() {
        // Whichever the direction, works with nothing to sort by come last.
        _ if a.is_empty() || b.is_empty() => a.is_empty().cmp(&b.is_empty()),
        SortDirection::Ascending => COLLATOR.compare(a, b),
        SortDirection::Descending => COLLATOR.compare(b, a),
    };
    keyed.sort_by(|a, b| compare(&a.0, &b.0));

    let mut runs: Vec<Vec<Cited>> = Vec::new();
    let mut above = String::new();
    for (text, cited) in keyed {
        match runs.last_mut() {
            Some(run) if compare(&above, &text) == Ordering::Equal => run.push(cited),
            _ => runs.push(vec![cited]),
        }
        above = text;
    }
    runs
}

/// The key as something to format, with its own limits on the number of names.
fn element(key: &SortKey) -> (Element, InheritableNameOptions) {
    let et_al = |et_al_min, et_al_use_first, et_al_use_last| InheritableNameOptions {
        et_al_min,
        et_al_use_first,
        et_al_use_last,
        ..Default::default()
    };
    match *key {
        SortKey::MacroName {
            ref name,
            names_min,
            names_use_first,
            names_use_last,
            ..
        } => (
            Element::Text(Text::with_target(TextTarget::Macro { name: name.clone() })),
            et_al(names_min, names_use_first, names_use_last),
        ),
        SortKey::Variable { variable, .. } => {
            let element = match variable {
                Variable::Name(role) => Element::Names(Names::with_variables(vec![role])),
                Variable::Date(date) => Element::Date(Date {
                    form: Some(DateForm::Numeric),
                    ..bare_date(date)
                }),
                _ => Element::Text(Text::with_target(variable)),
            };
            (element, et_al(Some(u32::MAX), None, None))
        }
    }
}

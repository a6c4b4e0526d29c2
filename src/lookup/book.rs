//! A book's details, as shown to check against the one in the hand.

use leptos::prelude::*;
use shelfcite_csl::Item;

use crate::list::reference;

/// Roles, and the words that lead their names.
const ROLES: [(&str, &str); 5] = [
    ("author", ""),
    ("composer", "Music by "),
    ("director", "Directed by "),
    ("editor", "Edited by "),
    ("translator", "Translated by "),
];

#[component]
pub fn Book(item: Item, source: String, #[prop(into)] id: String) -> impl IntoView {
    let mut facts = facts(&item);
    facts.push(("Source", source));
    let rows = facts
        .into_iter()
        .filter(|(_, value)| !value.is_empty())
        .map(|(name, value)| view! { <div><dt>{name}</dt><dd>{value}</dd></div> }.into_any());
    view! {
        <div class="book">
            <h3 id=id dir="auto">{reference::title(&item).to_owned()}</h3>
            <p class="byline">{byline(&item)}</p>
            <dl>{rows.collect_view()}</dl>
        </div>
    }
}

fn byline(item: &Item) -> String {
    let credits = ROLES.iter().filter_map(|(role, lead)| {
        let names = reference::names(item, role);
        (!names.is_empty()).then(|| format!("{lead}{names}"))
    });
    credits.collect::<Vec<_>>().join(" · ")
}

fn facts(item: &Item) -> Vec<(&'static str, String)> {
    let field = |variable| item.text_or_number(variable).unwrap_or_default();
    let year = item.year("issued").map(|year| year.to_string());
    let mut published = vec![
        field("publisher"),
        field("publisher-place"),
        year.unwrap_or_default(),
    ];
    published.retain(|part| !part.is_empty());
    vec![
        ("In", field("container-title")),
        ("Edition", field("edition")),
        ("Volume", field("volume")),
        ("Published", published.join(", ")),
        ("ISBN", field("ISBN")),
        ("ISSN", field("ISSN")),
        ("DOI", field("DOI")),
        ("Class mark", field("call-number")),
    ]
}

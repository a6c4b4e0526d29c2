//! Choosing a citation style and a language.

use leptos::prelude::*;
use shelfcite_api::Style;

use crate::app::App;
use crate::browser::{js, page, time};
use crate::service;
use crate::ui::{Button, Field, Message, Select, counted, live};

const SELECT_ID: &str = "style";
const LOCALES: [(&str, &str); 2] = [("en-GB", "British English"), ("en-US", "American English")];

pub fn is_locale(id: &str) -> bool {
    LOCALES.iter().any(|(known, _)| *known == id)
}

/// The library's featured styles in one step, and the rest behind a button.
#[component]
pub fn StyleChooser(app: App) -> impl IntoView {
    // The menu is remade only when its options change, so that arrow keys can walk through it.
    let offered = Memo::new(move |_| {
        let mut styles = app.library.setting(|config| config.styles.clone());
        let current = app.list.style();
        if !styles.iter().any(|style| style.id == current.id) {
            styles.push(current);
        }
        styles
            .into_iter()
            .map(|style| (style.id, style.title))
            .collect::<Vec<_>>()
    });
    Effect::new(move || {
        let id = app.list.style().id;
        if let Some(select) = page::element::<js_sys::Object>(SELECT_ID) {
            js::set(&select, "value", &id.into());
        }
    });
    let choose = move |id: String| app.list.set_style(Some(app.list.style_named(&id)));
    let search = move || {
        app.dialog
            .open("Style and language", move || view! { <StyleSearch app/> })
    };
    let menu = move || {
        let chosen = untrack(|| app.list.style().id);
        view! { <Select label="Style" id=SELECT_ID options=offered.get() chosen on_choose=choose/> }
    };
    view! {
        <div class="style-chooser">
            {live(menu)}
            <Button label="More styles" icon="search" look="icon-only" on_press=search/>
        </div>
    }
}

#[component]
fn StyleSearch(app: App) -> impl IntoView {
    let (query, status) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let styles = RwSignal::new(app.library.setting(|config| config.styles.clone()));
    js::spawn(async move {
        match service::styles().await {
            Ok(all) => styles.set(all.styles),
            Err(failure) => status.set(format!(
                "{} Only the main styles are shown.",
                failure.message()
            )),
        }
    });
    let current = app.list.style().id;
    let row = move |style: &Style| {
        let (chosen, is_current) = (style.clone(), style.id == current);
        let choose = move || {
            app.list.set_style(Some(chosen.clone()));
            app.dialog.close();
            time::after_render(|| page::focus(SELECT_ID));
        };
        let pressed = Signal::stored(is_current);
        view! { <li><Button label=style.title.clone() look="row" pressed on_press=choose/></li> }
            .into_any()
    };
    let found = move || {
        let (styles, query) = (styles.read(), query.read());
        let rows: Vec<AnyView> = styles
            .iter()
            .filter(|style| matches(style, &query))
            .map(&row)
            .collect();
        view! {
            <p class="muted">{counted(rows.len(), "style")}</p>
            <ul class="rows">{rows}</ul>
        }
    };
    let trouble = move || {
        let words = status.get();
        (!words.is_empty()).then(|| view! { <Message tone="warning" words/> }.into_any())
    };
    view! {
        <Select
            label="Language"
            id="locale"
            options=LOCALES.map(|(id, name)| (id.to_owned(), name.to_owned())).to_vec()
            chosen=app.list.locale()
            on_choose=move |locale: String| app.list.set_locale(locale)
        />
        <Field label="Search the styles" on_input=move |text: String| query.set(text)/>
        {live(trouble)}
        <div class="style-search">{live(found)}</div>
    }
}

/// Every word of the query is somewhere in the title or the id.
fn matches(style: &Style, query: &str) -> bool {
    let name = format!("{} {}", style.title, style.id).to_ascii_lowercase();
    query
        .to_ascii_lowercase()
        .split(' ')
        .all(|word| name.contains(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn searches_by_words_in_any_order_and_case() {
        let style = Style {
            id: "acs".into(),
            title: "American Chemical Society".into(),
        };
        for query in ["", " chem  AMER", "ACS"] {
            assert!(matches(&style, query), "{query}");
        }
        assert!(!matches(&style, "chemical physics"));
    }
}

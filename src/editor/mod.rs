//! Editing a reference with a live preview, citing a chapter, and entering a book by hand.

mod date;
mod draft;
mod fields;
mod form;

use leptos::prelude::*;
use shelfcite_api::Entry;
use shelfcite_codes::{Identifier, Kind};
use shelfcite_csl::Item;

use crate::app::App;
use crate::browser::time::{self, Timer};
use crate::browser::{js, page};
use crate::list::{Added, Gaps, Reference};
use crate::service;
use crate::ui::{Button, Rich, icon, live};
use draft::Draft;
use form::Form;

/// The pause in typing after which the preview is asked for.
const PREVIEW_MS: i32 = 200;

pub fn open(app: App, reference: &Reference) {
    show(
        app,
        "Edit reference",
        Some(reference.id.clone()),
        Draft::new(reference.item.clone()),
    );
}

/// For a book that no source has, perhaps with the number that was tried.
pub fn open_new(app: App, number: Option<Identifier>) {
    let mut item = Item::new("book");
    if let Some(Identifier {
        kind: kind @ (Kind::Isbn | Kind::Issn | Kind::Doi),
        value,
    }) = number
    {
        item.set_text(kind.label(), value);
    }
    show(app, "Enter a book by hand", None, Draft::new(item));
}

pub fn is_open() -> bool {
    page::element::<web_sys::Element>(form::TITLE_ID).is_some()
}

fn show(app: App, title: &'static str, id: Option<String>, draft: Draft) {
    app.dialog.open(
        title,
        move || view! { <Editor app id=id.clone() draft=draft.clone()/> },
    );
}

#[component]
fn Editor(app: App, id: Option<String>, draft: Draft) -> impl IntoView {
    let is_book = draft.text("type") == "book" && id.is_some();
    let draft = RwSignal::new(draft);
    let save = move || {
        let Draft { item, .. } = draft.get();
        if item.text("title").is_none() {
            app.notices.toast("Give it a title first.");
            return page::go_to(form::TITLE_ID);
        }
        if let Some(why) = app.list.lack_of_room(1).filter(|_| id.is_none()) {
            return app.notices.toast(&why);
        }
        let saved = app.list.put(id.clone(), item);
        app.dialog.close();
        app.notices.toast("Saved in your list.");
        if id.is_none() {
            app.lookups.show_own(Added {
                id: saved,
                is_new: true,
            });
        }
    };
    let cite_chapter = move || {
        show(app, "Cite one chapter", None, draft.read().chapter());
        time::after_render(|| page::focus(form::TITLE_ID));
    };
    view! {
        <Preview app draft/>
        {is_book.then(|| view! { <Button label="Cite one chapter" icon="plus" on_press=cite_chapter/> }.into_any())}
        <form class="editor" on:submit=move |event| { event.prevent_default(); save() }>
            <Form draft/>
            <div class="actions dialog-foot">
                <Button label="Cancel" on_press=move || app.dialog.close()/>
                <button type="submit" class="button primary">{icon("check")}<span>"Save"</span></button>
            </div>
        </form>
    }
}

#[component]
fn Preview(app: App, draft: RwSignal<Draft>) -> impl IntoView {
    let preview = RwSignal::new(Err::<Entry, _>("Preparing the preview…".to_owned()));
    let pause = Timer::default();
    let ask = move || {
        let Some(Draft { item, .. }) = draft.try_get() else {
            return;
        };
        js::spawn(async move {
            let reply = service::bibliography(&app.list.request_for(vec![item.clone()])).await;
            // A reply is dropped if there has been more typing, or the editor has closed.
            if draft.try_with(|draft| draft.item == item) == Some(true) {
                preview.set(match reply {
                    Ok(mut list) => Ok(list.entries.pop().unwrap_or_default()),
                    Err(failure) => Err(format!("No preview. {}", failure.message())),
                });
            }
        });
    };
    Effect::new(move || {
        draft.track();
        pause.set(PREVIEW_MS, ask);
    });
    let content = move || match preview.get() {
        Ok(entry) => view! {
            <p class="reference"><Rich html=entry.citation.html/></p>
            <p class="in-text muted"><Rich html=entry.in_text.html/></p>
            <Gaps missing=entry.missing/>
        }
        .into_any(),
        Err(words) => view! { <p class="muted">{words}</p> }.into_any(),
    };
    view! { <div class="citation preview" role="group" aria-label="Preview" tabindex="0">{live(content)}</div> }
}

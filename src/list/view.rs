//! The list on screen.

use leptos::prelude::*;

use super::styles::StyleChooser;
use super::{Reference, coins, reference};
use crate::app::App;
use crate::browser::files::TextFile;
use crate::browser::page;
use crate::lookup::{WaitingView, open_batch};
use crate::ui::{Button, Message, Rich, counted, icon, live, text, when};
use crate::{editor, share};

const ID: &str = "references";

#[component]
pub fn ListView(app: App) -> impl IntoView {
    // A new entry gets a new key once it is sorted. To move it instead, Leptos would also move
    // every entry that it passes.
    let keys = move || -> Vec<(String, bool)> {
        let contents = app.list.contents.read();
        contents
            .sorted()
            .iter()
            .map(|one| (one.id.clone(), one.is_sorted()))
            .collect()
    };
    let has_references = move || app.list.len() > 0;
    view! {
        <section id=ID class="references card" aria-labelledby="references-title" tabindex="-1">
            <div class="card-head">
                <h2 id="references-title">"My references"</h2>
                <span class="muted">{text(move || counted(app.list.len(), "reference"))}</span>
            </div>
            <Warnings app/>
            {when(move || app.library.is_known(), move || view! { <StyleChooser app/> })}
            <WaitingView app/>
            {when(move || !has_references(), || view! {
                <p class="empty">{icon("books")}"Each book that you find joins this list, sorted and ready to paste."</p>
            })}
            {when(has_references, move || view! {
                <ol class="entries">
                    <For each=keys key=Clone::clone children=move |(id, _)| view! { <EntryView app id/> }/>
                </ol>
                <share::ListActions app/>
            })}
            <div class="more-ways">
                <Button label="Enter by hand" icon="plus" look="quiet" on_press=move || editor::open_new(app, None)/>
                {(!app.is_kiosk()).then(|| view! {
                    <Button label="Paste a list" icon="paste" look="quiet" on_press=move || open_batch(app, String::new())/>
                    <share::LoadButton app/>
                }.into_any())}
                {when(has_references, move || view! {
                    <Button label="Clear the list" icon="bin" look="quiet" on_press=move || remove(app, None)/>
                })}
            </div>
        </section>
    }
}

#[component]
fn EntryView(app: App, id: String) -> impl IntoView {
    let followed = app.list.follow(id.clone());
    let texts = move || {
        followed.read().as_ref().map(|reference| {
            view! {
                <p class="reference" id=reference.id.clone()><Rich html=reference.citation.html.clone()/></p>
                <span class="Z3988" title=coins::context_object(&reference.item)></span>
                <p class="in-text muted"><Rich html=reference.in_text.html.clone()/></p>
                {reference.notes.iter().cloned().map(caution).collect_view()}
                <Gaps missing=reference.missing.clone()/>
            }
            .into_any()
        })
    };
    let with = move |action: fn(App, &Reference)| {
        move || {
            if let Some(reference) = followed.get() {
                action(app, &reference);
            }
        }
    };
    let copy = with(|app, reference| share::copy_one(app, &reference.citation));
    view! {
        <li>
            {live(texts)}
            <div class="entry-actions">
                {(!app.is_kiosk()).then(|| view! {
                    <Button label="Copy" icon="copy" look="quiet" about=id.clone() on_press=copy/>
                }.into_any())}
                <Button label="Edit" icon="pencil" look="quiet" about=id.clone() on_press=with(editor::open)/>
                <Button label="Remove" icon="bin" look="quiet" about=id on_press=with(|app, one| remove(app, Some(one)))/>
            </div>
        </li>
    }
}

/// What the style needs and the record lacks.
#[component]
pub fn Gaps(missing: Vec<String>) -> impl IntoView {
    (!missing.is_empty())
        .then(|| caution(format!("This style also needs: {}.", missing.join(", "))))
}

fn caution(words: String) -> AnyView {
    view! { <p class="caution">{icon("warning")}{words}</p> }.into_any()
}

#[component]
fn Warnings(app: App) -> impl IntoView {
    let has_unreadable =
        move || app.list.unreadable.read().len() > app.list.contents.read().unreadable_seen;
    let save_unreadable = move || {
        let content = &app.list.unreadable.read().join("\n");
        TextFile {
            name: "unreadable-list.txt",
            media_type: "text/plain",
            content,
        }
        .save();
    };
    let dismiss_unreadable = move || {
        let count = app.list.unreadable.read().len();
        app.list.change(|contents| contents.unreadable_seen = count);
        page::focus(ID);
    };
    let is_behind = move || !app.list.trouble.read().is_empty() && app.list.is_stale();
    view! {
        <div class="warnings" role="status">
            {when(move || app.list.unsaved.get(), move || view! {
                <Message tone="problem" words="This browser’s storage is full or turned off, so your list will be lost when you leave. Save a copy now.">
                    <Button label="Save a copy" icon="download" on_press=move || share::save_backup(app)/>
                </Message>
            })}
            {when(has_unreadable, move || view! {
                <Message tone="warning" words="A list stored on this device could not be read. It has been kept as it was, and a new list started.">
                    <Button label="Save the old list" icon="download" on_press=save_unreadable/>
                    <Button label="Dismiss" look="quiet" on_press=dismiss_unreadable/>
                </Message>
            })}
            {when(is_behind, move || view! {
                <Message tone="warning" words=format!("Some references are not yet in the chosen style. {}", app.list.trouble.get())/>
            })}
        </div>
    }
}

/// Removes one reference, or all, and offers to undo it.
fn remove(app: App, one: Option<&Reference>) {
    let removed = app
        .list
        .revise(|contents| contents.remove(one.map(|one| one.id.as_str())));
    let words = match one {
        Some(one) => format!("Removed “{}”.", reference::title(&one.item)),
        None => format!("Removed {}.", counted(removed.len(), "reference")),
    };
    let undo = move || {
        app.list
            .revise(|contents| contents.restore(removed.clone()));
        app.notices.announce("Put back.".to_owned());
        page::focus(ID);
    };
    app.notices.offer_undo(words, undo.into());
}

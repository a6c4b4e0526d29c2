//! The list on screen.

use leptos::prelude::*;

use super::entries::{self, Entries, remove};
use super::styles::StyleChooser;
use crate::app::App;
use crate::browser::files::TextFile;
use crate::browser::page;
use crate::lookup::{WaitingView, open_batch};
use crate::ui::{Button, Message, counted, icon, staged, text, when};
use crate::{editor, share};

pub(super) const ID: &str = "references";

#[component]
pub fn ListView(app: App) -> impl IntoView {
    let room = entries::first_room(app);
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
                <Entries app room/>
                {staged(move || view! { <share::ListActions app/> })}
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

/// What the style needs and the record lacks.
#[component]
pub fn Gaps(missing: Vec<String>) -> impl IntoView {
    (!missing.is_empty())
        .then(|| caution(format!("This style also needs: {}.", missing.join(", "))))
}

pub(super) fn caution(words: String) -> AnyView {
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

//! The list's entries on screen, drawn so that a long list does not hold up the camera.

use leptos::prelude::*;

use super::view::{Gaps, ID, caution};
use super::{Reference, coins, reference};
use crate::app::App;
use crate::browser::{js, page, time};
use crate::ui::{Button, Rich, all_built, counted, live, next_stage};
use crate::{editor, share};

/// How many entries are built in one task, when a long list is opened or loaded.
const BATCH: usize = 10;
/// A list longer than this is redrawn in the task after the one that changed and stored it.
const LONG: usize = 30;

/// How many entries may be on screen. The top of a stored list is there from the start.
pub fn first_room(app: App) -> RwSignal<usize> {
    RwSignal::new(app.list.len().min(BATCH))
}

/// Shows as many entries as there is `room` for, and widens that until there is some to spare, so
/// that one new entry never pushes another out.
#[component]
pub fn Entries(app: App, room: RwSignal<usize>) -> impl IntoView {
    let redraw = Trigger::new();
    Effect::new(move || {
        if app.list.len() > LONG {
            next_stage(Box::new(move || redraw.notify()));
        } else {
            redraw.notify();
        }
    });
    // A new entry gets a new key once it is sorted. To move it instead, Leptos would also move
    // every entry that it passes.
    let keys = move || -> Vec<(String, bool)> {
        redraw.track();
        keep_focus();
        let (contents, most) = (app.list.contents.read_untracked(), room.get());
        if contents.references.len() >= most {
            next_stage(Box::new(move || {
                room.update(|room| *room = (most + BATCH).max(*room))
            }));
        }
        let shown = contents.sorted().into_iter().take(most);
        shown.map(|one| (one.id.clone(), one.is_sorted())).collect()
    };
    view! {
        <ol class="entries">
            <For each=keys key=Clone::clone children=move |(id, _)| view! { <EntryView app id redraw/> }/>
        </ol>
    }
}

/// An entry loses the focus when it moves to its place in the order.
fn keep_focus() {
    let focused = page::focused_id();
    if focused.is_empty() {
        return;
    }
    time::after_render(move || {
        if page::has_lost_focus() {
            page::focus_and_reveal(&focused);
        }
    });
}

fn button_id(action: &str, reference: &str) -> String {
    format!("{action}-{reference}")
}

/// Where the focus rests for an entry, or with none for the list.
fn place_of(reference: Option<&str>) -> String {
    reference.map_or(ID.to_owned(), |id| button_id("edit", id))
}

#[component]
fn EntryView(app: App, id: String, redraw: Trigger) -> impl IntoView {
    let followed = app.list.follow(id.clone(), redraw);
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
                    <Button label="Copy" icon="copy" look="quiet" id=button_id("copy", &id) about=id.clone() on_press=copy/>
                }.into_any())}
                <Button label="Edit" icon="pencil" look="quiet" id=button_id("edit", &id) about=id.clone() on_press=with(editor::open)/>
                <Button label="Remove" icon="bin" look="quiet" id=button_id("remove", &id) about=id on_press=with(|app, one| remove(app, Some(one)))/>
            </div>
        </li>
    }
}

/// Removes one reference, or all, and offers to undo it.
pub fn remove(app: App, one: Option<&Reference>) {
    let id = one.map(|one| one.id.as_str());
    let next = id.and_then(|id| app.list.contents.read().id_after(id));
    let (own_place, next_place) = (place_of(id), place_of(next.as_deref()));
    let removed = app.list.revise(|contents| contents.remove(id));
    let words = match one {
        Some(one) => format!("Removed “{}”.", reference::title(&one.item)),
        None => format!("Removed {}.", counted(removed.len(), "reference")),
    };
    let undo = move || {
        app.list
            .revise(|contents| contents.restore(removed.clone()));
        app.notices.announce("Put back.".to_owned());
        page::focus(ID);
        let place = own_place.clone();
        js::spawn(async move {
            all_built().await;
            page::focus_and_reveal(&place);
        });
    };
    let decline = move || {
        page::focus(ID);
        page::focus(&next_place);
    };
    app.notices.offer_undo(words, undo.into(), decline.into());
}

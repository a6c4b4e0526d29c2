//! The field and its keypad.

use leptos::prelude::*;
use web_sys::{ClipboardEvent, MouseEvent};

use super::status::{self, Standing};
use super::{FIELD_ID, field};
use crate::app::App;
use crate::browser::{page, time};
use crate::lookup::{open_batch, split_numbers};
use crate::ui::{Button, Message, icon, live, text, when};

/// In a telephone's order.
const KEYS: [&str; 12] = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "X", "0", "-"];

#[component]
pub fn Keypad(app: App) -> impl IntoView {
    live(move || {
        app.entry.renewal.track();
        untrack(|| form(app))
    })
}

fn form(app: App) -> impl IntoView {
    let status =
        Memo::new(move |_| status::describe(&app.library.classifier(), &app.entry.text.read()));
    let standing = move || status.read().standing;
    let sign = move || match standing() {
        Standing::Unfinished => None,
        Standing::Valid => Some(icon("check")),
        Standing::Wrong => Some(icon("warning")),
    };
    let suggestion = move || {
        status.get().suggestion.map(|number| {
            let label = format!("Did you mean {number}?");
            let accept = move || {
                app.entry.set(&number);
                page::focus(FIELD_ID);
            };
            view! { <Button label look="link" on_press=accept/> }.into_any()
        })
    };
    // A DOI, or a label with letters, needs the system's keyboard after all.
    let letters = RwSignal::new(false);
    let switch_keyboard = move || {
        letters.set(!letters.get());
        if let Some(field) = field() {
            let _ = field.set_attribute("inputmode", if letters.get() { "text" } else { "none" });
            let _ = field.blur().and(field.focus());
        }
    };
    let on_paste = move |event: ClipboardEvent| {
        let pasted = event
            .clipboard_data()
            .and_then(|data| data.get_data("text").ok());
        let pasted = pasted.unwrap_or_default();
        app.entry.clear_if_spent();
        if split_numbers(&app.library.classifier(), &pasted).len() > 1 {
            event.prevent_default();
            open_batch(app, pasted);
        }
    };
    // The caret stays in the field, so that Enter looks up instead of pressing a key again.
    let keep_caret = |event: MouseEvent| {
        event.prevent_default();
        page::focus(FIELD_ID);
    };
    let key = move |key: &'static str| {
        let (label, look) = if key == "-" {
            ("Hyphen", "key hyphen icon-only")
        } else {
            (key, "key")
        };
        view! { <Button label look on_press=move || app.entry.insert(key)/> }.into_any()
    };
    let camera_trouble = move || app.scanner.camera.trouble.get();
    Effect::new(move || {
        if !camera_trouble().is_empty() {
            time::after_render(page::scroll_to_top);
        }
    });
    view! {
        <form
            class="keypad card"
            novalidate
            on:submit=move |event| {
                event.prevent_default();
                app.entry.look_up();
            }
        >
            <div class="camera-trouble" role="alert">
                {when(move || !camera_trouble().is_empty(), move || view! { <Message tone="warning" words=camera_trouble()/> })}
            </div>
            <div class="number">
                <label for=FIELD_ID>"Barcode or ISBN"</label>
                <input
                    id=FIELD_ID
                    type="text"
                    inputmode="none"
                    enterkeyhint="search"
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                    aria-describedby="number-status"
                    aria-invalid=move || (standing() == Standing::Wrong).then_some("true")
                    on:input=move |_| app.entry.follow_field()
                    on:paste=on_paste
                />
                <Button label="Letters" icon="keyboard" look="quiet icon-only letters" pressed=letters.into() on_press=switch_keyboard/>
                <p id="number-status" role="status" class=move || (standing() == Standing::Valid).then_some("valid")>
                    {live(sign)}
                    <span>{text(move || status.get().words)}" "{live(suggestion)}</span>
                </p>
            </div>
            <div class="keys" on:mousedown=keep_caret>
                {KEYS.into_iter().map(key).collect_view()}
                <Button label="Delete" icon="backspace" look="delete" on_press=move || app.entry.delete()/>
                <button type="submit" class="button primary look-up" disabled=move || standing() != Standing::Valid>
                    {icon("search")}
                    <span>"Look up"</span>
                </button>
            </div>
        </form>
    }
}

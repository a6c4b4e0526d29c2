//! The document: its elements, focus and address.

use leptos::prelude::{document, window};
use wasm_bindgen::prelude::*;
use web_sys::{Event, EventTarget, HtmlElement, UrlSearchParams};

use super::js;

/// The element with this id, as the type that the caller made it.
pub fn element<T: JsCast>(id: &str) -> Option<T> {
    document().get_element_by_id(id).map(JsCast::unchecked_into)
}

/// Moves the focus, and not the page.
pub fn focus(id: &str) {
    call(id, "focus", "preventScroll", true.into());
}

/// Gives an element the focus, and brings it into view.
pub fn focus_and_reveal(id: &str) {
    focus(id);
    reveal(id);
}

/// The id of the element that has the focus. The body has none.
pub fn focused_id() -> String {
    let focused = document().active_element();
    focused.map(|element| element.id()).unwrap_or_default()
}

/// Whether the focus is nowhere, as when its element has been moved or replaced.
pub fn has_lost_focus() -> bool {
    let focused = document().active_element();
    focused.is_none_or(|element| element.tag_name() == "BODY")
}

/// Scrolls as little as will show an element.
pub fn reveal(id: &str) {
    call(id, "scrollIntoView", "block", "nearest".into());
}

/// Scrolls an element to the top, and gives it the focus.
pub fn go_to(id: &str) {
    focus(id);
    call(id, "scrollIntoView", "block", "start".into());
}

/// Lays out what is about to change in a task of its own, which leaves the next frame only the
/// painting. A browser without `scheduler` does both in the frame.
pub fn lay_out_early() {
    let lay_out = js::function(Box::new(|_| {
        js::get(&js::get(&document(), "body"), "offsetHeight")
    }));
    let urgent = js::object(&[("priority", "user-blocking".into())]);
    let _ = js::call(&js::global("scheduler"), "postTask", &[lay_out, urgent]);
}

pub fn scroll_to_top() {
    window().scroll_to_with_x_and_y(0.0, 0.0);
}

pub fn click(id: &str) {
    if let Some(element) = element::<HtmlElement>(id) {
        element.click();
    }
}

pub fn dispatch(target: &EventTarget, event: &str) {
    if let Ok(event) = Event::new(event) {
        let _ = target.dispatch_event(&event);
    }
}

pub fn is_hidden() -> bool {
    document().hidden() || js::text(&document(), "visibilityState") == "hidden"
}

/// A parameter of the page's address. One with no value is empty.
pub fn parameter(name: &str) -> Option<String> {
    let query = window().location().search().ok()?;
    UrlSearchParams::new_with_str(&query).ok()?.get(name)
}

/// The page's address, less any query or fragment.
pub fn address() -> String {
    let location = window().location();
    js::text(&location, "origin") + &js::text(&location, "pathname")
}

pub fn reload() {
    let _ = window().location().reload();
}

pub fn matches_media(query: &str) -> bool {
    matches!(window().match_media(query), Ok(Some(list)) if list.matches())
}

/// Text made safe for one part of an address.
pub fn encode(text: &str) -> String {
    js_sys::encode_uri_component(text).into()
}

fn call(id: &str, method: &str, option: &str, value: JsValue) {
    if let Some(element) = element::<JsValue>(id) {
        let _ = js::call(&element, method, &[js::object(&[(option, value)])]);
    }
}

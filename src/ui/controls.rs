//! Buttons, fields, messages and icons.

use std::rc::Rc;

use leptos::prelude::*;

/// What a control does, boxed so that each control is compiled once.
pub struct Handler<T = ()>(Rc<dyn Fn(T)>);

impl<T> Handler<T> {
    pub fn run(&self, value: T) {
        (self.0)(value);
    }
}

impl<T> Clone for Handler<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<F: Fn() + 'static> From<F> for Handler {
    fn from(action: F) -> Self {
        Self(Rc::new(move |()| action()))
    }
}

impl<F: Fn(String) + 'static> From<F> for Handler<String> {
    fn from(action: F) -> Self {
        Self(Rc::new(action))
    }
}

/// A picture from `public/icon-sheet.svg`, in the colour of the text.
pub fn icon(name: &str) -> AnyView {
    view! {
        <svg class=format!("icon icon-{name}") viewBox="0 0 24 24" aria-hidden="true">
            <use href=format!("#icon-{name}")></use>
        </svg>
    }
    .into_any()
}

#[component]
pub fn Button(
    #[prop(into)] label: String,
    #[prop(into)] on_press: Handler,
    /// Classes such as `primary`, `quiet` and `icon-only`.
    #[prop(optional)]
    look: &'static str,
    #[prop(optional)] icon: Option<&'static str>,
    #[prop(optional, into)] id: Option<String>,
    /// The id of the element that tells this button from others of its name.
    #[prop(optional, into)]
    about: Option<String>,
    /// Makes it a switch, and says whether that is on.
    #[prop(optional)]
    pressed: Option<Signal<bool>>,
) -> impl IntoView {
    view! {
        <button
            type="button"
            class=format!("button {look}")
            id=id
            aria-describedby=about
            aria-pressed=move || pressed.map(|on| if on.try_get() == Some(true) { "true" } else { "false" })
            on:click=move |_| on_press.run(())
        >
            {icon.map(self::icon)}
            <span>{label}</span>
        </button>
    }
}

/// A labelled line of text. It keeps its own value, and reports each change.
#[component]
pub fn Field(
    #[prop(into)] label: String,
    #[prop(into)] on_input: Handler<String>,
    #[prop(optional)] value: String,
    #[prop(optional)] look: &'static str,
    #[prop(optional, into)] id: Option<String>,
) -> impl IntoView {
    view! {
        <label class=format!("field {look}")>
            <span>{label}</span>
            <input
                type="text"
                id=id
                dir="auto"
                autocomplete="off"
                value=value
                on:input=move |event| on_input.run(event_target_value(&event))
            />
        </label>
    }
}

/// A labelled choice between `(value, words)` pairs.
#[component]
pub fn Select(
    label: &'static str,
    #[prop(into)] id: String,
    options: Vec<(String, String)>,
    chosen: String,
    #[prop(into)] on_choose: Handler<String>,
) -> impl IntoView {
    let option = |(value, words): (String, String)| {
        let selected = value == chosen;
        view! { <option value=value selected=selected>{words}</option> }.into_any()
    };
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <select id=id on:change=move |event| on_choose.run(event_target_value(&event))>
                {options.into_iter().map(option).collect_view()}
            </select>
        </div>
    }
}

/// A sentence or two in a tinted box. `tone` is `warning` or `problem`; each has its own
/// icon as well as its own colour.
#[component]
pub fn Message(
    tone: &'static str,
    #[prop(into)] words: String,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    view! {
        <div class=format!("message {tone}")>
            {icon(tone)}
            <p>{words}</p>
            {children.map(|buttons| buttons())}
        </div>
    }
}

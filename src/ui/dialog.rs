//! A modal sheet. The browser's own `<dialog>` holds the focus inside and gives it back.

use std::sync::Arc;

use leptos::prelude::*;
use web_sys::HtmlDialogElement;

use super::{Button, Toast, live};
use crate::app::{App, forever};
use crate::browser::{page, time};

type Content = Arc<dyn Fn() -> AnyView + Send + Sync>;

pub struct Dialog {
    id: &'static str,
    content: RwSignal<Option<(&'static str, Content)>>,
    /// It has content, and will be shown once that is drawn.
    is_opening: RwSignal<bool>,
}

impl Dialog {
    pub fn new(id: &'static str) -> &'static Self {
        forever(Self {
            id,
            content: RwSignal::new(None),
            is_opening: RwSignal::new(false),
        })
    }

    pub fn open<V: IntoAny>(
        &'static self,
        title: &'static str,
        content: impl Fn() -> V + Send + Sync + 'static,
    ) {
        self.show(title, Arc::new(move || content().into_any()));
    }

    pub fn close(&self) {
        if let Some(element) = self.element() {
            element.close();
        }
        self.content.set(None);
    }

    pub fn is_open(&self) -> bool {
        self.content.read().is_some()
    }

    fn show(&'static self, title: &'static str, content: Content) {
        self.content.set(Some((title, content)));
        self.is_opening.set(true);
        time::after_render(move || {
            self.is_opening.set(false);
            if let Some(element) = self.element().filter(|_| self.is_open()) {
                let _ = element.show_modal();
                page::focus(&self.title_id());
            }
        });
    }

    /// The browser closes it too, on Escape or Android's Back, and says so a moment later.
    fn note_closed(&self) {
        if !self.is_opening.get() && self.element().is_some_and(|element| !element.open()) {
            self.content.set(None);
        }
    }

    fn element(&self) -> Option<HtmlDialogElement> {
        page::element(self.id)
    }

    fn title_id(&self) -> String {
        format!("{}-title", self.id)
    }
}

#[component]
pub fn DialogView(app: App, dialog: &'static Dialog) -> impl IntoView {
    let sheet = move |(title, content): (&'static str, Content)| {
        view! {
            <div class="dialog-head">
                <h2 id=dialog.title_id() tabindex="-1">{title}</h2>
                <Button label="Close" icon="close" look="quiet icon-only" on_press=|| dialog.close()/>
            </div>
            <div class="dialog-body">{untrack(|| content())}</div>
            // The page behind is inert, and so would its own toast be.
            <Toast app/>
        }
    };
    view! {
        <dialog id=dialog.id aria-labelledby=dialog.title_id() on:close=|_: web_sys::Event| dialog.note_closed()>
            {live(move || dialog.content.get().map(|content| sheet(content).into_any()))}
        </dialog>
    }
}

//! The list as a file.

use leptos::prelude::*;
use shelfcite_api::{BibliographyRequest, Device};

use super::{copy, hand_off};
use crate::app::App;
use crate::browser::files::TextFile;
use crate::browser::js;
use crate::service;
use crate::ui::{Button, Message, icon, live, when};

#[derive(Clone, Copy)]
struct Format {
    /// The service's name for it.
    id: &'static str,
    name: &'static str,
    purpose: &'static str,
    file_name: &'static str,
    media_type: &'static str,
}

const CSL_JSON: Format = Format {
    id: "csl-json",
    name: "CSL-JSON",
    purpose: "Zotero, or to load here again",
    file_name: "references.json",
    media_type: "application/json",
};

const FORMATS: [Format; 5] = [
    Format {
        id: "rtf",
        name: "RTF",
        purpose: "Word, Pages, LibreOffice",
        file_name: "references.rtf",
        media_type: "application/rtf",
    },
    Format {
        id: "html",
        name: "HTML",
        purpose: "A web page",
        file_name: "references.html",
        media_type: "text/html",
    },
    Format {
        id: "bibtex",
        name: "BibTeX",
        purpose: "LaTeX, Overleaf",
        file_name: "references.bib",
        media_type: "application/x-bibtex",
    },
    Format {
        id: "ris",
        name: "RIS",
        purpose: "EndNote, Mendeley, RefWorks",
        file_name: "references.ris",
        media_type: "application/x-research-info-systems",
    },
    CSL_JSON,
];

impl Format {
    fn file(self, content: &str) -> TextFile<'_> {
        TextFile {
            name: self.file_name,
            media_type: self.media_type,
            content,
        }
    }
}

/// Saves the items without the service, which may be out of reach when a copy is most needed.
pub fn save_backup(app: App) {
    CSL_JSON.file(&items_as_json(app)).save();
}

fn items_as_json(app: App) -> String {
    let mut items = app.list.contents.read().items();
    for (at, item) in items.iter_mut().enumerate() {
        item.set_text("id", format!("item-{}", at + 1));
    }
    serde_json::to_string(&items).unwrap_or_default()
}

pub fn open(app: App) {
    app.dialog
        .open("Save or share", move || view! { <Exports app/> });
}

#[component]
fn Exports(app: App) -> impl IntoView {
    let trouble = RwSignal::new(String::new());
    let (address, fits) = copy::email_address(app);
    let email = move |_| {
        service::count_export("email");
        if !fits {
            copy::copy_all(app);
        }
    };
    view! {
        <div role="alert">
            {when(move || !trouble.read().is_empty(), move || view! { <Message tone="warning" words=trouble.get()/> })}
        </div>
        <ul class="rows">{FORMATS.into_iter().map(|format| row(app, format, trouble)).collect_view()}</ul>
        <div class="actions">
            <a class="button" href=address on:click=email>{icon("mail")}<span>"Email"</span></a>
            {(app.device != Device::Phone).then(|| view! {
                <Button label="Send to my phone" icon="phone" on_press=move || hand_off::open(app)/>
            }.into_any())}
        </div>
    }
}

/// Each file is fetched as the dialog opens, since Safari shares and copies only inside a tap.
fn row(app: App, format: Format, trouble: RwSignal<String>) -> AnyView {
    let content = RwSignal::new(String::new());
    let request = BibliographyRequest {
        format: Some(format.id.to_owned()),
        ..app.list.request()
    };
    js::spawn(async move {
        match service::export(&request).await {
            Ok(text) => content.set(text),
            Err(_) if format.id == CSL_JSON.id => content.set(items_as_json(app)),
            Err(failure) => trouble.set(format!(
                "Some files could not be made. {}",
                failure.message()
            )),
        }
    });
    let buttons = move || {
        if content.read().is_empty() {
            let words = if trouble.read().is_empty() {
                "Preparing…"
            } else {
                "Not available"
            };
            return view! { <span class="muted">{words}</span> }.into_any();
        }
        let button = |verb, icon, action: fn(App, Format, &str)| {
            let (label, press) = (format!("{verb} {}", format.name), move || {
                action(app, format, &content.read())
            });
            view! { <Button label icon look="icon-only" on_press=press/> }.into_any()
        };
        let mut buttons = Vec::new();
        if format.id == "bibtex" {
            buttons.push(button("Copy", "copy", |app, _, text| {
                copy::copy(app, text.to_owned(), None, "BibTeX copied.".to_owned());
            }));
        }
        if format.file(&content.read()).can_share() {
            buttons.push(button("Share", "share", |_, format, text| {
                format.file(text).share();
                service::count_export(format.id);
            }));
        }
        buttons.push(button("Save", "download", |_, format, text| {
            format.file(text).save();
            service::count_export(format.id);
        }));
        buttons.into_any()
    };
    view! { <li><p><b>{format.name}</b><span>{format.purpose}</span></p>{live(buttons)}</li> }
        .into_any()
}

//! The "Result" region: each state says what happened, and what to do next.

use leptos::prelude::*;
use shelfcite_api::{Formatted, LookupReply, Match};

use super::book::Book;
use super::{Outcome, RESULT_ID, Reason, Request};
use crate::app::App;
use crate::browser::page;
use crate::list::{Added, Gaps, Reference};
use crate::ui::{self, Button, Message, Rich, icon, live, text, when};
use crate::{editor, entry, share};

#[component]
pub fn ResultView(app: App) -> impl IntoView {
    let content = move || {
        let outcome = app.lookups.shown.get();
        untrack(|| outcome_view(app, outcome))
    };
    view! {
        <section id=RESULT_ID class="result card" aria-label="Result" tabindex="-1">
            {live(content)}
        </section>
    }
}

fn outcome_view(app: App, outcome: Outcome) -> AnyView {
    match outcome {
        Outcome::Nothing => nothing(),
        Outcome::Asking(request) => busy("Looking it up…", request.label()),
        Outcome::ReadingPhoto => busy("Reading the photo…", "It stays on this device.".to_owned()),
        Outcome::Found { added, notes, .. } => view! { <Found app added notes/> }.into_any(),
        Outcome::Choose(request, reply, style) => view! { <Choose app request reply style/> }.into_any(),
        Outcome::NotFound(request, detail) => {
            let value = request.value.clone();
            view! {
                <State icon="search" title="Not found" subject=request.label() words=detail>
                    <ByHand app request look="primary"/>
                    <Button label="Correct the number" on_press=move || entry::show_keypad(app, Some(&value))/>
                </State>
            }
            .into_any()
        }
        Outcome::CouldNotAsk(request, detail) => {
            let (again, later) = (request.clone(), request.clone());
            let try_again = move || {
                app.lookups.start(again.clone());
                page::focus(RESULT_ID);
            };
            let keep = move || {
                app.list.change(|list| list.wait(&later, Reason::CouldNotAsk));
                app.lookups.retry_later();
                app.notices.toast("It will join your list when the catalogue answers.");
            };
            view! {
                <State icon="warning" title="Could not ask the catalogue" subject=request.label() words=detail>
                    <Button label="Try again" icon="refresh" look="primary" on_press=try_again/>
                    <Button label="Keep for later" on_press=keep/>
                    <ByHand app request look=""/>
                </State>
            }
            .into_any()
        }
        Outcome::Queued(request) => {
            let subject = request.label();
            let try_again = move || {
                app.lookups.start(request.clone());
                page::focus(RESULT_ID);
            };
            view! {
                <State
                    icon="clock"
                    title="No connection"
                    subject
                    words="The number is waiting, and its book will join your list when the connection returns. Carry on with the next one."
                >
                    <Button label="Try again" icon="refresh" on_press=try_again/>
                </State>
            }
            .into_any()
        }
        Outcome::Refused(why) => view! {
            <State icon="warning" title="No book yet" subject=String::new() words=why>
                <Button label="Use the keypad" icon="keypad" on_press=move || entry::show_keypad(app, None)/>
            </State>
        }
        .into_any(),
    }
}

fn nothing() -> AnyView {
    view! { <p class="empty">{icon("quote")}"The book and its reference will appear here."</p> }
        .into_any()
}

fn busy(title: &'static str, subject: String) -> AnyView {
    view! {
        <State icon="spinner" title subject words="">
            <div class="skeleton"><i></i><i></i><i></i></div>
        </State>
    }
    .into_any()
}

#[component]
fn State(
    icon: &'static str,
    title: &'static str,
    subject: String,
    #[prop(into)] words: String,
    children: Children,
) -> impl IntoView {
    view! {
        <div class="state">
            <h2>{ui::icon(icon)}{title}</h2>
            <p class="muted">{subject}</p>
            <p>{words}</p>
            <div class="actions">{children()}</div>
        </div>
    }
}

#[component]
fn ByHand(app: App, request: Request, look: &'static str) -> impl IntoView {
    let open = move || editor::open_new(app, request.identifier());
    view! { <Button label="Enter its details" icon="pencil" look on_press=open/> }
}

#[component]
fn Found(app: App, added: Added, notes: Vec<String>) -> impl IntoView {
    let followed = app.list.follow(added.id, app.list.contents);
    let with = move |action: fn(App, &Reference)| {
        move || {
            if let Some(reference) = followed.get() {
                action(app, &reference);
            }
        }
    };
    let part =
        move |render: fn(&Reference) -> AnyView| live(move || followed.read().as_ref().map(render));
    let style = move || {
        let id = followed
            .read()
            .as_ref()
            .map(|reference| reference.style.clone());
        app.list.style_named(&id.unwrap_or_default()).title
    };
    let in_text_name = move || {
        if app.list.contents.read().footnotes {
            "Footnote"
        } else {
            "In the text"
        }
        .to_owned()
    };
    let found = move || {
        view! {
            <h2 class="verdict">{icon("check")}
                {if added.is_new { "Added to your list" } else { "Already in your list" }}
            </h2>
            {part(details)}
            {warnings(&notes)}
            <div class="cited">
                <div class="citation">
                    <h4>{text(style)}</h4>
                    {part(|reference| paragraph("reference", &reference.citation))}
                    <h4>{text(in_text_name)}</h4>
                    {part(|reference| paragraph("in-text", &reference.in_text))}
                </div>
                {part(|reference| view! { <Gaps missing=reference.missing.clone()/> }.into_any())}
                <div class="actions">
                    {(!app.is_kiosk()).then(|| view! {
                        <Button label="Copy" icon="copy" look="primary" on_press=with(|app, found| share::copy_one(app, &found.citation))/>
                        <Button label="Citation" icon="quote" about="citation-help" on_press=with(|app, found| share::copy_in_text(app, &found.in_text))/>
                        <span id="citation-help" hidden>"Copies the in-text citation or footnote."</span>
                    }.into_any())}
                    <Button label="Edit" icon="pencil" on_press=with(editor::open)/>
                </div>
            </div>
        }
    };
    view! {
        {when(move || followed.read().is_some(), found)}
        {when(move || followed.read().is_none(), nothing)}
    }
}

fn details(reference: &Reference) -> AnyView {
    let source = match (reference.source.as_str(), reference.edited) {
        ("", _) => "You".to_owned(),
        (source, true) => format!("{source}, edited by you"),
        (source, false) => source.to_owned(),
    };
    view! { <Book item=reference.item.clone() source id="found-title"/> }.into_any()
}

fn paragraph(class: &'static str, formatted: &Formatted) -> AnyView {
    view! { <p class=class><Rich html=formatted.html.clone()/></p> }.into_any()
}

fn warnings(warnings: &[String]) -> Vec<AnyView> {
    let warning =
        |words: &String| view! { <Message tone="warning" words=words.clone()/> }.into_any();
    warnings.iter().map(warning).collect()
}

/// Nothing joins the list until the user has said which book is in their hand.
#[component]
fn Choose(app: App, request: Request, reply: LookupReply, style: String) -> impl IntoView {
    let title = if reply.matches.len() == 1 {
        "Is this your book?"
    } else {
        "Which is your book?"
    };
    let option = |(at, found): (usize, Match)| {
        let (request, style, id) = (request.clone(), style.clone(), format!("match-{at}"));
        let (item, source, notes) = (
            found.csl.clone(),
            found.source.clone(),
            warnings(&found.notes),
        );
        let choose = move || {
            app.lookups.show(
                app.lookups
                    .accept(request.clone(), found.clone(), style.clone()),
            );
            app.lookups.reveal(true);
        };
        view! {
            <li>
                <Book item source id=id.clone()/>
                {notes}
                <Button label="This is my book" icon="check" look="primary" about=id on_press=choose/>
            </li>
        }
        .into_any()
    };
    let options: Vec<AnyView> = reply.matches.into_iter().enumerate().map(option).collect();
    let label = request.label();
    let decline = move || {
        app.lookups.forget(&request);
        let words =
            "No other book has this number. Try another barcode on the book, or enter its details.";
        app.lookups
            .show(Outcome::NotFound(request.clone(), words.to_owned()));
        app.lookups.reveal(true);
    };
    view! {
        <div class="state">
            <h2>{icon("books")}{title}</h2>
            <p class="muted">{label}</p>
            {warnings(&reply.warnings)}
            <ul class="matches">{options}</ul>
            <Button label="Mine is not here" look="quiet" on_press=decline/>
        </div>
    }
}

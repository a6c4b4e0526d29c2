//! A form for browsers with no WebAssembly, such as Safari in Lockdown Mode.

use std::sync::Arc;

use axum::extract::State;
use axum::http::StatusCode;
use axum::response::Html;
use maud::{Markup, PreEscaped, html};
use serde::Deserialize;
use shelfcite_api::{LookupReply, Match};
use shelfcite_codes::Cause;

use super::layout;
use crate::http::extract::Parameters;
use crate::http::problem::Problem;
use crate::service::{Question, Service};

#[derive(Deserialize)]
pub struct Form {
    #[serde(default)]
    q: String,
    style: Option<String>,
}

pub async fn page(
    State(service): State<Arc<Service>>,
    Parameters(form): Parameters<Form>,
) -> (StatusCode, Html<String>) {
    let question = Question {
        value: &form.q,
        style: form.style.as_deref(),
        ..Question::default()
    };
    let answer = if form.q.is_empty() {
        None
    } else {
        Some(service.look_up(&question).await.map_err(Problem::from))
    };
    let problem = answer.as_ref().and_then(|answer| answer.as_ref().err());
    let is_card = problem.is_some_and(|problem| problem.details.cause == Some(Cause::BorrowerCard));
    let citations = &service.settings.citations;
    let chosen = citations
        .style(question.style)
        .map_or(citations.default_style.as_str(), |style| style.id());

    let content = html! {
        main.narrow {
            h1 { "Cite a book" }
            p.quiet { "Type the book's ISBN or the number on its library label. This simple page works in any browser." }
            form.stack action="plain" {
                label { "Barcode or ISBN" input name="q" value=[(!is_card).then_some(&form.q)] required autocomplete="off" autocapitalize="characters" spellcheck="false"; }
                label {
                    "Style"
                    select name="style" {
                        @for style in citations.offered_first() { option value=(style.id()) selected[style.id() == chosen] { (style.title()) } }
                    }
                }
                button { "Look up" }
            }
            @if let Some(answer) = &answer {
                section aria-label="Result" {
                    @match answer {
                        Ok(reply) => (found(reply)),
                        Err(problem) => (refused(problem, chosen)),
                    }
                }
            }
        }
    };
    (
        problem.map_or(StatusCode::OK, |problem| problem.status),
        layout::page(&service, "Cite a book", content),
    )
}

fn found(reply: &LookupReply) -> Markup {
    html! {
        @if reply.matches.len() > 1 { p.notice { "This number names " (reply.matches.len()) " books. Use the one that is in your hand." } }
        @for warning in &reply.warnings { p.notice { (warning) } }
        @for book in &reply.matches { (reference(book)) }
    }
}

fn reference(book: &Match) -> Markup {
    html! {
        article.card {
            h2 { (book.csl.text("title").unwrap_or("Untitled")) }
            // The formatter has escaped the text, and adds only inline markup.
            p.reference { (PreEscaped(&book.citation.html)) }
            p { "In your text: " span.reference { (PreEscaped(&book.in_text.html)) } }
            @for note in &book.notes { p.notice { (note) } }
            @if !book.missing.is_empty() { p.notice { "Missing from the record: " (book.missing.join(", ")) "." } }
            p.quiet { (book.kind.label()) " " (book.value) " · " (book.source) }
        }
    }
}

fn refused(problem: &Problem, style: &str) -> Markup {
    html! {
        div.card {
            h2 { (problem.details.title) }
            p { (problem.details.detail) }
            @if let Some(suggestion) = &problem.details.suggestion {
                form action="plain" {
                    input type="hidden" name="style" value=(style);
                    button name="q" value=(suggestion) { "Try " (suggestion) }
                }
            }
        }
    }
}

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use shelfcite_api::{Bibliography, BibliographyRequest};
use shelfcite_citations::Format;
use tokio::sync::Semaphore;

use crate::http::extract::JsonBody;
use crate::http::problem::Problem;
use crate::service::{Service, wire_entry};

/// Lists take turns on a few threads, so that a flood of them cannot starve lookups.
static FORMATTERS: Semaphore = Semaphore::const_new(4);

pub async fn format(
    State(service): State<Arc<Service>>,
    body: JsonBody<BibliographyRequest, 4096>,
) -> Result<Response, Problem> {
    let turn = FORMATTERS.acquire().await.map_err(Problem::internal)?;
    let work = tokio::task::spawn_blocking(move || {
        let reply = formatted(&service, &body.value);
        drop((body, turn));
        reply
    });
    // A panic's message may quote an item, so it is not passed on to the log.
    work.await
        .map_err(|_| Problem::internal("formatting a list panicked"))?
}

fn formatted(service: &Service, request: &BibliographyRequest) -> Result<Response, Problem> {
    let style = service.settings.citations.style(request.style.as_deref())?;
    let locale = service
        .settings
        .citations
        .locale(request.locale.as_deref())?;
    let format = request.format.as_deref().unwrap_or("text");
    if format == "json" {
        let entries = style
            .bibliography(&request.items, locale)?
            .into_iter()
            .map(wire_entry)
            .collect();
        return Ok(Json(Bibliography {
            entries,
            footnotes: style.is_note(),
        })
        .into_response());
    }
    let format: Format = format.parse()?;
    let file = style.export(&request.items, locale, format)?;
    let name = format!("attachment; filename=\"references.{}\"", format.extension());
    Ok((
        [
            (CONTENT_TYPE, format.media_type()),
            (CONTENT_DISPOSITION, &name),
        ],
        file,
    )
        .into_response())
}

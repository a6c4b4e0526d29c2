//! The routes behind the staff password.

use std::sync::Arc;

use axum::Json;
use axum::extract::{Request, State};
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::get;
use serde::Deserialize;
use shelfcite_usage::Report;

use super::extract::Parameters;
use super::problem::Problem;
use super::{Routes, pages};
use crate::service::Service;

pub fn routes() -> Routes {
    Routes::new()
        .route("/staff", get(page))
        .route("/staff/", get(Redirect::permanent("../staff")))
        .route("/staff/stats.csv", get(csv))
        .route("/staff/stats.json", get(json))
        .route("/staff/metrics", get(metrics))
}

#[derive(Deserialize)]
struct Range {
    from: Option<String>,
    to: Option<String>,
}

async fn page(
    State(service): State<Arc<Service>>,
    Parameters(range): Parameters<Range>,
    request: Request,
) -> Response {
    match report(&service, range).await {
        Ok(report) => pages::statistics(&service, &report).into_response(),
        Err(problem) => pages::refusal(problem, &request),
    }
}

async fn csv(
    State(service): State<Arc<Service>>,
    Parameters(range): Parameters<Range>,
) -> Result<Response, Problem> {
    let (report, mut file) = (report(&service, range).await?, Vec::new());
    report.write_csv(&mut file).map_err(Problem::internal)?;
    let name = format!(
        "attachment; filename=\"shelfcite-{}-to-{}.csv\"",
        report.from, report.to
    );
    Ok((
        [
            (CONTENT_TYPE, "text/csv; charset=utf-8"),
            (CONTENT_DISPOSITION, &name),
        ],
        file,
    )
        .into_response())
}

async fn json(
    State(service): State<Arc<Service>>,
    Parameters(range): Parameters<Range>,
) -> Result<Json<Report>, Problem> {
    report(&service, range).await.map(Json)
}

async fn metrics(State(service): State<Arc<Service>>) -> Result<Response, Problem> {
    let text = service.metrics.encode().map_err(Problem::internal)?;
    Ok((
        [(
            CONTENT_TYPE,
            "application/openmetrics-text; version=1.0.0; charset=utf-8",
        )],
        text,
    )
        .into_response())
}

async fn report(service: &Arc<Service>, range: Range) -> Result<Report, Problem> {
    let days = service
        .counter
        .days(range.from.as_deref(), range.to.as_deref())
        .map_err(|error| Problem::bad_request(error.to_string()))?;
    let shared = Arc::clone(service);
    let reading = tokio::task::spawn_blocking(move || {
        shared
            .counter
            .report(days, &shared.settings.citations.styles)
    });
    let mut report = reading
        .await
        .map_err(Problem::internal)?
        .map_err(Problem::internal)?;
    report.sample = service.demo;
    Ok(report)
}

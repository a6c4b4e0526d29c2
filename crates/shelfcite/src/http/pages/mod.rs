//! The pages that the service draws itself. They need no script.

mod charts;
mod demo;
mod layout;
mod plain;
mod statistics;

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::header::{ACCEPT, CACHE_CONTROL, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use maud::html;

pub use self::statistics::page as statistics;
use super::Routes;
use super::problem::Problem;
use crate::service::Service;

pub const LOGO_PATH: &str = "logo";
const STYLESHEET_PATH: &str = "pages.css";
/// These change only with the settings.
const AN_HOUR: &str = "max-age=3600";

pub fn routes() -> Routes {
    Routes::new()
        .route("/plain", get(plain::page))
        .route("/demo", get(demo::page))
}

pub fn asset_routes() -> Routes {
    Routes::new()
        .route(&format!("/{STYLESHEET_PATH}"), get(stylesheet))
        .route(&format!("/{LOGO_PATH}"), get(logo))
}

/// A page for a browser, and the problem as it is for a program.
pub fn refusal(problem: Problem, request: &Request) -> Response {
    let accepted = request
        .headers()
        .get(ACCEPT)
        .and_then(|accepted| accepted.to_str().ok());
    if !accepted.is_some_and(|accepted| accepted.contains("text/html")) {
        return problem.into_response();
    }
    let page = layout::bare(
        "Staff",
        html! { main.narrow { h1 { "Staff" } p.notice { (problem.details.detail) } } },
    );
    (problem.status, page).into_response()
}

async fn stylesheet(State(service): State<Arc<Service>>) -> impl IntoResponse {
    let colour = service
        .settings
        .branding
        .colour
        .as_ref()
        .map(|colour| format!(":root {{ --brand: {colour}; }}\n"));
    let css = format!(
        "{}{}",
        concat!(
            include_str!("../../../../../style/theme.css"),
            include_str!("../../../assets/pages.css")
        ),
        colour.unwrap_or_default()
    );
    (
        [
            (CONTENT_TYPE, "text/css; charset=utf-8"),
            (CACHE_CONTROL, AN_HOUR),
        ],
        css,
    )
}

async fn logo(State(service): State<Arc<Service>>) -> Result<impl IntoResponse, Problem> {
    let logo = service
        .settings
        .branding
        .logo
        .as_ref()
        .ok_or_else(Problem::nothing_here)?;
    Ok((
        [(CONTENT_TYPE, logo.media_type), (CACHE_CONTROL, AN_HOUR)],
        logo.bytes.clone(),
    ))
}

use axum::response::Html;
use maud::{DOCTYPE, Markup, html};

use super::{LOGO_PATH, STYLESHEET_PATH};
use crate::service::Service;

/// A page under the library's banner.
pub fn page(service: &Service, title: &str, content: Markup) -> Html<String> {
    let branding = &service.settings.branding;
    let body = html! {
        header.banner {
            @if branding.logo.is_some() { img src=(LOGO_PATH) alt=""; }
            a href="./" { "Shelfcite" }
            @if let Some(name) = &branding.name { span { (name) } }
            @if service.demo { span.badge { "Demo" } }
        }
        (content)
    };
    bare(title, body)
}

pub fn bare(title: &str, body: Markup) -> Html<String> {
    let page = html! {
        (DOCTYPE)
        html lang="en-GB" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) " · Shelfcite" }
                link rel="icon" href="data:,";
                link rel="stylesheet" href=(STYLESHEET_PATH);
            }
            body { (body) }
        }
    };
    Html(page.into_string())
}

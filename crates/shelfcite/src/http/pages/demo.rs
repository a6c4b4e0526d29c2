//! The demo books' barcodes, to print or to show on a second screen.

use std::fmt::Write;
use std::sync::Arc;

use axum::extract::State;
use axum::response::Html;
use maud::{Markup, html};
use shelfcite_reader::{Symbology, draw};

use super::layout;
use crate::http::problem::Problem;
use crate::service::{Service, demo};

/// In modules, on each side.
const QUIET_ZONE: u32 = 12;

pub async fn page(State(service): State<Arc<Service>>) -> Result<Html<String>, Problem> {
    if !service.demo {
        return Err(Problem::nothing_here());
    }
    let content = html! {
        main {
            h1 { "Demo barcodes" }
            p.quiet { "Print this page or show it on a second screen, and scan it with " a href="./" { "the app" } ". You can also type any of the numbers. The books are real; the library labels are made up." }
            div.shelf {
                @for (barcode, item) in demo::books().map_err(Problem::internal)? {
                    article.card {
                        h2 { (item.text("title").unwrap_or_default()) }
                        div.codes {
                            (figure("Library label", Symbology::Telepen, &barcode)?)
                            (figure("ISBN", Symbology::Ean13, item.text("ISBN").unwrap_or_default())?)
                        }
                    }
                }
            }
        }
    };
    Ok(layout::page(&service, "Demo barcodes", content))
}

fn figure(caption: &str, symbology: Symbology, number: &str) -> Result<Markup, Problem> {
    let (mut bars, mut x) = (String::new(), QUIET_ZONE);
    for (index, width) in draw(symbology, number)
        .map_err(Problem::internal)?
        .into_iter()
        .enumerate()
    {
        if index % 2 == 0 {
            write!(bars, "M{x} 8h{width}v44h-{width}z").map_err(Problem::internal)?;
        }
        x += u32::from(width);
    }
    Ok(html! {
        figure {
            svg viewBox={ "0 0 " (x + QUIET_ZONE) " 56" } preserveAspectRatio="none" aria-hidden="true" { path d=(bars) {} }
            figcaption { (caption) " " b { (number) } }
        }
    })
}

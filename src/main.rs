//! Shelfcite's browser app: scan or type a book's number, and keep its reference.
//!
//! Each folder is a feature. Its state is one long-lived value, made in [`app`], and its views
//! take the whole [`app::App`]. Logic that needs no browser sits in files of its own, with tests.

mod app;
mod browser;
mod editor;
mod entry;
mod library;
mod list;
mod lookup;
mod scan;
mod service;
mod share;
mod shell;
mod ui;

use leptos::prelude::*;

use browser::page;
use shell::Shell;
use ui::staged;

fn main() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into());
        // The page's own script then offers a reload, or on a kiosk does it.
        page::dispatch(&window(), "shelfcite:crash");
    }));
    mount_to_body(|| {
        staged(|| {
            let app = app::start();
            staged(move || view! { <Shell app/> })
        })
    });
}

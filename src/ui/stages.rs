//! Views that are built a part at a time, so that a slow phone is never busy for long.
//!
//! A browser compiles each WebAssembly function when it is first called, which makes the first
//! building of a view several times dearer than the next.

use std::cell::Cell;

use leptos::prelude::*;

use super::when;
use crate::browser::{page, time};

thread_local! {
    static UNBUILT: Cell<usize> = const { Cell::new(0) };
}

/// A view that is built soon, in a task of its own.
pub fn staged<V: IntoAny>(render: impl Fn() -> V + Send + Sync + 'static) -> AnyView {
    let is_due = RwSignal::new(false);
    next_stage(Box::new(move || _ = is_due.try_set(true)));
    when(move || is_due.get(), move || untrack(&render))
}

/// Sets, in a task of its own, the signals that bring on more of a view.
pub fn next_stage(advance: Box<dyn FnOnce()>) {
    UNBUILT.set(UNBUILT.get() + 1);
    time::after_render(move || {
        UNBUILT.set(UNBUILT.get() - 1);
        advance();
        page::lay_out_early();
    });
}

/// Waits for every stage, and for those that they bring on, and resumes in a new task.
pub async fn all_built() {
    time::next_task().await;
    while UNBUILT.get() > 0 {
        time::next_task().await;
    }
}

//! Clocks and timers, in milliseconds.

use std::cell::Cell;

use js_sys::{Date, Promise};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;

use super::js;

/// A hidden page is never drawn, so nothing waits longer than this for a frame.
const LONGEST_FRAME_MS: i32 = 100;

/// Wall-clock time, which goes on while a device sleeps.
pub fn now() -> f64 {
    Date::now()
}

pub async fn sleep(ms: i32) {
    let timer = Promise::new(&mut |resolve, _| {
        let _ = window().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, ms);
    });
    let _ = js::settled(Ok(timer.into())).await;
}

pub fn after(ms: i32, action: impl FnOnce() + 'static) {
    js::spawn(async move {
        sleep(ms).await;
        action();
    });
}

/// Lets the browser get on with other work. A timer would be delayed, and more so in the
/// background.
pub async fn next_task() {
    let channel = js::construct("MessageChannel", &[]).unwrap_or_default();
    let (receiver, sender) = (js::get(&channel, "port1"), js::get(&channel, "port2"));
    let message = Promise::new(&mut |resolve, _| js::set(&receiver, "onmessage", &resolve));
    let _ =
        js::settled(js::call(&sender, "postMessage", &[0.into()]).map(|_| message.into())).await;
    let _ = js::call(&receiver, "close", &[]);
}

/// Resumes in a new task, once the browser has laid out and painted the page.
pub async fn next_frame() {
    let frame = Promise::new(&mut |resolve, _| {
        let _ = js::call(
            &window(),
            "requestAnimationFrame",
            &[resolve.clone().into()],
        );
        let _ = window()
            .set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, LONGEST_FRAME_MS);
    });
    let _ = js::settled(Ok(frame.into())).await;
    next_task().await;
}

/// Runs once the page shows the signals that were just set.
pub fn after_render(action: impl FnOnce() + 'static) {
    js::spawn(async {
        next_task().await;
        action();
    });
}

/// One action that waits. Setting another, or dropping the timer, cancels it.
#[derive(Default)]
pub struct Timer(Cell<Option<Pending>>);

struct Pending {
    handle: JsValue,
    _action: Closure<dyn Fn()>,
}

impl Timer {
    pub fn set(&self, ms: i32, action: impl Fn() + 'static) {
        self.set_boxed(ms, Box::new(action));
    }

    pub fn cancel(&self) {
        self.0.take();
    }

    fn set_boxed(&self, ms: i32, action: Box<dyn Fn()>) {
        let action = Closure::wrap(action);
        let handle = js::call(
            &window(),
            "setTimeout",
            &[action.as_ref().clone(), ms.into()],
        );
        self.0.set(handle.ok().map(|handle| Pending {
            handle,
            _action: action,
        }));
    }
}

impl Drop for Pending {
    fn drop(&mut self) {
        let _ = js::call(
            &window(),
            "clearTimeout",
            std::slice::from_ref(&self.handle),
        );
    }
}

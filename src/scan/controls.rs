//! Torch, zoom and the choice of camera, each offered only where it exists.

use std::cell::{Cell, RefCell};

use leptos::prelude::*;

use super::camera::Camera;
use super::stream;
use crate::browser::js;
use crate::browser::storage::Storage;

const KEY: &str = "shelfcite.camera";
/// Lets a phone that cannot focus close be held further away. One step, as each makes an
/// iPhone's torch blink.
const ZOOM: f64 = 2.0;

pub struct Controls {
    pub has_torch: RwSignal<bool>,
    pub has_zoom: RwSignal<bool>,
    pub has_choice: RwSignal<bool>,
    pub torch: RwSignal<bool>,
    /// Outlasts the stream, so that it is applied again after an unlock.
    pub zoom: RwSignal<bool>,
    /// A camera that faces the user is shown as a mirror.
    pub is_mirrored: RwSignal<bool>,
    has_counted_cameras: Cell<bool>,
    chosen: RefCell<Option<String>>,
    storage: Storage,
}

impl Controls {
    pub fn new(storage: Storage) -> Self {
        let off = || RwSignal::new(false);
        Self {
            has_torch: off(),
            has_zoom: off(),
            has_choice: off(),
            torch: off(),
            zoom: off(),
            is_mirrored: off(),
            has_counted_cameras: Cell::new(false),
            chosen: RefCell::new(storage.read(KEY)),
            storage,
        }
    }

    pub fn chosen_camera(&self) -> Option<String> {
        self.chosen.borrow().clone()
    }

    pub fn hide(&self) {
        for control in [self.has_torch, self.has_zoom, self.torch] {
            control.set(false);
        }
        self.has_counted_cameras.set(false);
    }
}

impl Camera {
    /// Called again and again while frames flow, since capabilities can arrive late.
    pub(super) fn discover_controls(&'static self) {
        let controls = &self.controls;
        let Some(stream) = &*self.stream.borrow() else {
            return;
        };
        // Chrome says `true`, and the standard `[false, true]`.
        let torch = stream.capability("torch");
        let has_torch = torch.as_bool() == Some(true) || js::members(&torch).contains(&true.into());
        let range = |end| js::get(&stream.capability("zoom"), end).as_f64();
        let has_zoom = range("min") <= Some(1.0) && range("max") >= Some(ZOOM);
        if (has_torch, has_zoom) != (controls.has_torch.get(), controls.has_zoom.get()) {
            controls.has_torch.set(has_torch);
            controls.has_zoom.set(has_zoom);
            if controls.zoom.get() {
                self.apply_controls();
            }
        }
        if !controls.has_counted_cameras.replace(true) {
            controls
                .is_mirrored
                .set(stream.setting("facingMode") == "user");
            js::spawn(async {
                controls
                    .has_choice
                    .set(stream::camera_ids().await.len() > 1)
            });
        }
    }

    pub fn toggle(&self, control: RwSignal<bool>) {
        control.set(!control.get());
        self.note_use();
        self.apply_controls();
    }

    /// Moves on to the next camera, and remembers it.
    pub fn switch(&'static self) {
        let current = self
            .stream
            .borrow()
            .as_ref()
            .map(|stream| stream.setting("deviceId"));
        js::spawn(async move {
            let ids = stream::camera_ids().await;
            let at = ids.iter().position(|id| Some(id) == current.as_ref());
            if let Some(next) = ids.get(at.map_or(0, |at| (at + 1) % ids.len())) {
                self.controls.storage.write(KEY, next);
                self.controls.chosen.replace(Some(next.clone()));
                self.reopen();
            }
        });
    }

    fn apply_controls(&self) {
        let (controls, mut settings) = (&self.controls, Vec::new());
        if controls.has_zoom.get() {
            settings.push(("zoom", if controls.zoom.get() { ZOOM } else { 1.0 }.into()));
        }
        if controls.has_torch.get() {
            settings.push(("torch", controls.torch.get().into()));
        }
        if let Some(stream) = &*self.stream.borrow() {
            stream.apply(&settings);
        }
    }
}

//! The one owner of the camera's life.
//!
//! Everything else only says whether the camera is wanted. `reconcile` then makes it so, with
//! one request to the browser at a time, so quick starts and stops cannot leave a stream running.

use std::cell::{Cell, OnceCell, RefCell};

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::HtmlVideoElement;

use super::controls::Controls;
use super::stream::Stream;
use crate::app::forever;
use crate::browser::storage::Storage;
use crate::browser::time::Timer;
use crate::browser::{js, page, time};

pub const VIDEO_ID: &str = "preview";

const TICK_MS: i32 = 1_000;
/// Ticks without a frame before the stream is opened again. Some phones take four seconds.
const SILENT_TICKS: u32 = 6;
/// Frames that show a stream to be working.
const STEADY_FRAMES: u32 = 5;
/// With no barcode read for this long, the camera turns itself off.
const IDLE_MS: f64 = 120_000.0;

const NO_PICTURE: &str = "The camera gave no picture. Type the number or use a photo. If this app is on the home screen, the camera may work in the browser instead.";
const RESTED: &str = "The camera turned itself off, as it was not being used.";

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Off,
    Starting,
    /// The browser will not play the preview by itself, as in Low Power Mode.
    NeedsTap,
    Live,
}

pub struct Camera {
    pub state: RwSignal<State>,
    /// Why it is off, if the user did not ask for that.
    pub trouble: RwSignal<String>,
    pub controls: Controls,
    pub(super) stream: RefCell<Option<Stream>>,
    /// `environment` or `user`.
    facing: &'static str,
    is_opening: Cell<bool>,
    /// It has been opened again once, and has not worked since.
    has_retried: Cell<bool>,
    frames: Cell<u32>,
    /// The signs of life at the last tick, and how many ticks have seen no more.
    pulse: Cell<(u32, u32)>,
    last_used: Cell<f64>,
    watchdog: Timer,
    on_frame: OnceCell<JsValue>,
    frame_request: RefCell<JsValue>,
}

impl Camera {
    pub fn new(storage: Storage, facing: &'static str) -> &'static Self {
        let camera = forever(Self {
            state: RwSignal::new(State::Off),
            trouble: RwSignal::default(),
            controls: Controls::new(storage),
            stream: RefCell::default(),
            facing,
            is_opening: Cell::new(false),
            has_retried: Cell::new(false),
            frames: Cell::new(0),
            pulse: Cell::default(),
            last_used: Cell::new(0.0),
            watchdog: Timer::default(),
            on_frame: OnceCell::new(),
            frame_request: RefCell::default(),
        });
        js::listen(&document(), "visibilitychange", |_| camera.reconcile());
        js::listen(&window(), "pagehide", |_| camera.close());
        js::listen(&window(), "pageshow", |_| camera.reconcile());
        camera
    }

    pub fn on_each_frame(&'static self, action: impl Fn() + 'static) {
        let _ = self.on_frame.set(js::function(Box::new(move |_| {
            if self.count_frame() {
                action();
            }
            JsValue::UNDEFINED
        })));
    }

    pub fn is_on(&self) -> bool {
        self.state.get() != State::Off
    }

    pub fn start(&'static self) {
        if !self.is_on() {
            self.state.set(State::Starting);
        }
        self.trouble.set(String::new());
        self.has_retried.set(false);
        self.reconcile();
    }

    pub fn stop(&self) {
        self.fail("");
    }

    pub fn fail(&self, why: &str) {
        self.state.set(State::Off);
        self.trouble.set(why.to_owned());
        self.close();
    }

    pub fn note_use(&self) {
        self.last_used.set(time::now());
    }

    /// Phones cannot open a second camera while the first is on.
    pub(super) fn reopen(&'static self) {
        self.close();
        self.reconcile();
    }

    pub fn play(&'static self) {
        let Some(video) = video() else { return };
        self.state.set(State::Starting);
        let playing = js::call(&video, "play", &[]);
        js::spawn(async move {
            let refused = |error| js::text(&error, "name") == "NotAllowedError";
            if js::settled(playing).await.is_err_and(refused) && self.is_on() {
                self.state.set(State::NeedsTap);
            }
        });
    }

    fn should_run(&self) -> bool {
        self.is_on() && !page::is_hidden()
    }

    fn reconcile(&'static self) {
        if !self.should_run() {
            return self.close();
        }
        if self.stream.borrow().is_some() || self.is_opening.replace(true) {
            return;
        }
        self.state.set(State::Starting);
        js::spawn(async move {
            let opened = Stream::open(self.controls.chosen_camera(), self.facing).await;
            self.is_opening.set(false);
            match opened {
                Ok(stream) if self.should_run() => self.attach(stream),
                Err(why) if self.should_run() => self.fail(why),
                _ => {}
            }
        });
    }

    fn attach(&'static self, stream: Stream) {
        let Some(video) = video() else { return };
        // Safari needs the property as well as the attribute, or it will not play inline.
        video.set_muted(true);
        video.set_src_object(Some(stream.media.unchecked_ref()));
        let track = stream.track.clone();
        js::listen(&stream.track, "ended", move |_| {
            if self
                .stream
                .borrow()
                .as_ref()
                .is_some_and(|open| open.track == track)
            {
                self.recover();
            }
        });
        self.stream.replace(Some(stream));
        self.frames.set(0);
        self.pulse.set((0, 0));
        self.note_use();
        self.play();
        self.request_frame(&video);
        self.watchdog.set(TICK_MS, || self.tick());
    }

    fn close(&self) {
        self.watchdog.cancel();
        if let (Some(_), Some(video)) = (self.stream.take(), video()) {
            let request = self.frame_request.take();
            if js::call(
                &video,
                "cancelVideoFrameCallback",
                std::slice::from_ref(&request),
            )
            .is_err()
            {
                let _ = js::call(&window(), "cancelAnimationFrame", &[request]);
            }
            video.set_src_object(None);
        }
        self.controls.hide();
    }

    /// Opens a dead stream again, but only once: iOS can give black video for ever.
    fn recover(&'static self) {
        if self.has_retried.replace(true) {
            self.fail(NO_PICTURE);
        } else {
            self.reopen();
        }
    }

    fn tick(&'static self) {
        if time::now() - self.last_used.get() > IDLE_MS {
            return self.fail(RESTED);
        }
        self.watchdog.set(TICK_MS, || self.tick());
        let Some(video) = video().filter(|_| self.state.get() != State::NeedsTap) else {
            return;
        };
        // A preview that is scrolled away may not be painted, but its frames are still counted.
        let quality = js::call(&video, "getVideoPlaybackQuality", &[]).unwrap_or_default();
        let decoded = js::get(&quality, "totalVideoFrames")
            .as_f64()
            .unwrap_or(0.0) as u32;
        let (signs, (before, silent)) = (self.frames.get() + decoded, self.pulse.get());
        self.pulse
            .set((signs, if signs == before { silent + 1 } else { 0 }));
        if self.pulse.get().1 >= SILENT_TICKS {
            self.recover();
        } else if video.paused() {
            self.play();
        } else if self.state.get() == State::Live {
            self.discover_controls();
        }
    }

    /// Asks for the next frame, and says whether this one is real.
    fn count_frame(&'static self) -> bool {
        let Some(video) = video().filter(|_| self.stream.borrow().is_some()) else {
            return false;
        };
        self.request_frame(&video);
        if video.video_width() == 0 || video.paused() {
            return false;
        }
        self.frames.set(self.frames.get() + 1);
        if self.frames.get() == STEADY_FRAMES {
            self.has_retried.set(false);
        }
        if self.state.get() != State::Live {
            self.state.set(State::Live);
            // This runs as part of painting, which the first frame makes dear enough.
            time::after_render(|| self.discover_controls());
        }
        true
    }

    fn request_frame(&self, video: &HtmlVideoElement) {
        let callback = [self.on_frame.get().cloned().unwrap_or_default()];
        let request = js::call(video, "requestVideoFrameCallback", &callback)
            .or_else(|_| js::call(&window(), "requestAnimationFrame", &callback));
        self.frame_request.replace(request.unwrap_or_default());
    }
}

pub fn video() -> Option<HtmlVideoElement> {
    page::element(VIDEO_ID)
}

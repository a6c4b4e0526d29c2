//! Advice for the person who holds the camera.

use crate::geometry::length;
use crate::profile::{Profile, bounds};
use crate::{Corners, Frame};

/// What would most help the next frame to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint {
    /// The barcode is out of focus or does not fit the frame.
    Further,
    /// Its bars are finer than the pixels.
    Closer,
    /// The picture is dark.
    Light,
    /// A reflection hides some bars.
    Glare,
    /// The barcode is moving. Only a [`Tracker`](crate::Tracker) can tell.
    Still,
}

impl Hint {
    /// `further`, `closer`, `light`, `glare` or `still`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Further => "further",
            Self::Closer => "closer",
            Self::Light => "light",
            Self::Glare => "glare",
            Self::Still => "still",
        }
    }
}

/// Paper below this grey level is poorly lit: a camera exposes it at 150 or more when it can.
const DIM: f32 = 60.0;
/// A symbol shorter than this many pixels has well under two for each module.
const SMALL: f32 = 170.0;

/// For a frame with no sign of a barcode.
pub(crate) fn for_frame(frame: Frame) -> Option<Hint> {
    frame
        .sparse()
        .max()
        .is_some_and(|brightest| f32::from(brightest) < DIM)
        .then_some(Hint::Light)
}

/// For bars that were found but not read.
pub(crate) fn for_bars(frame: Frame, profile: &Profile, corners: &Corners) -> Option<Hint> {
    let core = &profile.levels[profile.core.clone()];
    let (darkest, lightest) = bounds(core);
    let washed_out = |part: &[f32]| bounds(part).0 > 235.0 && darkest < 200.0;
    let steepest = core
        .windows(2)
        .map(|pair| (pair[1] - pair[0]).abs())
        .fold(0.0, f32::max);
    // In focus, an edge takes under a hundredth of the symbol's length to go from dark to light.
    let soft = steepest * core.len() as f32 / 100.0 < profile.contrast();
    let cut_off = profile.core.start < core.len() / 30
        || profile.levels.len() - profile.core.end < core.len() / 30;
    if lightest < DIM {
        Some(Hint::Light)
    } else if core.chunks_exact(core.len() / 12 + 1).any(washed_out) {
        Some(Hint::Glare)
    } else if length(corners) < SMALL.min(frame.width as f32 / 3.0) {
        Some(Hint::Closer)
    } else {
        (soft || cut_off).then_some(Hint::Further)
    }
}

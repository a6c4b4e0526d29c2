//! Advice for the person who holds the camera.

use crate::geometry::length;
use crate::profile::{Profile, bounds, turns};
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
    let (darkest, lightest) = frame.sparse().fold((u8::MAX, 0), |(low, high), level| {
        (level.min(low), level.max(high))
    });
    if f32::from(lightest) < DIM {
        return Some(Hint::Light);
    }
    // Something is in view, yet a few rows and columns cross no edge that is anywhere near sharp.
    let step = |a: usize, b: usize| frame.pixels[a].abs_diff(frame.pixels[b]);
    let (width, height) = (frame.width, frame.height);
    let rows = (1..8)
        .flat_map(|row| (1..width).map(move |x| row * height / 8 * width + x))
        .map(|at| step(at, at - 1));
    let columns = (1..8)
        .flat_map(|column| (1..height).map(move |y| y * width + column * width / 8))
        .map(|at| step(at, at - width));
    (rows.chain(columns).max()? < (lightest - darkest) / 7 && lightest - darkest > 80)
        .then_some(Hint::Further)
}

/// Whether many bars run out of the frame.
pub(crate) fn overflows(profile: &Profile) -> bool {
    let (core, near) = (&profile.core, profile.core.len() / 30);
    let (darkest, lightest) = bounds(&profile.levels[core.clone()]);
    (core.start <= near || profile.levels.len() - core.end <= near)
        && turns(&profile.levels[core.clone()], 0.5 * (lightest - darkest)).len() > 30
}

/// For bars that were found between `ends` but not read.
pub(crate) fn for_bars(
    frame: Frame,
    profile: &Profile,
    ends: [f32; 2],
    corners: &Corners,
) -> Option<Hint> {
    let [from, to] = ends.map(|end| {
        (end as usize)
            .saturating_sub(profile.first)
            .min(profile.levels.len())
    });
    let bars = &profile.levels[from..to];
    let (darkest, lightest) = bounds(bars);
    let washed_out = |part: &[f32]| bounds(part).0 > 235.0 && darkest < 200.0;
    let steepest = bars
        .windows(2)
        .map(|pair| (pair[1] - pair[0]).abs())
        .fold(0.0, f32::max);
    // In focus, an edge goes from dark to light in under a hundredth of the symbol's length.
    let soft = steepest * bars.len() as f32 / 100.0 < lightest - darkest;
    if lightest < DIM {
        Some(Hint::Light)
    } else if bars.chunks_exact(bars.len() / 12 + 1).any(washed_out) {
        Some(Hint::Glare)
    } else if length(corners) < SMALL.min(frame.width as f32 / 3.0) {
        Some(Hint::Closer)
    } else {
        (soft || overflows(profile)).then_some(Hint::Further)
    }
}

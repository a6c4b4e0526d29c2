//! Advice for the person who holds the camera.

use crate::geometry::length;
use crate::locate::{Pyramid, Strip};
use crate::profile::{Profile, bounds, quantile, turns};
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
/// Bars are over this many times as tall as they are apart. The strokes of most letters are not.
const TALL: f32 = 6.0;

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

/// The outline of bars that were not read and what would help, unless they are probably not a
/// barcode. `ends` are those of a symbol, if its quiet zones were found.
pub(crate) fn for_strip(
    pyramid: &Pyramid,
    strip: &Strip,
    profile: &Profile,
    ends: Option<[f32; 2]>,
) -> Option<(Corners, Option<Hint>)> {
    let (bounded, levels) = (ends.is_some(), &profile.levels);
    let ends = ends.unwrap_or([strip.core.start as f32, strip.core.end as f32]);
    let [from, to] = ends.map(|end| {
        (end as usize)
            .saturating_sub(profile.first)
            .min(levels.len())
    });
    let bars = &levels[from..to];
    let (darkest, lightest) = bounds(bars);
    let count = turns(bars, 0.12 * (lightest - darkest)).len();
    let [top, bottom] = strip.extent(pyramid, ends, profile.v);
    let corners = strip.corners(ends, [top, bottom]);

    let steepest = bars
        .windows(2)
        .map(|pair| (pair[1] - pair[0]).abs())
        .fold(0.0, f32::max);
    // In focus, an edge goes from dark to light in under a hundredth of the symbol's length.
    let soft = steepest * bars.len() as f32 / 100.0 < lightest - darkest;
    let overflows = count > 30 && from.min(levels.len() - to) <= bars.len() / 30;
    let tall = (bottom - top) * count as f32 > TALL * length(&corners);
    // Lines of text also make stripes, but taller than the page is long.
    let shaped =
        (if bounded { 0.11 } else { 0.25 }..1.2).contains(&((bottom - top) / length(&corners)));
    if !(tall && shaped && (bounded || soft || overflows)) {
        return None;
    }
    // Glare may have cut the symbol short, so the search goes a little beyond it.
    let around =
        &levels[from.saturating_sub(bars.len() / 4)..levels.len().min(to + bars.len() / 4)];
    let bleached = |part: &[f32]| bounds(part).0 > 250.0;
    let hint = if lightest < DIM {
        Some(Hint::Light)
    } else if around.chunks_exact(bars.len() / 12 + 1).any(bleached)
        && quantile(&mut bars.to_vec(), 0.7) < 245.0
    {
        Some(Hint::Glare)
    } else if length(&corners) < SMALL.min(pyramid.level(0).width as f32 / 3.0) {
        Some(Hint::Closer)
    } else {
        (soft || overflows).then_some(Hint::Further)
    };
    Some((corners, hint))
}

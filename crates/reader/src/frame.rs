//! A borrowed grey picture.

use crate::Point;

/// Grey pixels, row by row from the top left, one byte each, with 0 for black.
#[derive(Clone, Copy, Debug)]
pub struct Frame<'a> {
    pub(crate) pixels: &'a [u8],
    pub(crate) width: usize,
    pub(crate) height: usize,
}

/// The pixels do not make a frame of the stated size.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {width} by {height} grey pixels, found {found}")]
pub struct FrameError {
    width: usize,
    height: usize,
    found: usize,
}

impl<'a> Frame<'a> {
    /// Borrows exactly `width * height` pixels.
    pub fn new(pixels: &'a [u8], width: usize, height: usize) -> Result<Self, FrameError> {
        if width.checked_mul(height) == Some(pixels.len()) {
            Ok(Self {
                pixels,
                width,
                height,
            })
        } else {
            Err(FrameError {
                width,
                height,
                found: pixels.len(),
            })
        }
    }

    /// Adds to each of `sums` the level at a point on a line, where pixel centres are at whole
    /// numbers. Beyond the frame the nearest pixel counts. The frame must be at least 2 by 2.
    pub(crate) fn add_line(&self, from: Point, step: Point, sums: &mut [f32]) {
        // Fixed point, as WebAssembly is slow to turn floats into integers.
        let fixed = |value: f32| (value * 65536.0) as i64;
        let (last_x, last_y) = (
            ((self.width as i64 - 1) << 16) - 1,
            ((self.height as i64 - 1) << 16) - 1,
        );
        let (mut x, mut y, dx, dy) = (fixed(from.x), fixed(from.y), fixed(step.x), fixed(step.y));
        for sum in sums {
            let inside = (x as u64) < last_x as u64 && (y as u64) < last_y as u64;
            let (cx, cy) = if inside {
                (x, y)
            } else {
                (x.max(0).min(last_x), y.max(0).min(last_y))
            };
            let at = (cy >> 16) as usize * self.width + (cx >> 16) as usize;
            let (right, down) = ((cx >> 8) as i32 & 255, (cy >> 8) as i32 & 255);
            let blend = |at: usize| {
                let pair = &self.pixels[at..at + 2];
                i32::from(pair[0]) * (256 - right) + i32::from(pair[1]) * right
            };
            *sum +=
                (blend(at) * (256 - down) + blend(at + self.width) * down) as f32 * (1.0 / 65536.0);
            (x, y) = (x.wrapping_add(dx), y.wrapping_add(dy));
        }
    }

    pub(crate) fn contains(&self, point: Point) -> bool {
        (0.0..=self.width as f32).contains(&point.x)
            && (0.0..=self.height as f32).contains(&point.y)
    }

    /// About a thousand pixels, spread over the frame.
    pub(crate) fn sparse(&self) -> impl Iterator<Item = u8> {
        self.pixels
            .iter()
            .copied()
            .step_by((self.pixels.len() / 1021) | 1)
    }
}

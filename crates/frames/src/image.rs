//! Pictures, before and after the camera.

use shelfcite_reader::Frame;

/// Light, from 0 for black to 1 for white.
#[derive(Clone)]
pub struct Image {
    pub(crate) light: Vec<f32>,
    pub(crate) width: usize,
    pub(crate) height: usize,
}

/// What a camera gives.
#[derive(Clone)]
pub struct Grey {
    pub pixels: Vec<u8>,
    pub width: usize,
    pub height: usize,
}

impl Image {
    pub fn plain((width, height): (usize, usize), light: f32) -> Self {
        Self {
            light: vec![light; width * height],
            width,
            height,
        }
    }

    /// Fills as much of a rectangle as lies in the image.
    pub(crate) fn fill(&mut self, x: usize, y: usize, width: usize, height: usize, light: f32) {
        for row in self.light.chunks_mut(self.width).skip(y).take(height) {
            row[x.min(self.width)..(x + width).min(self.width)].fill(light);
        }
    }
}

impl Grey {
    pub fn frame(&self) -> Frame<'_> {
        Frame::new(&self.pixels, self.width, self.height).expect("one pixel for each place")
    }
}

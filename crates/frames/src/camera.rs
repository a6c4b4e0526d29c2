//! Lighting, lens and sensor.

use fastrand::Rng;

use crate::{Grey, Image};

/// Lengths are in pixels. The default is a perfect camera.
#[derive(Clone, Debug, Default)]
pub struct Camera {
    /// The radius of the disc that a point becomes.
    pub defocus: f32,
    /// How far the scene moves across and down during the exposure.
    pub motion: (f32, f32),
    /// The share of the light that is lost everywhere, and further towards the right.
    pub dimness: f32,
    pub shading: f32,
    /// A reflection: its middle as shares of the image, its radius and its strength.
    pub glare: Option<((f32, f32), f32, f32)>,
    /// The strength of the unsharp mask, which leaves halos.
    pub sharpening: f32,
    /// The standard deviation of the noise, in grey levels.
    pub noise: f32,
}

impl Camera {
    pub fn shoot(&self, mut image: Image, seed: u64) -> Grey {
        self.light(&mut image);
        if self.defocus > 0.5 {
            image = disc(&image, self.defocus);
        }
        let steps = self.motion.0.hypot(self.motion.1).round() as usize;
        if steps > 1 {
            let tap = |step: usize| {
                let share = (step as f32 + 0.5) / steps as f32 - 0.5;
                (
                    (share * self.motion.0 + 0.25).round() as isize,
                    (share * self.motion.1).round() as isize,
                    1.0,
                )
            };
            image = convolve(&image, &(0..steps).map(tap).collect::<Vec<_>>());
        }
        // A gamma of 2, then sharpening and noise in the grey levels, as a phone does it.
        image
            .light
            .iter_mut()
            .for_each(|light| *light = 255.0 * light.min(1.0).sqrt());
        if self.sharpening > 0.0 {
            let soft = disc(&image, 2.5);
            image
                .light
                .iter_mut()
                .zip(soft.light)
                .for_each(|(level, soft)| *level += self.sharpening * (*level - soft));
        }
        let mut rng = Rng::with_seed(seed);
        let mut sense = |level: &f32| {
            // The sum of four bytes is near enough normal, with a deviation of 148.
            let sum: u32 = rng.u32(..).to_le_bytes().into_iter().map(u32::from).sum();
            (level + 0.5 + (sum as f32 - 510.0) * self.noise / 148.0) as u8
        };
        Grey {
            pixels: image.light.iter().map(&mut sense).collect(),
            width: image.width,
            height: image.height,
        }
    }

    fn light(&self, image: &mut Image) {
        let ((x, y), radius, strength) = self.glare.unwrap_or(((0.0, 0.0), 1.0, 0.0));
        let bell =
            |at: usize, middle: f32| (-((at as f32 - middle) / radius).powi(2)).max(-20.0).exp();
        let column = |at: usize| {
            (
                (1.0 - self.dimness) * (1.0 - self.shading * at as f32 / image.width as f32),
                bell(at, x * image.width as f32),
            )
        };
        let columns: Vec<(f32, f32)> = (0..image.width).map(column).collect();
        for (at, row) in image.light.chunks_mut(image.width).enumerate() {
            let glare = strength * bell(at, y * image.height as f32);
            row.iter_mut()
                .zip(&columns)
                .for_each(|(light, (gain, bell))| *light = *light * gain + glare * bell);
        }
    }
}

fn disc(image: &Image, radius: f32) -> Image {
    let reach = radius.round() as isize;
    let tap = |x: isize, y: isize| (x, y, (radius + 0.5 - (x as f32).hypot(y as f32)).min(1.0));
    let taps = (-reach..=reach).flat_map(|y| (-reach..=reach).map(move |x| tap(x, y)));
    convolve(image, &taps.filter(|tap| tap.2 > 0.0).collect::<Vec<_>>())
}

/// The weighted mean of shifted copies, with the edges of the image drawn out.
fn convolve(image: &Image, taps: &[(isize, isize, f32)]) -> Image {
    let (total, width) = (taps.iter().map(|tap| tap.2).sum::<f32>(), image.width);
    let mut result = Image::plain((width, image.height), 0.0);
    for (y, row) in result.light.chunks_mut(width).enumerate() {
        for &(dx, dy, weight) in taps {
            let source =
                &image.light[y.saturating_add_signed(dy).min(image.height - 1) * width..][..width];
            let (left, right, weight) = ((-dx).max(0) as usize, dx.max(0) as usize, weight / total);
            row[left..]
                .iter_mut()
                .zip(&source[right..])
                .for_each(|(sum, light)| *sum += weight * light);
            row[..left]
                .iter_mut()
                .for_each(|sum| *sum += weight * source[0]);
            row[width - right..]
                .iter_mut()
                .for_each(|sum| *sum += weight * source[width - 1]);
        }
    }
    result
}

//! Decoding a file to grey.

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageDecoder, ImageError, ImageReader, Limits};
use shelfcite_reader::Frame;

use crate::Error;
use crate::format::Format;

/// The largest file: room for a 48-megapixel photo saved as PNG.
pub const MAX_BYTES: u64 = 200_000_000;
/// The largest picture: room for a 108-megapixel phone camera.
pub const MAX_PIXELS: u64 = 120_000_000;

/// A decoded picture: grey and upright.
#[derive(Clone, Debug)]
pub struct Picture(GrayImage);

impl Picture {
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let file = File::open(path)?;
        let mut bytes = Vec::new();
        (&file).take(Format::SIGNATURE).read_to_end(&mut bytes)?;
        Format::of(&bytes)?;
        if file.metadata()?.len() > MAX_BYTES {
            return Err(Error::TooManyBytes);
        }
        // A pipe has no length to check.
        file.take(MAX_BYTES).read_to_end(&mut bytes)?;
        Self::decode(&bytes)
    }

    pub fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let format = Format::of(bytes)?;
        if bytes.len() as u64 > MAX_BYTES {
            return Err(Error::TooManyBytes);
        }
        let whole = format.is_whole(bytes);
        let damaged = |cause: ImageError| match whole {
            true => Error::Damaged {
                format: format.name(),
                cause: cause.to_string().trim().to_owned(),
            },
            false => Error::Truncated(format.name()),
        };
        let mut reader = ImageReader::with_format(Cursor::new(bytes), format.codec());
        let mut limits = Limits::default();
        // Four channels of 16 bits.
        limits.max_alloc = Some(8 * MAX_PIXELS);
        reader.limits(limits);
        let mut decoder = reader.into_decoder().map_err(damaged)?;
        let (width, height) = decoder.dimensions();
        if u64::from(width) * u64::from(height) > MAX_PIXELS {
            return Err(Error::TooManyPixels { width, height });
        }
        if !whole {
            return Err(Error::Truncated(format.name()));
        }
        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        let mut image =
            DynamicImage::from(grey(DynamicImage::from_decoder(decoder).map_err(damaged)?));
        image.apply_orientation(orientation);
        Ok(Self(image.into_luma8()))
    }

    pub fn frame(&self) -> Frame<'_> {
        Frame::new(
            self.0.as_raw(),
            self.0.width() as usize,
            self.0.height() as usize,
        )
        .expect("a grey image has one byte for each pixel")
    }
}

fn grey(image: DynamicImage) -> GrayImage {
    let luma = |pixel: &[u8]| {
        (77 * u32::from(pixel[0]) + 150 * u32::from(pixel[1]) + 29 * u32::from(pixel[2]) + 128) >> 8
    };
    let on_white = |pixel: &[u8]| 255 - (255 - luma(pixel)) * u32::from(pixel[3]) / 255;
    let (width, height) = (image.width(), image.height());
    let pixels = match image {
        DynamicImage::ImageLuma8(grey) => return grey,
        _ if image.has_alpha() => image
            .into_rgba8()
            .chunks_exact(4)
            .map(|pixel| on_white(pixel) as u8)
            .collect(),
        _ => image
            .into_rgb8()
            .chunks_exact(3)
            .map(|pixel| luma(pixel) as u8)
            .collect(),
    };
    GrayImage::from_raw(width, height, pixels).expect("each pixel gave one byte")
}

//! Telling what a file is, and whether all of it is there.

use crate::Error;

#[derive(Clone, Copy)]
pub(crate) enum Format {
    Jpeg,
    Png,
    WebP,
}

impl Format {
    /// How many bytes [`Format::of`] needs.
    pub const SIGNATURE: u64 = 12;

    pub fn of(bytes: &[u8]) -> Result<Self, Error> {
        let has =
            |at: usize, mark: &[u8]| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
        Err(Error::Unsupported(match bytes {
            [0xFF, 0xD8, ..] => return Ok(Self::Jpeg),
            _ if has(0, b"\x89PNG") => return Ok(Self::Png),
            _ if has(0, b"RIFF") && has(8, b"WEBP") => return Ok(Self::WebP),
            [] => "an empty file",
            _ if has(4, b"ftypavi") => "AVIF; save it as JPEG",
            _ if has(4, b"ftyphe") || has(4, b"ftypmif") => {
                "HEIC; save it as JPEG, or set the iPhone's camera to Most Compatible"
            }
            _ if has(4, b"ftyp") => "a video",
            _ if has(0, b"GIF8") => "GIF",
            _ if has(0, b"%PDF") => "PDF",
            _ if has(0, b"II*\0") || has(0, b"MM\0*") => "TIFF or a raw photo",
            _ => "another kind of file",
        }))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Jpeg => "JPEG",
            Self::Png => "PNG",
            Self::WebP => "WebP",
        }
    }

    pub fn codec(self) -> image::ImageFormat {
        match self {
            Self::Jpeg => image::ImageFormat::Jpeg,
            Self::Png => image::ImageFormat::Png,
            Self::WebP => image::ImageFormat::WebP,
        }
    }

    /// Decoders fill a missing part with grey and say nothing, so the file is checked first.
    /// Bytes after the end are allowed: phones put video and depth maps there.
    pub fn is_whole(self, bytes: &[u8]) -> bool {
        let reaches_end = match self {
            Self::Jpeg => jpeg_end(bytes),
            Self::Png => png_end(bytes),
            Self::WebP => number(bytes, 4)
                .map(u32::from_le_bytes)
                .and_then(|size| bytes.get(8..)?.get(..size as usize))
                .map(drop),
        };
        reaches_end.is_some()
    }
}

fn number<const N: usize>(bytes: &[u8], at: usize) -> Option<[u8; N]> {
    bytes.get(at..)?.first_chunk().copied()
}

/// Steps over each segment, since an EXIF thumbnail has an end marker of its own.
fn jpeg_end(mut rest: &[u8]) -> Option<()> {
    loop {
        rest = &rest[rest.iter().position(|&byte| byte == 0xFF)? + 1..];
        match rest.first()? {
            0xD9 => return Some(()),
            0x00 | 0x01 | 0xD0..=0xD8 | 0xFF => {}
            _ => rest = rest.get(1 + usize::from(u16::from_be_bytes(number(rest, 1)?))..)?,
        }
    }
}

fn png_end(bytes: &[u8]) -> Option<()> {
    let mut rest = bytes.get(8..)?;
    while &number(rest, 4)? != b"IEND" {
        rest = rest
            .get(12..)?
            .get(u32::from_be_bytes(number(rest, 0)?) as usize..)?;
    }
    Some(())
}

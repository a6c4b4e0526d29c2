use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::file;

/// Every visitor downloads it.
const MAX_LOGO_BYTES: u64 = 512 << 10;
/// What WCAG asks of text against its background.
const LEAST_CONTRAST: f64 = 4.5;

pub struct Branding {
    pub name: Option<String>,
    pub logo: Option<Logo>,
    /// `#rrggbb`
    pub colour: Option<String>,
}

pub struct Logo {
    pub media_type: &'static str,
    pub bytes: Vec<u8>,
}

impl Branding {
    pub(super) fn check(written: &file::Library, folder: &Path) -> Result<Self> {
        let logo = written.logo.as_ref().map(|path| {
            Logo::read(&folder.join(path))
                .with_context(|| format!("library.logo: {}", path.display()))
        });
        let colour = written.colour.as_deref().map(|colour| {
            parse_colour(colour).map(dark_enough).with_context(|| {
                format!("library.colour: expected a colour such as \"#8a1538\", found \"{colour}\"")
            })
        });
        Ok(Self {
            name: written.name.clone(),
            logo: logo.transpose()?,
            colour: colour.transpose()?,
        })
    }
}

impl Logo {
    fn read(path: &Path) -> Result<Self> {
        let size = fs::metadata(path)?.len();
        ensure!(
            size <= MAX_LOGO_BYTES,
            "it is {} KB, and the limit is {} KB",
            size >> 10,
            MAX_LOGO_BYTES >> 10
        );
        let bytes = fs::read(path)?;
        let media_type = match &bytes[..] {
            [0x89, b'P', b'N', b'G', ..] => "image/png",
            [0xFF, 0xD8, ..] => "image/jpeg",
            [
                b'R',
                b'I',
                b'F',
                b'F',
                _,
                _,
                _,
                _,
                b'W',
                b'E',
                b'B',
                b'P',
                ..,
            ] => "image/webp",
            _ if bytes.windows(4).any(|window| window == b"<svg") => "image/svg+xml",
            _ => bail!("expected an SVG, PNG, JPEG or WebP picture"),
        };
        Ok(Self { media_type, bytes })
    }
}

fn parse_colour(text: &str) -> Option<[u8; 3]> {
    let digits: Vec<u8> = text
        .strip_prefix('#')?
        .chars()
        .map(|digit| Some(digit.to_digit(16)? as u8))
        .collect::<Option<_>>()?;
    match digits[..] {
        [r, g, b] => Some([r * 17, g * 17, b * 17]),
        [r, r2, g, g2, b, b2] => Some([r * 16 + r2, g * 16 + g2, b * 16 + b2]),
        _ => None,
    }
}

/// The colour carries white text, so a pale one is darkened until that can be read.
fn dark_enough(mut colour: [u8; 3]) -> String {
    while contrast_with_white(colour) < LEAST_CONTRAST {
        colour = colour.map(|channel| (f64::from(channel) * 0.98) as u8);
    }
    format!("#{:02x}{:02x}{:02x}", colour[0], colour[1], colour[2])
}

fn contrast_with_white(colour: [u8; 3]) -> f64 {
    let linear = |channel: f64| {
        if channel <= 0.04045 {
            channel / 12.92
        } else {
            ((channel + 0.055) / 1.055).powf(2.4)
        }
    };
    let [r, g, b] = colour.map(|channel| linear(f64::from(channel) / 255.0));
    1.05 / (0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05)
}

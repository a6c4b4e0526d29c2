use crate::{MAX_BYTES, MAX_PIXELS};

/// Why a file gave no picture. The message does not repeat the file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error("cannot read the file: {0}")]
    Unreadable(#[from] std::io::Error),
    #[error("expected a JPEG, PNG or WebP picture, found {0}")]
    Unsupported(&'static str),
    #[error("the {0} file is truncated: it ends before the picture does")]
    Truncated(&'static str),
    #[error("the {format} file is damaged: {cause}")]
    Damaged { format: &'static str, cause: String },
    #[error("the file is too large: expected at most {} MB", MAX_BYTES / 1_000_000)]
    TooManyBytes,
    #[error("the picture is too large: expected at most {} megapixels, found {width} by {height} pixels", MAX_PIXELS / 1_000_000)]
    TooManyPixels { width: u32, height: u32 },
}

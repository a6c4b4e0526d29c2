//! Text with formatting, and what is done to it: markup, case and punctuation.

mod markup;
mod rich;

pub(crate) use markup::{parse_markup, single_line};
pub(crate) use rich::{Look, Rich};

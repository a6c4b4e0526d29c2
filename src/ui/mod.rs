//! The parts that every screen is made of.

mod controls;
mod dialog;
mod live;
pub mod markup;
mod notices;
mod stages;

pub use controls::{Button, Field, Handler, Message, Select, icon};
pub use dialog::{Dialog, DialogView};
pub use live::{live, text, when};
pub use markup::Rich;
pub use notices::{Announcer, Notices, Toast};
pub use stages::{all_built, next_stage, staged};

/// "1 reference", "2 references".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

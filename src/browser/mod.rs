//! The browser's facilities behind small Rust functions. Nothing here knows about books.

pub mod clipboard;
pub mod compression;
pub mod device;
pub mod files;
pub mod js;
pub mod page;
pub mod storage;
pub mod time;

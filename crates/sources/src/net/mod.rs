//! Requests within their limits, and replies read with care.

mod http;
mod pacer;
mod reply;
mod request;
pub mod xml;

pub use http::{Clients, Http};
pub use pacer::Pacer;
pub use reply::Reply;
pub use request::Request;

//! The resolver against servers on loopback: our own mocks, recorded replies and `yaz-ztest`.

mod cache;
mod check;
mod faults;
mod library_systems;
mod local;
mod matching;
mod mock;
mod privacy;
mod public_sources;
mod recorded;
mod replies;
mod rig;
mod settings;
mod yaz;

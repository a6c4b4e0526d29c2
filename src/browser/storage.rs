//! Text kept between visits.

use leptos::prelude::window;

use super::js;

#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    Device,
    /// A kiosk's: it reads nothing and keeps nothing.
    Nowhere,
}

impl Storage {
    pub fn read(self, key: &str) -> Option<String> {
        self.local()?.get_item(key).ok()?
    }

    /// False if the browser refused, or has no room.
    pub fn write(self, key: &str, value: &str) -> bool {
        self == Self::Nowhere
            || self
                .local()
                .is_some_and(|storage| storage.set_item(key, value).is_ok())
    }

    /// Asks the browser not to clear what is stored when it wants space.
    pub fn ask_to_persist(self) {
        if self == Self::Device {
            js::ignore(js::call(&js::navigator("storage"), "persist", &[]));
        }
    }

    fn local(self) -> Option<web_sys::Storage> {
        match self {
            Self::Device => window().local_storage().ok()?,
            Self::Nowhere => None,
        }
    }
}

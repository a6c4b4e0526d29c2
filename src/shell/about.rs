//! The foot of the page: the demo's note, installing on iOS, and privacy.

use leptos::prelude::*;

use crate::app::App;
use crate::browser::device;
use crate::ui::{Button, icon, when};

#[component]
pub fn Footer(app: App) -> impl IntoView {
    let is_demo = move || app.library.setting(|config| config.demo);
    let open_privacy = move || app.dialog.open("Privacy", move || view! { <Privacy app/> });
    view! {
        <footer>
            {when(is_demo, move || view! {
                <p>
                    "This is a demo, with sample books. Try 1511075964. "
                    {(!app.is_kiosk()).then(|| view! {
                        <a href="demo" target="_blank">"Open their barcodes"</a>
                    }.into_any())}
                </p>
            })}
            {(device::can_install_on_ios() && !app.is_kiosk()).then(|| view! {
                <p class="install-hint">{icon("share")}"To install Shelfcite, tap Share, then Add to Home Screen. The installed app starts a list of its own."</p>
            }.into_any())}
            <Button label="Privacy" icon="lock" look="quiet" on_press=open_privacy/>
        </footer>
    }
}

#[component]
fn Privacy(app: App) -> impl IntoView {
    let list = if app.is_kiosk() {
        "This kiosk stores nothing. It forgets your list when you press Finish, or soon after you walk away."
    } else {
        "Your list is stored on this device only. There are no accounts and no cookies."
    };
    let counts = if app.library.setting(|config| config.statistics) {
        "The library keeps daily counts of what is looked up. No address, device identifier or time of day is kept beside a title."
    } else {
        "This library keeps no counts of what is looked up."
    };
    view! {
        <ul class="privacy">
            <li>{icon("photo")}"Pictures from the camera, and your photos, never leave this device. Nor does the number of a borrower’s card."</li>
            <li>{icon("books")}{list}" Its details go to the library’s service to be formatted, which does not keep them."</li>
            <li>{icon("search")}"The numbers that you look up go to that service. It may ask public catalogues about an ISBN or a DOI, but never about a library barcode."</li>
            <li>{icon("lock")}{counts}</li>
            <li>{icon("phone")}"A long list that you send to your phone waits in the service’s memory for a few minutes."</li>
        </ul>
    }
}

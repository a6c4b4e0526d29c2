//! "Send to my phone". The list travels in the address's fragment, which no server sees, or if it
//! is too long for that, waits in the service under a token.

use leptos::prelude::*;
use shelfcite_api::HandOff;
use wasm_bindgen::JsValue;

use super::load;
use super::qr::Qr;
use crate::app::App;
use crate::browser::{compression, js, page};
use crate::service::{self, Failure};
use crate::ui::{Message, all_built, counted, live};

const LIST: &str = "#list=";
const TICKET: &str = "#ticket=";
/// The longest address whose code a phone reads easily from a screen: 101 modules a side.
const EASY_BYTES: usize = 929;
/// All that a QR code can hold. It bounds what a link can unpack to, too.
const MOST_BYTES: usize = 2_953;

pub fn open(app: App) {
    app.dialog.open("Send to my phone", move || {
        let code = RwSignal::new(None);
        js::spawn(async move { code.set(Some(address(app).await)) });
        let waiting = app.list.contents.read().waiting.len();
        let content = move || match code.get() {
            None => view! { <p class="muted">"Making the code…"</p> }.into_any(),
            Some(Err(words)) => view! { <Message tone="problem" words/> }.into_any(),
            Some(Ok((text, words))) => view! {
                <Qr text/>
                <p>"Point your phone’s camera at this code, and open the link."</p>
                <p class="muted">{words}</p>
                {(waiting > 0).then(|| view! {
                    <Message tone="warning" words=format!("It leaves out {} still waiting.", counted(waiting, "number"))/>
                }.into_any())}
            }
            .into_any(),
        };
        view! { <div class="hand-off" role="status">{live(content)}</div> }
    });
}

/// The address for the code, and a sentence about it.
async fn address(app: App) -> Result<(String, String), String> {
    let request = app.list.request();
    let list = HandOff {
        style: request.style,
        locale: request.locale,
        items: request.items,
    };
    let base = app
        .library
        .setting(|config| config.public_url.clone())
        .unwrap_or_else(page::address);
    let packed = compression::pack(&serde_json::to_string(&list).unwrap_or_default()).await;
    let whole = packed.ok().map(|packed| format!("{base}{LIST}{packed}"));
    let within = |limit| {
        let address = whole.clone().filter(|address| address.len() <= limit)?;
        Some((
            address,
            "The code itself holds your list, with your edits.".to_owned(),
        ))
    };
    let made = match within(EASY_BYTES) {
        Some(made) => made,
        None => match service::leave_hand_off(&list).await {
            Ok(ticket) => {
                let minutes = counted(ticket.expires_in_seconds.div_ceil(60) as usize, "minute");
                (
                    format!("{base}{TICKET}{}", ticket.token),
                    format!("It works for {minutes}."),
                )
            }
            // A dense code is better than none.
            Err(failure) => within(MOST_BYTES)
                .ok_or_else(|| format!("The code could not be made. {}", failure.message()))?,
        },
    };
    service::count_export("phone");
    Ok(made)
}

pub fn receive_hand_offs(app: App) {
    js::spawn(receive(app));
    js::listen(&window(), "hashchange", move |_| js::spawn(receive(app)));
}

pub fn is_receiving() -> bool {
    let fragment = fragment();
    fragment.starts_with(LIST) || fragment.starts_with(TICKET)
}

fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

async fn receive(app: App) {
    let fragment = fragment();
    let list = if let Some(packed) = fragment.strip_prefix(LIST) {
        unpack(packed).await.ok_or_else(|| {
            "The link is incomplete, or this browser is too old to read it.".to_owned()
        })
    } else if let Some(token) = fragment.strip_prefix(TICKET) {
        match service::collect_hand_off(token).await {
            // The token stays in the address, for a reload.
            Err(Failure::Unreachable) => {
                return app.lookups.refuse("Your list could not be fetched, as there is no connection. Reload this page when there is one.");
            }
            collected => collected.map_err(|failure| failure.message().to_owned()),
        }
    } else {
        return;
    };
    if let Ok(history) = window().history() {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&page::address()));
    }
    let taken = list.and_then(|list| {
        // A style that this user chose for a list of their own stands.
        if app.list.len() == 0 || app.list.contents.read().style.is_none() {
            let style = list.style.map(|id| app.list.style_named(&id));
            let locale = list.locale.filter(|locale| crate::list::is_locale(locale));
            app.list
                .change(|contents| (contents.style, contents.locale) = (style, locale));
            app.list.check_style();
        }
        load::take_in(app, list.items)
    });
    match taken {
        Ok(words) => {
            app.notices.toast(&words);
            // Until the references have their text, the page may be too short to scroll so far.
            app.list.formatted().await;
            all_built().await;
            page::go_to("references");
        }
        Err(why) => app
            .lookups
            .refuse(&format!("The list could not be opened. {why}")),
    }
}

async fn unpack(packed: &str) -> Option<HandOff> {
    let packed = Some(packed).filter(|packed| packed.len() <= MOST_BYTES)?;
    serde_json::from_str(&compression::unpack(packed).await.ok()?).ok()
}

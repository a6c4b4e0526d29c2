//! Taking references away, and bringing a list in.

mod copy;
mod export;
mod hand_off;
mod load;
mod qr;

use leptos::prelude::*;

use crate::app::App;
use crate::ui::Button;
pub use copy::{copy_in_text, copy_one};
pub use export::save_backup;
pub use hand_off::{is_receiving, receive_hand_offs};
pub use load::LoadButton;

/// A kiosk offers only the hand-off: its clipboard, files and mail would serve the next reader.
#[component]
pub fn ListActions(app: App) -> impl IntoView {
    let buttons = if app.is_kiosk() {
        view! { <Button label="Send to my phone" icon="phone" look="primary" on_press=move || hand_off::open(app)/> }.into_any()
    } else {
        view! {
            <Button label="Copy all" icon="copy" look="primary" on_press=move || copy::copy_all(app)/>
            <Button label="Save or share" icon="share" on_press=move || export::open(app)/>
        }
        .into_any()
    };
    view! { <div class="actions list-actions">{buttons}</div> }
}

//! Loading a saved CSL-JSON list.

use leptos::prelude::*;
use serde_json::Value;
use shelfcite_csl::Item;
use web_sys::File;

use crate::app::App;
use crate::browser::{files, js, page};
use crate::ui::{Button, counted};

const INPUT_ID: &str = "load-file";
/// About all that a browser will store for one site.
const MAX_MEGABYTES: u32 = 5;

#[component]
pub fn LoadButton(app: App) -> impl IntoView {
    let load = move |event| {
        if let Some(file) = files::picked(&event) {
            js::spawn(async move {
                let loaded = read(&file).await.and_then(|items| take_in(app, items));
                app.notices
                    .toast(&loaded.unwrap_or_else(|why| format!("Nothing was loaded. {why}")));
            });
        }
    };
    view! {
        <Button label="Load a saved list" icon="upload" look="quiet" on_press=|| page::click(INPUT_ID)/>
        <input id=INPUT_ID type="file" accept=".json,application/json" hidden on:change=load/>
    }
}

/// Adds items from elsewhere to the list, and says what came of it.
pub fn take_in(app: App, items: Vec<Item>) -> Result<String, String> {
    if let Some(why) = app.list.lack_of_room(items.len()) {
        return Err(why);
    }
    let offered = items.len();
    let taken = app.list.merge(items);
    Ok(match offered - taken {
        0 => format!("{} added.", counted(taken, "reference")),
        known => format!(
            "{} added; {known} already in your list.",
            counted(taken, "reference")
        ),
    })
}

async fn read(file: &File) -> Result<Vec<Item>, String> {
    if file.size() > f64::from(MAX_MEGABYTES) * 1e6 {
        return Err(format!("The file is larger than {MAX_MEGABYTES} MB."));
    }
    parse(
        &files::read_text(file)
            .await
            .map_err(|_| "The file could not be opened.")?,
    )
}

/// An array of items, one item, or an object with `items`, as other programs save them.
fn parse(text: &str) -> Result<Vec<Item>, String> {
    let json = serde_json::from_str(text).map_err(|error| {
        format!(
            "Expected a CSL-JSON file, but this stops being JSON at line {}.",
            error.line()
        )
    })?;
    let values = match json {
        Value::Array(values) => values,
        Value::Object(mut object) => match object.remove("items") {
            Some(Value::Array(values)) => values,
            _ => vec![object.into()],
        },
        other => vec![other],
    };
    if values.is_empty() {
        return Err("The file holds no references.".to_owned());
    }
    let item = |(at, value)| match value {
        Value::Object(item) if item.contains_key("type") || item.contains_key("title") => {
            Ok(Item(item))
        }
        _ => Err(format!(
            "Expected CSL-JSON, but entry {} has neither a type nor a title.",
            at + 1
        )),
    };
    values.into_iter().enumerate().map(item).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_shapes_that_programs_save() {
        for text in [
            r#"[{"title":"A"}]"#,
            r#"{"title":"A"}"#,
            r#"{"items":[{"title":"A"}]}"#,
        ] {
            assert_eq!(parse(text).unwrap()[0].text("title"), Some("A"));
        }
    }

    #[test]
    fn says_what_is_wrong_with_any_other_file() {
        for (text, why) in [
            (
                "\n@book{a,",
                "Expected a CSL-JSON file, but this stops being JSON at line 2.",
            ),
            ("[]", "The file holds no references."),
            (
                r#"[{"title":"A"},7]"#,
                "Expected CSL-JSON, but entry 2 has neither a type nor a title.",
            ),
        ] {
            assert_eq!(parse(text).unwrap_err(), why);
        }
        assert!(parse(&"[".repeat(100_000)).is_err());
    }
}

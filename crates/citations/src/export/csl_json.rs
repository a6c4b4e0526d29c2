use serde_json::Value;
use shelfcite_csl::Item;

use super::Keys;

/// The items as they came, except that each has the type and unique id that the schema demands.
pub(super) fn write(items: &[Item]) -> String {
    let mut ids = Keys::default();
    let items = items.iter().enumerate().map(|(index, item)| {
        let mut item = item.clone();
        let given = item.text_or_number("id");
        let id = ids.unique(
            &given
                .clone()
                .unwrap_or_else(|| format!("item-{}", index + 1)),
        );
        if given.as_ref() != Some(&id) {
            item.set_text("id", id);
        }
        if item.text("type").is_none() {
            item.set_text("type", "book");
        }
        Value::Object(item.0)
    });
    format!("{:#}\n", Value::Array(items.collect()))
}

//! An item as it is being edited. Whatever the user does not touch stays exactly as it was.

use serde_json::{Map, Value};
use shelfcite_csl::{Item, Name};

use super::date;
use super::fields::{DATES, ROLES};

const ORIGINAL_SCRIPT: &str = "original-script";

#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    pub item: Item,
    /// The rows of the form, blank ones included.
    pub people: Vec<Person>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Person {
    pub role: String,
    /// Or the whole name, of an organisation or of someone who has only one.
    pub family: String,
    /// With any suffix after a comma.
    pub given: String,
    /// The name as it came, with its particles, until its text is changed.
    untouched: Option<Name>,
}

impl Person {
    fn new(role: &str, name: Name) -> Self {
        let joined = |parts: &[&str], between| {
            parts
                .iter()
                .copied()
                .filter(|part| !part.is_empty())
                .collect::<Vec<_>>()
                .join(between)
        };
        let given = joined(&[&name.given, &name.dropping_particle], " ");
        Self {
            role: role.to_owned(),
            family: joined(
                &[&name.literal, &name.non_dropping_particle, &name.family],
                " ",
            ),
            given: joined(&[&given, &name.suffix], ", "),
            untouched: Some(name),
        }
    }

    pub fn set_family(&mut self, text: String) {
        (self.family, self.untouched) = (text, None);
    }

    pub fn set_given(&mut self, text: String) {
        (self.given, self.untouched) = (text, None);
    }

    fn name(&self) -> Name {
        let (given, suffix) = self.given.split_once(',').unwrap_or((&self.given, ""));
        match &self.untouched {
            Some(name) => name.clone(),
            None if given.trim().is_empty() => Name::literal(&self.family),
            None => Name {
                suffix: suffix.to_owned(),
                ..Name::person(&self.family, given)
            },
        }
    }
}

impl Draft {
    pub fn new(item: Item) -> Self {
        let in_role = |(role, _): &(&'static str, _)| {
            let role = *role;
            item.names(role)
                .into_iter()
                .map(move |name| Person::new(role, name))
        };
        let mut draft = Self {
            people: ROLES.iter().flat_map(in_role).collect(),
            item,
        };
        if draft.people.is_empty() {
            draft.add_person();
        }
        draft
    }

    pub fn add_person(&mut self) {
        self.people.push(Person::new("author", Name::default()));
        // The record ended its names with "et al.", and the user is now giving the rest.
        if let Some(custom) = self.item.0.get_mut("custom").and_then(Value::as_object_mut) {
            custom.remove("more-names");
        }
    }

    /// Changes the rows, and the item to match.
    pub fn change_people(&mut self, change: impl FnOnce(&mut Vec<Person>)) {
        change(&mut self.people);
        for (role, _) in ROLES {
            let in_role = self.people.iter().filter(|person| person.role == role);
            self.item
                .set_names(role, &in_role.map(Person::name).collect::<Vec<_>>());
        }
    }

    pub fn text(&self, variable: &str) -> String {
        let date = self.item.0.get(variable).filter(|value| value.is_object());
        date.map(date::text)
            .or_else(|| self.item.text_or_number(variable))
            .unwrap_or_default()
    }

    pub fn set_text(&mut self, variable: &str, text: &str) {
        self.item.set_text(variable, text);
        if let Some(value) = self
            .item
            .0
            .get_mut(variable)
            .filter(|_| DATES.contains(&variable))
        {
            *value = date::parse(text.trim());
        }
    }

    /// One chapter of this book, whose title and pages are still to be given.
    pub fn chapter(&self) -> Self {
        let mut item = self.item.clone();
        item.set_text("type", "chapter");
        item.set_text("container-title", self.text("title"));
        for of_the_book in [
            "id",
            "title",
            "title-short",
            "number-of-pages",
            "DOI",
            "URL",
            "custom",
        ] {
            item.0.remove(of_the_book);
        }
        let mut chapter = Self::new(item);
        if chapter.people.iter().all(|person| person.role != "author") {
            chapter.add_person();
            chapter.people.rotate_right(1);
        }
        chapter
    }

    /// The title that [`Self::in_other_script`] would give, if the record has another script.
    pub fn other_script(&self) -> Option<String> {
        let other = self
            .item
            .custom(ORIGINAL_SCRIPT)?
            .as_object()
            .filter(|other| !other.is_empty())?;
        Some(
            other
                .get("title")
                .and_then(Value::as_str)
                .unwrap_or_default()
                .to_owned(),
        )
    }

    /// Swaps romanised details with those in the original script. Twice brings the first back.
    pub fn in_other_script(&self) -> Self {
        let (mut item, mut put_aside) = (self.item.clone(), Map::new());
        let other = self.item.custom(ORIGINAL_SCRIPT).and_then(Value::as_object);
        for (variable, value) in other.into_iter().flatten() {
            let old = match value {
                Value::Null => item.0.remove(variable),
                _ => item.0.insert(variable.clone(), value.clone()),
            };
            put_aside.insert(variable.clone(), old.unwrap_or_default());
        }
        item.set_custom(ORIGINAL_SCRIPT, put_aside);
        Self::new(item)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn draft(item: Value) -> Draft {
        Draft::new(serde_json::from_value(item).unwrap())
    }

    #[test]
    fn dates_go_to_figures_where_they_can_and_come_back() {
        for (typed, stored, shown) in [
            ("2019", json!({"date-parts": [[2019]]}), "2019"),
            (
                "2019-5-2",
                json!({"date-parts": [[2019, 5, 2]]}),
                "2019-05-02",
            ),
            (
                "1990-1995",
                json!({"date-parts": [[1990], [1995]]}),
                "1990/1995",
            ),
            (
                "1990–1995",
                json!({"date-parts": [[1990], [1995]]}),
                "1990/1995",
            ),
            ("1990/95", json!({"literal": "1990/95"}), "1990/95"),
            ("2-5-19", json!({"literal": "2-5-19"}), "2-5-19"),
            (
                "forthcoming",
                json!({"literal": "forthcoming"}),
                "forthcoming",
            ),
        ] {
            let mut draft = draft(json!({}));
            draft.set_text("issued", typed);
            assert_eq!(
                (&draft.item.0["issued"], draft.text("issued").as_str()),
                (&stored, shown)
            );
        }
    }

    #[test]
    fn editing_one_name_leaves_the_others_whole() {
        let gogh = json!({"family": "Gogh", "given": "Vincent", "non-dropping-particle": "van"});
        let mut draft = draft(json!({"author": [gogh, {"family": "King"}, {"family": "X"}]}));
        assert_eq!(draft.people[0].family, "van Gogh");
        draft.change_people(|people| {
            people[1].set_given("Martin Luther, Jr.".into());
            people[2].set_family("Food, Farming and Countryside Commission".into());
            people[2].role = "editor".into();
        });
        assert_eq!(
            Value::Object(draft.item.0),
            json!({
                "author": [gogh, {"family": "King", "given": "Martin Luther", "suffix": "Jr."}],
                "editor": [{"literal": "Food, Farming and Countryside Commission"}],
            })
        );
    }

    #[test]
    fn a_chapter_of_an_edited_book_asks_for_its_author() {
        let book = draft(
            json!({"type": "book", "title": "Essays", "DOI": "10.1/x", "editor": [{"family": "Ng"}]}),
        );
        let chapter = book.chapter();
        assert_eq!(
            Value::Object(chapter.item.0),
            json!({"type": "chapter", "container-title": "Essays", "editor": [{"family": "Ng"}]})
        );
        assert_eq!(
            (
                chapter.people[0].role.as_str(),
                chapter.people[0].family.as_str()
            ),
            ("author", "")
        );
    }

    #[test]
    fn the_script_swaps_and_swaps_back() {
        let original = json!({"title": "红楼梦", "publisher": "人民文学"});
        let romanised =
            draft(json!({"title": "Hong lou meng", "custom": {"original-script": original}}));
        assert_eq!(romanised.other_script().as_deref(), Some("红楼梦"));
        assert_eq!(romanised.in_other_script().text("publisher"), "人民文学");
        assert_eq!(romanised.in_other_script().in_other_script(), romanised);
    }
}

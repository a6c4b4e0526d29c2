//! Who is cited, and in what order.

use shelfcite_csl::{Item, Name};

use super::evidence::{Evidence, Person};
use super::heading::{self, is_main};
use crate::text::{self, Credits, Role};
use crate::{Field, Record};

/// Papers in physics have thousands of authors, but no style lists more than a few dozen.
const MOST_HEADINGS: usize = 200;

/// Someone whom the statement names, but who has no heading.
struct Unindexed {
    name: Name,
    role: Role,
    order: Option<(usize, usize)>,
}

pub(super) struct People<'a> {
    people: Vec<Person<'a>>,
    unindexed: Vec<Unindexed>,
    /// The role whose list the record ends with "et al.", without naming the rest.
    cut_short: Option<Role>,
}

impl<'a> People<'a> {
    pub(super) fn of(record: &'a Record, kind: &str, statement: &str) -> Self {
        let headings = record
            .fields()
            .filter(|&field| is_heading(field))
            .take(MOST_HEADINGS);
        let headings: Vec<Field<'_>> = headings.collect();
        let credits = Credits::new(statement);
        let evidence = Evidence::new(record, kind, &headings, &credits);
        let mut people: Vec<Person<'_>> = headings
            .iter()
            .map(|&field| evidence.person(field))
            .collect();
        people.sort_by_key(|person| !is_main(person.heading));
        // Vendors enter an edited book under its first editor, who is then listed again as that.
        if let [main, others @ ..] = &mut people[..]
            && is_main(main.heading)
            && others.iter().any(|other| {
                other.roles == [Role::Editor]
                    && heading::name(other.heading) == heading::name(main.heading)
            })
        {
            main.roles = vec![Role::Editor];
        }
        if kind == "motion_picture" {
            // A film is cited by its director, not by its cast or the author of the book.
            people
                .iter_mut()
                .for_each(|person| person.roles.retain(|&role| role == Role::Director));
        }

        let has =
            |people: &[Person<'_>], role| people.iter().any(|person| person.roles.contains(&role));
        let mut unindexed = Vec::new();
        let roles: &[Role] = match kind {
            "motion_picture" => &[Role::Director],
            "periodical" | "song" => &[],
            _ => &[Role::Author, Role::Editor, Role::Translator],
        };
        for &role in roles {
            let mut headed = people.iter().filter(|person| person.roles.contains(&role));
            let mut names = if has(&people, role) {
                // Cataloguers often index only some of the names in a list.
                let is_complete = headed.all(|person| person.order.is_some());
                if is_complete {
                    credits.full_list(role)
                } else {
                    Vec::new()
                }
            } else if role == Role::Author && !headings.is_empty() {
                Vec::new()
            } else {
                credits.names_in(role)
            };
            names.retain(|name| !has_heading(name, &headings));
            unindexed.extend(names.into_iter().map(|name| Unindexed {
                role,
                order: credits.mention(&name).map(|at| at.order),
                name,
            }));
        }

        let is_led = [Role::Author, Role::Editor, Role::Director]
            .iter()
            .any(|&role| has(&people, role) || unindexed.iter().any(|other| other.role == role));
        if !is_led
            && !matches!(kind, "periodical" | "motion_picture")
            && let Some(body) = people
                .iter_mut()
                .find(|person| evidence.is_issuer(person.heading))
        {
            body.roles = vec![Role::Author];
        }
        let is_named = |role: &Role| {
            people
                .iter()
                .all(|person| person.order.is_some() || !person.roles.contains(role))
        };
        let cut_short = credits
            .roles_of_others()
            .unwrap_or_default()
            .iter()
            .copied()
            .find(|role| matches!(role, Role::Author | Role::Editor) && is_named(role));
        Self {
            people,
            unindexed,
            cut_short,
        }
    }

    pub(super) fn add_to(&self, item: &mut Item, name_of: impl Fn(Field<'a>) -> Name) {
        if let Some(variable) = self.cut_short.and_then(Role::variable) {
            item.set_custom("more-names", variable);
        }
        for role in [Role::Author, Role::Editor, Role::Translator, Role::Director] {
            // An author who also edited the book is named once.
            let is_cited = |person: &&Person<'_>| {
                person.roles.contains(&role)
                    && (role != Role::Editor || !person.roles.contains(&Role::Author))
            };
            let headed = self.people.iter().filter(is_cited).map(|person| {
                (
                    !is_main(person.heading),
                    person.order,
                    name_of(person.heading),
                )
            });
            let others = self
                .unindexed
                .iter()
                .filter(|other| other.role == role)
                .map(|other| (true, other.order, other.name.clone()));
            let mut cited: Vec<_> = headed.chain(others).collect();
            if cited.iter().all(|(_, order, _)| order.is_some()) {
                cited.sort_by_key(|&(is_added, order, _)| (is_added, order));
            }
            let mut names: Vec<Name> = Vec::new();
            for (_, _, name) in cited {
                if !names.contains(&name) {
                    names.push(name);
                }
            }
            item.set_names(role.variable().unwrap_or_default(), &names);
        }
    }
}

/// An added entry with a title is for another work, and one with $5 for one library's copy.
fn is_heading(field: Field<'_>) -> bool {
    match field.tag() {
        "100" | "110" | "111" => !heading::name(field).is_empty(),
        "700" | "710" | "711" | "720" => {
            field.indicators()[1] != '2' && !field.subfields().any(|(code, _)| "t5".contains(code))
        }
        _ => false,
    }
}

/// Whether a heading stands for this name, however differently it is spelt or turned.
fn has_heading(name: &Name, headings: &[Field<'_>]) -> bool {
    let as_written = Credits::new(&name.to_string());
    headings.iter().any(|&field| {
        let headed = heading::name(field);
        let parts = text::words(&headed.to_string());
        if text::words(&name.to_string())
            .iter()
            .all(|word| parts.contains(word))
        {
            return true;
        }
        // Two Opies are two people, if their given names differ.
        as_written.mention(&headed).is_some_and(|at| {
            at.is_sure
                || headed.given.is_empty()
                || text::fold(&headed.family) != text::fold(&name.family)
                || !name.given.contains(char::is_lowercase)
        })
    })
}

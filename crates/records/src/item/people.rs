//! Who is cited, and as what.
//!
//! A heading's own relator is believed first. Most older records have none, and then the statement
//! of responsibility decides. Someone whose part cannot be told is left out, not made an author.

use shelfcite_csl::{Item, Name};

use super::heading;
use crate::text::{self, Credits, Mention, Role, is_listed};
use crate::{Field, Record};

/// Papers in physics have thousands of authors, but no style lists more than a few dozen.
const MOST_HEADINGS: usize = 200;

struct Person<'a> {
    heading: Field<'a>,
    roles: Vec<Role>,
    /// Where the statement of responsibility names them.
    order: Option<(usize, usize)>,
}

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
        let evidence = Evidence {
            record,
            kind,
            main: headings.iter().copied().find(|&field| is_main(field)),
            names_anyone: headings
                .iter()
                .any(|&field| credits.mention(&heading::name(field)).is_some()),
            credits: &credits,
        };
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

/// What a record says about its people, besides their own headings.
struct Evidence<'a> {
    record: &'a Record,
    kind: &'a str,
    main: Option<Field<'a>>,
    credits: &'a Credits,
    /// Whether the statement names anyone as a heading does. If not, they are spelt differently.
    names_anyone: bool,
}

impl Evidence<'_> {
    fn person<'a>(&self, heading: Field<'a>) -> Person<'a> {
        let name = heading::name(heading);
        let mention = self.credits.mention(&name).filter(|_| is_personal(heading));
        let stated = self.relators(heading);
        let roles = if is_main(heading) {
            let sure = mention
                .as_ref()
                .filter(|mention| mention.is_sure && stated.is_empty());
            let mut roles = sure.map_or(stated, |mention| mention.roles.clone());
            // Whatever else the main entry did (drew, composed, took the photographs), it leads.
            let directed = self.kind == "motion_picture" && roles.contains(&Role::Director);
            if !directed && !roles.contains(&Role::Editor) {
                roles = vec![Role::Author];
            }
            roles
        } else if !stated.is_empty() || !is_personal(heading) {
            stated
        } else if self.lived_later(heading)
            || mention.as_ref().is_some_and(|at| self.only_presents(at))
        {
            let roles = mention
                .as_ref()
                .map(|mention| mention.roles.clone())
                .unwrap_or_default();
            roles
                .into_iter()
                .filter(|&role| role != Role::Author)
                .collect()
        } else {
            mention.as_ref().map_or_else(
                || self.roles_of_unnamed(&name),
                |mention| mention.roles.clone(),
            )
        };
        Person {
            heading,
            roles,
            order: mention.map(|mention| mention.order),
        }
    }

    fn relators(&self, heading: Field<'_>) -> Vec<Role> {
        // Those who make a score or a map are its authors.
        let makers = match self.kind {
            "musical_score" => "cmp composer",
            "map" => "ctg cartographer",
            _ => "",
        };
        let is_maker = |value: &str| {
            text::words(value)
                .last()
                .is_some_and(|word| is_listed(makers, word))
        };
        let term = if heading.tag().ends_with("11") {
            'j'
        } else {
            'e'
        };
        let mut roles = Vec::new();
        for (code, value) in heading
            .subfields()
            .filter(|&(code, _)| code == term || code == '4')
        {
            match code {
                _ if is_maker(value) => roles.push(Role::Author),
                '4' => roles.extend(Role::of_code(value)),
                _ if value.contains(|c: char| c.is_ascii_digit()) => {}
                _ => roles.extend(Role::of_term(value)),
            }
        }
        if self.kind == "motion_picture"
            && heading.values('e').any(|term| term.starts_with("direct"))
        {
            roles.push(Role::Director);
        }
        roles
    }

    /// "The birds / by Stephen Halliwell", entered under Aristophanes, is not by both.
    fn only_presents(&self, mention: &Mention) -> bool {
        let is_unnamed =
            |main| !is_personal(main) || self.credits.mention(&heading::name(main)).is_none();
        self.main.is_some_and(is_unnamed) && !mention.follows_another
    }

    /// Someone born after the author died is no co-author.
    fn lived_later(&self, heading: Field<'_>) -> bool {
        let died = self.main.and_then(|main| heading::lifetime(main).1);
        matches!((heading::lifetime(heading).0, died), (Some(born), Some(died)) if born > died)
    }

    /// For a person with no relator whom the statement does not name.
    fn roles_of_unnamed(&self, name: &Name) -> Vec<Role> {
        let record = self.record;
        let notes = record.values("250", 'b').chain(
            ["500", "508", "511"]
                .into_iter()
                .flat_map(|tag| record.values(tag, 'a')),
        );
        if let Some(mention) = notes
            .take(10)
            .find_map(|note| Credits::new(note).mention(name))
        {
            // A note that merely mentions someone makes no author of them.
            let is_cited = |role: &Role| *role != Role::Author;
            return mention.roles.into_iter().filter(is_cited).collect();
        }
        let is_subject = record
            .values("600", 'a')
            .any(|subject| subject.starts_with(&format!("{},", name.family)));
        let roles = match self.credits.roles_of_others() {
            Some(roles) => roles,
            None if is_subject || record.leader_code(6) == 'i' || self.kind == "periodical" => &[],
            None if self.credits.is_empty() && self.main.is_none_or(is_personal) => &[Role::Author],
            None if !self.names_anyone && self.main.is_none() => {
                self.credits.first_roles().unwrap_or_default()
            }
            None => &[],
        };
        roles.to_vec()
    }

    /// Whether a body stands as the author of a work that has no other.
    fn is_issuer(&self, heading: Field<'_>) -> bool {
        let is_issuing = |value: &str| value.starts_with("issuing body") || value == "isb";
        let is_named = || {
            let unit = heading
                .values('b')
                .last()
                .or(heading.subfield('a'))
                .unwrap_or_default();
            let unit = Name::literal(unit.split(" (").next().unwrap_or(unit));
            self.credits
                .roles_of(&unit)
                .is_some_and(|roles| roles.contains(&Role::Author))
        };
        heading.tag() == "710"
            && (heading
                .values('e')
                .chain(heading.values('4'))
                .any(is_issuing)
                || (self.relators(heading).is_empty() && is_named()))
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

fn is_main(heading: Field<'_>) -> bool {
    heading.tag().starts_with('1')
}

fn is_personal(heading: Field<'_>) -> bool {
    matches!(heading.tag(), "100" | "700" | "720")
}

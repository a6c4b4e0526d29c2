//! What part the person or body in each heading played.
//!
//! A heading's own relator is believed first. Most older records have none, and then the statement
//! of responsibility decides. Someone whose part cannot be told is left out, not made an author.

use std::cell::OnceCell;

use shelfcite_csl::Name;

use super::heading::{self, is_main, is_personal};
use crate::text::{self, Credits, Mention, Role, is_listed};
use crate::{Field, Record};

/// Credits come among a record's first notes.
const NOTES_READ: usize = 10;

pub(super) struct Person<'a> {
    pub heading: Field<'a>,
    pub roles: Vec<Role>,
    /// Where the statement of responsibility names them.
    pub order: Option<(usize, usize)>,
}

/// What a record says about its people, besides their own headings.
pub(super) struct Evidence<'a> {
    record: &'a Record,
    kind: &'a str,
    main: Option<Field<'a>>,
    credits: &'a Credits,
    /// The notes that may credit someone, read when first needed.
    notes: OnceCell<Vec<Credits>>,
    /// Whether the statement names anyone as a heading does. If not, they are spelt differently.
    names_anyone: bool,
}

impl<'r> Evidence<'r> {
    pub(super) fn new(
        record: &'r Record,
        kind: &'r str,
        headings: &[Field<'r>],
        credits: &'r Credits,
    ) -> Self {
        Self {
            record,
            kind,
            main: headings.iter().copied().find(|&field| is_main(field)),
            credits,
            notes: OnceCell::new(),
            names_anyone: headings
                .iter()
                .any(|&field| credits.mention(&heading::name(field)).is_some()),
        }
    }

    pub(super) fn person<'a>(&self, heading: Field<'a>) -> Person<'a> {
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
        let notes = self
            .notes
            .get_or_init(|| notes.take(NOTES_READ).map(Credits::new).collect());
        if let Some(mention) = notes.iter().find_map(|note| note.mention(name)) {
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
    pub(super) fn is_issuer(&self, heading: Field<'_>) -> bool {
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

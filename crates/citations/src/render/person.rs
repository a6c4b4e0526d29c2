//! One name, with its parts in the order that the style and the name's own language demand.

use std::borrow::Cow;

use hayagriva::citationberg::{DemoteNonDroppingParticle as Demote, Name, NameOptions, NamePart};

use super::{Pass, Purpose};
use crate::text::{Look, initials, tidy_initials};
use crate::work::{Order, Person};

/// How much of a name is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Detail {
    #[default]
    Family,
    Initials,
    Full,
}

/// A run of words that one `name-part` element styles.
type Block<'a> = (Option<&'a NamePart>, Vec<Cow<'a, str>>);

impl<'a> Pass<'a> {
    pub(super) fn person(
        &mut self,
        person: &'a Person,
        name: &'a Name,
        options: &NameOptions<'a>,
        detail: Detail,
        inverted: bool,
        look: Look,
    ) {
        let [family, particle, dropping, suffix] = [
            &person.family,
            &person.particle,
            &person.dropping_particle,
            &person.suffix,
        ]
        .map(Cow::from);
        let as_family = |words| (name.name_part_family(), words);
        let as_given = |words| (name.name_part_given(), words);
        let is_sorting = self.purpose == Purpose::SortKey;
        let demoted = match self.sheet.csl.settings.demote_non_dropping_particle {
            Demote::Never => false,
            Demote::SortOnly => is_sorting,
            Demote::DisplayAndSort => true,
        };
        if person.order == Order::Literal || detail == Detail::Family {
            let words = if demoted && is_sorting {
                vec![family, particle]
            } else {
                vec![particle, family]
            };
            return self.blocks([as_family(words)], "", look);
        }
        let given = self.given(person, options, detail);
        // A style that writes initials without stops writes "Jr" too.
        let suffix = options
            .initialize_with
            .filter(|_| !suffix.is_empty())
            .map_or(suffix, |after| tidy_initials(&person.suffix, after).into());
        match person.order {
            Order::Unspaced => {
                self.blocks([as_family(vec![family]), as_given(vec![given])], "", look)
            }
            Order::FamilyFirst => self.blocks(
                [as_family(vec![particle, family]), as_given(vec![given])],
                " ",
                look,
            ),
            _ if inverted || is_sorting => {
                let (first, second) = match demoted {
                    true => (vec![family], vec![given, dropping, particle]),
                    false => (vec![particle, family], vec![given, dropping]),
                };
                self.blocks(
                    [as_family(first), as_given(second), (None, vec![suffix])],
                    options.sort_separator,
                    look,
                );
            }
            _ => {
                self.blocks(
                    [
                        as_given(vec![given]),
                        as_family(vec![dropping, particle, family]),
                    ],
                    " ",
                    look,
                );
                if !suffix.is_empty() {
                    self.draft.affix(
                        if person.comma_before_suffix {
                            ", "
                        } else {
                            " "
                        },
                        look,
                    );
                    self.draft.field(suffix, look);
                }
            }
        }
    }

    fn given(&self, person: &'a Person, options: &NameOptions, detail: Detail) -> Cow<'a, str> {
        match options
            .initialize_with
            .filter(|_| detail == Detail::Initials)
        {
            Some(after) if options.initialize => initials(
                &person.given,
                after,
                self.sheet.csl.settings.initialize_with_hyphen,
            )
            .into(),
            Some(after) => tidy_initials(&person.given, after).into(),
            None => Cow::from(&person.given),
        }
    }

    fn blocks<const N: usize>(
        &mut self,
        blocks: [Block<'a>; N],
        separator: &'a str,
        outside: Look,
    ) {
        let name_start = self.draft.len();
        for (part, words) in blocks {
            let (start, look) = (
                self.draft.len(),
                outside.with(part.map(|part| part.formatting).unwrap_or_default()),
            );
            let mut needs_space = false;
            for word in words.into_iter().filter(|word| !word.is_empty()) {
                if needs_space {
                    self.draft.affix(" ", look);
                }
                // The particles of "d'Alembert" and "al-Farabi" join the next word.
                needs_space =
                    !(word.ends_with(['\'', '’', '-']) && word.starts_with(char::is_lowercase));
                self.draft.field(word, look);
            }
            if let Some(part) = part {
                self.restyle(start, part.text_case, false);
                self.add_affixes(start, &part.affixes, outside);
            }
            if name_start < start && start < self.draft.len() {
                self.draft.affix_at(start, separator, outside);
            }
        }
    }
}

//! The statement of responsibility, which is often all that says who did what.

use shelfcite_csl::Name;

use super::clause::{Credit, JOINING, is_list_of_names, parse_clause};
use super::{Role, bounded, clean, is_listed, words};

/// No title page has more to say, and the cost of matching grows with the square of this.
const MOST_WORDS: usize = 400;

/// A statement such as "Jane Austen ; edited by James Kinsley ; with notes by Fiona Stafford".
///
/// ```
/// use shelfcite_records::text::{Credits, Role, name};
///
/// let credits = Credits::new("Harold Bloom, editor ; illustrated by Ann Lee");
/// assert_eq!(credits.roles_of(&name("Bloom, Harold")), Some(vec![Role::Editor]));
/// assert_eq!(credits.roles_of(&name("Ann Lee")), Some(vec![Role::Other]));
/// assert_eq!(credits.roles_of(&name("Jane Austen")), None);
/// ```
#[derive(Debug, Default)]
pub struct Credits {
    credits: Vec<Credit>,
}

/// Where someone is named.
#[derive(Clone, Debug)]
pub(crate) struct Mention {
    pub roles: Vec<Role>,
    /// Orders people as the title page does.
    pub order: (usize, usize),
    /// Whether the given name agrees, as well as the family name.
    pub is_sure: bool,
    /// Whether this is a later name in a plain list, and so shares the work with the first.
    pub follows_another: bool,
}

impl Credits {
    pub fn new(statement: &str) -> Self {
        let statement = clean(bounded(statement)).replace(['[', ']'], "");
        let mut credits = Vec::new();
        let mut room = MOST_WORDS;
        for clause in statement
            .split([';', '؛', '='])
            .flat_map(|clause| clause.split(" / "))
        {
            let tokens: Vec<&str> = clause.split_inclusive([' ', ',']).take(room).collect();
            room -= tokens.len();
            for mut credit in parse_clause(&tokens) {
                if credit.roles.is_empty() {
                    let follows_author = credits
                        .last()
                        .is_none_or(|last: &Credit| last.roles == [Role::Author]);
                    let is_plain = credits.is_empty()
                        || (follows_author
                            && !credit.has_unknown_words
                            && !clause.contains([',', ':']));
                    credit
                        .roles
                        .push(if is_plain { Role::Author } else { Role::Other });
                }
                credits.push(credit);
            }
        }
        Self { credits }
    }

    /// What the statement says that someone did, or none if it does not name them.
    pub fn roles_of(&self, name: &Name) -> Option<Vec<Role>> {
        self.mention(name).map(|mention| mention.roles)
    }

    /// The people to whom the statement gives a role, where it names them plainly enough to cite.
    pub fn names_in(&self, role: Role) -> Vec<Name> {
        let credits = self
            .credits
            .iter()
            .filter(|credit| credit.roles.contains(&role));
        let plain = credits.filter(|credit| is_list_of_names(&credit.names));
        plain.flat_map(Credit::people).collect()
    }

    /// Everyone in the first list that a role has, if an "and" shows that it is a list of people
    /// and not a name with its affiliation.
    pub(crate) fn full_list(&self, role: Role) -> Vec<Name> {
        let first = self
            .credits
            .iter()
            .find(|credit| credit.roles.contains(&role));
        let is_full = |credit: &&Credit| {
            is_list_of_names(&credit.names)
                && [" and ", " & ", " und "]
                    .iter()
                    .any(|and| credit.names.contains(and))
        };
        first
            .filter(is_full)
            .map(Credit::people)
            .unwrap_or_default()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.credits.is_empty()
    }

    /// The roles of those named first.
    pub(crate) fn first_roles(&self) -> Option<&[Role]> {
        Some(&self.credits.first()?.roles)
    }

    /// The roles of those who are hidden behind "et al."
    pub(crate) fn roles_of_others(&self) -> Option<&[Role]> {
        let has_others = |credit: &&Credit| {
            credit
                .words
                .iter()
                .any(|word| is_listed("others andere", word))
                || credit.names.contains("et al")
                || credit.names.contains("u.a.")
        };
        Some(&self.credits.iter().find(has_others)?.roles)
    }

    pub(crate) fn mention(&self, name: &Name) -> Option<Mention> {
        let family = words(if name.literal.is_empty() {
            &name.family
        } else {
            &name.literal
        });
        let key = family.iter().rev().max_by_key(|word| word.len())?;
        let given = words(&name.given);
        let mut best: Option<(usize, Mention)> = None;
        for (index, credit) in self.credits.iter().enumerate() {
            for (at, word) in credit
                .words
                .iter()
                .enumerate()
                .filter(|(_, word)| is_same_name(word, key))
            {
                let near = &credit.words
                    [at.saturating_sub(family.len() + 2)..credit.words.len().min(at + 2)];
                let near = || {
                    near.iter().filter(|near| {
                        *near != word && !is_listed(JOINING, near) || near.len() == 1
                    })
                };
                let has_initial = given.first().is_some_and(|first| {
                    near().any(|near| near.chars().next() == first.chars().next())
                });
                let has_given = given
                    .iter()
                    .any(|given| given.len() > 1 && near().any(|near| near == given));
                let score = usize::from(word == key)
                    + 2 * usize::from(has_initial)
                    + 4 * usize::from(has_given);
                let mention = Mention {
                    roles: credit.roles.clone(),
                    order: (index, at),
                    is_sure: has_initial || has_given,
                    follows_another: at > 2 && !credit.has_unknown_words,
                };
                match &mut best {
                    // "Edited by Ann Lee ; translated by Ann Lee".
                    Some((most, first)) if score == *most && mention.is_sure => {
                        first.roles.extend(mention.roles)
                    }
                    Some((most, _)) if score <= *most => {}
                    _ => best = Some((score, mention)),
                }
            }
        }
        best.map(|(_, mention)| mention)
    }
}

/// Allows for one slip in a long name, and for romanisations that differ in their vowels.
fn is_same_name(a: &str, b: &str) -> bool {
    if a == b || a.len().min(b.len()) < 5 {
        return a == b || (!b.is_ascii() && b.chars().count() > 1 && a.starts_with(b));
    }
    let outline = |word: &str| {
        let word = word
            .replace("sch", "sh")
            .replace("ch", "h")
            .replace("kh", "h")
            .replace("tz", "ts")
            .replace('w', "v")
            .replace('c', "k");
        let mut letters: Vec<char> = word.chars().filter(|c| !"aeiouyj".contains(*c)).collect();
        letters.dedup();
        letters
    };
    let same_start = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    let same_end = a
        .bytes()
        .rev()
        .zip(b.bytes().rev())
        .take_while(|(a, b)| a == b)
        .count();
    (same_start > 0 && same_start + same_end + 1 >= a.len().max(b.len()))
        || (outline(a).len() > 2 && outline(a) == outline(b))
}

//! The statement of responsibility, which is often all that says who did what.

use shelfcite_csl::Name;

use super::name::PARTICLES;
use super::title::Likeness;
use super::{Role, clean, fold, is_listed, names, trim_punctuation, words};

/// The word that stands between a role and a name.
const BY: &str = "by von par por door av af di fun gan przez meet yede durkh";
const JOINING: &str = "and with und et en e y og och ac un ve al others other the dr prof sir mr \
    mrs ms jr sr text texts words prepared";
/// Role words that are also names, or parts of them, when they have a capital.
const ALSO_NAMES: &str = "ed read red per over bian cura dir hg tr cover maps rev";
const QUALIFIERS: &str = "series consulting advisory managing technical picture art photo";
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

/// Some people, and what they did.
#[derive(Debug, Default)]
struct Credit {
    roles: Vec<Role>,
    /// Folded words that are no role's.
    words: Vec<String>,
    /// The text after the last "by" or role word.
    names: String,
    has_by: bool,
    has_name: bool,
    /// Whether something is said of these people that is not understood.
    has_unknown_words: bool,
}

impl Credit {
    fn people(&self) -> Vec<Name> {
        let mut people = names(&trim_punctuation(&self.names));
        people.retain(|name| name.family.chars().count() > 1);
        // A title page puts the given name first, so "Jno. Rudd, B. A." has been misread.
        people.retain(|name| {
            name.given.split(['.', ' ']).next().is_some_and(|given| {
                !given.is_empty() && self.names.find(given) < self.names.rfind(&name.family)
            })
        });
        people
    }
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
        let statement = clean(statement).replace(['[', ']'], "");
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

/// Divides a clause wherever a role follows a name.
fn parse_clause(tokens: &[&str]) -> Vec<Credit> {
    let mut credits = Vec::new();
    let mut credit = Credit::default();
    for (index, token) in tokens.iter().enumerate() {
        let parts = words(token);
        let is_capital = token
            .trim_start_matches(|c: char| !c.is_alphanumeric())
            .starts_with(|c: char| c.is_alphabetic() && !c.is_lowercase());
        let next = tokens
            .get(index + 1)
            .map(|next| words(next).concat())
            .unwrap_or_default();
        let is_name = |word: &str| {
            is_capital
                && is_listed(ALSO_NAMES, word)
                && !token.contains('.')
                && !is_listed(BY, &next)
        };
        let mut roles: Vec<Role> = parts
            .iter()
            .filter(|word| !is_name(word))
            .filter_map(|word| Role::of_word(word))
            .collect();
        let word = parts.concat();
        if (word == "aus" && next == "dem") || (word == "till" && next == "svenska") {
            roles.push(Role::Translator);
        }
        let previous = index
            .checked_sub(1)
            .map(|at| words(tokens[at]).concat())
            .unwrap_or_default();
        // "Traduction de Françoise Robert".
        let is_of = word == "de" && !is_capital && !credit.roles.is_empty() && !credit.has_by;
        if !roles.is_empty() {
            if credit.has_name {
                // The "with an" of "Ann Lee, with an introduction" is no part of her name.
                let names = credit.names.split(" with ").next().unwrap_or_default();
                credit.names.truncate(names.len());
                credits.push(std::mem::take(&mut credit));
            }
            // The editor of a series, or of its pictures, did not edit the book.
            let is_qualified = is_listed(QUALIFIERS, &previous);
            // Nor is "an introduction written by" the book.
            let is_part = roles == [Role::Author]
                && credit.roles.last() == Some(&Role::Other)
                && previous != "and";
            credit.roles.extend(if is_qualified || is_part {
                vec![Role::Other]
            } else {
                roles
            });
            credit.names.clear();
            credit.has_by = false;
        } else if word == "by" || (!credit.has_name && (is_listed(BY, &word) || is_of)) {
            // What seemed a name was the "Spanish" of "translated from the Spanish by".
            credit.has_unknown_words |= credit.has_name && credit.roles.is_empty();
            (credit.has_by, credit.has_name) = (true, false);
            credit.names.clear();
        } else {
            let is_language = credit
                .words
                .last()
                .is_some_and(|last| is_listed("from the into dem del du", last))
                && !credit.has_by
                && !credit.roles.is_empty();
            credit.has_name |= is_capital && !is_language;
            credit.has_unknown_words |= !is_capital
                && !word.is_empty()
                && !is_listed(JOINING, &word)
                && !is_listed(PARTICLES, &word);
            credit.names += token;
            credit.words.extend(parts);
        }
    }
    // In "A. Smith and B. Jones, editors" each role follows its names.
    if !credit.has_name
        && !credit.roles.is_empty()
        && credits
            .first()
            .is_some_and(|first| first.roles.is_empty() && !first.has_by)
    {
        let mut roles = std::mem::take(&mut credit.roles);
        for earlier in credits.iter_mut().rev() {
            // "Ann Lee, with notes" is still the author.
            if roles == [Role::Other] && earlier.words.iter().any(|word| word == "with") {
                break;
            }
            std::mem::swap(&mut earlier.roles, &mut roles);
        }
    }
    if credit.has_name || (credits.is_empty() && !credit.words.is_empty()) {
        credits.push(credit);
    }
    credits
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

/// Whether text is only capitalised names and what joins them.
fn is_list_of_names(text: &str) -> bool {
    let text = text
        .split("...")
        .next()
        .unwrap_or_default()
        .trim_end_matches([' ', ',', '.', '-']);
    let is_part = |word: &str| {
        word.starts_with(char::is_uppercase)
            || is_listed("and & und et al al.", word)
            || is_listed(PARTICLES, word)
    };
    let is_short = |name: &str| name.split_whitespace().count() <= 5;
    text.contains(' ')
        && text.starts_with(char::is_uppercase)
        && !text.contains([':', '(', '"'])
        && text.split_whitespace().all(is_part)
        && text.replace(" and ", ",").split(',').all(is_short)
}

pub(super) fn looks_like_credit(text: &str) -> Option<Likeness> {
    let text = text.replace(['[', ']'], "");
    let first = text.split(';').next()?;
    let words = words(first);
    let opening = words.first()?;
    let has_role = |word: &String| Role::of_word(word).is_some();
    let is_lower = !first.starts_with(char::is_uppercase);
    let has_by = words.iter().any(|word| is_listed(BY, word));
    let ends_with_role = words
        .last()
        .is_some_and(|last| is_listed("editor editors ed eds hrsg", last));
    if (is_listed(BY, opening) && (is_lower || fold(opening) == "by"))
        || (has_by && (is_lower || has_role(opening)))
        || ends_with_role
        || (is_lower && has_role(opening) && first.contains(','))
    {
        Some(Likeness::Certain)
    } else {
        is_list_of_names(first).then_some(Likeness::Possible)
    }
}

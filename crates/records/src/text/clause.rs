//! One clause of a statement of responsibility, read word by word.

use shelfcite_csl::Name;

use super::name::PARTICLES;
use super::title::Likeness;
use super::{Role, fold, is_listed, names, trim_punctuation, words};

/// The word that stands between a role and a name.
const BY: &str = "by von par por door av af di fun gan przez meet yede durkh";
/// Words that say nothing of what someone did.
pub(super) const JOINING: &str = "and with und et en e y og och ac un ve al others other the dr prof sir mr \
    mrs ms jr sr text texts words prepared";
/// Role words that are also names, or parts of them, when they have a capital.
const ALSO_NAMES: &str = "ed read red per over bian cura dir hg tr cover maps rev";
/// Words before "editor" that make one of something other than the book.
const QUALIFIERS: &str = "series consulting advisory managing technical picture art photo";

/// Some people, and what they did.
#[derive(Debug, Default)]
pub(super) struct Credit {
    pub roles: Vec<Role>,
    /// Folded words that are no role's.
    pub words: Vec<String>,
    /// The text after the last "by" or role word.
    pub names: String,
    has_by: bool,
    has_name: bool,
    /// Whether something is said of these people that is not understood.
    pub has_unknown_words: bool,
}

impl Credit {
    pub(super) fn people(&self) -> Vec<Name> {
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

/// Divides a clause wherever a role follows a name.
pub(super) fn parse_clause(tokens: &[&str]) -> Vec<Credit> {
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

/// Whether text is only capitalised names and what joins them.
pub(super) fn is_list_of_names(text: &str) -> bool {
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

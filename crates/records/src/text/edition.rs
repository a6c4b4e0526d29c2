//! Edition statements.

use super::{clean, is_listed, trim_punctuation, without_brackets, words};

/// "Edition", in the languages and romanisations of academic libraries.
const EDITION: &str = "ed edn edit edition editio edicion edicao edizione editia edicio aufl* \
    ausg* oyfl* oysg* uitg* druk dr utg* udg* uppl* oppl* wyd* vyd* izd* kiad* painos p ekd* \
    baski mahad* hotsaah tabah chap ban han pan argraffiad eagran avrtti then thens khrang изд* 版";
/// A new printing is not a new edition.
const PRINTING: &str = "print printing impression impr reprint reprinted repr nachdr* neudr* tir \
    tirage reimp* ristampa satsu thousand scale";
/// A number before one of these counts something else.
const COUNTED: &str = "anniversary anniv century centenary year years vol vols volume volumes v";
/// A number later than this many words into a statement is about something else.
const NUMBER_WITHIN: usize = 5;
const FIRST: &str = "shohan chopan pahel* prathama";

/// Ordinals from the first on. A stem ends in `*`.
const ORDINALS: [&str; 20] = [
    "first erste premiere primera prima primeira eerste",
    "second zweite deuxieme seconde segunda seconda tweede",
    "third dritte troisieme tercera terza terceira derde",
    "fourth vierte quatrieme cuarta quarta vierde",
    "fifth funfte cinquieme quinta vijfde",
    "sixth sechste sixieme sexta sesta",
    "seventh siebte siebente septieme septima settima",
    "eighth achte huitieme octava ottava",
    "ninth neunte neuvieme novena nona",
    "tenth zehnte dixieme decima",
    "eleventh",
    "twelfth",
    "thirteenth",
    "fourteenth",
    "fifteenth",
    "sixteenth",
    "seventeenth",
    "eighteenth",
    "nineteenth",
    "twentieth",
];
const TENS: [(&str, u32); 5] = [
    ("twenty", 20),
    ("thirty", 30),
    ("forty", 40),
    ("fifty", 50),
    ("sixty", 60),
];

/// The CSL `edition`: a number for "2nd ed." or "Second edition", which the style then words;
/// the statement itself for "Rev. ed."; and none for a first edition or a reprint.
pub fn edition(statement: &str) -> Option<String> {
    let statement = without_brackets(&clean(statement));
    let statement = statement.split(" / ").next()?.split(" = ").next()?;
    let statement = trim_punctuation(statement);
    let words = words(&statement);
    let has = |list| words.iter().any(|word| is_listed(list, word));
    let is_large_print = statement.to_lowercase().contains("large print");
    let is_reprint = words
        .first()
        .is_some_and(|word| is_listed(PRINTING, word) || word == "mikrofiche");
    if is_reprint
        || (has(PRINTING) && !has(EDITION) && !is_large_print)
        || has(FIRST)
        || words == ["chu", "ban"]
    {
        return None;
    }
    let numbered = (0..words.len().min(NUMBER_WITHIN)).find_map(|at| {
        let (number, is_ordinal) = number(
            &words[at],
            at.checked_sub(1).map(|before| words[before].as_str()),
        )?;
        let counts_other = words
            .get(at + 1)
            .is_some_and(|next| is_listed(COUNTED, next))
            || at
                .checked_sub(1)
                .is_some_and(|before| is_listed(COUNTED, &words[before]));
        let is_edition = has(EDITION)
            || words.len() == 1
            || (at == 0 && (is_ordinal || statement.contains(".,")));
        // "Version 2.1" and "Release 3.0" are no ordinals.
        let is_decimal = words.get(at + 1).is_some_and(|next| {
            statement.contains(&format!("{number}.{next}"))
                && next.starts_with(|c: char| c.is_ascii_digit())
        });
        (is_edition && !counts_other && !is_decimal).then_some(number)
    });
    match numbered {
        Some(0 | 1) => None,
        Some(number) => Some(number.to_string()),
        // A bare year would be printed as "2003rd edn".
        None if !statement.contains(char::is_alphabetic) => None,
        None if words.len() == 1 && is_listed(EDITION, &words[0]) => None,
        None => {
            let mut letters = statement.chars();
            let stop = if statement.ends_with(" ed") { "." } else { "" };
            Some(format!(
                "{}{}{stop}",
                letters.next()?.to_uppercase(),
                letters.as_str()
            ))
        }
    }
}

/// A small number, and whether it is written as an ordinal.
fn number(word: &str, previous: Option<&str>) -> Option<(u32, bool)> {
    if let Some(index) = ORDINALS.iter().position(|names| is_listed(names, word)) {
        let tens = TENS.iter().find(|(name, _)| previous == Some(name));
        return Some((tens.map_or(0, |(_, value)| *value) + index as u32 + 1, true));
    }
    if let Some((_, value)) = TENS
        .iter()
        .find(|(name, _)| word.strip_suffix("ieth") == name.strip_suffix('y'))
    {
        return Some((*value, true));
    }
    let word = word.strip_prefix('第').unwrap_or(word);
    let digits = word.trim_end_matches(|c: char| !c.is_ascii_digit());
    let ending = &word[digits.len()..];
    let is_number = digits.len() <= 3
        && (ending.is_empty()
            || is_listed(
                "st nd rd th d e eme re ere a ª o º te de ed edn 版 판",
                ending,
            ));
    Some((
        digits.parse().ok().filter(|_| is_number)?,
        !ending.is_empty(),
    ))
}

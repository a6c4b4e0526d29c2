//! Places and publishers.

use super::{clean, fold, is_listed, trim_punctuation, trim_separators, without_brackets, words};

/// Ways of saying "not known", with everything but letters taken out.
const UNKNOWN: &str = "sl sn np nd na oo ov ofg ofarl sa zp zn bm bi bw hm hmol dm dn sineloco \
    sinenomine noplace nopublisher unknown unknownpublisher publisherunknown placeunknown none \
    notknown notavailable unspecified variousplaces slsn חמ חמול דמ دم دن бм би";
const UNKNOWN_PHRASES: [&str; 7] = [
    "not identified",
    "nicht ermittelbar",
    "non identifi",
    "no identificad",
    "not specified",
    "不詳",
    "不明",
];
/// What follows a publisher's name in the same subfield: another, a distributor, or its owner.
const AFTER_PUBLISHER: [&str; 13] = [
    " ; ",
    " : ",
    " = ",
    "; distrib",
    ", distrib",
    "[distrib",
    " is an imprint of",
    " an imprint of",
    " a division of",
    ", a part of",
    "[etc",
    ", etc.",
    "[u.a",
];
/// States, provinces and counties whose stop is their own.
const REGIONS: &str = "ala ariz ark calif cal colo conn del fla ga ill ind kan kans ky la md me \
    mass mich minn miss mo mont neb nebr nev okla or ore oreg pa penn tenn tex vt va wash wis wisc \
    wyo alta ont que sask vic qld eng middx herts bucks berks hants lancs yorks wilts glos \
    oxon staffs notts leics lincs cambs beds";

/// The first place of publication, or none for "[S.l.]" and its like.
pub fn place(text: &str) -> Option<String> {
    let text = corrected(&clean(text));
    let first = text
        .split([';', ':', '='])
        .find(|part| !part.trim().is_empty())?;
    let first = [
        "[etc", "etc.", "[u.a", "u.a.", "[u. a", "[and ", "[et al", "[usw",
    ]
    .iter()
    .fold(first, |place, others| {
        place.split(others).next().unwrap_or(place)
    });
    // "Cambridge [Mass.]" has a qualifier; "[London]" was merely supplied.
    let first = match first.split_once(" [") {
        Some((town, region)) if !town.is_empty() && !town.ends_with(',') => {
            without_brackets(&format!("{town}, {region}"))
        }
        _ => without_brackets(first),
    };
    let first = without_address(&unwrapped(&first).replace("? ", ", ").replace('?', ""));
    let with_stop = trim_separators(&first);
    let place = known(with_stop)?;
    let last = place
        .rsplit([' ', ','])
        .next()
        .map(fold)
        .unwrap_or_default();
    let is_region =
        place.contains(", ") && is_listed(REGIONS, &last) && place.ends_with(char::is_lowercase);
    let is_initial = last.len() == 1 && place.len() > 1 && with_stop.ends_with('.');
    Some(if is_region || is_initial {
        format!("{place}.")
    } else {
        place
    })
}

/// The first publisher, or none for "[s.n.]" and its like.
pub fn publisher(text: &str) -> Option<String> {
    let text = corrected(&clean(text));
    let lower = text.to_ascii_lowercase();
    let end = AFTER_PUBLISHER
        .iter()
        .filter_map(|rest| lower.find(rest))
        .min();
    let first = &text[..end.unwrap_or(text.len())];
    let first = unwrapped(&without_brackets(first)).to_owned();
    let name = ["Published by ", "published by ", "Pub. by "]
        .iter()
        .find_map(|lead| first.strip_prefix(lead));
    known(name.unwrap_or(&first))
}

/// Takes off quotation marks or brackets that enclose the whole of a name.
fn unwrapped(text: &str) -> &str {
    let text = trim_separators(text);
    let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    let inside = [('"', '"'), ('(', ')')].into_iter().find_map(inside);
    inside
        .filter(|inside| !inside.contains('"'))
        .unwrap_or(text)
}

/// "London (18 Grosvenor St.)" gives "London", but "Rome (Italy)" gives "Rome, Italy".
fn without_address(place: &str) -> String {
    match place.split_once(" (") {
        Some((town, rest)) if rest.contains(|c: char| c.is_ascii_digit()) => town.to_owned(),
        Some((town, region)) => format!("{town}, {}", region.replace(')', "")),
        None => place.to_owned(),
    }
}

/// "Londin [i.e. London]" gives "London".
fn corrected(text: &str) -> String {
    let correction = text
        .split_once("[i.e.")
        .and_then(|(_, rest)| rest.split(']').next());
    correction.unwrap_or(text).to_owned()
}

fn known(text: &str) -> Option<String> {
    let folded = fold(text);
    let letters = words(text).concat();
    // "SL" in capitals and without stops may be someone's name.
    let is_acronym = text.len() < 4 && text.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_unknown = letters.is_empty()
        || (is_listed(UNKNOWN, &letters) && !is_acronym)
        || UNKNOWN_PHRASES.iter().any(|phrase| folded.contains(phrase));
    (!is_unknown).then(|| trim_punctuation(text))
}

//! Names and roles in MARC records.

use crate::support::{item, shown};

/// "authors | editors | translators".
fn cited(lines: &[&str]) -> String {
    let item = item(lines);
    ["author", "editor", "translator"]
        .map(|role| shown(&item.names(role)))
        .join(" | ")
}

#[test]
fn headings() {
    let cases = [
        ("100 1 $aLee, Mary Ann,$d1860-1943.", "Lee, Mary Ann"),
        ("100 1 $aLee, Mary A.", "Lee, Mary A."),
        (
            "100 1 $aTolkien, J.R.R.$q(John Ronald Reuel),$eauthor.",
            "Tolkien, J. R. R.",
        ),
        ("100 1 $aSartre, J.-P.", "Sartre, J.-P."),
        (
            "100 1 $aKing, Martin Luther,$cJr.,$d1929-1968.",
            "King, Martin Luther, Jr.",
        ),
        (
            "100 1 $aKing, Martin Luther, Jr., 1929-1968.",
            "King, Martin Luther, Jr.",
        ),
        (
            "100 1 $aBeethoven, Ludwig van,$ecomposer.",
            "Beethoven, Ludwig<van>",
        ),
        ("100 1 $avan der Berg, Anna.", "<van der>Berg, Anna"),
        ("100 1 $aLe Guin, Ursula K.,$d1929-", "Le Guin, Ursula K."),
        ("100 1 $aScott, Walter,$cSir.", "Scott, Walter"),
        ("100 1 $aMCEWAN, IAN.", "McEwan, Ian"),
        ("100 0 $aAusten J.", "Austen, J."),
        ("100 0 $aPlato.", "Plato"),
        ("100 0 $aCharles$bI,$cKing of England.", "{Charles I}"),
        ("100 0 $aJulian,$cof Norwich,$d1343-", "{Julian of Norwich}"),
        ("100 1 $a曹雪芹.", "{曹雪芹}"),
        (
            "110 1 $aCanada.$bArmy.$bCorps of Signals,$eauthor.",
            "{Canada. Army. Corps of Signals}",
        ),
        (
            "720 1 $aA. Lee, I. Roy and B. Chen$4aut",
            "{A. Lee, I. Roy and B. Chen}",
        ),
        ("110 2 $aSmith, Elder & Co.", "{Smith, Elder & Co.}"),
        ("110 2 $aOxfam (Organization)", "{Oxfam}"),
        (
            "111 2 $aCongress of Botany$n(3rd :$d1910 :$cBrussels)",
            "{Congress of Botany}",
        ),
    ];
    for (heading, expected) in cases {
        assert_eq!(shown(&item(&[heading]).names("author")), expected);
    }
}

#[test]
fn relators_are_believed() {
    for editor in [
        "$eeditor.",
        "$4edt",
        "$ejoint ed.",
        "$eHerausgeber",
        "$eeditor of compilation.",
        "$4http://id.loc.gov/vocabulary/relators/edt",
    ] {
        assert_eq!(
            cited(&[&format!("700 1 $aLee, Ann,{editor}")]),
            " | Lee, Ann | ",
            "{editor}"
        );
    }
    assert_eq!(cited(&["100 1 $aLee, Ann,$eeditor."]), " | Lee, Ann | ");
    assert_eq!(
        cited(&["100 0 $aHomer.", "700 1 $aLee, Ann,$etranslator,$eeditor."]),
        "Homer | Lee, Ann | Lee, Ann"
    );
    assert_eq!(
        cited(&[
            "100 1 $aRoy, Ida,$ephotographer.",
            "700 1 $aLee, Ann,$ejoint author."
        ]),
        "Roy, Ida; Lee, Ann |  | "
    );
}

#[test]
fn others_are_not_authors() {
    let others = [
        "700 1 $aLee, Ann,$eillustrator.",
        "700 1 $aLee, Ann,$4ill",
        "700 1 $aLee, Ann,$eformer owner.",
        "700 1 $aLee, Ann,$ewriter of introduction.",
        "700 1 $aLee, Ann,$eauthor of foreword.",
        "700 1 $aLee, Ann,$eseries editor.",
        "700 1 $aLee, Ann.$tPoems.",
        "700 1 $aLee, Ann.$5Uk",
        "700 1 $aLee, Ann,$d1950-",
        "710 2 $aTern Press.",
    ];
    for other in others {
        assert_eq!(
            cited(&["100 1 $aRoy, Ida,$d1800-1870.", other]),
            "Roy, Ida |  | ",
            "{other}"
        );
    }
}

#[test]
fn without_relators_the_title_page_decides() {
    let cases = [
        ("Ida Roy and Ann Lee.", "Roy, Ida; Lee, Ann |  | "),
        ("Ida Roy ; Ann Lee", "Roy, Ida; Lee, Ann |  | "),
        ("Ida Roy ... [et al.].", "Roy, Ida; Lee, Ann |  | "),
        (
            "Ida Roy, Bo Chen and Ann Lee.",
            "Roy, Ida; Chen, Bo; Lee, Ann |  | ",
        ),
        (
            "Ida Roy ; edited with an introduction by Ann Lee.",
            "Roy, Ida | Lee, Ann | ",
        ),
        (
            "Ida Roy ; translated from the French by Ann Lee.",
            "Roy, Ida |  | Lee, Ann",
        ),
        (
            "Ida Roy ; aus dem Englischen von Ann Lee.",
            "Roy, Ida |  | Lee, Ann",
        ),
        (
            "Ida Roy ; traduction de Bo Chen ; préface par Ann Lee.",
            "Roy, Ida |  | Chen, Bo",
        ),
        ("by Ida Roy, illustrated by Ann Lee.", "Roy, Ida |  | "),
        (
            "written and illustrated by Ida Roy ; foreword written by Ann Lee.",
            "Roy, Ida |  | ",
        ),
        (
            "Ida Roy ; edited by Bo Chen, with notes by Ann Lee.",
            "Roy, Ida | Chen, Bo | ",
        ),
        ("Ida Roy ; series editor, Ann Lee.", "Roy, Ida |  | "),
        ("Ida Roy.", "Roy, Ida |  | "),
        ("by Ann Lee.", "Roy, Ida |  | "),
        ("edited by Ida Roy and Ann Lee.", " | Roy, Ida; Lee, Ann | "),
    ];
    for (statement, expected) in cases {
        assert_eq!(
            cited(&[
                "100 1 $aRoy, Ida.",
                &format!("245 10$aTitle /$c{statement}"),
                "700 1 $aLee, Ann."
            ]),
            expected,
            "{statement}"
        );
    }
}

#[test]
fn an_edited_book_has_editors_in_the_order_of_its_title_page() {
    for statement in [
        "edited by Ida Roy and Ann Lee.",
        "Ida Roy, Ann Lee, editors.",
        "Ida Roy, Ann Lee (Hrsg.)",
        "editors, I. Roy & A. Lee",
        "[edited by] Ida Roy, Ann Lee",
    ] {
        assert_eq!(
            cited(&[
                &format!("245 00$aTitle /$c{statement}"),
                "700 1 $aLee, Ann.",
                "700 1 $aRoy, Ida."
            ]),
            " | Roy, Ida; Lee, Ann | ",
            "{statement}"
        );
    }
    assert_eq!(
        cited(&["245 00$aTitle / edited by Ann Lee."]),
        " | Lee, Ann | "
    );
}

#[test]
fn an_editor_under_whom_the_book_is_entered_is_no_author() {
    assert_eq!(
        cited(&[
            "100 1 $aRoy, Ida.",
            "700 1 $aRoy, Ida,$eeditor.",
            "700 1 $aLee, Ann,$eeditor."
        ]),
        " | Roy, Ida; Lee, Ann | "
    );
}

#[test]
fn a_list_that_the_record_cuts_short_is_marked() {
    let lines = [
        "245 00$aTitle /$cIda Roy ... [et al.].",
        "700 1 $aRoy, Ida.",
        "700 1 $aLee, Ann.",
    ];
    assert_eq!(item(&lines[..2]).custom("more-names").unwrap(), "author");
    assert_eq!(item(&lines).custom("more-names"), None);
}

#[test]
fn a_relative_who_edits_is_not_the_author() {
    assert_eq!(
        cited(&[
            "100 1 $aRoy, Ida.",
            "245 10$aLetters /$cedited by Tom Roy.",
            "700 1 $aRoy, Tom."
        ]),
        "Roy, Ida | Roy, Tom | "
    );
}

#[test]
fn a_body_leads_only_where_no_person_does() {
    let body = "710 2 $aWorld Health Organization,$eissuing body.";
    assert_eq!(cited(&[body]), "{World Health Organization} |  | ");
    assert_eq!(cited(&["100 1 $aRoy, Ida.", body]), "Roy, Ida |  | ");
}

#[test]
fn a_film_is_cited_by_its_director() {
    let film = item(&[
        "LDR gm",
        "245 00$aTitle /$cwritten by Ida Roy ; directed by Ann Lee.",
        "700 1 $aRoy, Ida.",
        "700 1 $aLee, Ann.",
    ]);
    assert_eq!(
        [shown(&film.names("director")), shown(&film.names("author"))],
        ["Lee, Ann", ""]
    );
}

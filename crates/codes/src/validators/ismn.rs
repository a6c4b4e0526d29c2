use super::{Validator, Verdict, ean};
use crate::{Identifier, Kind};

pub(super) const PREFIX: &str = "9790";

/// Printed music.
pub(crate) struct Ismn;

impl Validator for Ismn {
    fn kind(&self) -> Kind {
        Kind::Ismn
    }

    fn validate(&self, code: &str) -> Verdict {
        ean::judge(code, &[PREFIX], |ismn| Identifier::new(Kind::Ismn, ismn))
    }
}

/// Until 2008 an ISMN was written with an M in place of its prefix. The check digit is the same.
pub(crate) struct OldIsmn;

impl Validator for OldIsmn {
    fn kind(&self) -> Kind {
        Kind::Ismn
    }

    fn validate(&self, code: &str) -> Verdict {
        match code
            .strip_prefix('M')
            .map(|rest| Ismn.validate(&format!("{PREFIX}{rest}")))
        {
            None | Some(Verdict::Foreign) => Verdict::Foreign,
            Some(verdict) if code.len() == 10 => verdict,
            Some(_) => Verdict::WrongLength { expected: 10 },
        }
    }
}

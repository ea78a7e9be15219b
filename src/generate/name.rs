//! The papers' instance names, which hold everything their generator needs.

use std::fmt;
use std::str::FromStr;

use super::GenerateError;
use crate::model::Quantity;

/// Letters A, B, C... stand for the seeds 0, 111, 222...
const SEED_PER_LETTER: u32 = 111;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// `n100q10A`: one product (2004, 2009 and 2011 papers).
    Single,
    /// `n20mosA`: Mosheiov's TSP with pickups and deliveries (2004 paper).
    Mosheiov,
    /// `m3n100Q30A`: several products (2016 paper).
    Multi,
    /// `m2n20Q10s444c1`: each stop handles one product (2014 paper).
    FirstClass,
    /// `m2n20Q10s444c2`: each stop handles a little of every product (2014 paper).
    SecondClass,
    /// `m3n20Q10s111`: the second class with its bound on a demand, 10/m, rounded up.
    SecondClassRoundedUp,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    pub family: Family,
    pub products: usize,
    pub stops: usize,
    /// Zero for Mosheiov's instances, whose capacity follows from their demands.
    pub capacity: Quantity,
    pub seed: u32,
}

impl Name {
    pub(super) fn seed_of(letter_index: usize) -> u32 {
        letter_index as u32 * SEED_PER_LETTER
    }

    pub(super) fn letter_index(&self) -> usize {
        (self.seed / SEED_PER_LETTER) as usize
    }

    /// The letter that stands for the seed.
    pub fn letter(&self) -> char {
        char::from(b'A' + (self.letter_index() % 26) as u8)
    }

    fn parse(text: &str) -> Option<Self> {
        let lower = text.trim().to_ascii_lowercase();
        let pieces = lower.split(|c: char| !c.is_ascii_digit()).filter(|piece| !piece.is_empty());
        let numbers: Vec<u32> = pieces.map(|digits| digits.parse().ok()).collect::<Option<_>>()?;
        // "m3n100q30a" has the outline "m#n#q#a".
        let mut outline: Vec<u8> =
            lower.bytes().map(|byte| if byte.is_ascii_digit() { b'#' } else { byte }).collect();
        outline.dedup_by(|a, b| *a == b'#' && *b == b'#');
        let seed = match outline.pop_if(|last| last.is_ascii_lowercase()) {
            Some(letter) => Self::seed_of(usize::from(letter - b'a')),
            None => *numbers.get(3)?,
        };
        let (family, products, stops, capacity) = match (&outline[..], &numbers[..]) {
            _ if lower.contains('#') => return None,
            (b"n#q#", &[n, q]) => (Family::Single, 1, n, q),
            (b"n#mos", &[n]) => (Family::Mosheiov, 2, n, 0),
            (b"m#n#q#", &[m, n, q]) => (Family::Multi, m, n, q),
            _ if !lower.ends_with(|c: char| c.is_ascii_digit()) => return None,
            (b"m#n#q#s#c#", &[m, n, q, _, 1]) => (Family::FirstClass, m, n, q),
            (b"m#n#q#s#c#", &[m, n, q, _, 2]) => (Family::SecondClass, m, n, q),
            (b"m#n#q#s#", &[m, n, q, _]) => (Family::SecondClassRoundedUp, m, n, q),
            _ => return None,
        };
        let (products, stops) = (products as usize, stops as usize);
        Some(Self { family, products, stops, capacity: capacity.into(), seed })
    }
}

impl FromStr for Name {
    type Err = GenerateError;

    fn from_str(text: &str) -> Result<Self, GenerateError> {
        Self::parse(text).ok_or_else(|| GenerateError::UnknownName(text.to_owned()))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { products: m, stops: n, capacity: q, seed, .. } = self;
        let letter = self.letter();
        match self.family {
            Family::Single => write!(f, "n{n}q{q}{letter}"),
            Family::Mosheiov => write!(f, "n{n}mos{letter}"),
            Family::Multi => write!(f, "m{m}n{n}Q{q}{letter}"),
            Family::FirstClass => write!(f, "m{m}n{n}Q{q}s{seed:03}c1"),
            Family::SecondClass => write!(f, "m{m}n{n}Q{q}s{seed:03}c2"),
            Family::SecondClassRoundedUp => write!(f, "m{m}n{n}Q{q}s{seed}"),
        }
    }
}

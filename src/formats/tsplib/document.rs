//! A TSPLIB file cut into its keywords and sections, which may come in any order and letter case.

use crate::formats::ReadError;
use crate::formats::error::quoted;

/// Real files have a dozen or two.
const MOST_ENTRIES: usize = 1000;

const KEYWORDS: [&str; 11] = [
    "NAME",
    "TYPE",
    "COMMENT",
    "DIMENSION",
    "CAPACITY",
    "DEMAND_DIMENSION",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "NODE_COORD_TYPE",
    "DISPLAY_DATA_TYPE",
    "SCALE",
];
const SECTIONS: [&str; 6] = [
    "NODE_COORD_SECTION",
    "DISPLAY_DATA_SECTION",
    "EDGE_WEIGHT_SECTION",
    "DEMAND_SECTION",
    "DEPOT_SECTION",
    "TOUR_SECTION",
];

/// A keyword with its value, or a section with its lines.
pub struct Entry<'a> {
    pub key: String,
    pub line: usize,
    pub value: &'a str,
}

pub struct Document<'a>(Vec<Entry<'a>>);

/// Whether one of the first lines is unmistakably TSPLIB's.
pub fn is_tsplib(text: &str) -> bool {
    content_lines(text).take(20).any(|line| {
        let (key, value) = split(line);
        let one_word = !value.contains([',', ';', '\t', ' ']);
        SECTIONS.contains(&key.as_str())
            || (one_word && (key == "DIMENSION" || key == "EDGE_WEIGHT_TYPE"))
    })
}

pub fn is_tour(text: &str) -> bool {
    let keys = || content_lines(text).take(20).map(|line| split(line).0);
    keys().find(|key| key.ends_with("_SECTION")).is_some_and(|key| key == "TOUR_SECTION")
}

fn content_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !is_blank(line))
}

fn is_blank(line: &str) -> bool {
    line.is_empty() || line.starts_with('#')
}

/// The keyword in capitals, and the rest of the line after any colon.
fn split(line: &str) -> (String, &str) {
    let end = line.find(|c: char| !(c.is_ascii_alphanumeric() || c == '_')).unwrap_or(line.len());
    let rest = line[end..].trim_start();
    (line[..end].to_ascii_uppercase(), rest.strip_prefix([':', '=']).unwrap_or(rest).trim())
}

/// Matrices write their diagonal as `inf` or `nan` at times.
fn is_keyword_line(line: &str) -> bool {
    let first = || line.split_whitespace().next().unwrap_or_default();
    line.starts_with(|c: char| c.is_ascii_alphabetic()) && first().parse::<f64>().is_err()
}

impl<'a> Document<'a> {
    pub fn parse(text: &'a str) -> Result<Self, ReadError> {
        let mut entries: Vec<Entry> = Vec::new();
        let (mut end, mut section_start) = (0, None);
        for (line, raw) in (1..).zip(text.split_inclusive('\n')) {
            end += raw.len();
            let content = raw.trim();
            if is_blank(content) {
                continue;
            }
            if !is_keyword_line(content) {
                let stray = || ReadError::at(line, format!("{} is in no section", quoted(content)));
                let (start, section) = section_start.zip(entries.last_mut()).ok_or_else(stray)?;
                section.value = &text[start..end];
                continue;
            }
            let (key, value) = split(content);
            if key == "EOF" {
                break;
            }
            if entries.len() == MOST_ENTRIES {
                return Err(ReadError::at(line, "there are too many keywords for a TSPLIB file"));
            }
            let is_section = key.ends_with("_SECTION");
            if section_start.is_some()
                && !is_section
                && !KEYWORDS.contains(&key.as_str())
                && !content.contains(':')
            {
                let cause =
                    format!("{} is neither a keyword nor a row of numbers", quoted(content));
                return Err(ReadError::at(line, cause));
            }
            let clashes = |old: &&Entry| old.key == key && (is_section || old.value != value);
            if let Some(first) = entries.iter().find(clashes).filter(|_| key != "COMMENT") {
                let cause = format!("{key} is given twice; the first is on line {}", first.line);
                return Err(ReadError::at(line, cause));
            }
            let value_start = end - (raw.len() - raw.trim_end().len()) - value.len();
            section_start = is_section.then_some(value_start);
            entries.push(Entry { key, line, value });
        }
        Ok(Self(entries))
    }

    pub fn get(&self, key: &str) -> Option<&Entry<'a>> {
        self.0.iter().find(|entry| entry.key == key)
    }

    pub fn require(&self, key: &str) -> Result<&Entry<'a>, ReadError> {
        self.get(key).ok_or_else(|| {
            let last = self.0.last().map_or(1, Entry::last_line);
            ReadError::at(last, format!("the file ends with no {key}"))
        })
    }

    pub fn comments(&self) -> impl Iterator<Item = &Entry<'a>> {
        self.0.iter().filter(|entry| entry.key == "COMMENT")
    }

    pub fn unknown(&self) -> impl Iterator<Item = &Entry<'a>> {
        let is_known = |key: &str| KEYWORDS.contains(&key) || SECTIONS.contains(&key);
        self.0.iter().filter(move |entry| !is_known(&entry.key))
    }
}

impl<'a> Entry<'a> {
    /// A section's lines that hold data, with their numbers in the file.
    pub fn rows(&self) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        (self.line..).zip(self.value.lines().map(str::trim)).filter(|(_, row)| !is_blank(row))
    }

    pub fn words(&self) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        self.rows().flat_map(|(line, row)| row.split_whitespace().map(move |word| (line, word)))
    }

    pub fn last_line(&self) -> usize {
        self.rows().last().map_or(self.line, |(line, _)| line)
    }

    /// The value's first word in capitals: TSPLIB's own files follow it with remarks.
    pub fn word(&self) -> String {
        self.value.split_whitespace().next().unwrap_or_default().to_ascii_uppercase()
    }

    pub fn count(&self) -> Result<usize, ReadError> {
        let word = self.word();
        let is_digits = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
        // A count too long for the machine is over every limit, and is refused as such.
        let count = is_digits.then(|| word.parse().unwrap_or(usize::MAX));
        count.ok_or_else(|| {
            self.refuse(format!("{} must be a whole number, not {}", self.key, quoted(self.value)))
        })
    }

    pub fn refuse(&self, cause: impl ToString) -> ReadError {
        ReadError::at(self.line, cause.to_string())
    }
}

//! JSON, read with bounded memory and with errors that name a line.

use serde::Deserialize;

use super::ReadError;
use crate::model::limits::{MAX_MATRIX_STOPS, MAX_PRODUCTS, MAX_STOPS};

/// The largest problem has fewer. A parsed value takes up to 32 bytes however short its text, and
/// a list or an object several times that.
const MOST_VALUES: usize = MAX_MATRIX_STOPS.pow(2) + MAX_STOPS * (MAX_PRODUCTS + 10);
const MOST_CONTAINERS: usize = 400_000;

/// Brackets alone may as well begin a spreadsheet's title.
pub fn is_json(text: &str) -> bool {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some('{'), Some('"' | '}') | None) | (Some('['), Some('{' | '[' | ']'))
    )
}

pub fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, ReadError> {
    let count =
        |marks: [u8; 2]| text.bytes().filter(|&byte| byte == marks[0] || byte == marks[1]).count();
    if count(*b",,") > MOST_VALUES || count(*b"[{") > MOST_CONTAINERS {
        return Err(ReadError::new(format!(
            "the file has more values than fit the limit of {MAX_STOPS} stops, or {MAX_MATRIX_STOPS} with a matrix"
        )));
    }
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let detail: String = message
            .rsplit_once(" at line ")
            .map_or(&*message, |(detail, _)| detail)
            .chars()
            .take(200)
            .collect();
        let cause = match () {
            () if error.is_eof() => "the JSON is cut short".to_owned(),
            () if error.is_syntax() => {
                format!("this is not valid JSON: {detail} at column {}", error.column())
            }
            () => format!("{} at column {}", in_plain_words(&detail), error.column()),
        };
        ReadError::at(error.line().max(1), cause)
    })
}

/// serde names Rust's types, and the file's reader need not know them.
fn in_plain_words(detail: &str) -> String {
    match detail.rsplit_once(", expected ") {
        Some((found, "f64")) => format!("{found}, expected a number"),
        Some((found, "i64" | "u32" | "u64" | "usize")) => {
            format!("{found}, expected a whole number")
        }
        _ => detail.to_owned(),
    }
}

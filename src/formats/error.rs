//! Why a file was refused.

use std::fmt;

use serde::Serialize;

use crate::model::InvalidProblem;

/// Enough of a user's text to recognise it by.
const QUOTED_CHARS: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ReadError {
    pub file: String,
    /// Counted from 1.
    pub line: Option<usize>,
    pub cause: String,
    /// Set if nothing is wrong but that another file is needed.
    pub lacks: Option<Lack>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Lack {
    /// The file is a tour.
    Instance,
    /// The file is a cost matrix, or part of a feed.
    Companion,
}

impl ReadError {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self { file: String::new(), line: None, cause: cause.into(), lacks: None }
    }

    pub(super) fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    pub(super) fn lacking(lack: Lack, cause: impl Into<String>) -> Self {
        Self { lacks: Some(lack), ..Self::new(cause) }
    }

    /// Names the file, unless one is named already.
    pub(super) fn in_file(mut self, name: &str) -> Self {
        if self.file.is_empty() {
            name.clone_into(&mut self.file);
        }
        self
    }
}

impl From<InvalidProblem> for ReadError {
    fn from(invalid: InvalidProblem) -> Self {
        Self::new(invalid.to_string())
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { file, line, cause, .. } = self;
        match line {
            _ if file.is_empty() => f.write_str(cause),
            Some(line) => write!(f, "{file}, line {line}: {cause}"),
            None => write!(f, "{file}: {cause}"),
        }
    }
}

impl std::error::Error for ReadError {}

/// A user's text as a message shows it: in quotes, on one line, and cut if it is long.
pub(super) fn quoted(text: &str) -> String {
    let shown: String = one_line(text).take(QUOTED_CHARS).collect();
    let cut = if text.chars().nth(QUOTED_CHARS).is_some() { "…" } else { "" };
    format!("\"{shown}{cut}\"")
}

pub(super) fn one_line(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|c| if c.is_control() { ' ' } else { c })
}

/// "1 stop", "2 stops".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

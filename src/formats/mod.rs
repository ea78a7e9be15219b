//! Files in and files out. The page and the command line share all of it.

mod error;
mod layout;
mod number;
mod text;
pub mod tsplib;

use serde::{Deserialize, Serialize};

pub use self::error::ReadError;
use self::error::quoted;
use self::text::Text;
use crate::model::{Instance, Problem, Quantity, StartLoad};

#[derive(Clone, Debug)]
pub struct SourceFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// The user's word on what files leave open, or get wrong.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub struct ReadOptions {
    pub capacity: Option<Quantity>,
    pub start: Option<StartLoad>,
    /// A label of the WHATWG Encoding Standard, for a file that is not Unicode.
    pub encoding: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Format {
    Tsplib,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Imported {
    /// Valid, and with its depot balanced.
    pub problem: Problem,
    pub format: Format,
    /// Whole sentences on what was assumed, changed or left out.
    pub notices: Vec<String>,
    /// Whether neither the files nor the options gave a capacity, so that it is only a proposal.
    pub capacity_proposed: bool,
    /// Stop indices, if a tour came with the problem.
    pub tour: Option<Vec<usize>>,
}

impl SourceFile {
    pub fn new(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.to_owned(), bytes: bytes.into() }
    }
}

impl Imported {
    fn new(problem: Problem, format: Format) -> Self {
        Self { problem, format, notices: Vec::new(), capacity_proposed: false, tour: None }
    }
}

/// Reads one problem from the files that make it up. Their contents tell their formats.
pub fn read(files: &[SourceFile], options: &ReadOptions) -> Result<Imported, ReadError> {
    let decode = |file| text::decode(file, options.encoding.as_deref());
    let texts: Vec<Text> = files.iter().map(decode).collect::<Result<_, _>>()?;
    let (tours, sources): (Vec<_>, Vec<_>) =
        texts.iter().partition(|text| tsplib::is_tour(&text.body));
    let [text] = sources[..] else {
        return Err(ReadError::new("give one instance"));
    };
    if !tsplib::is_tsplib(&text.body) {
        return Err(ReadError::new("this is not a TSPLIB file").in_file(text.name));
    }
    let mut imported = tsplib::read(text).map_err(|error| error.in_file(text.name))?;
    imported.notices.extend(texts.iter().filter_map(|text| text.notice.clone()));
    let problem = &mut imported.problem;
    if let Some(capacity) = options.capacity {
        (problem.capacity, imported.capacity_proposed) = (capacity, false);
    }
    if let Some(start) = &options.start {
        problem.start = start.clone();
    }
    let instance = Instance::new(imported.problem)
        .map_err(|invalid| ReadError::from(invalid).in_file(text.name))?;
    imported.notices.extend_from_slice(instance.notices());
    if let Some(tour) = tours.first() {
        imported.tour = Some(
            tsplib::read_tour(&tour.body, &instance).map_err(|error| error.in_file(tour.name))?,
        );
    }
    imported.problem = instance.into_problem();
    Ok(imported)
}

/// Reads a tour of `instance`, as stop indices with the depot first.
pub fn read_tour(file: &SourceFile, instance: &Instance) -> Result<Vec<usize>, ReadError> {
    let text = text::decode(file, None)?;
    tsplib::read_tour(&text.body, instance).map_err(|error| error.in_file(&file.name))
}

/// Reads `free`, `empty`, or one quantity per product, such as `3,0,2`.
pub fn parse_start(text: &str) -> Result<StartLoad, String> {
    let load = text.split(',').map(|units| units.trim().parse()).collect();
    match (text.trim().to_ascii_lowercase().as_str(), load) {
        ("free", _) => Ok(StartLoad::Free),
        ("empty", _) => Ok(StartLoad::Empty),
        (_, Ok(load)) => Ok(StartLoad::Given { load }),
        _ => Err(format!(
            "a start load is free, empty, or a whole number per product such as 3,0,2, not {}",
            quoted(text)
        )),
    }
}

/// A file's name without its folder and extension.
fn stem(path: &str) -> String {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem).to_owned()
}

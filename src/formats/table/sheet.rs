//! A table of stops with its heading row found and a role given to each column.

use serde::{Deserialize, Serialize};

use super::cells::{MOST_CELLS, Row, Rows};
use super::headers::{Role, is_delivery, is_stop_word, role_of};
use super::spelling::{is_negative, is_nil, is_number};
use super::stops::lat_lon;
use crate::formats::ReadError;
use crate::formats::error::quoted;
use crate::model::limits::MAX_STOPS;

/// Titles, notes and totals: rows that a table may have beside its stops.
const MOST_OTHER_ROWS: usize = 100;
const PREVIEW_ROWS: usize = 6;
const PREVIEW_COLUMNS: usize = 200;
const PREVIEW_CHARS: usize = 60;

/// The user's word on one column.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ColumnChoice {
    /// Its heading in any letter case, or its number from 1, which may follow a `#`.
    pub column: String,
    pub role: Role,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Column {
    /// Empty if it has none.
    pub heading: String,
    pub role: Role,
    /// Its first few cells.
    pub sample: Vec<String>,
}

pub struct Sheet {
    pub title: Option<String>,
    pub headings: Row,
    pub roles: Vec<Role>,
    pub rows: Vec<Row>,
    pub separator: u8,
}

/// Whether one of the first rows heads a position, as no cost matrix does.
pub fn has_coordinates(text: &str) -> bool {
    Rows::new(text)
        .read()
        .take(MOST_OTHER_ROWS)
        .map_while(Result::ok)
        .take_while(|row| row.len() < PREVIEW_COLUMNS)
        .any(|row| heads_a_position(&row))
}

fn heads_a_position(row: &Row) -> bool {
    let roles: Vec<Role> = row.filled().take(PREVIEW_COLUMNS).filter_map(role_of).collect();
    let has = |role| roles.contains(&role);
    (has(Role::X) && has(Role::Y))
        || (has(Role::Lat) && has(Role::Lon))
        || (has(Role::LatLon) && row.filled().count() > 1)
}

/// The row that heads a position, or else the last row of words above the numbers.
fn heading_row(rows: &[Row]) -> Option<usize> {
    let top = &rows[..rows.len().min(MOST_OTHER_ROWS)];
    let has_numbers = |row: &Row| row.filled().count() > 1 && row.cells().any(is_number);
    let names_a_role = |row: &Row| {
        row.filled()
            .take(PREVIEW_COLUMNS)
            .filter_map(role_of)
            .any(|role| matches!(role, Role::Id | Role::Name))
    };
    let by_name = || {
        top.iter()
            .position(|row| row.filled().count() > 1 && names_a_role(row) && !has_numbers(row))
    };
    let above_numbers = || {
        let above = top.iter().position(has_numbers)?.checked_sub(1)?;
        (top[above].filled().count() > 1).then_some(above)
    };
    top.iter().position(heads_a_position).or_else(by_name).or_else(above_numbers)
}

impl Sheet {
    pub fn new(text: &str, choices: &[ColumnChoice]) -> Result<Self, ReadError> {
        let source = Rows::new(text);
        let separator = source.separator;
        let (mut rows, mut cells) = (Vec::new(), 0);
        for row in source.read() {
            let row = row?;
            cells += row.len();
            if rows.len() == MAX_STOPS + MOST_OTHER_ROWS {
                return Err(ReadError::at(
                    row.line,
                    format!("the table is over the limit of {MAX_STOPS} stops"),
                ));
            }
            if cells > MOST_CELLS {
                return Err(ReadError::at(
                    row.line,
                    format!("the table is over the limit of {MOST_CELLS} cells"),
                ));
            }
            rows.push(row);
        }
        let above = heading_row(&rows).map_or(0, |at| at + 1);
        let mut top: Vec<Row> = rows.drain(..above).collect();
        let headings = top.pop().unwrap_or_default();
        let title = top
            .first()
            .and_then(|row| row.filled().next())
            .map(|title| title.trim_start_matches(['#', ' ']).to_owned());
        // Printed reports repeat their headings on each page.
        rows.retain(|row| !row.cells().eq(headings.cells()));
        let mut sheet = Self { title, headings, roles: Vec::new(), rows, separator };
        sheet.roles = sheet.assign(choices)?;
        Ok(sheet)
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column))
    }

    pub fn column_with(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&given| given == role)
    }

    /// How a message refers to a column.
    pub fn label(&self, column: usize) -> String {
        match self.headings.cell(column) {
            "" => format!("column {}", column + 1),
            heading => format!("column {}", quoted(heading)),
        }
    }

    pub fn columns(&self) -> Vec<Column> {
        let short = |cell: &str| cell.chars().take(PREVIEW_CHARS).collect();
        let column = |(at, &role): (usize, &Role)| Column {
            heading: short(self.headings.cell(at)),
            role,
            sample: self.cells(at).take(PREVIEW_ROWS).map(short).collect(),
        };
        self.roles.iter().enumerate().take(PREVIEW_COLUMNS).map(column).collect()
    }

    fn assign(&self, choices: &[ColumnChoice]) -> Result<Vec<Role>, ReadError> {
        let width = self.rows.iter().map(Row::len).fold(self.headings.len(), usize::max);
        let mut roles: Vec<Option<Role>> = vec![None; width];
        for choice in choices {
            roles[self.find(&choice.column, width)?] = Some(choice.role);
        }
        let has_globe = self
            .headings
            .cells()
            .map(role_of)
            .chain(roles.iter().copied())
            .any(|role| role == Some(Role::Lat));
        let chose = |group: &[Role]| choices.iter().any(|choice| group.contains(&choice.role));
        let (plane, globe) = ([Role::X, Role::Y], [Role::Lat, Role::Lon, Role::LatLon]);
        let unwanted: &[Role] = if chose(&plane) {
            &globe
        } else if has_globe || chose(&globe) {
            &plane
        } else {
            &[]
        };
        // Exact headings first, so that "name" wins over "station" wherever it stands.
        let mut open: Vec<usize> = (0..width).filter(|&at| roles[at].is_none()).collect();
        open.sort_by_cached_key(|&at| {
            let heading = self.headings.cell(at);
            (role_of(heading).is_none_or(|role| role == Role::Ignore), is_stop_word(heading))
        });
        let mut taken: Vec<Role> = roles.iter().flatten().copied().collect();
        for at in open {
            let role = self.guess(at, &taken);
            // Two columns for one coordinate are left to clash, since either could be the right one.
            let is_spare = taken.contains(&role)
                && (chose(&[role]) || !role.is_coordinate())
                && !role.is_product();
            let role = if is_spare || unwanted.contains(&role) { Role::Ignore } else { role };
            taken.extend((!taken.contains(&role)).then_some(role));
            roles[at] = Some(role);
        }
        Ok(roles.into_iter().flatten().collect())
    }

    fn guess(&self, column: usize, taken: &[Role]) -> Role {
        let heading = self.headings.cell(column);
        if heading.is_empty() && self.headings.len() > 0 && column > 0 {
            return Role::Ignore;
        }
        let filled = || self.cells(column).filter(|cell| !is_nil(cell));
        let (count, numbers) = (filled().count(), filled().filter(|cell| is_number(cell)).count());
        let holds_positions =
            filled().next().is_some_and(|cell| lat_lon(cell).is_ok()) && numbers == 0;
        match role_of(heading) {
            Some(Role::Name | Role::LatLon) if holds_positions && !taken.contains(&Role::Lat) => {
                Role::LatLon
            }
            Some(Role::LatLon) => Role::Ignore,
            Some(Role::Name) if is_stop_word(heading) && numbers == count => Role::Id,
            Some(Role::Id) if count == 0 => Role::Ignore,
            Some(role) => role,
            None if count == 0 => Role::Ignore,
            // One number is enough: its neighbours are then reported, not silently dropped.
            None if numbers > 0 && (taken.contains(&Role::Name) || 2 * numbers >= count) => {
                if heading.is_empty() && self.headings.len() > 0 {
                    Role::Ignore
                } else if is_delivery(heading) && !filled().any(is_negative) {
                    Role::Delivery
                } else {
                    Role::Product
                }
            }
            None => Role::Name,
        }
    }

    fn find(&self, column: &str, width: usize) -> Result<usize, ReadError> {
        let wanted = column.trim().to_lowercase();
        let by_heading = self.headings.cells().position(|heading| heading.to_lowercase() == wanted);
        let number = wanted.strip_prefix('#').unwrap_or(&wanted).parse::<usize>().ok();
        let by_number = number.and_then(|number| number.checked_sub(1)).filter(|&at| at < width);
        let found = if wanted.starts_with('#') {
            by_number.or(by_heading)
        } else {
            by_heading.or(by_number)
        };
        found.ok_or_else(|| {
            let known: Vec<String> =
                self.headings.filled().take(PREVIEW_COLUMNS).map(quoted).collect();
            let cause = format!(
                "there is no column {}; there are {width}, headed {}",
                quoted(column),
                known.join(", ")
            );
            ReadError::at(self.headings.line.max(1), cause)
        })
    }
}

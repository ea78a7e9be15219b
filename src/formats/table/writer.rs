//! CSV that spreadsheets open correctly, and in which text stays text.

use std::fmt::Display;

use super::headers::{PRODUCT_MARK, Role, folded, is_directed, role_of};
use super::is_formula;
use crate::model::{Instance, StopId};

#[derive(Default)]
pub struct Csv {
    text: String,
    within_row: bool,
}

impl Csv {
    /// With the byte-order mark that Excel needs to read a file as UTF-8.
    pub fn for_spreadsheets() -> Self {
        Self { text: "\u{feff}".to_owned(), within_row: false }
    }

    pub fn number(&mut self, value: impl Display) {
        if std::mem::replace(&mut self.within_row, true) {
            self.text.push(',');
        }
        self.text.push_str(&value.to_string());
    }

    pub fn text(&mut self, text: &str) {
        let guard = if is_formula(text) { "'" } else { "" };
        let is_plain = text.chars().all(|c| c.is_alphabetic() || c == ' ' || c == '-');
        match is_plain {
            true => self.number(format_args!("{guard}{text}")),
            false => self.number(format_args!("\"{guard}{}\"", text.replace('"', "\"\""))),
        }
    }

    pub fn id(&mut self, id: &StopId) {
        match id {
            StopId::Number(number) => self.number(number),
            StopId::Text(text) => self.text(text),
        }
    }

    pub fn end_row(&mut self) {
        self.text.push_str("\r\n");
        self.within_row = false;
    }

    pub fn finish(self) -> String {
        self.text
    }
}

/// The stops, depot first, as the reader takes them.
pub fn write_stops(instance: &Instance) -> String {
    let (problem, mut csv) = (instance.problem(), Csv::for_spreadsheets());
    let axes = if problem.is_geographic() { ["lat", "lon"] } else { ["x", "y"] };
    ["id", "name"].iter().chain(&axes).for_each(|heading| csv.text(heading));
    for product in &problem.products {
        let is_mistakable = role_of(product).is_some_and(|role| role != Role::Product)
            || is_directed(product)
            || folded(product).trim().is_empty()
            || product.ends_with(PRODUCT_MARK);
        csv.text(&format!("{product}{}", if is_mistakable { PRODUCT_MARK } else { "" }));
    }
    csv.end_row();
    for stop in &problem.stops {
        csv.id(&stop.id);
        csv.text(&stop.name);
        let place = if problem.is_geographic() { [stop.y, stop.x] } else { [stop.x, stop.y] };
        place.iter().for_each(|coordinate| csv.number(coordinate));
        stop.demand.iter().for_each(|units| csv.number(units));
        csv.end_row();
    }
    csv.finish()
}

/// The cost from each row's stop to each column's, labelled by id.
pub fn write_matrix(instance: &Instance) -> String {
    let mut csv = Csv::for_spreadsheets();
    csv.text("");
    instance.stops().iter().for_each(|stop| csv.id(&stop.id));
    csv.end_row();
    for (from, stop) in instance.stops().iter().enumerate() {
        csv.id(&stop.id);
        (0..instance.size()).for_each(|to| csv.number(instance.cost(from, to)));
        csv.end_row();
    }
    csv.finish()
}

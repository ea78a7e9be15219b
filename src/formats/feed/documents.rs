//! The files of a GBFS feed, versions 1.0 to 3.0, told apart by their contents.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use crate::formats::text::{Text, composed};
use crate::formats::{ReadError, json};
use crate::model::Quantity;
use crate::model::limits::MAX_QUANTITY;

/// A national feed has some ten thousand; an area then narrows them to a tour's worth.
const MOST_STATIONS: usize = 50_000;
/// Room for the outline of a large parking zone.
const LONGEST_ENTRY: usize = 256 << 10;
/// Values of the vendors' `status` and `station_status` that mean closed.
const CLOSED: [&str; 7] = [
    "planned",
    "closed",
    "maintenance",
    "out_of_service",
    "not_in_service",
    "end_of_life",
    "inactive",
];

#[derive(Deserialize)]
struct Document<'a> {
    #[serde(borrow)]
    data: Data<'a>,
}

#[derive(Deserialize)]
struct Data<'a> {
    #[serde(borrow)]
    stations: Option<Vec<&'a RawValue>>,
    vehicle_types: Option<Vec<&'a RawValue>>,
    regions: Option<Vec<&'a RawValue>>,
    name: Option<&'a RawValue>,
}

/// A station's entry in station_information.
pub struct Site {
    pub id: Option<String>,
    pub name: String,
    /// Latitude and longitude.
    pub place: Option<(f64, f64)>,
    /// Broken ones included.
    pub docks: Option<Quantity>,
    /// A virtual or a valet station, whose room is not its free docks.
    pub is_dockless: bool,
    pub region: Option<String>,
}

/// A station's entry in station_status.
pub struct State {
    pub id: Option<String>,
    /// Why a route should leave it out.
    pub closure: Option<&'static str>,
    /// By vehicle type.
    pub stock: Vec<(String, Quantity)>,
    /// Of all types together, which the specification only advises to be the sum of the above.
    pub total: Option<Quantity>,
    pub free_docks: Option<Quantity>,
    /// The vehicle types that its docks take, if the feed says.
    pub docking_types: Vec<String>,
}

#[derive(Default)]
pub struct Feed {
    pub name: Option<String>,
    pub sites: Option<Vec<Site>>,
    pub states: Option<Vec<State>>,
    pub type_names: BTreeMap<String, String>,
    pub region_names: BTreeMap<String, String>,
    pub notices: Vec<String>,
}

impl Feed {
    pub fn add(&mut self, text: &Text) -> Result<(), ReadError> {
        let Document { data } = json::parse(&text.body)?;
        let lists = [&data.stations, &data.vehicle_types, &data.regions];
        if lists.iter().any(|list| list.as_ref().is_some_and(|list| list.len() > MOST_STATIONS)) {
            return Err(ReadError::new(format!(
                "the feed is over the limit of {MOST_STATIONS} stations"
            )));
        }
        match data {
            Data { stations: Some(stations), .. } => return self.add_stations(&stations),
            Data { vehicle_types: Some(types), .. } => {
                self.type_names = names(&types, "vehicle_type_id")
            }
            Data { regions: Some(regions), .. } => self.region_names = names(&regions, "region_id"),
            Data { name: Some(name), .. } => self.name = localised(&value(name)),
            _ => self.notices.push(format!("{} has no stations, and was not used.", text.name)),
        }
        Ok(())
    }

    /// Some aggregators merge both files into one, which then serves as both.
    fn add_stations(&mut self, stations: &[&RawValue]) -> Result<(), ReadError> {
        let (mut sites, mut states) = (Vec::new(), Vec::new());
        let (mut has_places, mut has_stock) = (false, false);
        for entry in stations.iter().map(|raw| value(raw)) {
            has_places |= entry.get("lat").is_some();
            sites.push(site(&entry));
            states.push(state(&entry));
            has_stock |= states.last().is_some_and(|state| !state.stock.is_empty());
        }
        let twice = |file: &str| Err(ReadError::new(format!("this is a second {file} file")));
        match (has_places, has_stock) {
            (false, false) => {
                Err(ReadError::new("no station here has a position or a count of vehicles"))
            }
            (true, _) if self.sites.replace(sites).is_some() => twice("station_information"),
            (_, true) if self.states.replace(states).is_some() => twice("station_status"),
            _ => Ok(()),
        }
    }
}

/// Null if it is too large to be an entry.
fn value(raw: &RawValue) -> Value {
    Some(raw.get())
        .filter(|text| text.len() <= LONGEST_ENTRY)
        .and_then(|text| serde_json::from_str(text).ok())
        .unwrap_or_default()
}

fn names(entries: &[&RawValue], key: &str) -> BTreeMap<String, String> {
    let described = |entry: &Value| {
        let is_powered =
            entry["propulsion_type"].as_str().is_some_and(|kind| kind.starts_with("electric"));
        let form = entry["form_factor"].as_str()?.replace('_', " ");
        Some(if is_powered { format!("electric {form}") } else { form })
    };
    let named = |entry: Value| {
        Some((id(&entry[key])?, localised(&entry["name"]).or_else(|| described(&entry))?))
    };
    entries.iter().map(|raw| value(raw)).filter_map(named).collect()
}

/// Ids are strings by the specification, but older feeds write numbers.
fn id(value: &Value) -> Option<String> {
    match value {
        Value::String(text) if !text.trim().is_empty() => Some(composed(text.trim()).into()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

/// From version 3.0 a name is a list of translations, of which the first is taken.
fn localised(value: &Value) -> Option<String> {
    id(value).or_else(|| id(&value[0]["text"]))
}

fn real(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim().parse().ok()).filter(|real| real.is_finite())
}

fn count(value: &Value) -> Option<Quantity> {
    real(value)
        .filter(|real| real.fract() == 0.0 && (0.0..=MAX_QUANTITY as f64).contains(real))
        .map(|real| real as Quantity)
}

/// Before version 2.0, booleans are 1 and 0.
fn is_false(value: &Value) -> bool {
    *value == false || *value == "false" || real(value) == Some(0.0)
}

fn site(entry: &Value) -> Site {
    let place = real(&entry["lat"]).zip(real(&entry["lon"]));
    Site {
        id: id(&entry["station_id"]),
        name: localised(&entry["name"]).unwrap_or_default(),
        // Feeds park unplaced stations at 0, 0.
        place: place.filter(|&(lat, lon)| {
            lat.abs() <= 90.0 && lon.abs() <= 180.0 && (lat, lon) != (0.0, 0.0)
        }),
        docks: count(&entry["capacity"]).filter(|&docks| docks > 0).or_else(|| parking(entry)),
        is_dockless: entry["is_virtual_station"] == true
            || entry["is_valet_station"] == true
            || entry["station_area"].is_object(),
        region: id(&entry["region_id"]),
    }
}

/// A virtual station's room, which is given by vehicle type: an object from 2.1, a list from 3.0.
fn parking(entry: &Value) -> Option<Quantity> {
    let by_type = entry["vehicle_capacity"].as_object().into_iter().flat_map(|room| room.values());
    let listed = entry["vehicle_types_capacity"].as_array().into_iter().flatten();
    let counts = by_type.chain(listed.map(|room| &room["count"])).filter_map(count);
    Some(counts.sum::<Quantity>().min(MAX_QUANTITY)).filter(|&room| room > 0)
}

fn state(entry: &Value) -> State {
    let is_closed = |key: &str| {
        entry[key]
            .as_str()
            .is_some_and(|status| CLOSED.contains(&status.to_ascii_lowercase().as_str()))
    };
    let stock = stock(entry).unwrap_or_default();
    let closure = match () {
        () if is_false(&entry["is_installed"]) => Some("not installed"),
        () if is_closed("status") || is_closed("station_status") => Some("closed"),
        () if is_false(&entry["is_renting"]) && is_false(&entry["is_returning"]) => Some("closed"),
        () if is_false(&entry["is_renting"]) => Some("not renting"),
        () if is_false(&entry["is_returning"]) => Some("not accepting returns"),
        () if stock.is_empty() => Some("no valid count of vehicles"),
        () => None,
    };
    State {
        id: id(&entry["station_id"]),
        closure,
        stock,
        total: total(entry),
        free_docks: count(&entry["num_docks_available"]),
        docking_types: docking_types(entry),
    }
}

fn total(entry: &Value) -> Option<Quantity> {
    count(&entry["num_vehicles_available"]).or(count(&entry["num_bikes_available"]))
}

fn docking_types(entry: &Value) -> Vec<String> {
    let docks = entry["vehicle_docks_available"].as_array().into_iter().flatten();
    docks.filter_map(|dock| dock["vehicle_type_ids"].as_array()).flatten().filter_map(id).collect()
}

fn stock(entry: &Value) -> Option<Vec<(String, Quantity)>> {
    let list = |key: &str| entry[key].as_array().map_or(&[][..], Vec::as_slice);
    let standard = |kind: &Value| Some((id(&kind["vehicle_type_id"])?, count(&kind["count"])?));
    if let [_, ..] = list("vehicle_types_available") {
        return list("vehicle_types_available").iter().map(standard).collect();
    }
    // PBSC's systems write one object; Paris writes a list of them.
    let vendor = "num_bikes_available_types";
    let objects = list(vendor).iter().chain([&entry[vendor]]).filter_map(Value::as_object);
    let by_type: Vec<_> = objects
        .flatten()
        .map(|(kind, units)| Some((kind.clone(), count(units)?)))
        .collect::<Option<_>>()?;
    if !by_type.is_empty() {
        return Some(by_type);
    }
    let all = total(entry)?;
    // Lyft's systems count e-bikes among the bikes, and scooters apart.
    let electric = count(&entry["num_ebikes_available"]).unwrap_or(0).min(all);
    let scooters = count(&entry["num_scooters_available"]).unwrap_or(0);
    let kinds = [("bikes", all - electric), ("e-bikes", electric), ("scooters", scooters)];
    Some(kinds.map(|(kind, units)| (kind.to_owned(), units)).into())
}

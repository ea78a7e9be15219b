//! The two station files joined by id, and the stations that cannot be used.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::documents::{Feed, Site, State};
use crate::formats::error::counted;
use crate::formats::{Lack, ReadError};
use crate::model::limits::MAX_PRODUCTS;
use crate::model::{InvalidProblem, Quantity};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Station {
    pub id: String,
    pub name: String,
    pub lat: f64,
    pub lon: f64,
    /// Its name if the feed gives one, else its id.
    pub region: Option<String>,
    /// Per product.
    pub stock: Vec<Quantity>,
    /// Not counting those that are broken or hold a broken vehicle. `None` if the feed does not say.
    pub docks: Option<Quantity>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Skipped {
    pub id: String,
    pub name: String,
    pub reason: &'static str,
}

pub struct Network {
    pub products: Vec<String>,
    pub stations: Vec<Station>,
    pub skipped: Vec<Skipped>,
    pub notices: Vec<String>,
}

pub fn join(feed: &Feed) -> Result<Network, ReadError> {
    let lacking = |file: &str| {
        ReadError::lacking(
            Lack::Companion,
            format!(
                "a GBFS feed needs station_information and station_status together; {file}.json is missing"
            ),
        )
    };
    let sites = feed.sites.as_ref().ok_or_else(|| lacking("station_information"))?;
    let states = feed.states.as_ref().ok_or_else(|| lacking("station_status"))?;
    let mut skipped = Vec::new();
    let mut skip = |id: &Option<String>, name: &str, reason| {
        skipped.push(Skipped { id: id.clone().unwrap_or_default(), name: name.to_owned(), reason });
    };

    let mut by_id: BTreeMap<&String, &State> = BTreeMap::new();
    for state in states {
        match &state.id {
            None => skip(&None, "", "no id in station_status"),
            Some(id) if by_id.contains_key(id) => {
                skip(&state.id, "", "id repeated in station_status")
            }
            Some(id) => drop(by_id.insert(id, state)),
        }
    }
    let (mut seen, mut usable) = (BTreeSet::new(), Vec::new());
    for site in sites {
        let state = site.id.as_ref().and_then(|id| by_id.remove(id));
        let reason = match (&site.id, site.place, state) {
            (None, ..) => "no id in station_information",
            (Some(id), ..) if !seen.insert(id) => "id repeated in station_information",
            (_, _, None) => "not in station_status",
            (_, _, Some(State { closure: Some(reason), .. })) => reason,
            (_, None, _) => "no coordinates",
            (Some(id), Some(place), Some(state)) => {
                usable.push((id, place, site, state));
                continue;
            }
        };
        skip(&site.id, &site.name, reason);
    }
    by_id.values().for_each(|state| skip(&state.id, "", "not in station_information"));

    let kinds = vehicle_types(usable.iter().map(|&(.., state)| state))?;
    let notices = doubts(&usable.iter().map(|&(.., state)| state).collect::<Vec<_>>(), &kinds);
    let station = |(id, (lat, lon), site, state): (&String, _, &Site, &State)| {
        let of = |kind: &&str| {
            state.stock.iter().filter(|(named, _)| named == kind).map(|(_, units)| units).sum()
        };
        let stock: Vec<Quantity> = kinds.iter().map(of).collect();
        let free = state.free_docks.filter(|_| !site.is_dockless);
        let working = free.map(|free| free + stock.iter().sum::<Quantity>());
        let region = site.region.as_ref().map(|id| feed.region_names.get(id).unwrap_or(id).clone());
        Station {
            id: id.clone(),
            name: site.name.clone(),
            lat,
            lon,
            region,
            stock,
            docks: site.docks.into_iter().chain(working).min(),
        }
    };
    let stations = usable.into_iter().map(station).collect();
    Ok(Network { products: product_names(&kinds, feed), stations, skipped, notices })
}

/// What the feed says that the demands do not reflect.
fn doubts(states: &[&State], kinds: &[&str]) -> Vec<String> {
    let has_untyped = |state: &State| {
        state.total.is_some_and(|total| total > state.stock.iter().map(|(_, units)| units).sum())
    };
    let is_selective = |state: &State| {
        let takes = |kind: &&str| state.docking_types.iter().any(|taken| taken == kind);
        !state.docking_types.is_empty() && !kinds.iter().all(takes)
    };
    let notice = |holds: &dyn Fn(&State) -> bool, what: &str| {
        let count = states.iter().filter(|state| holds(state)).count();
        (count > 0).then(|| format!("At {}, {what}.", counted(count, "station")))
    };
    let untyped = notice(&has_untyped, "some vehicles have no type, and were not counted");
    let selective =
        notice(&is_selective, "the docks do not take every type, which the targets ignore");
    untyped.into_iter().chain(selective).collect()
}

/// The types of which there is at least one vehicle, commonest first.
fn vehicle_types<'a>(states: impl Iterator<Item = &'a State>) -> Result<Vec<&'a str>, ReadError> {
    let mut totals: BTreeMap<&str, Quantity> = BTreeMap::new();
    for (kind, units) in states.flat_map(|state| &state.stock).filter(|(_, units)| *units > 0) {
        *totals.entry(kind).or_default() += units;
    }
    let mut kinds: Vec<&str> = totals.keys().copied().collect();
    kinds.sort_by_key(|kind| -totals[kind]);
    match kinds.len() {
        0 => Ok(vec!["bikes"]),
        1..=MAX_PRODUCTS => Ok(kinds),
        count => Err(InvalidProblem::TooManyProducts(count).into()),
    }
}

fn product_names(kinds: &[&str], feed: &Feed) -> Vec<String> {
    let name = |kind: &str| feed.type_names.get(kind).map_or(kind, String::as_str).to_owned();
    let distinct =
        |&kind: &&str| match kinds.iter().filter(|other| name(other) == name(kind)).count() {
            1 => name(kind),
            _ => format!("{} {kind}", name(kind)),
        };
    kinds.iter().map(distinct).collect()
}

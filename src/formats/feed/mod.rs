//! A bike-share system's GBFS feed as a night's rebalancing.

mod demand;
mod documents;
mod stations;

use serde::Deserialize;

use self::documents::Feed;
use self::stations::Network;
pub use self::stations::{Skipped, Station};
use super::error::{counted, quoted};
use super::table::lat_lon;
use super::text::Text;
use super::{Format, Imported, ReadError, ReadOptions, proposed_capacity};
use crate::model::limits::MAX_STOPS;
use crate::model::{DEPOT, Metric, Problem, Quantity, StartLoad, Stop, StopId};

/// The depot is usually a station, which may not hold what the route sheet says to load there.
const SPARES: &str = "A free start load is of spares that the vehicle brings along and takes back. \
                      If there are none, make the start load empty.";

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Area {
    Circle {
        lat: f64,
        lon: f64,
        metres: f64,
    },
    Box {
        south: f64,
        west: f64,
        north: f64,
        east: f64,
    },
    /// A `region_id`, or its name if system_regions came with the feed.
    Region {
        name: String,
    },
}

impl Area {
    fn holds(&self, station: &Station) -> bool {
        match *self {
            Self::Circle { lat, lon, metres } => {
                let ends = [point(lat, lon), point(station.lat, station.lon)];
                Metric::Earth.cost(&ends, 0, 1) <= metres
            }
            Self::Box { south, west, north, east } => {
                let eastward = |lon: f64| (lon - west).rem_euclid(360.0);
                (south..=north).contains(&station.lat)
                    && (east - west >= 360.0 || eastward(station.lon) <= eastward(east))
            }
            Self::Region { ref name } => station
                .region
                .as_ref()
                .is_some_and(|region| region.to_lowercase() == name.to_lowercase()),
        }
    }
}

fn point(lat: f64, lon: f64) -> Stop {
    Stop {
        id: StopId::Text("depot".to_owned()),
        name: "Depot".to_owned(),
        x: lon,
        y: lat,
        demand: Vec::new(),
    }
}

fn stop(station: &Station, demand: Vec<Quantity>) -> Stop {
    Stop {
        id: StopId::Text(station.id.clone()),
        name: station.name.clone(),
        x: station.lon,
        y: station.lat,
        demand,
    }
}

fn gather(texts: &[&Text]) -> Result<(Feed, Network), ReadError> {
    let mut feed = Feed::default();
    for text in texts {
        feed.add(text).map_err(|error| error.in_file(text.name))?;
    }
    let network = stations::join(&feed)?;
    Ok((feed, network))
}

/// Every station that a route could use.
pub(super) fn open_stations(texts: &[&Text]) -> Result<Vec<Station>, ReadError> {
    Ok(gather(texts)?.1.stations)
}

pub(super) fn read(texts: &[&Text], options: &ReadOptions) -> Result<Imported, ReadError> {
    let (feed, Network { products, stations, skipped, mut notices }) = gather(texts)?;
    notices.extend(feed.notices);
    if options.fill.is_some_and(|percent| !(0.0..=100.0).contains(&percent)) {
        return Err(ReadError::new("the target fill must be from 0 to 100 percent"));
    }
    let inside: Vec<&Station> = stations
        .iter()
        .filter(|station| options.area.as_ref().is_none_or(|area| area.holds(station)))
        .collect();
    if inside.is_empty() {
        return Err(ReadError::new(match (stations.len(), skipped.first()) {
            (0, Some(Skipped { id, reason, .. })) => {
                format!("no station can be used; the first is {} ({reason})", quoted(id))
            }
            (open, _) => format!("none of the {open} open stations is in the chosen area"),
        }));
    }
    let mut depot = depot(&stations, &inside, options.depot.as_deref())?;
    depot.demand = vec![0; products.len()];

    let least = options.min_imbalance.unwrap_or(1);
    let mut stops = vec![depot];
    for (station, demand) in inside.iter().zip(demand::against_targets(&inside, options.fill)) {
        let stop = stop(station, demand);
        if stop.id == stops[DEPOT].id {
            stops[DEPOT] = stop;
        } else if stop.picked_up() + stop.delivered() >= least {
            stops.push(stop);
        }
    }
    let capacity = options.capacity.unwrap_or_else(|| proposed_capacity(&stops)).max(0);
    notices.extend(fit_to_vehicle(&mut stops, capacity, options.fill.is_some()));
    let depot_id = stops[DEPOT].id.clone();
    stops.retain(|stop| {
        stop.id == depot_id || least <= 0 || stop.demand.iter().any(|&units| units != 0)
    });
    if stops.len() > MAX_STOPS {
        return Err(ReadError::new(format!(
            "{} stations is over the limit of {MAX_STOPS} stops; choose an area or a larger minimum imbalance",
            stops.len()
        )));
    }
    let (route, open) = (counted(stops.len(), "stop"), counted(inside.len(), "open station"));
    let (area, depot) =
        (options.area.as_ref().map_or("", |_| " in the area"), stops[DEPOT].label());
    notices.insert(0, format!("The route has {route}, from {open}{area}. Its depot is {depot}."));
    if options.start.as_ref().is_none_or(|start| *start == StartLoad::Free) {
        notices.push(SPARES.to_owned());
    }
    let name = feed.name.unwrap_or_else(|| "Bike share".to_owned());
    let problem =
        Problem { products, stops, ..Problem::numbered(&name, capacity, Metric::Earth, []) };
    Ok(Imported {
        notices,
        skipped,
        capacity_proposed: true,
        ..Imported::new(problem, Format::Feed)
    })
}

/// Makes the demands such that one vehicle can meet them in one visit each. Only with a target of
/// its own may the area gain or lose vehicles, and then at most one load, through the depot.
fn fit_to_vehicle(stops: &mut [Stop], capacity: Quantity, uses_depot: bool) -> Vec<String> {
    let mut demands: demand::Demands = stops.iter().map(|stop| stop.demand.clone()).collect();
    let products = demands[DEPOT].len();
    if uses_depot {
        demands[DEPOT].fill(0);
    }
    let cut = demands
        .iter_mut()
        .map(|row| demand::cut_to(capacity, row))
        .filter(|&was_cut| was_cut)
        .count();
    let unmet =
        demand::balance(&mut demands, if uses_depot { capacity / products as Quantity } else { 0 });
    demands[DEPOT] =
        (0..products).map(|k| -demands[1..].iter().map(|row| row[k]).sum::<Quantity>()).collect();
    stops.iter_mut().zip(demands).for_each(|(stop, demand)| stop.demand = demand);
    let cut = (cut > 0).then(|| {
        format!(
            "Stations that need more than the vehicle holds are served in part ({cut} of them)."
        )
    });
    let unmet = (unmet > 0).then(|| {
        format!("So that pickups and deliveries match, the demands were eased by {unmet} in all.")
    });
    cut.into_iter().chain(unmet).collect()
}

/// A station by id or name, or a place of its own; by default the station nearest the middle.
fn depot(
    stations: &[Station],
    inside: &[&Station],
    chosen: Option<&str>,
) -> Result<Stop, ReadError> {
    let Some(chosen) = chosen.map(str::trim) else {
        let mean = |axis: fn(&Station) -> f64| {
            inside.iter().map(|station| axis(station)).sum::<f64>() / inside.len() as f64
        };
        let middle = point(mean(|station| station.lat), mean(|station| station.lon));
        let gap = |station: &Station| {
            Metric::Earth.cost(&[middle.clone(), point(station.lat, station.lon)], 0, 1)
        };
        let nearest = inside.iter().min_by(|a, b| gap(a).total_cmp(&gap(b)));
        return Ok(nearest.map_or(middle, |station| stop(station, Vec::new())));
    };
    let by_name =
        || stations.iter().find(|station| station.name.to_lowercase() == chosen.to_lowercase());
    match (stations.iter().find(|station| station.id == chosen).or_else(by_name), lat_lon(chosen)) {
        (Some(station), _) => Ok(stop(station, Vec::new())),
        (None, Ok((lat, lon))) => Ok(point(lat, lon)),
        (None, Err(_)) => Err(ReadError::new(format!(
            "the depot {} is not an open station's id or name, nor a latitude and longitude",
            quoted(chosen)
        ))),
    }
}

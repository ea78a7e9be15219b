use loadline::formats::Area;
use rand::RngExt;
use serde_json::{Value, json};

use super::*;
use crate::support::seeded;

fn sample(options: ReadOptions) -> Imported {
    let files = ["status", "information"].map(|name| stored(&format!("feed/station_{name}.json")));
    formats::read(&files, &options).unwrap()
}

fn document(stations: Value) -> String {
    json!({ "data": { "stations": stations } }).to_string()
}

fn by_id(problem: &Problem) -> Vec<(String, Vec<i64>)> {
    let mut rows: Vec<_> = ids(problem).into_iter().zip(demands(problem)).collect();
    rows.sort();
    rows
}

fn row(id: &str, demand: [i64; 2]) -> (String, Vec<i64>) {
    (id.to_owned(), demand.into())
}

#[test]
fn demand_is_stock_minus_an_equally_full_target() {
    // 40 pedal and 10 electric in 100 docks: 8 and 2 for every 20 docks.
    let problem = sample(ReadOptions::default()).problem;
    assert_eq!(problem.products, ["pedal", "electric"]);
    assert_eq!(
        by_id(&problem),
        [row("007", [8, 2]), row("2", [0, -2]), row("3", [-10, 2]), row("4", [2, -2])]
    );
    assert!(problem.is_geographic());
}

#[test]
fn unusable_stations_are_listed_with_their_reasons() {
    let skipped = sample(ReadOptions::default()).skipped;
    let reasons: Vec<_> =
        skipped.iter().map(|station| (station.id.as_str(), station.reason)).collect();
    let expected = [
        ("5", "closed"),
        ("6", "no coordinates"),
        ("7", "not in station_status"),
        ("2", "id repeated in station_information"),
        ("8", "not in station_information"),
    ];
    assert_eq!(reasons, expected);
}

#[test]
fn each_kind_of_area_sets_its_own_targets() {
    for area in [
        Area::Region { name: "Coast".into() },
        Area::Circle { lat: 41.38, lon: 2.18, metres: 1000.0 },
        Area::Box { south: 41.3, west: 2.17, north: 41.4, east: 2.2 },
    ] {
        let options = ReadOptions {
            area: Some(area),
            depot: Some("41.4, 2.1".into()),
            ..ReadOptions::default()
        };
        let problem = sample(options).problem;
        assert_eq!(by_id(&problem), [row("007", [4, 2]), row("2", [-4, -2]), row("depot", [0, 0])]);
    }
}

#[test]
fn small_imbalances_are_left_and_the_rest_still_balance() {
    let options = ReadOptions {
        min_imbalance: Some(5),
        depot: Some("harbour".into()),
        ..ReadOptions::default()
    };
    let imported = sample(options);
    assert_eq!(ids(&imported.problem), ["007", "3"]);
    assert_eq!(demands(&imported.problem), [[8, 0], [-8, 0]]);
    assert_notice(&imported, "eased by 6");
}

#[test]
fn vendors_count_their_vehicle_types_in_their_own_fields() {
    let sites = document(
        json!([{ "station_id": 1, "lat": "1", "lon": 1, "capacity": 9 }, { "station_id": 2, "lat": 2, "lon": 1, "capacity": 9 }]),
    );
    for (mut full, products) in [
        (
            json!({ "num_bikes_available_types": { "mechanical": 4, "ebike": 2 } }),
            ["mechanical", "ebike"],
        ),
        (
            json!({ "num_bikes_available_types": [{ "mechanical": 4 }, { "ebike": 2 }] }),
            ["mechanical", "ebike"],
        ),
        (
            json!({ "num_bikes_available": 6, "num_ebikes_available": 2, "num_scooters_available": 0 }),
            ["bikes", "e-bikes"],
        ),
    ] {
        (full["station_id"], full["is_renting"]) = (json!("1"), json!(1));
        let states = document(json!([full, { "station_id": 2, "num_bikes_available": 0 }]));
        let problem = read(&[&sites, &states]).problem;
        assert_eq!(problem.products, products);
        assert_eq!(by_id(&problem), [row("1", [2, 1]), row("2", [-2, -1])]);
    }
}

#[test]
fn targets_count_working_docks_and_the_room_of_virtual_stations() {
    let virtual_ones = [
        json!({ "vehicle_capacity": { "a": 20, "b": 10 } }),
        json!({ "vehicle_types_capacity": [{ "vehicle_type_ids": ["a", "b"], "count": 30 }] }),
    ];
    for mut zone in virtual_ones {
        (zone["station_id"], zone["is_virtual_station"]) = (json!("zone"), json!(true));
        (zone["lat"], zone["lon"]) = (json!(2), json!(1));
        let sites = json!([{ "station_id": "broken", "lat": 1, "lon": 1, "capacity": 30 }, zone]);
        let states = json!([
            { "station_id": "broken", "num_bikes_available": 0, "num_docks_available": 10 },
            { "station_id": "zone", "num_bikes_available": 24, "num_docks_available": 0 },
        ]);
        let problem = read(&[&document(sites), &document(states)]).problem;
        assert_eq!(by_id(&problem), [("broken".into(), vec![-6]), ("zone".into(), vec![6])]);
    }
}

#[test]
fn other_files_of_the_feed_give_names() {
    let types = json!({ "data": { "vehicle_types": [
        { "vehicle_type_id": "pedal", "name": [{ "text": "Classic" }] },
        { "vehicle_type_id": "electric", "form_factor": "cargo_bicycle", "propulsion_type": "electric_assist" },
    ] } });
    let [sites, states] =
        ["information", "status"].map(|name| stored_text(&format!("feed/station_{name}.json")));
    let problem =
        read(&[&sites, &states, &types.to_string(), r#"{"data":{"name":"Town bikes"}}"#]).problem;
    assert_eq!(problem.products, ["Classic", "electric cargo bicycle"]);
    assert_eq!(problem.name, "Town bikes");
    let elsewhere = states.replace("\"station_id\": \"", "\"station_id\": \"x");
    assert_refused(&[&sites, &elsewhere], &["no station can be used", "not in station_status"]);
    assert_refused(&[&sites], &["station_status.json is missing"]);
    assert_refused(&[&sites, &states[..200]], &["second, line", "cut short"]);
}

#[test]
fn no_station_gives_more_than_it_has_and_every_stop_fits_the_vehicle() {
    for seed in 0..100 {
        let random = &mut seeded(seed);
        let stocks: Vec<[i64; 3]> =
            (0..20).map(|_| [15, 6, 3].map(|most| random.random_range(0..most))).collect();
        let station = |(id, [a, b, c]): (usize, &[i64; 3])| json!({ "station_id": id, "lat": 1 + id, "lon": 1, "capacity": 24 + id, "num_bikes_available_types": { "0": a, "1": b, "2": c } });
        let capacity = random.random_range(1..15);
        let options = ReadOptions {
            capacity: Some(capacity),
            min_imbalance: Some(random.random_range(0..6)),
            fill: (seed % 2 == 0).then(|| random.random_range(0.0..100.0)),
            depot: (seed % 3 == 0).then(|| "5, 1.5".to_owned()),
            ..ReadOptions::default()
        };
        let problem =
            read_with(&[&document(stocks.iter().enumerate().map(station).collect())], &options)
                .unwrap()
                .problem;
        assert!(problem.stops.iter().all(|stop| stop.bulk() <= capacity), "seed {seed}");
        for stop in &problem.stops[1..] {
            let stock = stocks[stop.id.to_string().parse::<usize>().unwrap()];
            let held = problem.products.iter().map(|name| stock[name.parse::<usize>().unwrap()]);
            assert!(
                stop.demand.iter().zip(held).all(|(&units, held)| units <= held),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn untyped_vehicles_and_docks_for_some_types_are_pointed_out() {
    let station = |id: i32, [a, b, all]: [i32; 3], docking: &[&str]| {
        json!({
            "station_id": id, "lat": id, "lon": 1, "num_vehicles_available": all,
            "vehicle_types_available": [{ "vehicle_type_id": "a", "count": a }, { "vehicle_type_id": "b", "count": b }],
            "vehicle_docks_available": [{ "vehicle_type_ids": docking, "count": 5 }],
        })
    };
    let imported = read(&[&document(json!([
        station(1, [4, 2, 9], &["a", "b"]),
        station(2, [0, 0, 0], &["a"])
    ]))]);
    assert_notice(&imported, "At 1 station, some vehicles have no type");
    assert_notice(&imported, "At 1 station, the docks do not take every type");
}

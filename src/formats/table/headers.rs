//! What a column's heading says about it.

use serde::{Deserialize, Serialize};

/// A heading that ends thus is a product's, whatever else it says.
pub const PRODUCT_MARK: &str = " (units)";
/// Longer than any heading that means something here.
const LONGEST: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Role {
    Id,
    Name,
    /// Added to the name, so that the route sheet shows it.
    Address,
    X,
    Y,
    Lat,
    Lon,
    /// Both in one cell, as map sites copy them: `41.39, 2.18`.
    LatLon,
    /// Positive is picked up, negative is delivered.
    Product,
    /// A product whose positive numbers are delivered.
    Delivery,
    Ignore,
}

impl Role {
    pub const ALL: [Self; 11] = {
        use Role::*;
        [Id, Name, Address, X, Y, Lat, Lon, LatLon, Product, Delivery, Ignore]
    };

    pub fn name(self) -> &'static str {
        match self {
            Self::Id => "id",
            Self::Name => "name",
            Self::Address => "address",
            Self::X => "x",
            Self::Y => "y",
            Self::Lat => "lat",
            Self::Lon => "lon",
            Self::LatLon => "lat-lon",
            Self::Product => "product",
            Self::Delivery => "delivery",
            Self::Ignore => "ignore",
        }
    }

    pub fn is_product(self) -> bool {
        matches!(self, Self::Product | Self::Delivery)
    }

    pub fn is_coordinate(self) -> bool {
        matches!(self, Self::X | Self::Y | Self::Lat | Self::Lon | Self::LatLon)
    }
}

/// Words for a stop. Alone they head its name; before another word they add nothing.
const STOP: &str = "stop station site location place customer cust client node point dock store shop \
                    estacion parada haltestelle standort kunde kunden filiale lieu arret cliente";
const POSITION: &str = "coordinates coordinate coords coord koordinate koordinaten coordonnees \
                        coordenadas coordenada position pos gps geo geographic geographiques \
                        geograficas geolocation geometry wkt";
const UNITS: &str = "deg degrees decimal dd m km wgs84 wgs 84 utm of the de la value";
const MEANINGS: [(Role, &str); 7] = [
    (Role::X, "x easting east rechtswert"),
    (Role::Y, "y northing north hochwert"),
    (
        Role::Lat,
        "lat latitude lattitude latitud latitudine breite breitengrad breedtegraad широта 緯度 纬度 위도",
    ),
    (
        Role::Lon,
        "lon lng long longitude longtitude longitud longitudine lange laenge langengrad laengengrad lengtegraad долгота 経度 经度 경도",
    ),
    (Role::LatLon, "latlon latlng latlong latitudelongitude"),
    (
        Role::Name,
        "name nom nombre nome naam navn namn nazwa nazev label title bezeichnung название имя 名前 名称 이름",
    ),
    (
        Role::Id,
        "id # no n° nº nr num number numero nummer code ref reference key index idx uuid unnamed0 codigo fid gid objectid",
    ),
];
/// A heading that ends in one of these is about the stop, not about goods.
const LAST_WORDS: &str = "id no nr number code ref address adresse direccion street strasse zip \
    zipcode postcode postal postalcode plz cp phone tel telephone telefon telefono mobile fax \
    capacity capacite capacidad kapazitat docks altitude elevation z floor date time year week day \
    minutes hours priority sequence seq rank row zone district region route note notes comment \
    comments remarks total sum price cost distance account timestamp #";
const FIRST_WORDS: &str = "total sum zip postal address id code unnamed is has";
/// German, Dutch and Scandinavian headings join their words, as in "Hausnummer".
const ENDINGS: &str = "nr nummer leitzahl datum";
const ADDRESS: &str = "address adresse adres direccion indirizzo endereco street strasse straße";

const PICKUP: &str = "pickup pickups pick collect collection collections load abholung abholen \
    recogida recoger collecte";
const DELIVERY: &str = "deliver delivery deliveries drop dropoff dropoffs unload lieferung liefern \
    entrega entregar livraison livrer";
const PARTICLES: &str = "to up off of for a de";

fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// In lower case and without the commonest accents.
pub fn folded(text: &str) -> String {
    let plain = |c: char| match c {
        'à'..='å' => 'a',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ò'..='ö' => 'o',
        'ù'..='ü' => 'u',
        _ => c,
    };
    let is_accent = |c: &char| ('\u{300}'..='\u{36f}').contains(c);
    text.chars()
        .take(LONGEST)
        .flat_map(char::to_lowercase)
        .filter(|c| !is_accent(c))
        .map(plain)
        .collect()
}

/// "StopID", "stop_id" and "Stop ID (internal)" all have the words "stop" and "id".
pub fn words(heading: &str) -> Vec<String> {
    let bare = heading.split(['(', '[']).find(|part| !part.is_empty()).unwrap_or_default();
    let (mut spaced, mut after_lower) = (String::new(), false);
    for c in bare.chars().take(LONGEST) {
        spaced.extend((after_lower && c.is_uppercase()).then_some(' '));
        spaced.push(c);
        after_lower = c.is_lowercase();
    }
    let splits = |c: char| !(c.is_alphanumeric() || "#°".contains(c));
    folded(&spaced).split(splits).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// The role that a heading names. `None` leaves it to the column's cells.
pub fn role_of(heading: &str) -> Option<Role> {
    if heading.ends_with(PRODUCT_MARK) {
        return Some(Role::Product);
    }
    let words = words(heading);
    let is_filler = |word: &str| [STOP, POSITION, UNITS].iter().any(|list| has(list, word));
    let core: String = words.iter().map(String::as_str).filter(|word| !is_filler(word)).collect();
    let is_glued = |meaning: &str| {
        core.strip_prefix(meaning)
            .or(core.strip_suffix(meaning))
            .is_some_and(|rest| rest.len() > 2 && is_filler(rest))
    };
    let means = |&&(_, list): &&(Role, &str)| has(list, &core) || list.split(' ').any(is_glued);
    let any_in = |list: &str| core.is_empty() && words.iter().any(|word| has(list, word));
    let (first, last) = (words.first()?, words.last()?);
    match MEANINGS.iter().find(means) {
        Some(&(role, _)) => Some(role),
        None if any_in(POSITION) => Some(Role::LatLon),
        None if any_in(STOP) => Some(Role::Name),
        None if ENDINGS.split(' ').any(|ending| last.ends_with(ending)) => Some(Role::Ignore),
        None => (has(LAST_WORDS, last) || has(FIRST_WORDS, first)).then_some(Role::Ignore),
    }
}

pub fn is_address(heading: &str) -> bool {
    mentions(heading, ADDRESS)
}

/// Whether a heading such as "Longitude (°W)" counts its degrees to the west or the south.
pub fn is_reversed(heading: &str) -> bool {
    let unit = heading.split_once(['(', '[']).map_or("", |(_, unit)| unit);
    matches!(&words(&unit.replace('°', " "))[..], [.., last] if has("w west s south", last))
        && !unit.contains(['/', '-', '+', '='])
}

/// Whether a heading is only a word for a stop, which may as well stand over ids as over names.
pub fn is_stop_word(heading: &str) -> bool {
    words(heading).iter().all(|word| has(STOP, word))
}

fn mentions(heading: &str, list: &str) -> bool {
    !heading.ends_with(PRODUCT_MARK) && words(heading).iter().any(|word| has(list, word))
}

/// Whether a heading such as "Kegs to deliver" says that its column is of deliveries.
pub fn is_delivery(heading: &str) -> bool {
    mentions(heading, DELIVERY)
}

pub fn is_directed(heading: &str) -> bool {
    is_delivery(heading) || mentions(heading, PICKUP)
}

/// A heading without the words for picking up or delivering at its ends. It may be empty.
pub fn goods(heading: &str) -> String {
    if !is_directed(heading) {
        return heading.strip_suffix(PRODUCT_MARK).unwrap_or(heading).to_owned();
    }
    let is_verb = |part: &str| {
        part.is_empty() || [PICKUP, DELIVERY, PARTICLES].iter().any(|list| has(list, &folded(part)))
    };
    let is_goods = |word: &&str| !word.split('-').all(is_verb);
    let words: Vec<&str> = heading.split([' ', '_', ':', '(', ')']).take(LONGEST).collect();
    let ends = words.iter().position(is_goods).zip(words.iter().rposition(is_goods));
    ends.map_or(String::new(), |(first, last)| words[first..=last].join(" "))
}

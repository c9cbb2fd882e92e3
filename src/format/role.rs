//! What a column of a sheet can stand for, and the headings that say so.

use std::fmt;
use std::str::FromStr;

use super::schedule::{FLOW_SHOP_JOB, JOB_SHOP_MACHINE};
use super::text::{Column, bare_name, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Name,
    X,
    Y,
    Z,
    Lat,
    Lon,
    /// Latitude and longitude in one cell.
    Position,
    Demand,
    Capacity,
    Limit,
    Service,
    Depot,
    From,
    To,
    Distance,
    Job,
    Machine,
    Time,
    Step,
    /// A job's machines in one cell.
    Route,
    Due,
    Weight,
    Setup,
    // The rest are known so that they can be refused by name.
    Vehicles,
    Release,
    Window,
    Pickup,
    Backhaul,
    Prize,
    Predecessor,
    Earliness,
    Choice,
}

struct Words {
    role: Role,
    name: &'static str,
    /// Headings as they stand, but for case, punctuation and a unit in brackets.
    headings: Column,
    /// They count if no column has one of the `headings`, and may have words such as "no" or "km" beside them.
    synonyms: Column,
}

const fn words(role: Role, name: &'static str, headings: Column, synonyms: Column) -> Words {
    Words { role, name, headings, synonyms }
}

/// In the order of the variants.
#[rustfmt::skip]
const VOCABULARY: [Words; 32] = [
    words(Role::Name, "name", &["name", "city", "town", "place", "location", "stop", "label"], &[
        "customer", "client", "site", "store", "shop", "node", "point", "address", "destination", "sight",
        "ort", "stadt", "kunde", "ville", "ciudad", "cliente", "nom", "nombre", "cidade", "citta", "miasto", "sehir", "kota", "город", "城市"]),
    words(Role::X, "x", &["x", "xcoord", "easting"], &["east", "xaxis", "xloc", "xlocation", "locx", "locationx", "cityx", "customerx", "nodex", "pointx"]),
    words(Role::Y, "y", &["y", "ycoord", "northing"], &["north", "yaxis", "yloc", "ylocation", "locy", "locationy", "cityy", "customery", "nodey", "pointy"]),
    words(Role::Z, "z", &["z"], &[]),
    words(Role::Lat, "lat", &["lat", "latitude"], &["gpslat", "latitud", "latitudine", "breitengrad", "enlem", "широта", "纬度"]),
    words(Role::Lon, "lon", &["lon", "lng", "long", "longitude"], &["gpslon", "gpslng", "longitud", "longitudine", "langengrad", "boylam", "долгота", "经度"]),
    words(Role::Position, "position", &[], &["gps", "latlon", "latlng", "latlong", "latitudelongitude", "coordinates", "coords"]),
    words(Role::Demand, "demand", &["demand", "demands", "load", "quantity"], &[
        "qty", "weight", "volume", "parcels", "packages", "pallets", "boxes", "crates", "cases", "units", "kg",
        "passengers", "amount", "orderquantity", "orderqty", "ordersize", "customerdemand", "delivery",
        "deliveries", "menge", "bedarf", "demanda", "demande", "nachfrage", "domanda", "popyt", "talep", "permintaan", "спрос",
        "需求量", "需求"]),
    words(Role::Capacity, "capacity", &["capacity", "vehiclecapacity"], &[
        "cap", "vancapacity", "truckcapacity", "maxcapacity", "maxload", "maxweight", "payload",
        "kapazitat", "capacidad", "capacite", "capacidade", "capacita", "kapasite", "kapasitas", "вместимость", "容量"]),
    words(Role::Limit, "limit", &["limit", "routelimit", "maxdistance", "maxlength"], &[
        "maxroutelength", "maximumroutelength", "maxroutedistance", "maxrouteduration", "maxroutetime", "maxroute",
        "maxtourlength", "maxduration", "maxtime", "maxkm", "maxdist", "maximumdistance", "maximumlength",
        "routelength", "routelengthlimit", "distancelimit", "lengthlimit", "durationlimit", "timelimit", "shiftlength"]),
    words(Role::Service, "service", &["service", "servicetime"], &[
        "serviceduration", "stoptime", "stopduration", "unloadtime", "unloadingtime", "dwelltime", "droptime"]),
    words(Role::Depot, "depot", &[], &["depot", "isdepot", "depotflag", "warehouse", "iswarehouse", "ishub"]),
    words(Role::From, "from", &["source", "from", "u", "node1", "vertex1"], &[
        "origin", "start", "fromcity", "fromnode", "fromlocation", "city1", "citya", "town1", "towna",
        "place1", "placea", "pointa", "location1", "locationa", "src", "i", "von", "origen"]),
    words(Role::To, "to", &["target", "to", "v", "node2", "vertex2"], &[
        "destination", "dest", "end", "tocity", "tonode", "tolocation", "city2", "cityb", "town2", "townb",
        "place2", "placeb", "pointb", "location2", "locationb", "dst", "j", "nach", "destino"]),
    words(Role::Distance, "distance", &["distance", "length"], &[
        "dist", "km", "kms", "kilometres", "kilometers", "miles", "mi", "metres", "meters", "mileage",
        "roaddistance", "drivingdistance", "drivetime", "drivingtime", "traveltime", "travelcost", "minutes",
        "entfernung", "distancia", "distanza", "mesafe", "jarak", "расстояние", "距离"]),
    words(Role::Job, "job", FLOW_SHOP_JOB, &[
        "workorder", "worksorder", "wo", "productionorder", "shoporder", "salesorder", "sku", "auftrag", "trabajo",
        "auftrage", "trabajos", "tarea", "tareas", "tarefa", "tarefas", "tache", "taches", "lavoro", "pekerjaan", "работа",
        "деталь", "工件", "作业"]),
    words(Role::Machine, "machine", JOB_SHOP_MACHINE, &[
        "machines", "stage", "workstation", "equipment", "mach", "maschine", "maquina",
        "maschinen", "maquinas", "macchina", "maszyna", "makine", "mesin", "stroj", "станок", "машина", "机器"]),
    words(Role::Time, "time", &[
        "time", "duration", "processingtime", "processtime", "processing", "length", "minutes", "hours", "p", "pj"], &[
        "times", "processingtimes", "durations", "proctime", "pt", "pij", "runtime", "runhours", "runminutes", "optime",
        "operationtime", "cycletime", "machinetime", "worktime", "jobtime", "tasktime", "mins", "hrs", "seconds",
        "dauer", "zeit", "duree", "tiempo", "bearbeitungszeit", "duracion", "duracao", "durata", "tempo", "temps", "czas",
        "tiempodeproceso", "tiempodeprocesamiento", "tempodeprocessamento", "waktu", "waktuproses", "время", "加工时间"]),
    words(Role::Step, "step", &["operation", "op", "step", "sequence", "seq"], &[
        "opseq", "operationsequence", "operationorder", "oporder", "steporder", "routingstep", "position", "stage", "task"]),
    words(Role::Route, "route", &[], &["route", "routing", "sequence", "machines", "machineorder", "machinesequence"]),
    words(Role::Due, "due", &["due", "duedate", "duetime", "deadline", "d", "dj"], &["dueby", "deliverydate", "termin",
        "duedates", "deadlines", "liefertermin", "falligkeit", "fechadeentrega", "fechaentrega", "datadeentrega", "plazo", "prazo",
        "echeance", "scadenza", "срок", "交货期"]),
    words(Role::Weight, "weight", &["weight", "priority", "penalty", "w", "wj"], &["tardinessweight", "latepenalty", "importance",
        "weights", "priorities", "penalties", "gewicht", "peso", "poids", "waga", "bobot", "вес", "权重"]),
    words(Role::Setup, "setup", &["setup", "setuptime", "firstsetup", "initialsetup"], &["changeover", "changeovertime", "setuptimes", "setups"]),
    words(Role::Vehicles, "vehicles", &[], &[
        "vehicles", "vans", "trucks", "lorries", "drivers", "fleet", "fleetsize", "vehiclecount", "nvehicles",
        "maxvehicles", "availablevehicles", "vehiclesavailable", "salesmen"]),
    words(Role::Release, "release", &["release", "releasedate", "releasetime", "ready", "readytime", "arrival", "r", "rj"], &[
        "released", "releaseat", "arrivaltime", "arrivaldate", "arrives", "readydate", "readyat", "available",
        "availablefrom", "availableat", "availabletime", "earliest", "earlieststart", "earlieststarttime", "notbefore",
        "releasedates", "releasetimes", "readytimes"]),
    words(Role::Window, "window", &["earliest", "latest", "twstart", "twend", "timewindow"], &[
        "window", "tw", "twearly", "twlate", "twopen", "twclose", "windowstart", "windowend", "timewindowstart",
        "timewindowend", "deliverywindow", "timeslot", "start", "end", "starttime", "endtime", "open", "close", "opens",
        "closes", "opening", "closing", "opentime", "closetime", "openingtime", "closingtime", "openinghours",
        "openfrom", "openuntil", "earliesttime", "latesttime", "earliestarrival", "latestarrival", "timefrom",
        "timeto", "deliverby", "appointment", "timewindows"]),
    words(Role::Pickup, "pickup", &["pickup", "pickups"], &["ispickup", "pickupquantity", "pickupqty", "pickupdemand", "collect", "returns"]),
    words(Role::Backhaul, "backhaul", &[], &["backhaul", "backhauls", "isbackhaul", "backhauldemand", "linehaul"]),
    words(Role::Prize, "prize", &["prize", "profit"], &["reward", "optional"]),
    words(Role::Predecessor, "predecessor", &["predecessor", "predecessors", "after", "dependson"], &[
        "precedence", "dependencies", "successor", "successors", "mustfollow"]),
    words(Role::Earliness, "earliness", &["earliness", "earlinessweight", "earlinesspenalty"], &["earlinesscost"]),
    words(Role::Choice, "choice", &[], &[
        "alternative", "alternatives", "alternativemachine", "alternativemachines", "alternatemachine", "altmachine",
        "eligiblemachines", "machineoptions", "possiblemachines", "candidatemachines"]),
];

impl Role {
    pub fn all() -> impl Iterator<Item = Self> {
        VOCABULARY.iter().map(|words| words.role)
    }

    pub fn headings(self) -> Column {
        VOCABULARY[self as usize].headings
    }

    /// Whether a heading of these `words` tells the role, whatever else it says.
    pub fn is_told_by(self, words: &[String]) -> bool {
        let has = |any: Column| words.iter().any(|word| any.contains(&word.as_str()));
        let begins = |any: Column| words.first().is_some_and(|word| any.contains(&word.as_str()));
        let is_a_most = || has(&["max", "maximum", "limit"]);
        match self {
            Self::Lat => has(&["lat", "latitude"]),
            Self::Lon => has(&["lon", "lng", "longitude"]),
            Self::Demand => has(&["demand"]),
            Self::Capacity => {
                begins(&["capacity"])
                    || has(&["capacity"]) && has(&["vehicle", "van", "truck", "load"])
            }
            Self::Limit => {
                is_a_most() && has(&["route", "tour", "trip", "distance", "duration", "shift"])
            }
            Self::Vehicles => has(&["vehicles", "fleet"]) && !has(&["capacity"]),
            Self::Weight => {
                has(&["late", "lateness", "tardiness", "delay"])
                    && has(&["fee", "fine", "cost", "charge", "penalty", "weight"])
            }
            Self::Release => begins(&["release", "arrival", "earliest"]) || has(&["arrives"]),
            Self::Window => {
                has(&["window", "tw"])
                    || begins(&["latest"])
                    || begins(&["deliver", "arrive", "visit"])
                        && has(&["after", "before", "by", "from", "until"])
            }
            Self::Due => has(&["due", "deadline"]) && !has(&["amount", "payment", "balance"]),
            Self::Backhaul => has(&["backhaul"]),
            Self::Pickup => has(&["pickup"]),
            _ => false,
        }
    }

    pub fn synonyms(self) -> Column {
        VOCABULARY[self as usize].synonyms
    }
}

impl fmt::Display for Role {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(VOCABULARY[*self as usize].name)
    }
}

impl FromStr for Role {
    type Err = String;

    /// By its name, or by one of its headings.
    fn from_str(text: &str) -> Result<Self, String> {
        let bare = bare_name(text);
        let named = VOCABULARY.iter().find(|words| words.name == bare);
        let found =
            named.or_else(|| VOCABULARY.iter().find(|words| words.headings.contains(&&*bare)));
        found.map(|words| words.role).ok_or_else(|| {
            let names: Vec<_> =
                VOCABULARY[..Self::Vehicles as usize].iter().map(|it| it.name).collect();
            format!("there is no role {}; choose from {}", quoted(text), names.join(", "))
        })
    }
}

/// `ROLE=HEADING`. The heading may be a column's number, from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ColumnRole {
    pub role: Role,
    pub heading: String,
}

impl FromStr for ColumnRole {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (role, heading) =
            text.split_once('=').ok_or("expected ROLE=HEADING, such as x=Easting")?;
        Ok(Self { role: role.parse()?, heading: heading.trim().into() })
    }
}

impl fmt::Display for ColumnRole {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}={}", self.role, self.heading)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vocabulary_is_in_order_and_spelt_as_headings_are_compared() {
        for (at, words) in VOCABULARY.iter().enumerate() {
            assert_eq!((words.role as usize, words.name.parse()), (at, Ok(words.role)));
            for word in words.headings.iter().chain(words.synonyms) {
                assert_eq!(bare_name(word), *word);
            }
        }
    }
}

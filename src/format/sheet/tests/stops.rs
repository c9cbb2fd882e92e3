use super::*;

/// The corners of a rectangle of 3 × 4.
const CORNERS: &str = "A,0,0\nB,3,4\nC,3,0\nD,0,4";
/// A vehicle serves either both customers on the right, or the one on the left.
const STOPS: &str = "name,x,y,demand,capacity\nYard,0,0,0,10\nA,3,0,5,\nB,3,4,5,\nC,-2,0,6,";

fn with_column(text: &str, cells: &[&str]) -> String {
    text.lines().zip(cells).map(|(line, cell)| format!("{line},{cell}\n")).collect()
}

#[test]
fn coordinates_are_found_under_many_headings_or_by_option() {
    for (header, options) in [
        ("Town,X Coordinate,Y Coordinate\n", ""),
        ("site,pos_x (km),pos_y (km)\n", ""),
        ("name,x,y\n-,km,km\n", ""),
        ("Ort,Rechts,Hoch\n", "x=Rechts y=hoch"),
        ("Ort,Rechts,Hoch\n", "x=2 y=3"),
        ("", "tsp"),
        ("", "name=1 x=2 y=3"),
    ] {
        let instance = assert_solves(&format!("{header}{CORNERS}"), options, Kind::Tsp, "14.00");
        assert_eq!(instance.problem.label(1), "B");
    }
    assert_solves("0,0\n1.5,2\n1.5,0\n0,2", "", Kind::Tsp, "7.00");
    assert_solves("name,x,y\nA,０,０\nB,３,４", "", Kind::Tsp, "10.00");
    assert_refused(&format!("Ort,Rechts,Hoch\n{CORNERS}"), "tsp", "--column");
    assert_refused(&format!("Ort,Rechts,Hoch\n{CORNERS}"), "x=Links y=Hoch", "a column \"Links\"");
    assert_refused(&format!("Ort,Rechts,Hoch\n{CORNERS}"), "", "--column x=Rechts --column y=Hoch");
}

#[test]
fn a_position_may_be_one_cell() {
    let apart = read("sight,lat,lon\nA,48.5,-2.25\nB,48.75,2.5\nC,-12.5,3.5", "");
    let together = read("sight,GPS\nA,\"48.5° N, 2.25° W\"\nB,\"(48.75,2.5)\"\nC,-12.5 3.5", "");
    assert_eq!(apart.data(), together.data());
}

#[test]
fn a_table_may_be_pasted_from_markdown() {
    let plain = read(&format!("name,x,y\n{CORNERS}"), "").data();
    let barred: String =
        CORNERS.lines().map(|row| format!("| {} |\n", row.replace(',', " | "))).collect();
    for text in [
        format!("```csv\nname,x,y\n{CORNERS}\n```"),
        format!("| **name** | x | y |\n|:--|--:|--:|\n{barred}"),
    ] {
        assert_eq!(parse(&text, "").unwrap().data(), plain, "{text}");
    }
}

#[test]
fn a_name_may_come_twice_and_a_tour_may_be_closed() {
    let twice = assert_solves("name,x,y\nA,0,0\nB,3,4\nA,3,0\nD,0,4", "", Kind::Tsp, "14.00");
    assert_warns(&twice, "\"A (2)\"");
    let closed = read(&format!("name,x,y\n{CORNERS}\nA,0,0"), "");
    assert_eq!((closed.problem.size(), closed.warnings.len()), (4, 0));
}

#[test]
fn a_quotation_mark_that_swallows_rows_is_refused() {
    for rest in ["5,6,C", "5,6,\"C\""] {
        let fault =
            parse(&format!("x,y,name\n1,2,A\n3,4,\"Big shop\n{rest}\n7,8,D"), "").err().unwrap();
        assert!(fault.contains("line 3: a quotation mark"), "{fault}");
    }
    assert!(parse("x,y,name\n1,2,5\" nails\n3,4,\"Big\n\"\"shop\"\"\"\n7,8,D", "").is_ok());
}

#[test]
fn every_column_is_accounted_for() {
    let text = "name,x,y,floor,remark,phone,due\nA,0,0,3,ring,555,7\nB,3,4,1,,556,9";
    let instance = read(text, "-phone");
    let roles: Vec<_> = instance.columns.iter().map(|column| column.role.as_str()).collect();
    assert_eq!(roles, ["name", "x", "y", "unused", "unused", "ignored", "unused"]);
    assert_warns(&instance, "\"floor\"");
    assert_warns(&instance, "\"due\"");
    assert!(
        instance.warnings.len() == 2 && instance.remarks().all(|(_, text)| !text.contains("phone"))
    );
    assert_warns(&read("name,x (km),y (miles)\nA,0,0\nB,3,4", ""), "is in km");
}

#[test]
fn the_terms_of_routing_are_found_under_other_headings() {
    let plain = assert_solves(STOPS, "", Kind::Cvrp, "16.00");
    for text in [
        STOPS.replace("demand,capacity", "Weight (kg),Van capacity"),
        "name,x,y,demand,capacity,is_depot\nA,3,0,5,10,no\nB,3,4,5,10,no\nYard,0,0,0,10,yes\nC,-2,0,6,10,no".into(),
        "Capacity: 10\nname,x,y,demand\nA,3,0,5\nYard,0,0,\nB,3,4,5\nC,-2,0,6".into(),
    ] {
        assert_eq!(read(&text, "").data(), plain.data(), "{text}");
    }
    let limited = with_column(STOPS, &["Maximum route length", "13", "", "", ""]);
    assert_solves(&limited, "", Kind::Cvrp, "16.00");
    assert_solves(
        &with_column(&limited, &["Stop time", "", "1", "1", "1"]),
        "",
        Kind::Cvrp,
        "20.00",
    );
}

#[test]
fn constraints_that_are_not_modelled_are_refused_by_name() {
    for (heading, cell, variant) in [
        ("Opens", "8:00", "time windows"),
        ("tw_end", "40", "time windows"),
        ("Deliver before", "10:00", "time windows"),
        ("Window closes at", "40", "time windows"),
        ("Backhaul", "yes", "backhauls"),
        ("Pick-up qty", "2", "pickups"),
        ("kind", "pickup", "pickups"),
        ("No. of vans", "2", "vehicles"),
    ] {
        let text = with_column(STOPS, &[heading, "", cell, "", ""]);
        for options in ["", "tsp"] {
            assert_refused(&text, options, variant);
            assert_refused(&text, options, &format!("--ignore \"{heading}\""));
        }
    }
    let windows = "name,x,y,ready,due\nA,0,0,0,9\nB,3,4,0,9";
    assert_refused(windows, "", "time windows");
    assert_solves(windows, "-ready -due", Kind::Tsp, "10.00");
    assert_refused("name,x,y,time,due\nA,0,0,1,9\nB,3,4,2,9", "", "--problem");
}

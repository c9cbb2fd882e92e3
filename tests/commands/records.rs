use crate::Desk;

#[test]
fn a_run_stopped_by_the_clock_replays_on_any_number_of_threads_without_its_file() {
    let desk = Desk::new();
    desk.write("shop.txt", &desk.out("generate flowshop --size 30"));
    let result =
        desk.json("solve shop.txt --preset lab --time 0.2 --at 2:phi=0.3 --record run.ron");
    std::fs::remove_file(desk.path("shop.txt")).unwrap();
    for threads in [1, 2] {
        assert_eq!(desk.json(&format!("replay run.ron --threads {threads}")), result);
    }
}

#[test]
fn a_record_that_is_altered_damaged_or_newer_is_refused_with_the_cause() {
    let desk = Desk::new();
    desk.out("solve ta011 --generations 2 --record run.ron");
    let record = desk.read("run.ron");
    for (text, cause) in [
        (record.replace("seed: 1", "seed: 2"), "the replay differs"),
        (record[..record.len() / 2].to_owned(), "damaged"),
        (record.replace("format: 3", "format: 99"), "newer permlab"),
        (record.replace("\"ensemble\": ", "\"ensemble\": 7"), "step for step"),
    ] {
        desk.write("other.ron", &text);
        desk.assert_refused("replay other.ron", 1, cause);
    }
}

use crate::Desk;

fn frames(desk: &Desk, name: &str) -> Vec<gif::Frame<'static>> {
    let file = std::fs::File::open(desk.path(name)).unwrap();
    gif::DecodeOptions::new().read_info(file).unwrap().into_iter().map(Result::unwrap).collect()
}

#[test]
fn a_gif_has_a_frame_for_each_generation_and_rests_on_an_edit() {
    let desk = Desk::new();
    desk.out("solve ta011 --preset ede --generations 6 --at 3:cr=0.7 --record run.ron");
    desk.out("film run.ron --out run.gif --size 80x24");
    let whole = frames(&desk, "run.gif");
    let delays: Vec<_> = whole.iter().map(|frame| frame.delay).collect();
    assert_eq!((whole[0].width, whole[0].height), (800, 480));
    assert_eq!(delays, [10, 10, 10, 120, 10, 10, 300]);
    assert!(whole.iter().all(|it| it.buffer.iter().any(|&pixel| Some(pixel) != it.transparent)));
    desk.out("film run.ron --out one.GIF --panel 4 --frames 2 --size 40x12 --scale 2");
    assert_eq!(frames(&desk, "one.GIF").iter().map(|it| it.width).collect::<Vec<_>>(), [800; 3]);
}

#[test]
fn a_gif_keeps_a_rate_that_does_not_divide_a_hundred() {
    let desk = Desk::new();
    desk.out("solve ta001 --preset ga:population=4 --generations 35 --record run.ron");
    desk.out("film run.ron --out run.gif --size 30x10 --rate 35");
    assert_eq!(frames(&desk, "run.gif")[..35].iter().map(|it| it.delay).sum::<u16>(), 100);
}

#[test]
fn a_page_lists_the_edits_needs_no_network_and_keeps_names_as_text() {
    let desk = Desk::new();
    let tour = desk.out("generate tsp --size 8");
    let rest = tour.split_once('\n').unwrap().1;
    desk.write("a.tsp", &format!("NAME: <img src=x>§frames§\n{rest}"));
    desk.out("solve a.tsp --preset ede --generations 4 --at 2:cr=0.7 --record run.ron");
    let record = desk.read("run.ron").replacen("name: \"a\"", "name: \"<img src=x>§frames§\"", 1);
    desk.write("run.ron", &record);
    desk.out("film run.ron --out run.html");
    let page = desk.read("run.html");
    assert_eq!(page.matches("<template").count(), 5);
    assert!(page.contains("Set: CR 0.70") && page.contains("&lt;img src=x&gt;§frames§"));
    assert!(
        !page.contains("<img") && !page.replace("http://www.w3.org/2000/svg", "").contains("http:")
    );
}

#[test]
fn a_record_whose_search_has_changed_gives_its_stored_curves() {
    let desk = Desk::new();
    desk.out("solve ta011 --preset ede --generations 4 --record run.ron");
    desk.write("old.ron", &desk.read("run.ron").replace("\"de\": 1", "\"de\": 0"));
    assert!(desk.run("film old.ron --out old.gif").err.contains("stored curves"));
    assert_eq!(frames(&desk, "old.gif").len(), 5);
    desk.assert_refused("film old.ron --out old.gif --panel 3", 1, "only panels 1 and 2");
}

#[test]
fn what_makes_no_film_is_refused() {
    let desk = Desk::new();
    desk.out("solve ta001 --preset ede --generations 1 --record run.gif");
    desk.assert_refused("film run.gif --out run.gif", 2, "holds the record");
    desk.assert_refused("film run.gif --out run.mp4", 2, ".gif or .html");
    desk.assert_refused("film run.gif --out a.gif --size 9000x9000", 2, "30 to 300 columns");
}

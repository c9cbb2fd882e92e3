//! The teachers' page, followed to the letter.

use std::path::Path;
use std::process::Command;

use portable_pty::CommandBuilder;

use crate::harness::{BINARY, Lab};

const PAGE: &str = include_str!("../../docs/teaching.md");

#[test]
fn the_plan_and_the_homework_go_as_the_page_says() {
    let folder = tempfile::tempdir().unwrap();
    let program = Path::new(BINARY).parent().unwrap().display();
    let search_path = format!("{program}:{}", std::env::var("PATH").unwrap());
    let blocks = PAGE.split("```sh\n").skip(1).filter_map(|rest| rest.split("```").next());
    for line in blocks.flat_map(str::lines) {
        if !line.contains("--lesson") && !line.contains("--race") {
            let mut shell = Command::new("sh");
            shell.args(["-c", line]).current_dir(&folder).env("PATH", &search_path);
            assert!(shell.output().unwrap().status.success(), "{line}");
            continue;
        }
        let mut command = CommandBuilder::new(BINARY);
        command.args(line.split(' ').skip(1));
        command.cwd(folder.path());
        let mut lab = Lab::of(command);
        if line.contains("--race") {
            lab.press("+++++1");
            while !lab.text().contains("finished") {
                let before = lab.text();
                lab.until("progress", |lab| lab.text() != before);
            }
            lab.expect("Finished: ");
            let text = lab.text();
            let title = text.split_once("Best individual").unwrap().1;
            for (median, said) in title.split_whitespace().zip([7500.0, 6350.0, 16300.0]) {
                assert!(PAGE.contains(&said.to_string()));
                assert!((median.parse::<f64>().unwrap() / said - 1.0).abs() < 0.02, "{text}");
            }
        } else if line.contains("homework") {
            lab.press(":set strategy=rand/1/bin f=0.5\r+++++ ")
                .expect("beats par")
                .expect("finished");
        } else {
            lab.expect("1 of ");
        }
        assert_eq!(lab.press("q").end(), 0, "{line}");
    }
    let read = |name| std::fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(read("marks.csv").ends_with(",true,2,,\n"), "{}", read("marks.csv"));
    let film = read("race.html");
    assert!(
        film.contains("ede:f=0.1 against ede:f=0.5 against ede:f=2")
            && film.contains("median of 9 seeds")
    );
}

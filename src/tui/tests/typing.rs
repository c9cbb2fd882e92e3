use crossterm::event::KeyCode;

use crate::tui::commands::parse;
use crate::tui::keys::Action;
use crate::tui::prompt::Prompt;

fn typed(keys: &str) -> String {
    let mut prompt = Prompt::new(None);
    for key in keys.chars() {
        prompt.press(
            if key == '\t' { KeyCode::Tab } else { KeyCode::Char(key) }.into(),
            &Default::default(),
        );
    }
    prompt.line
}

#[test]
fn tab_completes_commands_names_and_choices() {
    assert_eq!(typed("ax\tev\t"), "axis evaluations");
    assert_eq!(typed("set gam\t0.3 repai\tfr\t"), "set gamma=0.3 repair=front");
    assert_eq!([typed("se\t"), typed("se\t\t"), typed("zz\t")], ["set", "seed", "zz"]);
}

#[test]
fn commands_may_be_shortened_and_spaced_out() {
    assert_eq!(parse("q"), Ok(Action::Quit));
    let settings = ["phi=0.4", "cr=0.9"].map(|text| text.parse().unwrap());
    assert_eq!(parse(" set  phi = 0.4 cr=0.9 "), Ok(Action::Set(settings.into())));
}

#[test]
fn a_refusal_gives_the_valid_choices() {
    for (line, choices) in [
        ("sett", "from set, "),
        ("set", "NAME=VALUE"),
        ("set phi=7", "to 1"),
        ("axis days", "seconds"),
        ("seed -1", "from 0"),
    ] {
        assert!(parse(line).unwrap_err().contains(choices), "{line}");
    }
}

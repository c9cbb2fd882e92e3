//! The completions and the man page.

use crate::Desk;

#[test]
fn completions_know_the_commands_and_their_options() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Desk::new().out(&format!("completions {shell}"));
        assert!(script.contains("reproduce") && script.contains("variance-weight"), "{shell}");
    }
}

#[test]
fn the_man_page_holds_each_commands_options() {
    let page = Desk::new().out("man");
    let (_, tune) = page.split_once(".SH \"permlab tune\"").unwrap();
    assert!(tune.split("\n.SH ").next().unwrap().contains(r"variance\-weight"));
}

use crate::Desk;

#[test]
fn a_wrong_call_gets_status_2_and_the_valid_choices() {
    let desk = Desk::new();
    for (line, cause) in [
        ("solve ta999", "ta001"),
        ("solve ta001 --preset nope", "lab, best"),
        ("solve ta001 --set fi=0.5", "phi, gamma"),
        ("solve ta001 --set phi=7", "from 0.05 to 1"),
        ("solve ta001 --set population=1000000000", "from 1 to 5000"),
        ("solve ta001 --set start=atcs", "does not apply"),
        ("solve ta001 --at 9:start=atcs", "does not apply"),
        ("solve ta001 --at phi=0.4", "GEN:NAME=VALUE"),
        ("solve ta001 --problem sudoku", "flowshop, blocking"),
        ("solve ta001 --time NaN", "number of seconds"),
        ("solve ta001 --threads 0", "1..=1024"),
        ("list nothing", "presets"),
        ("sovle ta001", "did you mean solve?"),
        ("solve ta001 --set gama=0.1", "did you mean gamma?"),
        ("ta001", "use `permlab solve ta001`"),
    ] {
        desk.assert_refused(line, 2, cause);
    }
}

#[test]
fn a_file_that_cannot_be_used_gets_status_1_before_any_search() {
    let desk = Desk::new();
    desk.write("bad.ron", "(set: {\n\"phi\": 7})");
    for (line, cause) in [
        ("solve missing.txt", "missing.txt"),
        ("solve ta001 --preset bad.ron", "bad.ron: line 2"),
        ("solve ta001 --record nowhere/run.ron", "folder does not exist"),
        ("solve ta001 --record same --out same", "two options"),
    ] {
        desk.assert_refused(line, 1, cause);
    }
}

//! The operators and the FixSet in each problem's own space.

use super::*;
use crate::problem::space::AttributeKind;

fn small_lab(kind: Kind, settings: &str, generations: u64) -> Setup {
    let settings = format!("population=10 slots=8 constructed=2 effort=0.3 {settings}");
    let settings: Vec<_> = settings.split_whitespace().map(|text| text.parse().unwrap()).collect();
    // The usual tour is so small that all members are soon the same.
    let instance = match kind {
        Kind::Tsp => format::open("tsp-400", &Default::default()).unwrap(),
        _ => usual(kind),
    };
    let setup = Setup::new(instance, &Preset::load("lab@0.2").unwrap(), &settings).unwrap();
    Setup { limits: Limits { generations: Some(generations), ..Limits::default() }, ..setup }
}

#[test]
fn a_lower_phi_fixes_more_edges_precedences_and_sides() {
    for (kind, attribute) in [
        (Kind::Tsp, AttributeKind::Edge),
        (Kind::Cvrp, AttributeKind::Edge),
        (Kind::JobShop, AttributeKind::Precedence),
        (Kind::Setups, AttributeKind::Successor),
        (Kind::Partition, AttributeKind::Side),
    ] {
        let [low, high] = ["phi=0.3", "phi=0.9"]
            .map(|phi| finish(small_lab(kind, &format!("{phi} start=random slice=4000"), 8)).view);
        assert_eq!((low.fixed_kind, low.fixed.len()), (attribute, 0));
        let fixed = |view: &View| view.history.samples().iter().map(|it| it.fixed).sum::<usize>();
        assert!(fixed(&low) > fixed(&high), "{kind}");
    }
}

#[test]
fn any_method_can_change_its_space_mid_run_and_keeps_its_pins() {
    for kind in Kind::all() {
        for method in ["ensemble", "fixset", "de", "soma", "psoma"] {
            let mut setup = small_lab(
                kind,
                &format!("method={method} population=4 shrink=all voters=3 min_distance=0.5"),
                4,
            );
            if method == "fixset" && kind == Kind::JobShop {
                continue;
            }
            setup.inputs.edits =
                ["0:pin=3@5", "1:space=labels", "2:space=own"].map(|it| it.parse().unwrap()).into();
            let view = finish(setup.clone()).view;
            assert!(
                view.members.iter().all(|it| setup.instance.problem.cost(it.order()) == it.cost())
            );
            assert!(view.fixed.iter().any(|pair| pair.pinned), "{method} on {kind}");
        }
    }
}

#[test]
fn a_least_distance_keeps_the_members_apart() {
    let diversity = |settings| {
        let setup = small_lab(Kind::Qap, &format!("ce_floor=0 fade=1000 effort=3 {settings}"), 60);
        let view = finish(Setup { measures_distances: true, ..setup }).view;
        view.history.samples().last().unwrap().diversity.unwrap()
    };
    assert!(diversity("min_distance=0.9") > diversity("min_distance=0") + 0.05);
}

//! A made-up run, so that the screen's tests do not move when the search is tuned.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::engine::{Change, Edit, History, Pace, Preset, Sample, Setup, Snapshot, Status, View};
use crate::format::known::BestKnown;
use crate::format::{Data, Instance};
use crate::method::{Clusters, FixedPair, Member, Origin, Params, Solution};
use crate::perm::Element;
use crate::problem::flowshop::Shop;
use crate::tui::controls::Controls;
use crate::tui::theme::Theme;
use crate::tui::{Look, frame};

pub struct Fixture {
    pub setup: Setup,
    pub snapshot: Snapshot,
    pub controls: Controls,
    pub theme: Theme,
}

impl Fixture {
    /// Generation 300 of a run on `n` elements.
    pub fn new(n: usize) -> Self {
        let mut instance =
            Instance::new("sample", Data::FlowShop(Shop::taillard(n, 2, 1))).unwrap();
        instance.best_known =
            Some(BestKnown { cost: "3850".parse().unwrap(), proven_optimal: false });
        let members: Vec<_> = (0..24).map(|id| member(id, n)).collect();
        let best = members[0].solution.clone();
        let clustered =
            Params::default().with(["clustered=true", "ca=1"].map(|text| text.parse().unwrap()));
        let fixed = (0..n).filter(|position| position % 7 < 3).map(|position| FixedPair {
            element: best.order[position],
            position: position as Element,
            alpha: 0.7,
            age: position as u64 % 5,
            pinned: false,
        });
        let mut history = History::default();
        (0..=300).for_each(|generation| history.push(sample(generation)));
        let view = View {
            generation: 300,
            evaluations: 2_100_000,
            seconds: 3.0,
            params: Params::default(),
            fixed: fixed.collect(),
            fixed_kind: Default::default(),
            fixed_attributes: Vec::new(),
            tuned_phi: None,
            finding: None,
            under_way: Default::default(),
            best,
            clusters: Clusters::cut(&members, &clustered.population),
            members,
            history: history.into(),
            last_generation: 300,
            branch: (1, 1),
            ghosts: Vec::new(),
            other_seeds: Vec::new(),
            edits: edits(&[
                (120, "phi=0.5"),
                (122, "phi=0.45"),
                (125, "phi=0.4"),
                (200, "cr=0.9"),
                (999, "f=1"),
            ]),
        };
        Self {
            setup: Setup::new(instance, &Preset::load("lab").unwrap(), &[]).unwrap(),
            snapshot: Snapshot {
                best_seed: None,
                is_catching_up: false,
                view,
                status: Status::Running,
                timeline: Default::default(),
                lanes: Vec::new(),
                pace: Pace::default(),
                next_step: None,
                commands_done: 0,
                fault: None,
            },
            controls: Controls::default(),
            theme: theme(false, &[("COLORTERM", "truecolor")]),
        }
    }

    pub fn buffer(&mut self, width: u16, height: u16) -> Buffer {
        let mut buffer = Buffer::empty(Rect::new(0, 0, width, height));
        frame::draw(&self.setup, &self.snapshot, &mut self.controls, &self.theme, &mut buffer);
        buffer
    }

    pub fn text(&mut self, width: u16, height: u16) -> String {
        let buffer = self.buffer(width, height);
        let rows = buffer
            .content
            .chunks(width.into())
            .map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>());
        rows.map(|row| row.trim_end().to_string() + "\n").collect()
    }
}

pub fn theme(ascii: bool, variables: &[(&str, &str)]) -> Theme {
    let variable = |name: &str| {
        variables.iter().find(|(key, _)| *key == name).map(|(_, value)| value.to_string())
    };
    Theme::detect(&Look { ascii, ..Look::default() }, variable)
}

pub fn edits(edits: &[(u64, &str)]) -> Arc<Vec<Edit>> {
    let edit = |&(generation, text): &(u64, &str)| Edit {
        generation,
        change: Change::Set(text.parse().unwrap()),
    };
    Arc::new(edits.iter().map(edit).collect())
}

/// The descending order with `id` swaps. The last two are far worse than the rest.
fn member(id: usize, n: usize) -> Member {
    let mut order: Vec<_> = (0..n as Element).rev().collect();
    (0..id).for_each(|swap| order.swap((swap * 13 + id) % n, (swap * 29 + id * id) % n));
    let cost = if id >= 22 { 4700 } else { 3890 + id as i64 * 37 % 60 };
    let member = Member::new(id as u64, Solution { cost, order: order.into() }, Origin::Random);
    Member { deviation: [13.0, 5.0, 9.0, 17.0][id % 4] + (id / 4) as f64 * 0.4 - 1.0, ..member }
}

fn sample(generation: u64) -> Sample {
    let best = 3890 + 3000 / (generation as i64 + 5) - 9;
    let chaos_edge = 20.0 + 900.0 / (generation % 110 + 6) as f64;
    let mean = best as f64 + 2.0 * chaos_edge;
    Sample {
        fixed_share: 0.2,
        local_search: 0,
        clusters: 4,
        generation,
        evaluations: generation * 7000,
        seconds: generation as f64 / 100.0,
        best,
        mean,
        chaos_edge,
        mean_range: (mean, mean),
        chaos_range: (chaos_edge, chaos_edge),
        floor: 25.0,
        refills: u32::from(generation > 0 && generation.is_multiple_of(110)),
        fixed: 22,
        unique: 24,
        heat: None,
        acceptance: rates(|operator| ((generation / 5 + operator) % 6 + 1) as f32 / 25.0),
        diversity: None,
        credit: credit(generation),
    }
}

/// A rate for each operator, by its place in the list.
pub fn rates(rate: impl Fn(u64) -> f32) -> crate::method::Rates {
    let by_place: Vec<_> = (0..6).map(|operator| Some(rate(operator))).collect();
    ron::from_str(&ron::to_string(&by_place).unwrap()).unwrap()
}

/// Of each operator's 25 children a few improve, and every tenth generation has a gain.
fn credit(generation: u64) -> crate::method::Credit {
    let account = |(place, name): (u64, &str)| {
        let improving = (generation / 5 + place) % 6 + 1;
        let gain = u64::from(generation % 10 == place);
        format!(
            "({name:?},25,{},{improving},{},{gain},{},25,{})",
            2 * improving,
            100 + 50 * place,
            2 * gain,
            100 * place + 50
        )
    };
    let accounts: Vec<_> =
        (0..).zip(crate::method::Operators::names().take(5)).map(account).collect();
    ron::from_str(&format!("(operators:[{}],other_gain:0)", accounts.join(","))).unwrap()
}

//! The help: what this run is about, then the tables of keys, panels, operators and commands.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::style::Stylize;
use ratatui::text::Line;

use crate::engine::{Setup, View};
use crate::method::{Method, Operators};
use crate::tui::commands::COMMANDS;
use crate::tui::keys;
use crate::tui::panel::{Panel, PanelId, WHAT_IF, border, inscribe};
use crate::tui::text::{put, wrap};
use crate::tui::theme::{Ink, Theme};

const TWO_COLUMNS: u16 = 120;

#[rustfmt::skip]
const WORDS: [(&str, &str); 12] = [
    ("element", "One of the things to be put in order: a job, a city. A pair is an element at a position."),
    ("member", "One order in the population. Its life counts generations, and its offspring the children of its own that were accepted."),
    ("spread", "In an order, the steps up less the steps down: 3 for 1,2,3,4, and -3 for 4,3,2,1."),
    ("α", "The share of the members that have a pair."),
    ("descent", "Making small moves for as long as they lower the cost. Each child gets some: see Effort."),
    ("refill", "All members but the best are replaced by fresh ones."),
    ("preset", "A named set of values for all the knobs. The top line names the one last chosen."),
    ("gen, 20/s", "The generations so far, and how many are made in a second."),
    ("over", "How far the best cost lies above the best that anyone has published."),
    ("evals", "How many orders have been priced."),
    ("seed", "The number behind all chance. The same seed and knobs give the same run."),
    ("ghost", "A faint curve: the future that you have rewound, or another branch of the run."),
];

pub fn draw(
    setup: &Setup,
    view: &View,
    asked_about: Option<&Panel>,
    scroll: &mut usize,
    theme: &Theme,
    area: Rect,
    buffer: &mut Buffer,
) {
    let inside = border(area, theme, buffer).inner(Margin::new(1, 0));
    let page = |area: Rect| Page { theme, width: area.width, lines: Vec::new() };
    let columns = if inside.width >= TWO_COLUMNS {
        let [left, right] = Layout::horizontal([Constraint::Max(90); 2]).spacing(3).areas(inside);
        vec![
            (left, page(left).about(asked_about).overview(setup, view).keys().commands()),
            (right, page(right).panels().operators().words()),
        ]
    } else {
        vec![(
            inside,
            page(inside)
                .about(asked_about)
                .overview(setup, view)
                .keys()
                .panels()
                .operators()
                .words()
                .commands(),
        )]
    };
    let longest = columns.iter().map(|(_, page)| page.lines.len()).max().unwrap_or(0);
    let hidden = longest.saturating_sub(inside.height.into());
    *scroll = hidden.min(*scroll);
    for (column, page) in columns {
        for (row, line) in (0..column.height).zip(page.lines.into_iter().skip(*scroll)) {
            put(buffer, column, 0, row, line);
        }
    }
    inscribe(vec![(0, theme.plain("Help").bold().into())], area, 0, buffer);
    if *scroll < hidden {
        let more = theme.strong("→ more: keys, panels, operators, words, commands", Ink::ACCENT);
        inscribe(vec![(1, more.into())], area, area.height.saturating_sub(1), buffer);
    }
}

struct Page<'a> {
    theme: &'a Theme,
    width: u16,
    lines: Vec<Line<'static>>,
}

impl Page<'_> {
    /// The panel that was shown alone when help was asked for.
    fn about(mut self, panel: Option<&Panel>) -> Self {
        if let Some(panel) = panel {
            self.heading(panel.title);
            self.text(panel.about);
        }
        self
    }

    fn overview(mut self, setup: &Setup, view: &View) -> Self {
        let instance = &setup.instance;
        let story = instance.kind().map_or("Put the elements in order.", |kind| kind.story());
        let search = match view.params.method() {
            Method::Anneal => "Annealing changes one order by small moves, and takes even bad ones while it is hot. The members are its recent states.".into(),
            Method::External => format!("{} reports a population in each generation. The lab prices its members, and derives the rest.", setup.inputs.preset),
            _ => format!("A population of {} such orders, the members, has children in each generation. Good children replace poor members.", view.members.len()),
        };
        self.heading(&format!("{}: {}", instance.name, instance.problem.summary()));
        self.text(&format!("{story} Lower is better. {search}"));
        let panels = PanelId::ALL
            .iter()
            .map(|id| (format!("{} {}", id.key(), id.panel().title), id.panel().gist));
        self.table(
            panels.chain([("  Parameters".into(), "knobs that change the search while it runs")]),
        );
        self
    }

    fn keys(mut self) -> Self {
        self.heading("Keys");
        self.table(keys::bindings().map(|binding| (binding.label.into(), binding.help)));
        self
    }

    fn panels(mut self) -> Self {
        for panel in PanelId::ALL.iter().map(|id| id.panel()).chain([&WHAT_IF]) {
            self.heading(panel.title);
            self.text(panel.about);
        }
        self
    }

    fn operators(mut self) -> Self {
        self.heading("Operators");
        self.text("Each makes children in its own way. Its reach is how far its recent children landed from their parents: exploration. Improving is the share that took the place of a dearer member: exploitation. After a turn, both read before → after.");
        self.text("A large screen has strips under each slider: what would happen at each value, up to the height written beside them. A strip speaks of the next generation only, with the members as they stand; w judges the long run. Strips are made in spare time, so a busy run fills them in when paused.");
        let operators = Operators::default();
        self.table(operators.iter().map(|it| (it.profile().title.into(), it.profile().about)));
        self
    }

    fn words(mut self) -> Self {
        self.heading("Words");
        self.table(WORDS.into_iter().map(|(word, meaning)| (word.into(), meaning)));
        self
    }

    fn commands(mut self) -> Self {
        self.heading("Commands");
        self.table(COMMANDS.iter().map(|it| (format!(":{} {}", it.name, it.argument), it.help)));
        self
    }

    fn heading(&mut self, text: &str) {
        if !self.lines.is_empty() {
            self.lines.push(Line::default());
        }
        self.lines.push(self.theme.strong(text, Ink::AMBER).into());
    }

    fn text(&mut self, text: &str) {
        self.lines
            .extend(wrap(&self.theme.plain(text).content, self.width).into_iter().map(Line::from));
    }

    fn table(&mut self, rows: impl Iterator<Item = (String, &'static str)>) {
        let rows: Vec<_> =
            rows.map(|(term, text)| (self.theme.plain(term), self.theme.plain(text))).collect();
        let indent = rows.iter().map(|(term, _)| term.width() + 2).max().unwrap_or(0);
        for (term, text) in rows {
            let mut term = term.content.into_owned();
            for line in wrap(&text.content, self.width.saturating_sub(indent as u16).max(12)) {
                let term = format!("{:indent$}", std::mem::take(&mut term));
                self.lines.push(vec![self.theme.strong(term, Ink::ACCENT), line.into()].into());
            }
        }
    }
}

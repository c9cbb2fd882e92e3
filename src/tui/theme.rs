//! Colours and characters, for whatever the terminal can show.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};
use ratatui::text::Span;

/// How the lab is drawn.
#[derive(Clone, Debug, Default)]
pub struct Look {
    /// Draw with ASCII characters only.
    pub ascii: bool,
    pub theme: ThemeChoice,
}

/// The terminal's background.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum ThemeChoice {
    /// As COLORFGBG says; failing that, colours that read on dark and on white
    #[default]
    Auto,
    Dark,
    Light,
}

type Rgb = [u8; 3];

/// A mid-tone that reads on dark and on white, and its stand-in among 16 colours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ink(Rgb, Color);

impl Ink {
    pub const ACCENT: Self = Self([46, 140, 240], Color::LightBlue);
    pub const GREEN: Self = Self([18, 166, 108], Color::Green);
    pub const AMBER: Self = Self([214, 134, 10], Color::Yellow);
    pub const VIOLET: Self = Self([158, 104, 240], Color::Magenta);
    pub const PINK: Self = Self([230, 76, 146], Color::LightMagenta);
    pub const TEAL: Self = Self([10, 162, 184], Color::Cyan);
    pub const OLIVE: Self = Self([150, 156, 30], Color::LightGreen);
    pub const RED: Self = Self([232, 72, 64], Color::Red);
    /// Words that matter less.
    pub const MUTED: Self = Self([124, 132, 146], Color::Reset);
    /// The coldest of a heat map.
    pub const HAZE: Self = Self([122, 140, 172], Color::DarkGray);
    /// Borders, axes and guides.
    pub const FAINT: Self = Self([104, 113, 130], Color::DarkGray);

    /// The ink `share` of the way along `ramp`.
    pub fn along(ramp: &[Self], share: f64) -> Self {
        let place = share.clamp(0.0, 1.0) * (ramp.len() - 1) as f64;
        let (from, to) = (ramp[place.floor() as usize], ramp[place.ceil() as usize]);
        Self(mix(from.0, to.0, place.fract()), ramp[place.round() as usize].1)
    }
}

/// Shades are few, so that a small change seldom has to be sent to the terminal.
pub const HEAT_SHADES: usize = 9;

/// A heat map's shades, each with its stand-in among 256 colours. The dark ones are opaque, so
/// they serve where the background is unknown.
#[rustfmt::skip]
const HEAT_ON_DARK: [(Rgb, u8); HEAT_SHADES] = [
    ([24, 29, 43], 234), ([27, 39, 66], 236), ([29, 54, 98], 17), ([30, 74, 132], 24), ([31, 98, 164], 25),
    ([36, 124, 190], 32), ([56, 152, 208], 38), ([100, 182, 222], 74), ([160, 214, 236], 153),
];
#[rustfmt::skip]
const HEAT_ON_LIGHT: [(Rgb, u8); HEAT_SHADES] = [
    ([246, 248, 252], 231), ([228, 236, 248], 255), ([200, 219, 242], 189), ([162, 198, 234], 153), ([118, 170, 222], 111),
    ([76, 140, 206], 68), ([44, 110, 184], 26), ([24, 80, 152], 25), ([12, 52, 112], 18),
];

/// The same for what is fixed.
#[rustfmt::skip]
const FIXED_ON_DARK: [(Rgb, u8); HEAT_SHADES] = [
    ([50, 38, 22], 237), ([62, 45, 21], 237), ([84, 58, 20], 58), ([110, 74, 18], 94), ([140, 92, 16], 94),
    ([172, 112, 14], 136), ([202, 134, 20], 172), ([226, 162, 52], 178), ([244, 196, 104], 221),
];
#[rustfmt::skip]
const FIXED_ON_LIGHT: [(Rgb, u8); HEAT_SHADES] = [
    ([250, 236, 208], 230), ([248, 228, 190], 230), ([246, 216, 162], 223), ([242, 200, 128], 222), ([236, 182, 92], 221),
    ([226, 160, 54], 214), ([210, 138, 24], 172), ([188, 118, 12], 136), ([160, 96, 8], 130),
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Colours {
    None,
    Sixteen,
    Indexed,
    True,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Theme {
    pub ascii: bool,
    colours: Colours,
    paper: ThemeChoice,
}

impl Theme {
    /// From the user's choices and the environment's variables.
    pub fn detect(look: &Look, variable: impl Fn(&str) -> Option<String>) -> Self {
        let value = |name| variable(name).unwrap_or_default();
        let term = value("TERM");
        let colours = if !value("NO_COLOR").is_empty() || term == "dumb" {
            Colours::None
        } else if matches!(value("COLORTERM").as_str(), "truecolor" | "24bit")
            || term.ends_with("direct")
            || !value("WT_SESSION").is_empty()
        {
            Colours::True
        } else if term.contains("256") {
            Colours::Indexed
        } else {
            Colours::Sixteen
        };
        let paper = match (look.theme, value("COLORFGBG").rsplit(';').next().map(str::parse)) {
            (ThemeChoice::Auto, Some(Ok(7_u8 | 15))) => ThemeChoice::Light,
            (ThemeChoice::Auto, Some(Ok(0 | 8))) => ThemeChoice::Dark,
            (chosen, _) => chosen,
        };
        Self { ascii: look.ascii, colours, paper }
    }

    /// Every colour and character, on white if that is known to be the paper and else on black.
    pub fn for_pictures(&self) -> Self {
        let paper = if self.is_light() { ThemeChoice::Light } else { ThemeChoice::Dark };
        Self { ascii: false, colours: Colours::True, paper }
    }

    pub fn is_light(&self) -> bool {
        self.paper == ThemeChoice::Light
    }

    pub fn has_colour(&self) -> bool {
        self.colours != Colours::None
    }

    /// The colour of a heat map's `shade`, if the terminal has colours enough.
    pub fn heat(&self, shade: usize) -> Option<Color> {
        self.shade(if self.is_light() { HEAT_ON_LIGHT } else { HEAT_ON_DARK }, shade)
    }

    /// The same for what is fixed.
    pub fn fixed_heat(&self, shade: usize) -> Option<Color> {
        self.shade(if self.is_light() { FIXED_ON_LIGHT } else { FIXED_ON_DARK }, shade)
    }

    fn shade(&self, shades: [(Rgb, u8); HEAT_SHADES], shade: usize) -> Option<Color> {
        let ([red, green, blue], index) = shades[shade.min(HEAT_SHADES - 1)];
        match self.colours {
            Colours::True if !self.ascii => Some(Color::Rgb(red, green, blue)),
            Colours::Indexed if !self.ascii => Some(Color::Indexed(index)),
            _ => None,
        }
    }

    pub fn style(&self, ink: Ink) -> Style {
        let (dark, light) = if ink == Ink::FAINT {
            (([0; 3], 0.2), ([255; 3], 0.35))
        } else {
            (([255; 3], 0.22), ([0; 3], 0.18))
        };
        let rgb = match self.paper {
            ThemeChoice::Auto => ink.0,
            ThemeChoice::Dark => mix(ink.0, dark.0, dark.1),
            ThemeChoice::Light => mix(ink.0, light.0, light.1),
        };
        match self.colours {
            Colours::None => Style::new(),
            Colours::Sixteen => Style::new().fg(ink.1),
            Colours::Indexed => Style::new().fg(Color::Indexed(indexed(rgb))),
            Colours::True => Style::new().fg(Color::Rgb(rgb[0], rgb[1], rgb[2])),
        }
    }

    /// `ink` some way towards the paper, or towards grey if that is unknown.
    pub fn subdued(&self, ink: Ink) -> Ink {
        let (paper, share) = match self.paper {
            ThemeChoice::Dark => ([0; 3], 0.55),
            ThemeChoice::Light => ([255; 3], 0.6),
            ThemeChoice::Auto => ([88; 3], 0.5),
        };
        Ink(mix(ink.0, paper, share), ink.1)
    }

    /// `text` in the terminal's own colour, with Greek spelt out if need be.
    pub fn plain(&self, text: impl Into<String>) -> Span<'static> {
        let text = text.into();
        Span::raw(if self.ascii {
            SPELT_OUT.iter().fold(text, |text, (letter, name)| text.replace(*letter, name))
        } else {
            text
        })
    }

    pub fn span(&self, text: impl Into<String>, ink: Ink) -> Span<'static> {
        self.plain(text).style(self.style(ink))
    }

    pub fn strong(&self, text: impl Into<String>, ink: Ink) -> Span<'static> {
        self.plain(text).style(self.style(ink).bold())
    }

    /// The last step of a frame: with `--ascii`, every other character gives way to its nearest.
    pub fn finish(&self, buffer: &mut Buffer) {
        if self.ascii {
            for cell in buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
                let stand_in = ASCII.iter().find(|(fancy, _)| fancy.contains(cell.symbol()));
                cell.set_char(stand_in.map_or('?', |&(_, plain)| plain));
            }
        }
    }
}

const SPELT_OUT: [(char, &str); 8] = [
    ('Φ', "Phi"),
    ('Γ', "Gamma"),
    ('η', "eta"),
    ('α', "alpha"),
    ('β', "beta"),
    ('δ', "delta"),
    ('τ', "tau"),
    ('₁', "1"),
];

const ASCII: &[(&str, char)] = &[
    ("╭╮╰╯└┤┬◆", '+'),
    ("─╌▃▄−", '-'),
    ("│‖▎", '|'),
    ("Δ", 'D'),
    ("Φ", 'P'),
    ("━▅▆", '='),
    ("┊", ':'),
    ("░÷", '/'),
    ("▒", '%'),
    ("▓", '@'),
    ("▚", 'X'),
    ("·…⠂⠒", '.'),
    ("▁▂", '_'),
    ("█▇■⠶", '#'),
    ("●•⣿", 'o'),
    ("★⠤", '*'),
    ("×", 'x'),
    ("▲↑▴", '^'),
    ("↓", 'v'),
    ("←", '<'),
    ("→▶▸", '>'),
];

fn mix(from: Rgb, to: Rgb, share: f64) -> Rgb {
    std::array::from_fn(|i| {
        (f64::from(from[i]) * (1.0 - share) + f64::from(to[i]) * share).round() as u8
    })
}

/// The nearest of xterm's 24 greys for a dull colour, else of its 6×6×6 cube.
fn indexed(rgb: Rgb) -> u8 {
    if rgb[0].abs_diff(rgb[1]).max(rgb[0].abs_diff(rgb[2])) < 32 {
        return 232 + (rgb[1].saturating_sub(3) / 10).min(23);
    }
    let [red, green, blue] =
        rgb.map(|level| if level < 48 { 0 } else { (level.max(75) - 35) / 40 });
    16 + 36 * red + 6 * green + blue
}

//! A frame as SVG.

use std::collections::BTreeMap;

use quick_xml::escape::escape;
use ratatui::buffer::Buffer;
use ratatui::style::Modifier;
use unicode_width::UnicodeWidthStr;

use super::glyphs::{self, BASELINE, Block, CELL, DOT_WIDTH, FONT_SIZE, Shape};
use super::paper::{Paper, Rgb, hex};

/// How a path is painted. Earlier pens lie underneath.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Pen {
    Ground,
    /// With an opacity in quarters.
    Fill(u8),
    Dots,
}

impl Pen {
    fn attributes(self, colour: Rgb) -> String {
        let colour = hex(colour);
        match self {
            Self::Ground | Self::Fill(4) => format!("fill=\"{colour}\""),
            Self::Fill(quarters) => {
                format!("fill=\"{colour}\" fill-opacity=\"{}\"", f64::from(quarters) / 4.0)
            }
            Self::Dots => format!(
                "stroke=\"{colour}\" stroke-width=\"{DOT_WIDTH}\" stroke-linecap=\"round\" shape-rendering=\"auto\""
            ),
        }
    }
}

/// A path for each colour and pen, then the runs of text.
pub fn picture(frame: &Buffer, paper: Paper) -> String {
    let mut paths = BTreeMap::<(Pen, Rgb), String>::new();
    let mut texts: Vec<Words> = Vec::new();
    for position in frame.area.positions() {
        let cell = &frame[position];
        let x = u32::from(position.x) * CELL.0;
        let y = u32::from(position.y) * CELL.1;
        let Paper { ink, ground } = paper.of(cell);
        let outline = |&Block { left, top, width, height }: &Block| {
            format!("M{} {}h{width}v{height}h-{width}z", x + left, y + top)
        };
        let mut draw =
            |pen, colour, path: String| *paths.entry((pen, colour)).or_default() += &path;
        if ground != paper.ground {
            draw(
                Pen::Ground,
                ground,
                outline(&Block { left: 0, top: 0, width: CELL.0, height: CELL.1 }),
            );
        }
        let Some(letter) = cell.symbol().chars().next().filter(|it| !it.is_whitespace()) else {
            continue;
        };
        match glyphs::shape(letter) {
            Some(Shape::Blocks(blocks, quarters)) => {
                draw(Pen::Fill(quarters), ink, blocks.iter().map(outline).collect());
            }
            Some(Shape::Dots(centres)) => {
                let dot = |(left, top): &(u32, u32)| format!("M{} {}h0", x + left, y + top);
                draw(Pen::Dots, ink, centres.iter().map(dot).collect());
            }
            None => {
                let is_bold = cell.modifier.contains(Modifier::BOLD);
                let text = cell.symbol();
                let end = x + text.width() as u32 * CELL.0;
                let words = Words { x, y, end, ink, is_bold, text: text.into() };
                let follows_blank =
                    position.x > 0 && frame[(position.x - 1, position.y)].symbol() == " ";
                if !texts.last_mut().is_some_and(|last| last.take_in(&words, follows_blank)) {
                    texts.push(words);
                }
            }
        }
    }
    let path = |((pen, colour), path): ((Pen, Rgb), String)| {
        format!("<path {} d=\"{path}\"/>\n", pen.attributes(colour))
    };
    let body: String =
        paths.into_iter().map(path).chain(texts.iter().map(Words::element)).collect();
    let (width, height) =
        (u32::from(frame.area.width) * CELL.0, u32::from(frame.area.height) * CELL.1);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\" \
         font-family=\"'DejaVu Sans Mono',Menlo,Consolas,monospace\" font-size=\"{FONT_SIZE}\" shape-rendering=\"crispEdges\" xml:space=\"preserve\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"{}\"/>\n{body}</svg>\n",
        hex(paper.ground)
    )
}

/// Neighbouring characters of one style.
struct Words {
    x: u32,
    y: u32,
    end: u32,
    ink: Rgb,
    is_bold: bool,
    text: String,
}

impl Words {
    /// Adds `next` if it goes on in the same style, and says whether it does.
    fn take_in(&mut self, next: &Self, follows_blank: bool) -> bool {
        let is_next = self.end == next.x || (follows_blank && self.end + CELL.0 == next.x);
        let goes_on =
            is_next && (self.y, self.ink, self.is_bold) == (next.y, next.ink, next.is_bold);
        if goes_on {
            self.text += if self.end == next.x { "" } else { " " };
            self.text += &next.text;
            self.end = next.end;
        }
        goes_on
    }

    fn element(&self) -> String {
        let Self { x, y, end, ink, is_bold, text } = self;
        let weight = if *is_bold { " font-weight=\"bold\"" } else { "" };
        // The stated length keeps a long run on the grid in any font.
        let length =
            if end - x > CELL.0 { format!(" textLength=\"{}\"", end - x) } else { String::new() };
        let y = y + BASELINE;
        let ink = hex(*ink);
        let text = escape(text);
        format!("<text x=\"{x}\" y=\"{y}\" fill=\"{ink}\"{weight}{length}>{text}</text>\n")
    }
}

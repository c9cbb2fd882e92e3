//! Frames as a GIF that loops. Each holds only the cells that have changed.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::time::Duration;

use gif::{DisposalMethod, Encoder, EncodingError, Frame, Repeat};
use ratatui::buffer::Buffer;

use super::masks::{Masks, pixels_of};
use super::paper::{Paper, Rgb};

/// The steps from a cell's ground to its ink.
const SHADES: u32 = 4;
/// The index of a pixel that stays as it was. The colours have those below.
const UNCHANGED: u8 = 255;

pub struct Animation {
    encoder: Encoder<Vec<u8>>,
    size: (u16, u16),
    masks: Masks,
    paper: Paper,
    last: Option<Buffer>,
    /// How long the frames so far are meant to stay.
    duration: Duration,
}

impl Animation {
    /// For frames of so many columns and rows.
    pub fn new(
        (columns, rows): (u16, u16),
        scale: u8,
        paper: Paper,
    ) -> Result<Self, EncodingError> {
        let masks = Masks::new(scale.into());
        let size = (columns * masks.cell().0 as u16, rows * masks.cell().1 as u16);
        let mut encoder = Encoder::new(Vec::new(), size.0, size.1, &[])?;
        encoder.set_repeat(Repeat::Infinite)?;
        Ok(Self { encoder, size, masks, paper, last: None, duration: Duration::ZERO })
    }

    pub fn add(&mut self, frame: &Buffer, stay: Duration) -> Result<(), EncodingError> {
        let is_new = |&index: &usize| {
            self.last.as_ref().is_none_or(|last| last.content[index] != frame.content[index])
        };
        let changed: Vec<_> = (0..frame.content.len()).filter(is_new).collect();
        let palette = palette(changed.iter().map(|&index| self.paper.of(&frame.content[index])));
        let mut pixels = vec![UNCHANGED; usize::from(self.size.0) * usize::from(self.size.1)];
        let mut places = BTreeMap::new();
        let cell_size = self.masks.cell();
        for index in changed {
            let cell = &frame.content[index];
            let shades = shades(self.paper.of(cell))
                .map(|colour| *places.entry(colour).or_insert_with(|| nearest(colour, &palette)));
            for (pixel, &cover) in
                pixels_of(index, frame.area.width, cell_size).zip(self.masks.of(cell))
            {
                pixels[pixel] = shades[((u32::from(cover) * SHADES + 127) / 255) as usize];
            }
        }
        let mut palette = palette.into_flattened();
        palette.resize(3 * 256, 0);
        self.last = Some(frame.clone());
        // A GIF counts in hundredths of a second, so each frame makes up for the rounding before it.
        let hundredths = |time: Duration| (time.as_millis() + 5) / 10;
        let delay = hundredths(self.duration + stay) - hundredths(self.duration);
        self.duration += stay;
        self.encoder.write_frame(&Frame {
            delay: delay.min(u16::MAX.into()) as u16,
            dispose: DisposalMethod::Keep,
            ..Frame::from_palette_pixels(self.size.0, self.size.1, pixels, palette, Some(UNCHANGED))
        })
    }

    pub fn finish(self) -> Result<Vec<u8>, EncodingError> {
        self.encoder.into_inner()
    }
}

fn shades(colours: Paper) -> [Rgb; SHADES as usize + 1] {
    std::array::from_fn(|shade| colours.blend((shade as u32 * 255 / SHADES) as u8))
}

/// The commonest colours of `cells`. Their grounds and inks count before the shades between.
fn palette(cells: impl Iterator<Item = Paper>) -> Vec<Rgb> {
    let mut weights = BTreeMap::<Rgb, u64>::new();
    for colours in cells {
        for colour in shades(colours) {
            let is_pure = colour == colours.ink || colour == colours.ground;
            *weights.entry(colour).or_default() += if is_pure { 1 << 20 } else { 1 };
        }
    }
    let mut palette: Vec<_> = weights.keys().copied().collect();
    palette.sort_by_key(|colour| Reverse(weights[colour]));
    palette.truncate(UNCHANGED.into());
    palette
}

fn nearest(colour: Rgb, palette: &[Rgb]) -> u8 {
    let distance = |other: &Rgb| {
        colour
            .iter()
            .zip(other)
            .map(|(&one, &other)| u32::from(one.abs_diff(other)).pow(2))
            .sum::<u32>()
    };
    (0..=u8::MAX)
        .zip(palette)
        .min_by_key(|(_, other)| distance(other))
        .map_or(0, |(index, _)| index)
}

//! How much of each pixel of a cell a character covers.

use std::collections::HashMap;

use ab_glyph::{Font, FontRef, PxScale, point};
use ratatui::buffer::Cell;
use ratatui::style::Modifier;

use super::glyphs::{self, BASELINE, CELL, DOT_WIDTH, FONT_SIZE, Shape};

/// Each mask is made when it is first asked for.
pub struct Masks {
    /// Pixels for each unit of a cell.
    scale: u32,
    known: HashMap<(char, bool), Vec<u8>>,
}

impl Masks {
    pub fn new(scale: u32) -> Self {
        Self { scale, known: HashMap::new() }
    }

    /// A cell's width and height in pixels.
    pub fn cell(&self) -> (usize, usize) {
        ((CELL.0 * self.scale) as usize, (CELL.1 * self.scale) as usize)
    }

    /// Row by row, in 255ths.
    pub fn of(&mut self, cell: &Cell) -> &[u8] {
        let letter = cell.symbol().chars().next().unwrap_or(' ');
        let is_bold = cell.modifier.contains(Modifier::BOLD);
        let scale = self.scale;
        self.known.entry((letter, is_bold)).or_insert_with(|| match glyphs::shape(letter) {
            Some(shape) => of_shape(&shape, scale),
            None => of_letter(letter, is_bold, scale),
        })
    }
}

fn of_shape(shape: &Shape, scale: u32) -> Vec<u8> {
    let cover = |x: u32, y: u32| match shape {
        Shape::Blocks(blocks, quarters) => {
            let is_inside = blocks.iter().any(|block| {
                (block.left..block.left + block.width).contains(&(x / scale))
                    && (block.top..block.top + block.height).contains(&(y / scale))
            });
            f32::from(u8::from(is_inside) * quarters) / 4.0
        }
        Shape::Dots(centres) => {
            let apart = |pixel: u32, centre: u32| pixel as f32 + 0.5 - (centre * scale) as f32;
            let distances = centres.iter().map(|dot| apart(x, dot.0).hypot(apart(y, dot.1)));
            DOT_WIDTH / 2.0 * scale as f32 + 0.5 - distances.fold(f32::MAX, f32::min)
        }
    };
    let pixels = (0..CELL.1 * scale).flat_map(|y| (0..CELL.0 * scale).map(move |x| (x, y)));
    pixels.map(|(x, y)| (255.0 * cover(x, y)) as u8).collect()
}

/// A letter that the font lacks becomes its empty box.
fn of_letter(letter: char, is_bold: bool, scale: u32) -> Vec<u8> {
    let (width, height) = (CELL.0 * scale, CELL.1 * scale);
    let mut mask = vec![0; (width * height) as usize];
    let data = if is_bold { dejavu::sans_mono::bold() } else { dejavu::sans_mono::regular() };
    let outline = FontRef::try_from_slice(data).ok().and_then(|font| {
        let size = FONT_SIZE * scale as f32 * font.height_unscaled() / font.units_per_em()?;
        let origin = point(0.0, (BASELINE * scale) as f32);
        font.outline_glyph(
            font.glyph_id(letter).with_scale_and_position(PxScale::from(size), origin),
        )
    });
    if let Some(outline) = outline {
        let corner = outline.px_bounds().min;
        outline.draw(|x, y, cover| {
            let (x, y) =
                (x.wrapping_add_signed(corner.x as i32), y.wrapping_add_signed(corner.y as i32));
            if x < width && y < height {
                mask[(y * width + x) as usize] = (255.0 * cover) as u8;
            }
        });
    }
    mask
}

/// The places in a picture of the pixels of its `index`th cell, in the order of a mask.
pub fn pixels_of(
    index: usize,
    columns: u16,
    (width, height): (usize, usize),
) -> impl Iterator<Item = usize> {
    let (row, column) = (index / usize::from(columns), index % usize::from(columns));
    let line = usize::from(columns) * width;
    (0..height)
        .flat_map(move |y| (0..width).map(move |x| (row * height + y) * line + column * width + x))
}

//! Drawing finer than a character: two dots across and four down, in braille.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::symbols::braille::BRAILLE;

/// A dot's column and row, from the top left.
pub type Dot = (usize, usize);

/// One colour's worth of dots over an area.
pub struct Dots {
    area: Rect,
    /// A bit for each dot of each character, row by row.
    cells: Vec<u8>,
    /// The characters that have a dot, so that a short line is quick to paint.
    lit: Vec<usize>,
}

impl Dots {
    pub const ACROSS: usize = 2;
    pub const DOWN: usize = 4;

    pub fn new(area: Rect) -> Self {
        Self { area, cells: vec![0; area.area() as usize], lit: Vec::new() }
    }

    pub fn set(&mut self, (x, y): Dot) {
        let index = y / Self::DOWN * usize::from(self.area.width) + x / Self::ACROSS;
        if let Some(cell) = self.cells.get_mut(index) {
            if *cell == 0 {
                self.lit.push(index);
            }
            *cell |= 1 << (y % Self::DOWN * Self::ACROSS + x % Self::ACROSS);
        }
    }

    pub fn line(&mut self, from: Dot, to: Dot) {
        let steps = from.0.abs_diff(to.0).max(from.1.abs_diff(to.1)).max(1);
        for step in 0..=steps {
            let between = |from, to| (from * (steps - step) + to * step + steps / 2) / steps;
            self.set((between(from.0, to.0), between(from.1, to.1)));
        }
    }

    /// How many dots are lit.
    pub fn count(&self) -> usize {
        self.lit.iter().map(|&index| self.cells[index].count_ones() as usize).sum()
    }

    /// The `lines`, which take turns, column by column, in the characters that they share. A
    /// character has one colour, so the last line would otherwise hide the others.
    pub fn in_turns(lines: &[Self]) -> Vec<Self> {
        let share_of = |(number, line): (usize, &Self)| {
            let mut own = Self::new(line.area);
            for &index in &line.lit {
                let sharing = || (0..lines.len()).filter(|&other| lines[other].cells[index] != 0);
                let width = usize::from(line.area.width);
                if sharing().nth((index % width + index / width) % sharing().count())
                    == Some(number)
                {
                    own.cells[index] = line.cells[index];
                    own.lit.push(index);
                }
            }
            own
        };
        lines.iter().enumerate().map(share_of).collect()
    }

    /// Blanks the characters that it will paint, so that no other dots there take its colour.
    pub fn make_way(&self, buffer: &mut Buffer) {
        let Rect { x, y, .. } = self.area;
        let width = usize::from(self.area.width);
        for &index in &self.lit {
            buffer[(x + (index % width) as u16, y + (index / width) as u16)].set_char(' ');
        }
    }

    /// Lights the rectangle between two corners.
    pub fn fill(&mut self, from: Dot, to: Dot) {
        for y in from.1.min(to.1)..=from.1.max(to.1) {
            (from.0.min(to.0)..=from.0.max(to.0)).for_each(|x| self.set((x, y)));
        }
    }

    /// Adds to the dots that are there, or writes `stand_in`. `style` is asked by character.
    pub fn paint(
        &self,
        buffer: &mut Buffer,
        stand_in: Option<char>,
        style: impl Fn(usize) -> Style,
    ) {
        let Rect { x, y, .. } = self.area;
        let width = usize::from(self.area.width);
        for &index in &self.lit {
            let cell = &mut buffer[(x + (index % width) as u16, y + (index / width) as u16)];
            let under = cell.symbol().chars().find(|old| (BRAILLE[0]..=BRAILLE[255]).contains(old));
            // Braille's code points hold a bit for each dot.
            let both =
                u32::from(BRAILLE[usize::from(self.cells[index])]) | under.map_or(0, u32::from);
            cell.set_char(stand_in.or(char::from_u32(both)).unwrap_or(' ')).set_style(style(index));
        }
    }
}

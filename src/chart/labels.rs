//! Puts names beside the lines that they belong to, where they cover nothing.

use plotters::style::Color;

use super::frame::Rect;
use super::pen::{HPos, LINE_HEIGHT, Pen, VPos, text_width};
use super::style::{Look, Theme};
use crate::math::vector::distance;

/// The side of the squares in which the picture is kept track of.
const CELL: f64 = 3.0;
/// What a square costs if a line crosses it, and if a marker or another label has it.
const CROSSED: u32 = 1;
const TAKEN: u32 = 10_000;
/// The sides of a point on which a label is tried, across and down, the best first.
const SIDES: [[f64; 2]; 8] =
    [[1.0, 0.0], [1.0, -1.0], [1.0, 1.0], [0.0, -1.0], [-1.0, -1.0], [0.0, 1.0], [-1.0, 1.0], [-1.0, 0.0]];
/// Places along a line that are tried, and the distance between them.
const PLACES: usize = 12;
const SPACING: f64 = 24.0;
/// The width of a method's marker before its name.
const MARKER: f64 = 12.0;

pub struct Labels {
    rect: Rect,
    columns: usize,
    costs: Vec<u32>,
}

/// Points along a line, no further apart than `spacing`, from its end back to its start.
fn along(line: &[[f64; 2]], spacing: f64) -> impl Iterator<Item = [f64; 2]> {
    line.windows(2).rev().flat_map(move |pair| {
        let parts = (distance(&pair[0], &pair[1]) / spacing).ceil().max(1.0);
        (0..parts as usize)
            .map(move |part| [0, 1].map(|i| pair[1][i] + (pair[0][i] - pair[1][i]) * part as f64 / parts))
    })
}

impl Labels {
    /// Labels stay within `rect`, and off these lines and the markers at their ends.
    pub fn over(rect: Rect, lines: &[Vec<[f64; 2]>]) -> Self {
        let [columns, rows] = [rect.width(), rect.height()].map(|length| (length / CELL) as usize + 1);
        let mut labels = Self { rect, columns, costs: vec![0; columns * rows] };
        for line in lines {
            labels.avoid(line);
            line.last().into_iter().for_each(|&end| labels.keep_clear(end));
        }
        labels
    }

    pub fn avoid(&mut self, line: &[[f64; 2]]) {
        for piece in self.rect.cut(line) {
            for [x, y] in along(&piece, CELL) {
                let [column, row] = [x - self.rect.left, y - self.rect.top].map(|offset| (offset / CELL) as usize);
                if let Some(cost) = self.costs.get_mut(row * self.columns + column) {
                    *cost = CROSSED.max(*cost);
                }
            }
        }
    }

    /// No label will cover a marker at this point.
    pub fn keep_clear(&mut self, [x, y]: [f64; 2]) {
        if self.rect.contains([x, y]) {
            self.take(Rect { left: x, top: y, right: x, bottom: y }.grown(5.0));
        }
    }

    fn cells(&self, part: Rect) -> impl Iterator<Item = usize> + use<> {
        let cell = |corner| {
            let [x, y] = self.rect.clamp(corner);
            [x - self.rect.left, y - self.rect.top].map(|offset| (offset / CELL) as usize)
        };
        let ([left, top], [right, bottom]) = (cell([part.left, part.top]), cell([part.right, part.bottom]));
        let columns = self.columns;
        (top..=bottom).flat_map(move |row| (left..=right).map(move |column| row * columns + column))
    }

    fn take(&mut self, part: Rect) {
        self.cells(part).for_each(|cell| self.costs[cell] = TAKEN);
    }

    /// The first free place beside a line, from its end backwards, or else the least crossed. Also whether it is free.
    fn place(&mut self, size: [f64; 2], line: &[[f64; 2]]) -> Option<(Rect, bool)> {
        let pieces = self.rect.grown(24.0).cut(line);
        let mut anchors: Vec<[f64; 2]> = line.last().filter(|_| line.len() == 1).into_iter().copied().collect();
        for point in pieces.iter().rev().flat_map(|piece| along(piece, SPACING / 2.0)) {
            if anchors.len() < PLACES && anchors.iter().all(|known| distance(known, &point) >= SPACING) {
                anchors.push(point);
            }
        }
        let beside = |at: [f64; 2], side: [f64; 2], gap: f64| {
            let [x, y] = [0, 1].map(|axis| at[axis] + side[axis] * (gap + size[axis] / 2.0) - size[axis] / 2.0);
            let left = x.min(self.rect.right - size[0]).max(self.rect.left + 2.0);
            let top = y.min(self.rect.bottom - size[1]).max(self.rect.top);
            Rect { left, top, right: left + size[0], bottom: top + size[1] }
        };
        let mut best = (TAKEN, None);
        'search: for gaps in [[4.0, 9.0], [18.0, 32.0]] {
            for &anchor in &anchors {
                for part in gaps.into_iter().flat_map(|gap| SIDES.map(|side| beside(anchor, side, gap))) {
                    let cost = self.cells(part).map(|cell| self.costs[cell]).sum();
                    if cost < best.0 && part.right <= self.rect.right {
                        best = (cost, Some(part));
                    }
                    if best.0 == 0 {
                        break 'search;
                    }
                }
            }
        }
        let part = best.1?;
        self.take(part);
        Some((part, best.0 == 0))
    }

    /// Writes a name beside a line, with a method's marker before it. One for which there is no room is left out.
    pub fn write(&mut self, pen: &Pen, name: &str, look: Option<Look>, line: &[[f64; 2]]) {
        let indent = if look.is_some() { MARKER } else { 0.0 };
        let Some((part, is_free)) = self.place([indent + text_width(name), LINE_HEIGHT - 3.0], line) else { return };
        pen.fill(
            &part.grown(1.0).corners(),
            pen.theme.paper().mix(if is_free && pen.theme != Theme::Landscape { 0.7 } else { 0.92 }),
        );
        let middle = part.top.midpoint(part.bottom);
        if let Some(look) = look {
            pen.marker(look, [part.left + 5.0, middle], 3.6, false);
        }
        let colour = look.map_or(pen.theme.muted(), |look| look.colour(pen.theme));
        pen.text(name, [part.left + indent, middle], (HPos::Left, VPos::Center), colour);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_of_lines_that_end_together_cover_neither_line_nor_each_other() {
        let lines = [40.0, 44.0, 48.0].map(|y| vec![[0.0, y], [200.0, y]]);
        let mut labels = Labels::over(Rect::of_size([200.0, 100.0]), &lines);
        let places = lines.each_ref().map(|line| labels.place([50.0, 12.0], line).unwrap().0);
        for (index, a) in places.iter().enumerate() {
            assert!(a.right <= 200.0 && (a.bottom < 40.0 || a.top > 48.0), "{a:?}");
            let is_apart = |b: &Rect| a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top;
            assert!(places[..index].iter().all(is_apart));
        }
    }

    #[test]
    fn a_name_wider_than_its_picture_is_left_out() {
        let lines = [vec![[0.0, 40.0], [50.0, 40.0]]];
        assert_eq!(Labels::over(Rect::of_size([100.0, 100.0]), &lines).place([120.0, 12.0], &lines[0]), None);
    }
}

//! QAPLIB's layout: the size, then two matrices. Taillard's has a best known cost after the size.

use crate::format::data::Data;
use crate::format::reader::{Found, Reader, Resemblance, Source};
use crate::format::text::{Cursor, Fault, FixedPoint};
use crate::problem::qap::Matrices;
use crate::problem::{Kind, MAX_COST, MAX_DENSE, Units};

pub const READER: Reader = Reader { resemblance, read };

/// For whole numbers, as the generator makes them.
pub fn write(matrices: &Matrices) -> String {
    let mut text = format!("{}\n", matrices.size);
    // Only the decimals of a product are known, so the first matrix gets them all.
    for (matrix, units) in [(&matrices.a, matrices.units), (&matrices.b, Units::WHOLE)] {
        text.push('\n');
        for row in matrix.chunks(matrices.size) {
            text += &row
                .iter()
                .map(|&it| format!("{:>2}", units.show(it)))
                .collect::<Vec<_>>()
                .join(" ");
            text.push('\n');
        }
    }
    text
}

fn cursor<'a>(source: &Source<'a>) -> Cursor<'a> {
    Cursor::new(source.text).with_comments('#')
}

fn resemblance(source: &Source) -> Resemblance {
    let mut body = cursor(source);
    let Some(header) = body.next_line() else { return Resemblance::None };
    let numbers: Option<Vec<usize>> = header.take(3).map(|word| word.parse().ok()).collect();
    let has_matrices = |n: usize| n <= MAX_DENSE && body.clone().count() == 2 * n * n;
    let has_row = |n: usize| body.lines().next().is_some_and(|row| row.count() == n);
    let is_shaped = match numbers.as_deref() {
        // Any list may stand below its count, and so may one matrix.
        Some(&[n]) if n > MAX_DENSE || body.clone().nth(n * n).is_none() => {
            return Resemblance::Faint;
        }
        Some([_]) => true,
        // Shops of n × n pairs and of n × 2n times have as many numbers as two matrices, but not
        // two diagonals of zeros.
        Some(&[n, second]) if second == n || second == n.saturating_mul(2) => {
            let is_off_diagonal = |at: usize| at / n % n != at % n;
            let mut entries = body.clone().enumerate();
            if n > 2
                && has_matrices(n)
                && entries.all(|(at, word)| is_off_diagonal(at) || word == "0")
            {
                return Resemblance::Marked;
            }
            false
        }
        Some(&[n, second]) => (second > MAX_DENSE && has_row(n)) || has_matrices(n),
        _ => false,
    };
    let is_asked_for = source.options.problem == Some(Kind::Qap);
    Resemblance::Shaped.when(is_shaped).max(Resemblance::Faint.when(is_asked_for))
}

fn read(source: &Source) -> Result<Vec<Found>, Fault> {
    let mut file = cursor(source);
    let has_cost = file.lines().next().is_some_and(|header| header.count() == 2);
    let size = file.between(1, MAX_DENSE, "the number of facilities")?;
    if has_cost {
        file.amount("a best known cost")?;
    }
    let a = read_matrix(&mut file, size, 'A')?;
    let b = read_matrix(&mut file, size, 'B')?;
    if file.clone().count() == size * size {
        file.next();
        return Err(Fault::unsupported(file.line(), "a QAP with a third matrix, of linear costs"));
    }
    let (mut notes, last_line) = (Vec::new(), file.line());
    if file.lines().next().is_some_and(|rest| rest.line() > last_line && rest.count() == 1) {
        file.amount("a best known cost")?;
        notes.push(format!("took line {} for a best known cost, which is not used", file.line()));
    }
    file.expect_end(format_args!("two matrices of {size} × {size}"))?;
    Ok(vec![found(size, a, b, notes)])
}

/// The instance of two matrices, each row by row.
pub fn found(size: usize, mut a: FixedPoint, mut b: FixedPoint, mut notes: Vec<String>) -> Found {
    make_room(&mut a, &mut b);
    notes.extend(a.note.or(b.note));
    let units = Units::decimal((a.units.decimals() + b.units.decimals()) as u8);
    let data = Data::Qap(Matrices { size, a: a.values, b: b.values, units }.into());
    Found { notes, ..data.into() }
}

/// Drops as many decimals as keep the costs within 64 bits, from the matrix that has more digits.
fn make_room(a: &mut FixedPoint, b: &mut FixedPoint) {
    let largest = |matrix: &FixedPoint| matrix.values.iter().copied().max().unwrap_or(0) as f64;
    let total: i128 = a.values.iter().copied().map(i128::from).sum();
    if total.saturating_mul(largest(b) as i128) <= MAX_COST.into() {
        return;
    }
    let (mut bound, mut sizes) = (total as f64 * largest(b), [largest(a), largest(b)]);
    let mut decimals = [a.units.decimals(), b.units.decimals()];
    // Half of the room is left for what rounding adds.
    while bound > MAX_COST as f64 / 2.0 && decimals != [0, 0] {
        let finer = usize::from(decimals[0] == 0 || decimals[1] > 0 && sizes[1] > sizes[0]);
        decimals[finer] -= 1;
        sizes[finer] /= 10.0;
        bound /= 10.0;
    }
    a.round_to(decimals[0]);
    b.round_to(decimals[1]);
}

fn read_matrix(file: &mut Cursor, size: usize, name: char) -> Result<FixedPoint, Fault> {
    let mut matrix = FixedPoint::EMPTY;
    for (row, column) in (1..=size).flat_map(|row| (1..=size).map(move |column| (row, column))) {
        matrix.push(file.amount(format_args!("row {row}, column {column} of matrix {name}"))?)?;
    }
    matrix.values.shrink_to_fit();
    Ok(matrix)
}

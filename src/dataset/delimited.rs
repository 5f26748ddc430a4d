//! Tables with commas, semicolons, tabs or spaces between their cells, as people and spreadsheets save them.
//! Whatever is skipped is noted, and whatever is ambiguous is refused.

use super::builder::{Builder, MOST_FEATURES, too_wide};
use super::table::real;
use crate::executor::yield_now;
use crate::text::{quote, suggestion};

/// In the order tried: a semicolon file may be full of decimal commas.
const SEPARATORS: [(u8, &str); 5] =
    [(b'\t', "tabs"), (b';', "semicolons"), (b',', "commas"), (b'|', "bars"), (b' ', "spaces")];
/// The rows that the layout is worked out from.
const SAMPLE: usize = 60;
const CELLS_IN_A_SLICE: usize = 5000;
/// A row is refused before it is taken apart if it is far too wide. These leave room for empty columns and long numbers.
const MOST_CELLS: usize = MOST_FEATURES + 20_000;
const MOST_LINE_BYTES: usize = 100 * MOST_FEATURES;
const HOLES: [&str; 9] = ["", "na", "n/a", "#n/a", "nan", "null", "none", "?", "-"];

struct Row {
    line: usize,
    /// The share of the file before it.
    share: f64,
    cells: Vec<String>,
}

impl Row {
    fn check_width(&self) -> Result<(), String> {
        if self.cells.len() > MOST_CELLS { Err(format!("line {}: {}", self.line, too_wide())) } else { Ok(()) }
    }
}

/// The rows that have anything in them, with their cells trimmed.
fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let (mut offset, mut line) = (0, 1);
    let row = move |record: csv::StringRecord| {
        let from = record.position().map_or(offset, |position| position.byte() as usize);
        let from = from + text.as_bytes()[from..].iter().take_while(|&&byte| byte == b'\n').count();
        (line, offset) = (line + text.as_bytes()[offset..from].iter().filter(|&&byte| byte == b'\n').count(), from);
        let cells = record
            .iter()
            .map(|cell| cell.trim().trim_matches('"').trim())
            .filter(|cell| separator != b' ' || !cell.is_empty());
        Row {
            line,
            share: from as f64 / text.len() as f64,
            cells: cells.take(MOST_CELLS + 1).map(String::from).collect(),
        }
    };
    reader.into_records().flatten().map(row).filter(|row| row.cells.iter().any(|cell| !cell.is_empty()))
}

fn is_numeric(cell: &str) -> bool {
    real(&cell.replace(',', ".")).is_some()
}

/// The commonest number of cells, the later on a tie, and the share of rows that have it.
fn usual_width(sample: &[Row]) -> (usize, f64) {
    let count = |width: usize| sample.iter().filter(|row| row.cells.len() == width).count();
    let width = sample.iter().map(|row| row.cells.len()).max_by_key(|&width| count(width)).unwrap_or(0);
    (width, count(width) as f64 / sample.len().max(1) as f64)
}

struct Layout {
    separator: u8,
    /// The line on which the data begins.
    first_line: usize,
    width: usize,
    /// Which cells of a row are columns of the data.
    kept: Vec<usize>,
    has_row_numbers: bool,
}

/// Finds the separator, what stands above the data, and the columns' names.
fn lay_out(text: &str, builder: &mut Builder) -> Result<Layout, String> {
    if let Some(index) = text.lines().position(|line| line.len() > MOST_LINE_BYTES) {
        return Err(format!("line {} is longer than {} MB: {}", index + 1, MOST_LINE_BYTES / 1_000_000, too_wide()));
    }
    let sampled = SEPARATORS
        .into_iter()
        .map(|(separator, name)| (separator, name, rows(text, separator).take(SAMPLE).collect::<Vec<_>>()));
    let is_table = |sample: &[Row]| matches!(usual_width(sample), (2.., share) if share >= 0.5);
    let found = sampled.into_iter().find(|(.., sample)| is_table(sample));
    let (separator, name, sample) = found.ok_or("it has no table with at least two columns: a feature and a label.")?;
    sample.iter().try_for_each(Row::check_width)?;
    let (width, notes) = (usual_width(&sample).0, &mut builder.data.notes);
    // A title begins with words, and is either short of cells or mostly empty.
    let is_title = |row: &&Row| {
        let filled: Vec<&String> = row.cells.iter().filter(|cell| !cell.is_empty()).collect();
        let is_sparse = 2 * filled.len() <= width && !filled.iter().all(|cell| is_numeric(cell));
        filled[0].starts_with('#') && row.cells.len() != width
            || !is_numeric(filled[0]) && (row.cells.len() < width || is_sparse)
    };
    let (titles, sample) = sample.split_at(sample.iter().take_while(is_title).count());
    let [first, rest @ ..] = sample else { return Err("it has no rows of data.".into()) };
    let cell = |row: &'_ Row, column: usize| row.cells.get(column).cloned().unwrap_or_default();
    // A header has words over at least half of the columns that hold numbers.
    let numeric: Vec<usize> =
        (0..width).filter(|&column| rest.iter().any(|row| is_numeric(&cell(row, column)))).collect();
    let worded =
        numeric.iter().filter(|&&column| !cell(first, column).is_empty() && !is_numeric(&cell(first, column))).count();
    let is_counting =
        width > 3 && first.cells.iter().zip(0..).all(|(cell, count): (_, usize)| *cell == count.to_string());
    let has_header =
        is_counting || 2 * worded >= numeric.len().max(1) || !first.cells.iter().any(|cell| is_numeric(cell));
    let has_row_numbers = has_header && cell(first, 0).is_empty() && numeric.contains(&0);
    let is_blank = |column: usize| sample.iter().all(|row| cell(row, column).is_empty());
    let kept: Vec<usize> = (usize::from(has_row_numbers)..width).filter(|&column| !is_blank(column)).collect();
    if kept.len() > MOST_FEATURES + 1 {
        return Err(too_wide());
    }
    notes.push(format!("Read as a table with {name}, and {} header.", if has_header { "a" } else { "no" }));
    notes.extend(
        titles
            .iter()
            .map(|row| format!("Skipped line {}, above the table: {}.", row.line, quote(row.cells.join(" ").trim()))),
    );
    if has_row_numbers {
        notes.push("Skipped the first column, which has no name, as row numbers.".into());
    }
    if (0..width).any(is_blank) {
        notes.push("Skipped empty columns.".into());
    }
    let name = |&column: &usize| {
        Some(cell(first, column))
            .filter(|name| has_header && !name.is_empty())
            .unwrap_or(format!("column {}", column + 1))
    };
    builder.data.columns = kept.iter().map(name).collect();
    Ok(Layout { separator, first_line: first.line + usize::from(has_header), width, kept, has_row_numbers })
}

/// The column with this name, or by default the last.
fn find_label(columns: &[String], wanted: Option<&str>) -> Result<usize, String> {
    let Some(wanted) = wanted else { return Ok(columns.len().saturating_sub(1)) };
    let exact: Vec<usize> = (0..columns.len()).filter(|&column| columns[column] == wanted).collect();
    let loose = || columns.iter().position(|name| name.eq_ignore_ascii_case(wanted.trim()));
    match exact[..] {
        [column] => Ok(column),
        [] => loose().ok_or_else(|| {
            format!("there is no column {}.{}", quote(wanted), suggestion(wanted, columns.iter().map(String::as_str)))
        }),
        _ => Err(format!("{} columns are named {}, so it cannot name the label.", exact.len(), quote(wanted))),
    }
}

/// Where a point and a comma were first seen in a number, and whether some comma can only be a decimal one.
#[derive(Default)]
struct Marks {
    point: Option<String>,
    comma: Option<String>,
    is_comma_decimal: bool,
}

impl Marks {
    fn number(&mut self, cell: &str, place: impl Fn() -> String) -> Option<f64> {
        let Some((whole, fraction)) = cell.split_once(',') else {
            let value = real(cell)?;
            if cell.contains('.') {
                self.point.get_or_insert_with(place);
            }
            return Some(value);
        };
        let value = real(&format!("{whole}.{fraction}"))?;
        let whole = whole.trim_start_matches(['+', '-', '−']);
        self.is_comma_decimal |= fraction.len() != 3 || whole.len() > 3 || whole.is_empty() || whole.starts_with('0');
        self.comma.get_or_insert_with(place);
        Some(value)
    }

    fn verdict(self, separator: u8) -> Result<Option<String>, String> {
        match (self.comma, self.point) {
            (None, _) => Ok(None),
            (Some(comma), Some(point)) => Err(format!(
                "{comma} has a comma, but {point} has a point. Use one decimal mark, and none for thousands."
            )),
            (Some(_), None) if self.is_comma_decimal || separator == b';' => {
                Ok(Some("Read commas in numbers as decimal marks.".into()))
            }
            (Some(comma), None) => Err(format!(
                "{comma} could have a decimal comma or a thousands mark. Write it with a point, or with no mark."
            )),
        }
    }
}

pub async fn read(
    text: &str,
    label: Option<&str>,
    builder: &mut Builder,
    progress: &mut dyn FnMut(f64),
) -> Result<(), String> {
    let Layout { separator, first_line, width, kept, has_row_numbers } = lay_out(text, builder)?;
    let label = find_label(&builder.data.columns, label)?;
    (builder.data.label, builder.data.features) = (Some(label), kept.len().saturating_sub(1));
    let (columns, mut marks, mut last_line) = (builder.data.columns.clone(), Marks::default(), 0);
    let (mut is_kept, mut gaps) = (vec![false; width], 0);
    kept.iter().copied().chain(has_row_numbers.then_some(0)).for_each(|column| is_kept[column] = true);
    for (count, row) in rows(text, separator).filter(|row| row.line >= first_line).enumerate() {
        row.check_width()?;
        let Row { line, share, cells } = row;
        if count % CELLS_IN_A_SLICE.div_ceil(width) == 0 {
            progress(share);
            yield_now().await;
        }
        gaps += line - if count == 0 { line } else { last_line + 1 };
        last_line = line;
        let stray =
            cells.iter().enumerate().position(|(column, cell)| !cell.is_empty() && is_kept.get(column) != Some(&true));
        if let Some(column) = stray.or(kept.last().filter(|&&last| last >= cells.len()).map(|_| cells.len())) {
            return Err(format!(
                "line {line}, column {}: this row is ragged. Its cells number {}, and the table has {} columns.",
                column + 1,
                cells.len(),
                kept.len()
            ));
        }
        let mut class = (String::new(), None);
        for (index, &column) in kept.iter().enumerate() {
            let (cell, place) =
                (&cells[column], || format!("line {line}, column {} ({})", column + 1, quote(&columns[index])));
            // "none" and "-" may well be the names of classes.
            let is_hole =
                || HOLES[..if index == label { 6 } else { 9 }].iter().any(|hole| hole.eq_ignore_ascii_case(cell));
            match marks.number(cell, || format!("{}: {}", place(), quote(cell))) {
                None if is_hole() => {
                    return Err(format!("{}: the value is missing. Fill it in, or remove the row.", place()));
                }
                value if index == label => class = (cell.clone(), value),
                Some(value) => builder.entry(index - usize::from(index > label), value),
                None => {
                    return Err(format!(
                        "{}: {} is not a number. If this column is the label, set `label` to it.",
                        place(),
                        quote(cell)
                    ));
                }
            }
        }
        builder.end_row(&class.0, class.1, line)?;
    }
    builder.data.notes.extend(marks.verdict(separator)?);
    if gaps > 0 {
        builder.data.notes.push(format!("Skipped empty rows: {gaps}."));
    }
    Ok(())
}

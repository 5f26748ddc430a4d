//! Results in LaTeX: a `table` that needs no package, under any engine.

use super::Origin;
use super::table::{self, Cell, Table};
use crate::study::findings::Findings;
use crate::text;
use crate::text::number;

/// The symbols that the lab writes itself, and their TeX.
const MATHEMATICS: [(char, &str); 23] = [
    ('α', r"\alpha"),
    ('β', r"\beta"),
    ('γ', r"\gamma"),
    ('δ', r"\delta"),
    ('ε', r"\varepsilon"),
    ('η', r"\eta"),
    ('λ', r"\lambda"),
    ('ρ', r"\rho"),
    ('σ', r"\sigma"),
    ('Δ', r"\Delta"),
    ('−', "-"),
    ('×', r"\times"),
    ('≈', r"\approx"),
    ('≤', r"\le"),
    ('≥', r"\ge"),
    ('∞', r"\infty"),
    ('∇', r"\nabla"),
    ('‖', r"\|"),
    ('√', r"\surd"),
    ('⁺', "{}^+"),
    ('₀', "{}_0"),
    ('₁', "{}_1"),
    ('₂', "{}_2"),
];
/// Those past ASCII that pdfLaTeX's own font has.
const LATIN: &str =
    "–—‘’“”…¡¿§°±ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĚěŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž";

/// Users' text stays text: no command, comment, ligature or argument to the `\\` before it.
fn escape(text: &str) -> String {
    let escaped = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{c}"),
        '\\' | '^' | '~' | '<' | '>' | '|' | '"' | '`' => format!(r"\texttt{{\char{}}}", u32::from(c)),
        '[' | ']' | '*' => format!("{{{c}}}"),
        '-' | '\'' => format!("{c}{{}}"),
        _ if c.is_ascii() || LATIN.contains(c) => c.into(),
        _ => match (MATHEMATICS.iter().find(|known| known.0 == c), number::split_power(&format!("10{c}"))) {
            (Some((_, tex)), _) => format!("${{{tex}}}$"),
            (_, Some((_, power))) => format!("${{}}^{{{}}}$", power.replace('−', "-")),
            // pdfLaTeX would stop at a letter that it lacks.
            _ => format!(r"\ifdefined\Umathcode{{{c}}}\else{{[U+{:04X}]}}\fi{{}}", u32::from(c)),
        },
    };
    let plain = |part: &str| part.chars().map(escaped).collect::<String>();
    text::printable(text).split("ε\u{303}").map(plain).collect::<Vec<_>>().join(r"$\tilde\varepsilon$")
}

fn cell(cell: &Cell) -> String {
    match cell {
        Cell::Symbol([.., tex]) => format!("${tex}$"),
        Cell::Real(value) if value.is_finite() => {
            let (mantissa, power) = number::short_parts(*value);
            let power = power.map(|power| format!(r"\times 10^{{{power}}}")).unwrap_or_default();
            format!("${}{power}$", mantissa.replace('−', "-").replace(',', "{,}"))
        }
        _ => escape(&cell.words()),
    }
}

fn tabular(table: &Table) -> String {
    let columns: String =
        (0..table.rows[0].len()).map(|column| if column < table.text_columns { 'l' } else { 'r' }).collect();
    let mut rows: Vec<String> =
        table.rows.iter().map(|row| row.iter().map(cell).collect::<Vec<_>>().join(" & ") + " \\\\\n").collect();
    rows.insert(1, "\\hline\n".into());
    let caption = if table.caption.is_empty() { String::new() } else { escape(&table.caption) + "\\par\\smallskip\n" };
    format!(
        "{caption}\\begin{{tabular}}{{{columns}}}\n\\hline\n{}\\hline\n\\end{{tabular}}\\par\\medskip\n",
        rows.concat()
    )
}

pub fn report(findings: &Findings, Origin { title, link }: &Origin) -> String {
    let caption = if title.is_empty() { "Measured by SPIDER Lab".into() } else { escape(title) };
    let tables: String = table::all(findings).iter().map(tabular).collect();
    let notes: String = table::notes(findings).iter().map(|note| escape(note) + "\n").collect();
    format!(
        "% Replay this in SPIDER Lab: {link}\n\\begin{{table}}\n\\centering\\small\n\\caption{{{caption}}}\\smallskip\n\
         {tables}\\begin{{minipage}}{{\\linewidth}}\\footnotesize\\raggedright\n{notes}\\end{{minipage}}\n\\end{{table}}\n"
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_no_command_and_numbers_are_mathematics() {
        assert_eq!(escape("[1] 50% of \\x_{é}\n--"), r"{[}1{]} 50\% of \texttt{\char92}x\_\{é\} -{}-{}");
        assert_eq!(
            escape("ε̃ε²字"),
            r"$\tilde\varepsilon$${\varepsilon}$${}^{2}$\ifdefined\Umathcode{字}\else{[U+5B57]}\fi{}"
        );
        assert_eq!([-2.5e-7, 1234.0].map(|x| cell(&Cell::Real(x))), [r"$-2.5\times 10^{-7}$", "$1{,}234$"]);
    }
}

//! Mathematical type: a small subset of TeX, with symbols written in Unicode, turned into MathML.
//!
//! Presets are typeset with the numbers of the run on screen, so this runs in the page, where a full TeX parser
//! would cost a large part of the download. It knows `^`, `_`, braces, `\frac`, `\sqrt`, `\tilde`, `\text`, `\,`
//! and upright names such as `\min`.

use std::iter::Peekable;
use std::str::Chars;

use crate::text::escape_markup as escape;
use crate::text::number::short_parts;

/// A number in source form.
pub fn number(value: f64) -> String {
    match short_parts(value) {
        (mantissa, None) => mantissa,
        (mantissa, Some(power)) => format!("{mantissa}×10^{{{}}}", power.to_string().replace('-', "−")),
    }
}

/// Past this many atoms, a formula may be broken after a sign.
const LONGEST_UNBROKEN: usize = 8;

/// `<math>` elements: one, or for a long formula several, since a line can break only between them. All text is escaped.
pub fn mathml(source: &str) -> String {
    let atoms = atoms(&mut source.chars().peekable(), '\0');
    let is_break = |atom: &String| {
        atoms.len() > LONGEST_UNBROKEN && "=≤≥←+−,".chars().any(|sign| *atom == format!("<mo>{sign}</mo>"))
    };
    let piece = |piece: &[String]| {
        // A sign with nothing after it would lose its spacing.
        let after = if piece.last().is_some_and(is_break) { "<mi></mi>" } else { "" };
        format!("<math><mrow>{}{after}</mrow></math>", piece.concat())
    };
    atoms.split_inclusive(is_break).map(piece).collect()
}

/// Prose with `$…$` around its mathematics, as HTML. All text is escaped.
pub fn prose(source: &str) -> String {
    source
        .split('$')
        .enumerate()
        .map(|(index, part)| if index % 2 == 0 { escape(part) } else { mathml(part) })
        .collect()
}

type Source<'a> = Peekable<Chars<'a>>;

fn row(source: &mut Source, closer: char) -> String {
    format!("<mrow>{}</mrow>", atoms(source, closer).concat())
}

fn atoms(source: &mut Source, closer: char) -> Vec<String> {
    let mut parts: Vec<String> = Vec::new();
    loop {
        while source.next_if_eq(&' ').is_some() {}
        if source.peek().is_none() || source.next_if_eq(&closer).is_some() {
            return parts;
        }
        // A minus after a relation is a sign, and sits close to what follows.
        let is_sign =
            ["≤", "≥", "=", ",", "←"].iter().any(|before| parts.last() == Some(&format!("<mo>{before}</mo>")));
        let base = if is_sign && source.next_if_eq(&'−').is_some() {
            "<mo form=\"prefix\">−</mo>".into()
        } else {
            atom(source)
        };
        let below = source.next_if_eq(&'_').map(|_| atom(source));
        let above = source.next_if_eq(&'^').map(|_| atom(source));
        parts.push(match (below, above) {
            (None, None) => base,
            (Some(below), None) => format!("<msub>{base}{below}</msub>"),
            (None, Some(above)) => format!("<msup>{base}{above}</msup>"),
            (Some(below), Some(above)) => format!("<msubsup>{base}{below}{above}</msubsup>"),
        });
    }
}

fn atom(source: &mut Source) -> String {
    match source.next().unwrap_or(' ') {
        '{' => row(source, '}'),
        '\\' => command(source),
        first if first.is_ascii_digit() => {
            let mut digits = String::from(first);
            // A point or a comma belongs to the number only if a digit follows it.
            while source
                .clone()
                .nth(usize::from(matches!(source.peek(), Some('.' | ','))))
                .is_some_and(|c| c.is_ascii_digit())
            {
                digits.extend(source.next());
            }
            format!("<mn>{digits}</mn>")
        }
        upright @ ('∇' | 'Δ' | 'Ψ' | 'Φ' | 'Ω' | '∞') => format!("<mi mathvariant=\"normal\">{upright}</mi>"),
        letter if letter.is_alphabetic() => format!("<mi>{letter}</mi>"),
        tight @ ('(' | ')' | '[' | ']' | '‖' | '|' | '⌈' | '⌉' | '⌊' | '⌋' | '⟨' | '⟩' | '/') => {
            format!("<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">{tight}</mo>")
        }
        operator => format!("<mo>{}</mo>", escape(&operator.to_string())),
    }
}

fn command(source: &mut Source) -> String {
    let name: String = std::iter::from_fn(|| source.next_if(char::is_ascii_alphabetic)).collect();
    match name.as_str() {
        "" => source.next().map_or_else(String::new, |_| "<mspace width=\"0.2em\"></mspace>".into()),
        "frac" => format!("<mfrac>{}{}</mfrac>", atom(source), atom(source)),
        "sqrt" => format!("<msqrt>{}</msqrt>", atom(source)),
        "tilde" => format!("<mover accent=\"true\">{}<mo stretchy=\"false\">~</mo></mover>", atom(source)),
        "text" => {
            let text: String = source.skip(1).take_while(|&c| c != '}').collect();
            format!("<mtext>{}</mtext>", escape(&text).replace(' ', "\u{a0}"))
        }
        _ if source.peek() == Some(&'(') => format!("<mo lspace=\"0.15em\" rspace=\"0\">{name}</mo>"),
        _ => format!("<mi>{name}</mi>"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn builds_scripts_fractions_and_numbers() {
        assert_eq!(
            mathml(r"\frac{S_1}{1,000.5}, 2"),
            "<math><mrow><mfrac><mrow><msub><mi>S</mi><mn>1</mn></msub></mrow><mrow><mn>1,000.5</mn></mrow></mfrac>\
             <mo>,</mo><mn>2</mn></mrow></math>"
        );
    }

    #[test]
    fn markup_stays_text() {
        let html = prose(r"<b> $a < \text{<i>}$");
        assert!(!html.contains("<b>") && !html.contains("<i>") && html.contains("<mo>&lt;</mo>"), "{html}");
    }
}

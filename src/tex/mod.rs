//! TeX as MathML, by `pulldown-latex`. Cards, presets, typed formulas and lessons all come through here. Symbols may
//! be written as commands or in Unicode.

mod guard;

use html_escape::encode_text;
use pulldown_latex::config::DisplayMode;
use pulldown_latex::event::{Content, Event, Grouping};
use pulldown_latex::{Parser, ParserError, RenderConfig, Storage, push_mathml};

use crate::text::number::short_parts;

/// A formula in prose with more top-level elements than this may be broken across lines.
const LONGEST_UNBROKEN: usize = 8;

/// A number in TeX, to three digits.
pub fn number(value: f64) -> String {
    match short_parts(value) {
        (mantissa, None) => mantissa,
        (mantissa, Some(power)) => format!("{mantissa}×10^{{{power}}}"),
    }
}

/// One `<math>` element, on a line of its own if `is_block`.
pub fn mathml(source: &str, is_block: bool) -> Result<String, String> {
    render(parse(source, &Storage::new())?, is_block)
}

/// The same of TeX that anyone may have written.
pub fn strangers_mathml(source: &str, is_block: bool) -> Result<String, String> {
    mathml(&guard::vetted(source)?, is_block).map_err(|fault| fault.replace('\n', " "))
}

/// Prose with `$…$` around its mathematics, as HTML. Text is escaped, and TeX with a mistake is shown as its source.
pub fn prose(source: &str) -> String {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => encode_text(part).into_owned(),
        _ => breakable(part).unwrap_or_else(|_| format!("<code>{}</code>", encode_text(part))),
    };
    source.split('$').enumerate().map(part).collect()
}

/// Says what is wrong with the first formula of some prose that cannot be typeset.
#[cfg(test)]
pub fn check_prose(source: &str) -> Result<(), String> {
    source.split('$').skip(1).step_by(2).try_for_each(|formula| mathml(formula, false).map(drop))
}

fn parse<'a>(source: &'a str, storage: &'a Storage) -> Result<Vec<Event<'a>>, String> {
    let events = Parser::new(source, storage).map(|event| event.map(spaced_as_in_tex)).collect::<Result<Vec<_>, _>>();
    let refuse = |why: &str| format!("${source}$ cannot be typeset: {why}");
    // The parser's message goes on to draw the place, over several lines.
    let words = |error: ParserError| error.to_string().split(['╭', '│']).next().unwrap_or_default().trim().to_owned();
    guard::mended(events.map_err(|error| refuse(&words(error)))?).map_err(refuse)
}

/// The parser takes Unicode's minus sign for a letter, and puts an operator's spaces around a slash.
fn spaced_as_in_tex(event: Event) -> Event {
    match event {
        Event::Content(Content::Ordinary { content: '−', .. }) => {
            Event::Content(Content::BinaryOp { content: '−', small: false })
        }
        Event::Content(Content::BinaryOp { content: '/', .. }) => {
            Event::Content(Content::Ordinary { content: '/', stretchy: false })
        }
        event => event,
    }
}

fn render(events: Vec<Event>, is_block: bool) -> Result<String, String> {
    let display_mode = if is_block { DisplayMode::Block } else { DisplayMode::Inline };
    let (mut mathml, config) = (String::new(), RenderConfig { display_mode, ..RenderConfig::default() });
    push_mathml(&mut mathml, events.into_iter().map(Ok::<_, ParserError>), config)
        .map_err(|error| error.to_string())?;
    // The renderer writes a less-than sign as it is.
    let mut pieces = mathml.split('<');
    let mut escaped = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        escaped += if piece.starts_with(|c: char| c.is_ascii_alphabetic() || c == '/') { "<" } else { "&lt;" };
        escaped += piece;
    }
    // Browsers would set a lone ∇ in italics.
    Ok(escaped.replace("<mi>∇", "<mi mathvariant=\"normal\">∇"))
}

/// Browsers never break a line inside a `<math>` element, so a long formula becomes several, each ending on a sign.
fn breakable(source: &str) -> Result<String, String> {
    let storage = Storage::new();
    let events = parse(source, &storage)?;
    let elements = top_level_elements(&events);
    let (mut html, mut piece, mut follows_sign) = (String::new(), Vec::new(), true);
    for element in &elements {
        piece.extend_from_slice(element);
        let is_sign = matches!(
            element,
            [Event::Content(
                Content::Relation { .. } | Content::Punctuation(',') | Content::BinaryOp { content: '+' | '−', .. }
            )]
        );
        if is_sign && !follows_sign && elements.len() > LONGEST_UNBROKEN {
            // A sign with nothing after it would lose its spacing.
            piece.extend([Event::Begin(Grouping::Normal), Event::End]);
            html += &render(std::mem::take(&mut piece), false)?;
        }
        follows_sign = is_sign || matches!(element, [Event::Content(Content::Delimiter { content: '(', .. })]);
    }
    Ok(html + &render(piece, false)?)
}

/// Splits the events so that each group, fraction, root or script stays whole with its arguments.
fn top_level_elements<'a, 'b>(events: &'a [Event<'b>]) -> Vec<&'a [Event<'b>]> {
    let (mut elements, mut start, mut depth, mut missing) = (Vec::new(), 0, 0, 1);
    for (index, event) in events.iter().enumerate() {
        match event {
            Event::Begin(_) => depth += 1,
            Event::End => depth -= 1,
            _ => {}
        }
        if depth > 0 {
            continue;
        }
        missing = missing + guard::arguments(event) - 1;
        if missing == 0 {
            elements.push(&events[start..=index]);
            (start, missing) = (index + 1, 1);
        }
    }
    elements
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::run::tests::seeded;

    #[test]
    fn unicode_and_commands_are_the_same_symbols() {
        assert_eq!(
            mathml("ε − 1 ≤ −σ ⋅ 2×x ← ∇f", false),
            mathml(r"\varepsilon - 1 \le -\sigma \cdot 2\times x \gets \nabla f", false)
        );
        let fraction = "<mfrac><mrow><msub><mi>S</mi><mn>1</mn></msub></mrow><mrow><mn>1,000.5</mn></mrow></mfrac>";
        assert!(prose(r"$\frac{S_1}{1,000.5}$").contains(fraction));
    }

    #[test]
    fn a_long_formula_breaks_only_after_its_own_signs() {
        let pieces = |source| prose(source).matches("<math").count();
        assert_eq!(pieces("$a = b + c$"), 1);
        // After ≤, + and the last −. Not inside the fraction or the scripts, and not after the minus of −c.
        assert_eq!(pieces(r"$\frac{a + b}{2} ≤ −c + x_{i+1}^{j−1} − \sqrt{d + e} f g$"), 4);
    }

    #[test]
    fn a_script_that_opens_a_cell_hangs_on_nothing() {
        let table = |cells: &str| strangers_mathml(&format!(r"\begin{{array}}{{c|l}} {cells} \end{{array}}"), true);
        assert_eq!(
            table(r"1 & ^{14}C \\ \hline _a^b & 2").unwrap(),
            table(r"1 & {}^{14}C \\ \hline {}_a^b & 2").unwrap()
        );
        assert!(table(r"1 & \mathbf \\ 2 & 3").unwrap_err().ends_with("a command lacks its argument."));
    }

    #[test]
    fn a_strangers_formula_has_its_stated_length_and_depth() {
        let is_typeset = |source: String| strangers_mathml(&source, false).is_ok();
        assert_eq!([2000, 2001].map(|length| is_typeset("é".repeat(length))), [true, false]);
        assert_eq!([30, 31].map(|depth| is_typeset("{".repeat(depth) + &"}".repeat(depth))), [true, false]);
    }

    /// What the parser or the renderer keeps count of, or cuts by bytes.
    const PIECES: &str = r"a 1 é € ^ _ ' & & \\ \\ \\[2pt] \cr \hline { } {} [ ] % # \ \, \not \sqrt \frac \binom \bf \limits
        \sum \displaystyle \left( \right) \middle| \big \text \mathbf \hat \overbrace \operatorname \buildrel \over \relax
        \color \textcolor {#1€23} {red} \strut \kern 1em \begingroup \endgroup \begin{cases} \end{cases}";

    proptest! {
        #![proptest_config(seeded(20_000))]

        #[test]
        fn any_jumble_is_refused_or_closes_its_tags(
            pieces in prop::collection::vec(prop::sample::select(PIECES.split_whitespace().collect::<Vec<_>>()), 1..8),
            table in prop::sample::select(vec!["", "c", "c|l", "||c:|r|"]),
        ) {
            let cells = pieces.join(" ");
            let source = if table.is_empty() { cells } else { format!(r"\begin{{array}}{{{table}}} {cells} \end{{array}}") };
            if let Ok(mathml) = strangers_mathml(&source, true) {
                let [tags, ends, lone] = ["<", "</", "/>"].map(|mark| mathml.matches(mark).count());
                prop_assert_eq!(tags, 2 * ends + lone, "{}", mathml);
            }
        }
    }

    #[test]
    fn markup_stays_text() {
        let html = prose(r"<b> $a \text{<i>}$ $\operatorname{<u>}$ $\nosuch <s>$");
        assert!(["<b>", "<i>", "<u>", "<s>"].iter().all(|tag| !html.contains(tag)), "{html}");
        assert!(html.contains(r"<code>\nosuch &lt;s&gt;</code>") && check_prose(r"So $\nosuch$").is_err());
    }
}

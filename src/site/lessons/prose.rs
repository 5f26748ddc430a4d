//! A lesson's Markdown as HTML, with its TeX as MathML, its live numbers and its terms.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::lesson::{Html, Syllabus};
use crate::tex;
use html_escape::encode_quoted_attribute;

/// One paragraph, without its tags.
pub fn line(markdown: &str, syllabus: &Syllabus) -> Result<Html, String> {
    Ok(passage(markdown, syllabus)?.trim().trim_start_matches("<p>").trim_end_matches("</p>").into())
}

pub fn passage(markdown: &str, syllabus: &Syllabus) -> Result<Html, String> {
    let mut parser = Parser::new_ext(
        markdown.trim(),
        Options::ENABLE_MATH | Options::ENABLE_TABLES | Options::ENABLE_SMART_PUNCTUATION,
    );
    let (mut events, mut explained) = (Vec::new(), Vec::new());
    while let Some(event) = parser.next() {
        let html = match event {
            Event::InlineMath(tex) => mathematics(&tex, false, syllabus, &mut explained)?,
            Event::DisplayMath(tex) => mathematics(&tex, true, syllabus, &mut explained)?,
            Event::Code(code) if code.starts_with('=') => {
                format!("<output aria-live=\"off\" data-live=\"{}\">…</output>", encode_quoted_attribute(&code[1..]))
            }
            Event::Start(Tag::Link { dest_url, .. }) if dest_url.is_empty() => {
                let inside = parser.by_ref().take_while(|event| *event != Event::End(TagEnd::Link));
                let words: String = inside
                    .map(|event| if let Event::Text(text) = event { text.to_string() } else { " ".into() })
                    .collect();
                syllabus.term(&words).ok_or(format!("The glossary has no \"{words}\"."))?;
                format!("<span class=\"term\" tabindex=\"0\">{}</span>", encode_quoted_attribute(&words))
            }
            event => {
                events.push(event);
                continue;
            }
        };
        events.push(Event::InlineHtml(html.into()));
    }
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    Ok(html)
}

/// Any formula explains its symbols when it is pointed at. Only the first with each symbol is a stop for the Tab key.
fn mathematics(source: &str, is_block: bool, syllabus: &Syllabus, explained: &mut Vec<char>) -> Result<Html, String> {
    let mathml = tex::mathml(source, is_block)?;
    let spellings = syllabus.glossary.iter().flat_map(|term| &term.spellings);
    let symbols = spellings.filter_map(|spelling| spelling.split('_').next()?.parse::<char>().ok());
    let new: Vec<char> =
        symbols.filter(|symbol| mathml.contains(&format!(">{symbol}</mi>")) && !explained.contains(symbol)).collect();
    explained.extend(&new);
    Ok(if new.is_empty() { mathml } else { mathml.replacen("<math", "<math tabindex=\"0\"", 1) })
}

//! Markdown as HTML, with its TeX as MathML, its live numbers and its terms.
//!
//! The text may be a stranger's. Markup in it stays text, a link must be `http` or `https`, and a picture becomes a
//! link, so that nothing is ever fetched.

use html_escape::encode_quoted_attribute;
use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use super::reading::slow_one_in;
use super::{Html, Syllabus};
use crate::expression::{Expression, Variables};
use crate::tex;
use crate::text::quote;

/// The deepest that quotations and lists may nest.
const DEEPEST: usize = 30;

/// What some Markdown makes. Places are offsets into it.
#[derive(Default)]
pub struct Prose {
    /// Whole even if there are mistakes. What has one is shown as it was written.
    pub html: Html,
    pub live: Vec<(String, usize)>,
    pub mistakes: Vec<(String, usize)>,
    /// The glossary's symbols that have been in a formula.
    explained: Vec<char>,
}

fn is_web_address(address: &str) -> bool {
    ["http://", "https://"].iter().any(|opening| address.to_ascii_lowercase().starts_with(opening))
}

/// The words of some HTML.
pub fn plain(html: &str) -> String {
    let words: String = html.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text)).collect();
    [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#x27;", "'"), ("&nbsp;", " "), ("&amp;", "&")]
        .iter()
        .fold(words, |words, (entity, character)| words.replace(entity, character))
}

/// What is inside a single paragraph or heading.
pub fn unwrapped(html: &str) -> Html {
    let inside = |tag| html.trim().strip_prefix(&format!("<{tag}>"))?.strip_suffix(&format!("</{tag}>"));
    ["p", "h4"].into_iter().find_map(inside).filter(|inside| !inside.contains("<p>")).unwrap_or(html).into()
}

impl Prose {
    pub fn new(markdown: &str, syllabus: &Syllabus) -> Self {
        let options = Options::ENABLE_MATH | Options::ENABLE_TABLES | Options::ENABLE_SMART_PUNCTUATION;
        let mut parser = Parser::new_ext(markdown, options).into_offset_iter();
        // What ends each tag that is open.
        let (mut prose, mut events, mut ends) = (Self::default(), Vec::new(), Vec::<Event>::new());
        let html = |html: String| Event::InlineHtml(html.into());
        while let Some((event, place)) = parser.next() {
            let made = match event {
                Event::InlineMath(tex) => prose.mathematics(&tex, false, syllabus).map(html),
                Event::DisplayMath(tex) => prose.mathematics(&tex, true, syllabus).map(html),
                Event::Code(code) if code.starts_with('=') => prose.live_number(&code[1..], place.start).map(html),
                Event::Html(markup) | Event::InlineHtml(markup) => Ok(Event::Text(markup)),
                Event::Start(Tag::Link { dest_url, .. }) if dest_url.is_empty() => {
                    let inside = parser.by_ref().take_while(|(event, _)| *event != Event::End(TagEnd::Link));
                    let word = |(event, _)| if let Event::Text(text) = event { text.to_string() } else { " ".into() };
                    let words: String = inside.map(word).collect();
                    if syllabus.term(&words).is_none() {
                        prose.mistakes.push((format!("The glossary has no {}.", quote(&words)), place.start));
                    }
                    Ok(html(format!("<span class=\"term\" tabindex=\"0\">{}</span>", encode_quoted_attribute(&words))))
                }
                Event::Start(tag) => {
                    let (start, end) = if ends.len() < DEEPEST { harmless(tag) } else { left_out() };
                    ends.push(end);
                    Ok(start)
                }
                Event::End(_) => Ok(ends.pop().unwrap_or(Event::SoftBreak)),
                event => Ok(event),
            };
            events.push(made.unwrap_or_else(|mistake| {
                prose.mistakes.push((mistake, place.start));
                Event::Code(markdown.get(place).unwrap_or_default().into())
            }));
        }
        pulldown_cmark::html::push_html(&mut prose.html, events.into_iter());
        prose
    }

    fn live_number(&mut self, live: &str, place: usize) -> Result<Html, String> {
        let formula = live.split('|').next().unwrap_or_default();
        let refuse = |why: &str| format!("The live number {} cannot be read. {why}", quote(live));
        Expression::parse(formula, Variables::Names).map_err(|fault| refuse(&fault))?;
        if let Some(name) = slow_one_in(formula) {
            return Err(refuse(&format!("Only claims may read `{name}`.")));
        }
        self.live.push((live.into(), place));
        Ok(format!("<output aria-live=\"off\" data-live=\"{}\">…</output>", encode_quoted_attribute(live)))
    }

    /// Any formula explains its symbols when it is pointed at. Only the first with each symbol is a stop for the Tab key.
    fn mathematics(&mut self, source: &str, is_block: bool, syllabus: &Syllabus) -> Result<Html, String> {
        let mathml = tex::strangers_mathml(source, is_block)?;
        let spellings = syllabus.glossary.iter().flat_map(|term| &term.spellings);
        let symbols = spellings.filter_map(|spelling| spelling.split('_').next()?.parse::<char>().ok());
        let is_new = |symbol: &char| !self.explained.contains(symbol) && mathml.contains(&format!(">{symbol}</mi>"));
        let new: Vec<char> = symbols.filter(is_new).collect();
        self.explained.extend(&new);
        Ok(if new.is_empty() { mathml } else { mathml.replacen("<math", "<math tabindex=\"0\"", 1) })
    }
}

/// The start and the end of a tag of which only the contents are shown.
fn left_out<'a>() -> (Event<'a>, Event<'a>) {
    (Event::Text("".into()), Event::Text("".into()))
}

/// What to write for a tag's start, and for its end.
fn harmless(tag: Tag) -> (Event, Event) {
    let tag = match tag {
        Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } if is_web_address(&dest_url) => {
            let address = encode_quoted_attribute(&*dest_url);
            let start = format!("<a href=\"{address}\" target=\"_blank\" rel=\"noopener noreferrer\">");
            return (Event::InlineHtml(start.into()), Event::InlineHtml("</a>".into()));
        }
        Tag::Link { .. } | Tag::Image { .. } => return left_out(),
        Tag::HtmlBlock => Tag::Paragraph,
        // The page's own headings come above any of the text's.
        Tag::Heading { .. } => Tag::Heading { level: HeadingLevel::H4, id: None, classes: vec![], attrs: vec![] },
        tag => tag,
    };
    let end = Event::End(tag.to_end());
    (Event::Start(tag), end)
}

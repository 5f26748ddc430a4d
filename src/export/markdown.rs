//! Results in Markdown.

use super::Origin;
use super::table::{self, Table};
use crate::study::findings::Findings;
use crate::text::printable;

/// Users' text stays text: no emphasis, link, tag, formula, list or new cell.
fn escape(text: &str) -> String {
    let text = printable(text);
    let (text, mut escaped) = (text.trim(), String::new());
    for (at, c) in text.char_indices() {
        let opens_block = "+-=".contains(c) && at == 0;
        let ends_number = ".)".contains(c) && text[..at].parse::<u64>().is_ok() && text[at + 1..].starts_with(' ');
        let makes_link = text[at..].starts_with("://") || (c == '.' && text[..at].ends_with("www"));
        if "\\`*_[]<>|#~&$@".contains(c) || opens_block || ends_number || makes_link {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

pub fn table(table: &Table) -> String {
    let mut lines: Vec<String> = (table.rows.iter())
        .map(|row| format!("| {} |", row.iter().map(|cell| escape(&cell.words())).collect::<Vec<_>>().join(" | ")))
        .collect();
    let rule = (0..table.rows[0].len()).map(|column| if column < table.text_columns { "---|" } else { "--:|" });
    lines.insert(1, format!("|{}", rule.collect::<String>()));
    if !table.caption.is_empty() {
        lines.insert(0, escape(&table.caption) + "\n");
    }
    lines.join("\n")
}

pub fn report(findings: &Findings, Origin { title, link }: &Origin) -> String {
    let title = (!title.is_empty()).then(|| format!("### {}", escape(title)));
    let link = match link.starts_with('#') {
        true => format!("SPIDER Lab replays this from the link `{link}`."),
        false => format!("[Replay this in SPIDER Lab](<{link}>)"),
    };
    let (tables, notes) = (table::all(findings), table::notes(findings));
    let parts = title.into_iter().chain(tables.iter().map(table)).chain(notes.iter().map(|note| escape(note)));
    parts.chain([link + "\n"]).collect::<Vec<_>>().join("\n\n")
}

#[cfg(all(test, feature = "site"))]
mod tests {
    use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

    use super::*;

    #[test]
    fn a_real_parser_finds_only_the_text() {
        let hostile = [
            "*a* _b_ `c` ~~d~~",
            "[x](y) ![z](w) <b>&amp;",
            "# 1 | 2 \\",
            "- item",
            "1. item",
            "> $x$ ^y^ www.a.org",
            "---",
        ];
        for text in hostile {
            let mut found = String::new();
            for event in Parser::new_ext(
                &escape(text),
                Options::ENABLE_TABLES | Options::ENABLE_MATH | Options::ENABLE_STRIKETHROUGH,
            ) {
                match event {
                    Event::Text(part) => found += &part,
                    Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph) => {}
                    markup => panic!("{text} gave {markup:?}"),
                }
            }
            assert_eq!(found, text);
        }
    }
}

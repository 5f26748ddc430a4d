//! Users' words inside our messages.

/// On one line, with a space for each character that XML cannot hold or that could steer a terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}'), " ")
}

/// A user's text in quotes: on one line, and cut short if it is long.
pub fn quote(text: &str) -> String {
    let shown = printable(&text.chars().take(40).collect::<String>());
    format!("\"{shown}{}\"", if text.chars().count() > 40 { "…" } else { "" })
}

/// " Did you mean …?" with the nearest known name.
pub fn suggestion<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let given: String = given.to_ascii_lowercase().chars().take(40).collect();
    let nearness = |name: &str| {
        let name = name.to_ascii_lowercase();
        let is_part = given.len().min(name.len()) >= 3 && (name.contains(&given) || given.contains(&name));
        1.0 - strsim::osa_distance(&given, &name) as f64 / given.len().max(name.len()) as f64
            + if is_part { 0.3 } else { 0.0 }
    };
    let nearest = known.into_iter().min_by(|a, b| nearness(b).total_cmp(&nearness(a)));
    nearest.map_or_else(String::new, |name| format!(" Did you mean `{name}`?"))
}

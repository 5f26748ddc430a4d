//! Keeps from `pulldown-latex` what it would panic on, or write as markup. A panic ends the whole page.

use pulldown_latex::event::{Content, Dimension, DimensionUnit, Event, Grouping, ScriptType, Visual};

/// The most characters of a stranger's formula, and the deepest that its groups may nest.
const LONGEST: usize = 2000;
const DEEPEST: usize = 30;
/// A few bytes of these can stand for a megabyte.
const DEFINITIONS: [&str; 6] = ["def", "let", "futurelet", "newcommand", "renewcommand", "providecommand"];
/// These take a number, and the parser panics on some things that are not one.
const NUMBERED: [&str; 3] = ["\\char", "alignat", "alignedat"];

/// A stranger's TeX as the parser can take it.
pub fn vetted(tex: &str) -> Result<String, String> {
    let mut commands = tex.split('\\').skip(1).filter_map(|rest| rest.split(|c: char| !c.is_ascii_alphabetic()).next());
    if let Some(command) = commands.find(|command| DEFINITIONS.contains(command)) {
        return Err(format!("A formula may not define commands with \\{command}."));
    }
    if let Some(word) = NUMBERED.iter().find(|word| tex.contains(**word)) {
        return Err(format!("A formula may not use {word}."));
    }
    // The parser panics on a space that is not ASCII, as pasted text often has.
    let tex = tex.replace(|c: char| c.is_whitespace() && !c.is_ascii(), " ");
    // It cuts a colour's six bytes into pairs, even through a character.
    if tex.as_bytes().windows(9).any(|part| matches!(part, [b'{', b'#', code @ .., b'}'] if !code.is_ascii())) {
        return Err("After #, a colour has six digits from 0 to 9 and A to F.".into());
    }
    let depths = tex.chars().scan(0_usize, |depth, c| {
        *depth = (*depth + usize::from(c == '{')).saturating_sub((c == '}').into());
        Some(*depth)
    });
    if tex.chars().count() > LONGEST || depths.max() > Some(DEEPEST) {
        return Err(format!("A formula may have at most {LONGEST} characters, nested {DEEPEST} deep."));
    }
    Ok(tex)
}

/// How many of the elements after an event belong to it.
pub fn arguments(event: &Event) -> usize {
    match event {
        Event::Script { ty: ScriptType::SubSuperscript, .. } => 3,
        Event::Script { .. } | Event::Visual(Visual::Fraction(_) | Visual::Root) => 2,
        Event::Visual(Visual::SquareRoot | Visual::Negation) => 1,
        _ => 0,
    }
}

/// The parser's events as the renderer can take them.
pub fn mended(parsed: Vec<Event>) -> Result<Vec<Event>, &'static str> {
    let mut events = Vec::new();
    for mut event in parsed {
        // Without a width, the renderer leaves out the start of the tag.
        if let Event::Space { width, .. } = &mut event {
            width.get_or_insert(Dimension::new(0.0, DimensionUnit::Em));
        }
        // The parser hangs a script that opens a table's cell on the `&` or `\\` before it. TeX hangs it on nothing.
        let is_break = matches!(event, Event::EnvironmentFlow(_));
        let script = events.pop_if(|last| is_break && matches!(last, Event::Script { .. }));
        events.push(event);
        events.extend(script.into_iter().flat_map(|script| [script, Event::Begin(Grouping::Normal), Event::End]));
    }
    // The renderer escapes text, but copies the argument of \operatorname into its output as it is.
    if events.iter().any(|event| matches!(event, Event::Content(Content::Function(name)) if name.contains(['<', '&'])))
    {
        return Err("an operator's name may not have < or &.");
    }
    // Otherwise the renderer loses count of a table's columns.
    if !has_all_arguments(&events) {
        return Err("a command lacks its argument.");
    }
    Ok(events)
}

/// Whether no group, cell or row ends while an argument is awaited, or as an argument.
fn has_all_arguments(events: &[Event]) -> bool {
    // For each open group: what will be awaited after it, and whether it is a table.
    let (mut awaited, mut groups) = (0_usize, Vec::new());
    for event in events {
        match event {
            Event::End | Event::EnvironmentFlow(_) if awaited > 0 => return false,
            Event::EnvironmentFlow(_) if !matches!(groups.last(), Some((_, true))) => return false,
            Event::End => (awaited, _) = groups.pop().unwrap_or_default(),
            Event::Begin(group) => {
                let is_table = !matches!(group, Grouping::Normal | Grouping::LeftRight(..));
                groups.push((std::mem::take(&mut awaited).saturating_sub(1), is_table));
            }
            event => awaited = awaited.saturating_sub(1) + arguments(event),
        }
    }
    awaited == 0
}

use super::*;
use crate::Experiment;
use crate::executor::block_on;
use crate::lesson::check::Assertions;
use crate::lesson::link;

/// Gradient descent goes from (2, 1) to (1/2, 3/4), for one call.
const FILE: &str = "# 1. T

S

## Go down
```toml
max_steps = 1
problem = { name = 'double-well', noise = 'none', start = [2, 1] }
method = [{ name = 'gd', step = 0.25 }]
view.controls = ['1.step']
```
See $x^2$ and `=cost`.

### Predict
Where?
- [ ] Up
- [x] Down

```claims
x = 0.5  # by hand
```
";

fn compiled(text: &str) -> Result<Lesson, Error> {
    lesson(text, &course([("01-first.md", FILE)].into_iter())?)
}

/// Each failure of the first step, after its line.
fn failures(text: &str) -> Vec<String> {
    let step = &compiled(text).unwrap().steps[0];
    let failures = block_on(Assertions::of(step).failures(&Experiment::from_link(&step.link).unwrap()));
    failures.iter().map(|failure| format!("{} {}", step.line_of(&failure.subject), failure.message)).collect()
}

#[test]
fn a_lesson_is_read_into_its_parts_however_it_was_saved() {
    let Lesson { title, summary, steps, .. } = compiled(FILE).unwrap();
    assert_eq!([&title, &summary, &steps[0].name, &steps[0].question], ["1. T", "S", "go-down", "Where?"]);
    assert_eq!(steps[0].answers, [("Up".into(), false), ("Down".into(), true)]);
    assert!(steps[0].text.contains("<msup>") && steps[0].claims == ["x = 0.5"] && steps[0].live == ["cost"]);
    let typed = format!(
        "\u{feff}{}",
        FILE.replace("- [x]", "* [X]").replace("x^2", "\\alpha\u{a0}\\kern1em\u{2009}x").replace('\n', " \r\n")
    );
    let again = &compiled(&decode(typed.as_bytes()).unwrap()).unwrap().steps[0];
    assert_eq!((&again.link, &again.answers, &again.claims), (&steps[0].link, &steps[0].answers, &steps[0].claims));
}

#[test]
fn a_mistake_names_its_line() {
    let cases = [
        ("# 1. T", "T", 1, "starts with its title"),
        ("\nS\n", "\n`=cost`\n", 3, "belongs in a step"),
        ("Go down", "Go {#a/b}", 5, "A step's name"),
        ("Go down", &format!("Go {{#{}}}", "a".repeat(41)), 5, "at most 40"),
        ("```toml", "```python", 5, "needs its experiment"),
        ("'gd'", "'dg'", 9, "Unknown method"),
        ("'1.step'", "'2.step'", 6, "no control"),
        ("name = 'double-well', noise = 'none', start = [2, 1]", "name = 'data', file = 'a'", 6, "cannot read a data"),
        ("x^2", r"\nosuch", 12, "typeset"),
        ("x^2", r"\def\a{\a\a}\a", 12, "may not define"),
        ("x^2", r"\char é", 12, "may not use"),
        ("x^2", r"\begin{alignat}{é}", 12, "may not use"),
        ("x^2", r"\color{#1€23} x", 12, "six digits"),
        ("x^2", r"\color{#1€{}} x", 12, "six digits"),
        ("x^2", "\\color{#1€2\u{a0}} x", 12, "six digits"),
        ("See", "[noise]()", 12, "no \"noise\""),
        ("=cost", "=cost +", 12, "cannot be read"),
        ("=cost", "=peak_2", 12, "Only claims"),
        ("Predict", "Predikt", 14, "Did you mean `Predict`?"),
        ("[x]", "[ ]", 14, "several answers"),
        ("x = 0.5", "x", 20, "not a condition"),
        ("hand\n```", "hand", 19, "never ends"),
        ("claims\nx", "solution\nsigma", 19, "does not show"),
    ];
    for (good, bad, line, expected) in cases {
        let error = compiled(&FILE.replace(good, bad)).err().unwrap_or_else(|| panic!("{bad} is accepted"));
        assert!(error.line() == Some(line) && error.to_string().contains(expected), "{bad}: {error}");
    }
    assert!(compiled(&FILE.repeat(MOST_BYTES / 100)).is_err_and(|error| error.cause().contains("200 kB")));
    let playlist = format!("# T\n{}", "## Again\n#lessons/first\n".repeat(MOST_STEPS + 1));
    assert_eq!(compiled(&playlist).err().and_then(|error| error.line()), Some(2 + 2 * MOST_STEPS));
}

#[test]
fn a_step_may_be_a_built_in_one_or_a_link() {
    let own = &compiled(FILE).unwrap().steps[0];
    let text = format!(
        "# T\n## A\nhttps://host/#lessons/first/go-down\n### Why\nMine\n## A\n<https://host/{}>\n\nWords",
        own.link
    );
    let steps = compiled(&text).unwrap().steps;
    assert_eq!([&steps[0].link, &steps[1].link, &steps[0].text], [&own.link, &own.link, &own.text]);
    assert_eq!([&steps[0].why, &steps[1].text, &steps[1].name], ["<p>Mine</p>\n", "<p>Words</p>\n", "step-2"]);
    assert_eq!(compiled(&text.replace("go-down", "gone")).err().and_then(|error| error.line()), Some(3));
}

#[test]
fn claims_and_challenges_are_run() {
    assert_eq!(failures(FILE), [""; 0]);
    assert_eq!(failures(&FILE.replace("x = 0.5", "x > 1")), ["20 `x > 1` fails: x is 0.5."]);
    assert!(failures(&FILE.replace("=cost", "=costs"))[0].starts_with("12 The live number"));
    let challenge = FILE.replace("claims\nx = 0.5", "goal\nx = -1");
    let with = |solution: &str| failures(&format!("{challenge}```solution\n{solution}\n```"));
    assert!(failures(&challenge).is_empty() && with("1.step = 0.5").is_empty());
    assert_eq!(with("1.step=0.125"), ["20 With the solution, `x = -1` fails: x is 1.25."]);
    assert_eq!(failures(&FILE.replace("claims", "goal")), ["20 The challenge is solved as it is given."]);
    let typed =
        challenge.replace("'gd', step = 0.25", "'own', code = 'def method(x): yield x'").replace("1.step", "1.code");
    let solution = "```solution\n1.code = '''\ndef method(x):  # halve\n    yield x - grad(x) / 2\n'''\n```";
    assert_eq!(failures(&(typed + solution)), [""; 0]);
}

#[test]
fn a_strangers_markup_stays_text_and_nothing_is_fetched() {
    let hostile = "<script>a</script>\n\n<img src=x> [b](javascript:c) [d](//e) ![f](https://g/h.png) <data:i> \
        [j](HTTP://k/\"l) $\\text{<m>}$ `<n>`";
    let html = &compiled(&FILE.replace("See", hostile)).unwrap().steps[0].text;
    for banned in ["<script", "<img", "javascript", "//e", "\"data:", "\"l", "<m>", "<n>"] {
        assert!(!html.contains(banned), "{banned} in {html}");
    }
    assert!(html.contains("&lt;script&gt;a") && html.matches("<a href=").count() == 2, "{html}");
}

#[test]
fn a_link_gives_its_lesson_back_or_says_why_not() {
    let name = link::pack(FILE);
    assert_eq!(link::source_in(&format!("https://host/#lessons/{name}/go-down")), Some(Ok(FILE.into())));
    let refusal = |name: &str| link::unpack(name).unwrap_err().to_string();
    assert!(refusal(&name[..name.len() - 20]).contains("cut short") && refusal("v2.a.b").contains("newer"));
    assert!(refusal(&link::pack(&"a".repeat(MOST_BYTES + 1))).contains("200 kB"));
}

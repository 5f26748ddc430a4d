use super::mark::Verdict;
use super::*;
use crate::Experiment;
use crate::executor::block_on;
use crate::experiment::assignment::NAME;

const TASK: &str = "title = 'T'
budget = 1000
problem = { name = 'double-well', noise = 'none', start = [2, 1] }
method = [{ name = 'gd', step = 0.001 }]
view.controls = ['1.step']
task.goal = ['finish < 100']
";

fn marked(task: &str, answer: &str) -> Mark {
    block_on(mark(&Experiment::from_toml(task).unwrap(), &Experiment::from_toml(answer).unwrap().to_link()))
}

#[test]
fn only_the_controls_may_differ_and_the_link_cannot_widen_them() {
    let solved = TASK.replace("0.001", "0.1");
    assert_eq!(marked(TASK, TASK).reason, "`finish < 100` fails: finish is ∞.");
    let honest = marked(TASK, &format!("{solved}view.picture = '3-D'\nanswer = {{ name = 'A', text = 'B' }}"));
    assert_eq!((honest.verdict, honest.settings), (Verdict::Met, vec!["1.step is 0.1, not 0.001".into()]));
    assert_eq!(honest.cost, Some(crate::race(&Experiment::from_toml(&solved).unwrap()).runs[0].finish.cost as f64));
    let cases = [
        ("[2, 1]", "[1, 0]", "start"),
        ("budget = 1000", "epsilon = 9\nbudget = 1000", "epsilon"),
        ("budget = 1000", "", "budget"),
        ("title = 'T'", "until = 'budget'", "until title"),
        ("< 100", "> 0", "task.goal"),
        ("'gd'", "'ngd'", "methods"),
        ("'gd'", "'gd', preset = 'tuned'", "1.preset"),
        ("double-well", "saddle", "problem"),
    ];
    for (from, to, keys) in cases {
        let mark = marked(TASK, &solved.replace(from, to).replace("'1.step'", "'scene'"));
        assert_eq!((mark.verdict, mark.changed.join(" ")), (Verdict::Changed, keys.into()), "{to}");
    }
}

#[test]
fn a_control_brings_the_keys_that_follow_from_it() {
    let changed = |controls: &str, from: &str, to: &str| {
        let task = format!(
            "max_steps = 1\nproblem = {{ name = 'valley' }}\nmethod = [{{ name = 'sgd' }}]\nview.controls = '{controls}'"
        );
        marked(&task, &task.replace(from, to)).changed.join(" ")
    };
    assert_eq!(
        [changed("dim", "'valley'", "'valley', dim = 5"), changed("sampling", "'valley'", "'valley', n = 8")],
        ["", ""]
    );
    assert_eq!(changed("dim", "'valley'", "'valley', dim = 3, start = [0, 0, 0]"), "start");
    assert_eq!(
        [changed("problem", "valley", "saddle"), changed("problem", "'valley'", "'valley', sigma = 0")],
        ["", "sigma"]
    );
    assert_eq!(
        [changed("methods", "'sgd'", "'svrg'"), changed("presets", "'sgd'", "'sgd', batch = 1")],
        ["", "1.batch"]
    );
}

#[test]
fn code_is_an_answer_and_an_endless_one_is_stopped() {
    let with = |body: &str| {
        let method = format!("'own', code = \"def method(x):\\n  while True:\\n    {body}\"");
        let task = TASK.replace("'gd', step = 0.001", &method).replace("1.step", "1.code");
        format!("max_work = 1e12\n{task}")
    };
    let task = with("yield x - 0 * grad(x)");
    assert_eq!(marked(&task, &with("x = x - 0.1 * grad(x)\\n    yield x")).verdict, Verdict::Met);
    assert!(marked(&task, &with("yield x[5] * x")).reason.contains("line 3"));
    let endless = marked(&task, &with("if n < 0: yield x"));
    assert!(endless.verdict == Verdict::NotMet && endless.reason.contains("stopped"), "{endless:?}");
}

#[test]
fn a_name_sets_the_seed_of_a_personal_task_alone() {
    let (common, personal) = (Experiment::from_toml(TASK).unwrap(), format!("{TASK}task.personal = true\n"));
    let task = Experiment::from_toml(&personal).unwrap();
    let seed = |task: &Experiment, name: &str| task.edited(|it| it.answer.set(&NAME, name)).unwrap().work().seed();
    assert_eq!([seed(&common, "Ada"), seed(&task, " "), seed(&task, " ADA  King")], [1, 1, seed(&task, "Ada King")]);
    assert!(seed(&task, "Ada") != 1 && seed(&task, "Ada") != seed(&task, "Bo"));
    let solved = personal.replace("0.001", "0.1");
    let verdicts = ["", "answer.name = 'Ada'"].map(|name| marked(&personal, &format!("{solved}{name}")).verdict);
    assert_eq!(verdicts, [Verdict::NotMet, Verdict::Met]);
}

#[test]
fn a_class_is_read_however_it_was_exported() {
    let task = Experiment::from_toml(TASK).unwrap();
    let link = |rest: &str| Experiment::from_toml(&(TASK.replace("0.001", "0.1") + rest)).unwrap().to_link();
    let (ada, bo) = (link("answer = { name = 'Ada', text = 'So.' }"), link("answer = { name = 'Bo', text = ' so.' }"));
    let rows = format!(
        "\"King, A\"|https://host/{ada}\r\n\r\n|\r\nBo|\"Mine:\r\n<{bo}>.\"|late\r\nCy|{}\r\nDi|\r\n",
        &bo[..40]
    );
    let question = format!("Name|Open {} and paste yours\r\n", task.to_link());
    for (header, delimiter) in [("", ","), ("Name|Link\r\n", ";"), ("sep=|\nName|Link\n", "\t"), (&question, ",")] {
        let file = format!("\u{feff}{header}{rows}").replace('|', delimiter);
        let class = Class::read(file.as_bytes(), &task).unwrap();
        assert_eq!(class.rows.iter().map(Row::who).collect::<Vec<_>>(), ["Ada", "Bo", "Cy", "Di"], "{header}");
        assert_eq!((&class.rows[0].link, class.header.is_empty()), (&Ok(ada.clone()), header.is_empty()));
        assert_eq!(class.rows[1].likeness(), "Same settings and words as 1.");
        assert!(class.rows[2].link.as_ref().is_err_and(|why| why.contains("cut short")));
    }
    let refusal = |file: &str| Class::read(file.as_bytes(), &task).unwrap_err().to_string();
    assert!(refusal("Name,Link\n").contains("no answers") && refusal(&"a,b\n".repeat(2002)).contains("2,000 rows"));
    assert!(refusal(&"a,".repeat(1000)).contains("1,000 columns"));
    assert!(refusal(&" ".repeat(20_000_001)).contains("20 MB"));
}

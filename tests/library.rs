//! The library as a caller uses it: methods and problems of their own, through the public interface alone.

use spider_lab::keys::{BATCH, COMPONENTS, STEP};
use spider_lab::*;

/// On the double well's ridge, with no noise, f is 1/4 + y²/2 and the gradient is y.
const BOWL: &str = "problem = { name = 'double-well', noise = 'none', start = [0, 1] }";

#[derive(Clone)]
struct Descent {
    step: f64,
    batch: Size,
}

impl SimpleMethod for Descent {
    fn step(&mut self, x: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt> {
        let mut gradient = x.to_vec();
        oracle.gradient(self.batch, x, &mut gradient)?;
        x.iter_mut().zip(gradient).for_each(|(x, slope)| *x -= self.step * slope);
        Ok(())
    }
}

/// Everything about it is made at run time.
fn descent(name: &str, key: &str, preset: &str) -> Descriptor {
    let (key, preset) = (Key::real(key, 1e-9..=10.0), preset.to_owned());
    let read = key.clone();
    let build =
        move |setup: &mut Setup| Ok(Descent { step: setup.number(&read, &preset), batch: setup.size(&BATCH, "3") });
    Descriptor::new(name, "Mine", build).with_keys([&key, &BATCH]).with_dial(&key, 0.1..=30.0)
}

fn with_method(method: Descriptor, file: &str) -> Result<Experiment, Error> {
    Experiment::from_toml_with(file, &Catalogue::new().with_method(method)?)
}

fn mine(more: &str) -> Result<Experiment, Error> {
    with_method(descent("mine", "rate", "1 / L"), &format!("{BOWL}\n{more}"))
}

#[test]
fn a_method_made_at_run_time_takes_the_steps_worked_out_by_hand() {
    let experiment = mine("max_steps = 3\nmethod = { name = 'mine', rate = 0.5 }").unwrap();
    let (traced, traces) = trace(&experiment);
    let path: Vec<_> = traces[0].records.iter().map(|record| (record.cost, record.point()[1])).collect();
    assert_eq!(path, [(0, 1.0), (1, 0.5), (2, 0.25), (3, 0.125)]);
    assert_eq!((traced.runs[0].method, traced.runs[0].label.as_str()), ("mine", "Mine"));
    assert_eq!(traced, race(&experiment));
}

#[test]
fn its_keys_are_checked_and_its_links_replay() {
    let message = |more| mine(more).unwrap_err().to_string();
    assert!(message("method = { name = 'mine', rate = 11 }").contains("`rate` must be a number from 1e-9 to 10"));
    assert!(message("method = { name = 'mine', rat = 1 }").contains("Did you mean `rate`?"));
    assert!(message("method.name = 'mien'").contains("Did you mean `mine`?"));
    let experiment = mine("method = { name = 'mine', rate = 0.25 }\nview.controls = ['1.rate']").unwrap();
    let catalogue = Catalogue::new().with_method(descent("mine", "rate", "1 / L")).unwrap();
    assert_eq!(Experiment::from_link_with(&experiment.to_link(), &catalogue).as_ref(), Ok(&experiment));
    assert!(Experiment::from_link(&experiment.to_link()).unwrap_err().to_string().contains("Unknown method"));
}

#[test]
fn it_is_tuned_and_swept_like_the_built_in_method_that_it_copies() {
    // A step of 1 lands on 0 at once.
    let tuned = &race(&mine("epsilon = 1e-6\nmethod = { name = 'mine', preset = 'tuned' }").unwrap()).runs[0].tuned;
    assert!(matches!(&tuned[..], [(key, value)] if key == "rate" && (value - 1.0).abs() < 0.1), "{tuned:?}");
    let curves = sweep(&mine("method = [{ name = 'mine' }, { name = 'gd' }]").unwrap()).unwrap().curves;
    assert_eq!(curves[0].points, curves[1].points);
    assert_eq!((curves[0].points[0].reached, curves[0].theory_slope, curves[1].theory_slope), (8, None, Some(2.0)));
}

#[test]
fn a_faulty_descriptor_is_refused_by_name() {
    let undeclared =
        Descriptor::new("m", "", |setup| Ok(Descent { step: setup.number(&STEP, "1"), batch: Size::Full }));
    let cases = [
        (descent("m", "rate", "1 / (2 * L"), "at its end: a closing bracket is missing"),
        (
            descent("m", "rate", "sigam / L"),
            "names `sigam`, which is no constant or earlier parameter. Did you mean `sigma`?",
        ),
        (descent("sgd", "rate", "1"), "has one of this name already"),
        (descent("m", "batch", "1"), "`batch` is declared twice"),
        (descent("m", "my rate", "1"), "must be a letter followed by"),
        (descent("m", "rate", "1").with_dial(&BATCH, 2.0..=2.0), "must rise"),
        (undeclared, "`step`, which `with_keys` does not declare"),
    ];
    for (descriptor, expected) in cases {
        let message = Catalogue::new().with_method(descriptor).unwrap_err().to_string();
        assert!(message.starts_with("method \"") && message.contains(expected), "{message}");
    }
}

#[test]
fn a_preset_that_has_no_value_here_ends_the_run_with_its_reason() {
    let outcome = |method, more| {
        let file = format!("problem.name = 'valley'\nmethod = {{ name = 'm'{more} }}");
        race(&with_method(method, &file).unwrap()).runs.remove(0).finish.outcome
    };
    let is_refused = |outcome, why| matches!(outcome, Outcome::NotApplicable(reason) if reason.contains(why));
    assert!(is_refused(outcome(descent("m", "rate", "1 / n"), ""), "this problem is online"));
    let hidden = Descriptor::new("m", "", |setup| {
        let preset = if setup.flag(&Key::flag("bold"), false) { "2 / l" } else { "1 / L" };
        Ok(Descent { step: setup.number(&STEP, preset), batch: Size::Full })
    });
    assert!(is_refused(outcome(hidden.with_keys([&STEP, &Key::flag("bold")]), ", bold = true"), "names `l`"));
}

/// Ten exact steps of 1/2 in one move, and then its own stop.
#[derive(Clone)]
struct Leap(bool);

impl Method for Leap {
    async fn step(&mut self, x: &mut [f64], oracle: &mut Oracle) -> Result<(), Halt> {
        if std::mem::replace(&mut self.0, true) {
            return oracle.stop();
        }
        let (mut point, mut inner) = (x.to_vec(), Descent { step: 0.5, batch: Size::Full });
        for _ in 0..10 {
            oracle.yield_if_due().await;
            SimpleMethod::step(&mut inner, &mut point, oracle)?;
        }
        x.copy_from_slice(&point);
        Ok(())
    }
}

#[test]
fn a_method_may_pause_stop_itself_or_run_out_inside_a_step() {
    let finish = |budget| {
        let file = format!("until = 'budget'\nbudget = {budget}\n{BOWL}\nmethod.name = 'leap'");
        let finish =
            race(&with_method(Descriptor::new("leap", "", |_| Ok(Leap(false))), &file).unwrap()).runs.remove(0).finish;
        (finish.outcome, finish.cost, finish.x[1])
    };
    assert_eq!(
        [finish(99), finish(7)],
        [(Outcome::Stopped, 10, 1.0 / 1024.0), (Outcome::Budget(Limit::Calls), 7, 1.0)]
    );
}

#[test]
fn a_method_that_never_asks_its_oracle_still_ends() {
    #[derive(Clone)]
    struct Idle;
    impl SimpleMethod for Idle {
        fn step(&mut self, _: &mut [f64], _: &mut Oracle) -> Result<(), Halt> {
            Ok(())
        }
    }
    let idle = with_method(
        Descriptor::new("idle", "", |_| Ok(Idle)),
        &format!("max_work = 1000\n{BOWL}\nmethod.name = 'idle'"),
    );
    assert_eq!(race(&idle.unwrap()).runs[0].finish.outcome, Outcome::Budget(Limit::Work));
}

/// |x|²/2, seen through samples that add ±1 to the first slope.
struct NoisyBowl {
    has_values: bool,
}

impl Online for NoisyBowl {
    fn value(&self, x: &[f64]) -> f64 {
        x.iter().map(|x| x * x / 2.0).sum()
    }

    fn gradient(&self, x: &[f64], out: &mut [f64]) {
        out.copy_from_slice(x);
    }

    fn sample_gradient(&self, random: &mut Stream, x: &[f64], out: &mut [f64]) {
        out.copy_from_slice(x);
        out[0] += random.sign();
    }

    fn sample_value(&self, random: &mut Stream, x: &[f64]) -> Option<f64> {
        self.has_values.then(|| self.value(x) + random.sign() * x[0])
    }
}

fn on_noisy_bowl(has_values: bool, told: &str, file: &str) -> Result<Experiment, Error> {
    let problem = Problem::online(NoisyBowl { has_values }, &[3.0, 0.0, 4.0], Constants::new(1.0, 1.0, 12.5, 0.01))?;
    let problem = problem.with_measure("last", |x| x[2]).with_sample_bounds(1.0, 1.0);
    let file = format!("{file}\nproblem = {{ name = 'bowl'{told} }}");
    Experiment::from_toml_with(&file, &Catalogue::new().with_problem("bowl", problem)?)
}

#[test]
fn an_online_batch_has_the_variance_of_independent_samples() {
    // One step of 1 lands on minus the batch's mean sign, whose variance is 1/16.
    let file = "seeds = 200\nmax_steps = 1\nmethod = { name = 'sgd', step = 1, batch = 16 }";
    let runs = race(&on_noisy_bowl(false, "", file).unwrap()).runs;
    let variance = runs.iter().map(|run| run.finish.x[0] * run.finish.x[0]).sum::<f64>() / 200.0;
    assert!((variance * 16.0 - 1.0).abs() < 0.3 && runs.iter().all(|run| run.finish.cost == 16), "{variance}");
}

#[test]
fn an_online_difference_uses_the_same_samples_at_both_points() {
    // The noise then cancels, so SpiderBoost converges to where its one refresh's error, ±1, is the gradient.
    let file =
        "max_steps = 60\nuntil = 'budget'\nmethod = { name = 'spiderboost', big_batch = 1, batch = 5, epoch = 99 }";
    let finish = race(&on_noisy_bowl(false, "", file).unwrap()).runs.remove(0).finish;
    assert!((finish.x[0].abs() - 1.0).abs() < 1e-12 && (finish.lambda_min - 1.0).abs() < 1e-8, "{finish:?}");
}

#[test]
fn a_problem_has_its_own_start_and_measures_and_the_usual_overrides() {
    let file = "max_steps = 2\nmethod = [{ name = 'sgd', step = 0.5 }, { name = 'rsgf' }]";
    let (race, traces) = trace(&on_noisy_bowl(false, "", file).unwrap());
    assert_eq!(traces[0].records.iter().map(|record| record.measures[0]).collect::<Vec<_>>(), [4.0, 2.0, 1.0]);
    assert_eq!(
        (&race.runs[0].finish.measures[..], race.runs[1].finish.outcome.name()),
        (&[("last".into(), 1.0)][..], "not-applicable")
    );
    let moved = spider_lab::race(&on_noisy_bowl(true, ", start = [0, 0, 2], L = 7", file).unwrap());
    assert_eq!((moved.constants, moved.runs[1].finish.value_calls), (Constants::new(7.0, 1.0, 2.0, 0.01), 4));
    assert!(on_noisy_bowl(true, ", start = [0, 0]", file).unwrap_err().to_string().contains("must have 3 numbers"));
    assert!(Problem::online(NoisyBowl { has_values: true }, &[], moved.constants).is_err());
}

#[test]
fn a_check_on_it_holds_and_fails_when_the_refresh_is_too_small() {
    let lemma_two = |more| {
        let experiment = on_noisy_bowl(
            false,
            ", start = [0.3, 0, 0]",
            &format!("epsilon = 0.2\nmethod = {{ name = 'spider-sfo'{more} }}"),
        );
        check(&experiment.unwrap()).into_iter().find(|check| check.claim == "Lemma 2").unwrap()
    };
    let (whole, broken) = (lemma_two(""), lemma_two(", big_batch = 1"));
    assert_eq!((whole.verdict, broken.verdict, broken.broken.len()), (Verdict::Holds, Verdict::Fails, 1));
    // One sample is off by exactly 1.
    assert!((broken.measured.unwrap() - 1.0).abs() < 1e-9);
}

/// n copies of x²/2.
struct Copies(usize);

impl FiniteSum for Copies {
    fn components(&self) -> usize {
        self.0
    }

    fn value(&self, _: usize, x: &[f64]) -> f64 {
        x[0] * x[0] / 2.0
    }

    fn gradient(&self, _: usize, x: &[f64], out: &mut [f64]) {
        out[0] = x[0];
    }
}

struct CopiesFamily;

impl Family for CopiesFamily {
    fn name(&self) -> &str {
        "copies"
    }

    fn keys(&self) -> Vec<Key> {
        vec![COMPONENTS.clone()]
    }

    fn complete(&self, values: &mut Values) -> Result<(), Conflict> {
        values.fill(&COMPONENTS, 4.0);
        if values.count(&COMPONENTS) == Some(13) { Err(Conflict::new(&COMPONENTS, "Not thirteen.")) } else { Ok(()) }
    }

    fn dim(&self, _: &Inputs) -> usize {
        1
    }

    fn build(&self, inputs: &Inputs) -> Problem {
        let n = inputs.values.count(&COMPONENTS).expect("`complete` writes it in");
        Problem::finite_sum(Copies(n as usize), &[1.0], Constants::new(1.0, 0.0, 0.5, 0.01)).unwrap()
    }
}

#[test]
fn a_family_is_checked_with_its_line_and_swept_over_its_size() {
    let catalogue = Catalogue::new().with_family(CopiesFamily).unwrap();
    let read = |more| {
        Experiment::from_toml_with(&format!("method.name = 'gd'\n[problem]\nname = 'copies'\n{more}"), &catalogue)
    };
    assert_eq!(read("n = 13").unwrap_err().to_string(), "line 4, problem copies: Not thirteen.");
    // One step of 1/L solves it, for n calls.
    let curve = sweep(&read("[sweep]\nover = 'n'\nfrom = 2\nto = 32\npoints = 3").unwrap()).unwrap().curves.remove(0);
    assert_eq!(curve.points.iter().map(|point| point.median.unwrap()).collect::<Vec<_>>(), [2.0, 8.0, 32.0]);
    // It has no online form, so the claims about one do not apply.
    let online = check(&read("").unwrap()).into_iter().find(|check| check.claim == "Theorem 1").unwrap();
    assert!(online.reason.unwrap().contains("no online form"));
    assert!(catalogue.clone().with_family(CopiesFamily).is_err());
}

/// This is a test of the types: it stops compiling if one that was released changes.
#[test]
fn the_first_releases_interface_stands() {
    fn is_plain<
        T: Clone + PartialEq + std::fmt::Debug + Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe,
    >(
        _: &T,
    ) {
    }
    type Reader = fn(&str) -> Result<Experiment, Error>;
    let readers: [Reader; 2] = [Experiment::from_toml, Experiment::from_link];
    let experiment = readers[0](&format!("{BOWL}\nmethod.name = 'gd'")).unwrap();
    let (raced, swept): (Race, Result<Sweep, Error>) =
        (race(&experiment), sweep(&readers[1](&experiment.to_link()).unwrap()));
    is_plain(&(experiment, raced.clone(), swept.clone()));
    let names: [&'static str; 2] = [raced.runs[0].method, swept.unwrap().curves[0].method];
    assert_eq!(names, ["gd"; 2]);
}

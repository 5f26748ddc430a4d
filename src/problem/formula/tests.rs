//! Reading, differentiating and printing formulas.

use super::*;
use crate::expression::FUNCTIONS;
use crate::math::random::Stream;
use crate::math::vector::{distance, norm};
use crate::problem::Objective;
use crate::problem::tests::build as build_problem;

fn parse(text: &str) -> Result<Tape, String> {
    Expression::parse(text, Variables::Coordinates).map(Tape::new)
}

fn printed(text: &str) -> String {
    to_tex(&Expression::parse(text, Variables::Coordinates).unwrap())
}

fn value(text: &str) -> f64 {
    parse(text).unwrap_or_else(|fault| panic!("{text}: {fault:?}")).value(&[3.0, 2.0, 5.0])
}

#[test]
fn reads_what_people_type_and_paste() {
    let pi = std::f64::consts::PI;
    let cases = [
        ("-x^2", -9.0),
        ("2^-x", 0.125),
        ("2**y**x", 256.0),
        ("3xy + 2(x+1)", 26.0),
        ("(x+y)(x-y)", 5.0),
        ("x^2y - 1/2x", 16.5),
        (".5 + 2.5e-1 + 1E1 + 2.", 12.75),
        ("F(X, Y) = X*Y", 6.0),
        ("f(x_1, ..., x_3) := x1 + x_2 x_{3}", 13.0),
        ("np.sqrt(x + 1) + math.pi - numpy.abs(-y)", pi),
        ("𝑥² − 2·𝑦³ × 10⁻¹ + π", 7.4 + pi),
        ("x₁x₂ + √4x3", 16.0),
        ("ln(e^x) + log(exp(y)) + log10(100) + log2(8)", 10.0),
        ("sin²x + cos^2(x) + sin πx cos y", 1.0),
        ("2e^0 x", 6.0),
        ("min(x, y) + np.maximum(x, y) + pow(-x, 3)", -22.0),
    ];
    for (text, want) in cases {
        assert!((value(text) - want).abs() < 1e-12, "{text} is {}, not {want}", value(text));
    }
}

#[test]
fn an_error_points_at_its_place_and_suggests_a_mend() {
    let (deep, signs) = (format!("{}x", "(".repeat(1000)), format!("{}x", "-".repeat(1000)));
    let cases = [
        ("x + sinn(y)", "at character 5, \"sinn(y)\": \"sinn\" is not known. Did you mean `sin`?"),
        ("x + z", "at character 5, \"z\": there is no variable `z`"),
        ("x² + (y", "at its end: a closing bracket is missing."),
        ("x + y)", "at character 6, \")\": this bracket was never opened."),
        ("0,5 x", "Write decimals with a point."),
        ("x y 2", "an operator is missing"),
        ("x[0] + x[1]", "counting from 1"),
        ("x0 + x1000", "from x1 to x100"),
        ("x + x2", "not both"),
        ("sin^-1(x)", "asin"),
        ("x + y = 1", "\"=\" means nothing here."),
        ("sin(x) = y", "\"=\" means nothing here."),
        ("max(x, y) = 1", "\"=\" means nothing here."),
        ("|x|", "abs"),
        ("1e999", "not a number"),
        ("", "is missing"),
        (&deep, "nested more than 50 deep"),
        (&signs, "nested more than 50 deep"),
    ];
    for (text, expected) in cases {
        let mut values = Values::default();
        values.set(&FORMULA, text);
        let message = Formula.complete(&mut values).unwrap_err().message;
        assert!(message.contains(expected), "{text}: {message}");
    }
}

fn random_formula(stream: &mut Stream, depth: u32) -> String {
    let mut inner = || random_formula(&mut Stream::new(stream.word(), "test", ""), depth.saturating_sub(1));
    let (a, b) = if depth == 0 { Default::default() } else { (inner(), inner()) };
    match stream.index(if depth == 0 { 4 } else { 14 }) {
        0..=2 => format!("x{}", 1 + stream.index(3)),
        3 => ["2", "0.5", "pi", "e", "3e-5"][stream.index(5)].into(),
        4..=8 => format!("({a}) {} ({b})", ["+", "-", "*", "/", "^"][stream.index(5)]),
        9 => format!("({a})^{}", ["2", "3", "-1", "0.5", "1", "0"][stream.index(6)]),
        10 => format!("-({a})"),
        11 => format!("{}({a}, {b})", ["min", "max"][stream.index(2)]),
        _ => format!("{}({a})", FUNCTIONS[stream.index(FUNCTIONS.len())].0),
    }
}

fn gradient(tape: &Tape, x: &[f64]) -> Vec<f64> {
    let mut gradient = x.to_vec();
    tape.gradient(x, &mut gradient);
    gradient
}

#[test]
fn derivatives_match_finite_differences_on_random_formulas() {
    let (mut stream, mut checked) = (Stream::new(1, "test", ""), 0);
    for _ in 0..4000 {
        let (text, u) = (random_formula(&mut stream, 3), stream.direction(3, 1.0));
        let (tape, x) = (parse(&text).unwrap(), [(); 3].map(|()| 0.1 + 0.8 * stream.uniform()));
        let [ahead, behind] = [1e-6, -1e-6].map(|step| [0, 1, 2].map(|i| x[i] + step * u[i]));
        let (slope, mut product) = (crate::math::vector::dot(&gradient(&tape, &x), &u), [0.0; 3]);
        tape.hessian(&x)(&u, &mut product);
        // Differences say nothing where f is undefined, huge or about to blow up.
        if [tape.value(&ahead), tape.value(&behind), slope, norm(&product)].iter().all(|size| size.abs() < 100.0) {
            let change: Vec<f64> =
                gradient(&tape, &ahead).iter().zip(gradient(&tape, &behind)).map(|(a, b)| (a - b) / 2e-6).collect();
            assert!(((tape.value(&ahead) - tape.value(&behind)) / 2e-6 - slope).abs() < 1e-4, "{text} at {x:?}");
            assert!(distance(&change, &product) < 1e-4, "{text} at {x:?}");
            checked += 1;
        }
    }
    assert!(checked > 3000, "{checked}");
}

/// Typeset notation as a reader would type it back in.
fn retyped(notation: &str) -> String {
    let mut text = FUNCTIONS.iter().fold(notation.to_owned(), |text, (name, _)| {
        text.replace(&format!("\\operatorname{{{name}}}"), &format!(" {name}"))
    });
    text = text
        .replace('⌊', " floor(")
        .replace('⌈', " ceil(")
        .replace(['⌋', '⌉'], ")")
        .replace("\\log_{2}", "log2")
        .replace("\\log_{10}", "log10")
        .replace("}{", "}/{");
    // A fraction is a unit: find its end, and bracket it.
    while let Some(from) = text.find("\\frac") {
        let mut depth = 0;
        let closes = |&(_, c): &(usize, char)| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            c == '}' && depth == 0
        };
        let to = from + text[from..].char_indices().filter(closes).nth(1).unwrap().0;
        text = format!("{}({}){}", &text[..from], &text[from + 5..=to], &text[to + 1..]);
    }
    text.replace('\\', " ")
}

#[test]
fn what_is_printed_reads_back_as_the_same_function() {
    let mut stream = Stream::new(2, "test", "");
    // Bars do not say which way they face, so they cannot be typed back.
    for text in
        std::iter::repeat_with(|| random_formula(&mut stream, 4)).filter(|text| !text.contains("abs")).take(2000)
    {
        crate::tex::mathml(&printed(&text), false).unwrap();
        let printed = retyped(&printed(&text));
        let [before, after] = [&text, &printed]
            .map(|text| parse(text).unwrap_or_else(|fault| panic!("{text}: {fault:?}")).value(&[0.3, 0.6, 0.9]));
        assert!(
            before == after
                || (before - after).abs() <= 1e-6 * before.abs().max(1.0)
                || (before.is_nan() && after.is_nan()),
            "{text} became {printed}"
        );
    }
    assert_eq!(printed("-abs(x)^2 - (y - 1)"), "−{|x|}^{2} − (y − 1)");
}

#[test]
fn constants_are_estimated_over_the_region() {
    let told = |region: Vec<f64>| {
        let settings =
            [("formula", "(x^2 - 1)^2/4 + y^2/2".into()), ("noise", "none".into()), ("region", region.into())];
        build_problem("formula", &settings).told
    };
    // By hand: L = 3x² − 1 and ρ = 6x at the edge, and the least value is 0.
    for (region, edge) in [(vec![-1.5, 1.5], 1.5), (vec![1.0], 2.0), (vec![0.0, 3.0, -1.0, 1.0], 3.0)] {
        let told = told(region);
        let ratios = [told.smoothness / (3.0 * edge * edge - 1.0), told.rho / (6.0 * edge)];
        assert!(ratios.iter().all(|ratio| (1.0..1.11).contains(ratio)) && (told.gap - 0.5).abs() < 1e-6, "{told:?}");
    }
}

#[test]
fn where_f_is_undefined_its_gradient_is_too() {
    assert!(gradient(&parse("ln(x) + y").unwrap(), &[-1.0, 0.0]).iter().all(|slope| slope.is_nan()));
    assert_eq!(gradient(&parse("x^3 + x^1 + y sqrt(0)").unwrap(), &[0.0, 0.0]), [1.0, 0.0]);
}

//! The grammar over names. `problem/formula/tests.rs` has it over coordinates.

use super::*;

fn value(text: &str) -> Result<f64, String> {
    let lookup = |name: &str| {
        [("x", 3.0), ("L", 2.0), ("big_batch", 8.0), ("n0", 0.0)].into_iter().find(|known| known.0 == name)
    };
    Expression::parse(text, Variables::Names)?.evaluate(|name| Some(lookup(name)?.1)).map_err(String::from)
}

#[test]
fn names_are_whole_words_and_their_case_matters() {
    assert_eq!(value("1 + 2 * x^2 / 6 - 1 - 1"), Ok(2.0));
    assert_eq!(value("2L big_batch^(1/3) + n0"), Ok(8.0));
    assert_eq!(value("min(sqrt(x + 1), 5) * ceil(2 / 0.1^2)"), Ok(400.0));
    assert_eq!([value("l"), value("xL")], [Err("l".into()), Err("xL".into())]);
    assert!(value("1 +").unwrap_err().starts_with("at its end") && value("L = 1").unwrap_err().contains("character 3"));
}

#[test]
fn both_kinds_of_variable_read_arithmetic_alike() {
    for (text, want) in
        [("2^3^2", 512.0), ("-x^2", -9.0), ("2^-1", 0.5), ("1/2x", 1.5), ("1e-1 x²", 0.9), ("ceil(-x)", -3.0)]
    {
        let over_coordinates = Expression::parse(text, Variables::Coordinates).unwrap();
        assert_eq!((value(text), over_coordinates.evaluate(|_| Some(3.0))), (Ok(want), Ok(want)), "{text}");
    }
}

#[test]
fn a_bound_that_is_undefined_leaves_the_other_in_force() {
    assert_eq!([value("min(n0 / n0, L)"), value("max(L, n0 / n0)")], [Ok(2.0), Ok(2.0)]);
}

#[test]
fn printing_keeps_the_brackets_that_matter() {
    let parsed = Expression::parse("2 * (a + 1) * b / b^(1/3)", Variables::Names).unwrap();
    assert_eq!(parsed.to_tex(|name| Term::Symbol(name.into())), r"\frac{2 (a + 1) b}{{b}^{1/3}}");
    assert_eq!(parsed.to_tex(|_| Term::Number(2e7)), r"\frac{2 (2×10^{7} + 1) (2×10^{7})}{{(2×10^{7})}^{1/3}}");
}

//! Files, links and what bad ones say.

use proptest::prelude::*;

use super::*;
use crate::run::tests::{experiment, seeded};

const FILE: &str =
    "title = \"Café – one\"\nepsilon = 0.05\n\n[problem]\nname = \"valley\"\n\n[[method]]\nname = \"svrg\"\n";

#[test]
fn a_bad_file_gets_one_message_with_the_place_and_the_cause() {
    let cases = [
        ("epsilon =", "epsilom =", "line 2: Unknown key \"epsilom\". Did you mean `epsilon`?"),
        ("0.05", "-0.05", "line 2: `epsilon` must be a number from 1e-16 to 1e6, not -0.05."),
        ("0.05", "nan", "line 2: `epsilon` must be a number from 1e-16 to 1e6, not NaN."),
        ("0.05", "'0.05'", "line 2: `epsilon` must be a number from 1e-16 to 1e6, not \"0.05\"."),
        ("0.05", "0,05", "Write numbers with a point and no commas."),
        ("0.05", "0.05\nseed = 9007199254740993", "line 3: \"seed\" is too large to hold exactly"),
        ("0.05", "0.05\nversion = 2", "line 3: This is version 2, from a newer SPIDER Lab."),
        ("\"svrg\"", "\"svgr\"", "line 8, method 1: Unknown method \"svgr\". Did you mean `svrg`?"),
        ("\"svrg\"", "“svrg”", "Use straight quotes."),
        (
            "\"svrg\"",
            "'svrg'\nbatch = 0",
            "line 9, method 1 (svrg): `batch` must be a whole number from 1 to 1e15, not 0.",
        ),
        ("\"svrg\"", "'svrg'\nbatch = 1.5", "not 1.5."),
        ("\"svrg\"", "'svrg'\nbudget = 5", "It belongs at the top, above the first table."),
        ("\"valley\"", "'valley'\nstart = [1, 2, 3]", "line 6, problem valley: `start` must have 2 numbers"),
        ("\"valley\"", "'valley'\nnoise = 'riple'", "Did you mean `ripple`?"),
        ("\"valley\"", "'valley'\nn = 100000\ndim = 1000", "`n` times `dim` must be at most 10,000,000"),
        (
            "\"valley\"",
            "'chain'\nlinks = 1e9",
            "line 6, problem chain: `links` must be a whole number from 1 to 10000, not 1e9.",
        ),
        ("\"valley\"", "'chain'\n[sweep]\nto = 1e-5", "line 7, [sweep]: There is no race at `to` = 1e-5. `links`"),
        ("[[method]]\nname = \"svrg\"", "", "There is no method."),
    ];
    for (good, bad, expected) in cases {
        let message = Experiment::from_toml(&FILE.replace(good, bad)).unwrap_err().to_string();
        assert!(message.contains(expected) && !message.contains('\n'), "{bad}: {message}");
    }
}

#[test]
fn a_file_as_people_save_it_reads_like_a_clean_one() {
    let with_mark = format!("\u{feff}{}", FILE.replace('\n', "\r\n"));
    let saved: [Vec<u8>; 5] = [
        with_mark.clone().into(),
        FILE.replace('\n', "\r").into(),
        with_mark.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        FILE.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        FILE.chars().map(|c| if c == '–' { 0x96 } else { c as u8 }).collect(),
    ];
    for bytes in saved {
        assert_eq!(Experiment::read_file(&bytes), Experiment::from_toml(FILE));
    }
}

#[test]
fn an_edit_meets_the_same_limits_as_a_file() {
    let error = Experiment::from_toml(FILE).unwrap().edited(|draft| draft.settings.set(&keys::EPSILON, -1.0));
    assert_eq!(error.unwrap_err().to_string(), "`epsilon` must be a number from 1e-16 to 1e6, not -1.");
}

#[test]
fn every_scene_has_a_short_url_safe_link() {
    for scene in scenes::SCENES {
        let link = scene.experiment().to_link();
        assert!(
            link.len() < 500 && link[1..].chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c)),
            "{link}"
        );
        assert_eq!(Experiment::from_link(&link).ok().as_ref().and_then(scenes::matching), Some(scene));
    }
}

#[test]
fn a_link_survives_chat_but_not_damage() {
    let original = Experiment::from_toml(FILE).unwrap();
    let link = original.to_link();
    let (head, tail) = link.split_at(30);
    for sent in [
        format!("(https://example.org/lab/{link})."),
        format!("{head}\r\n {tail}"),
        link.replace('#', "%23").replace('.', "%2E"),
    ] {
        assert_eq!(Experiment::from_link(&sent).as_ref(), Ok(&original));
    }
    for length in 4..link.len() {
        assert!(Experiment::from_link(&link[..length]).unwrap_err().to_string().contains("cut short"), "{length}");
    }
    assert!(Experiment::from_link(&format!("{head}A{tail}")).unwrap_err().to_string().contains("damaged"));
    assert!(Experiment::from_link(&link.replacen("v1", "v2", 1)).unwrap_err().to_string().contains("newer"));
}

#[test]
fn repeated_methods_get_distinct_labels() {
    let three = experiment("", "name = 'valley'", "name = 'sgd' }, { name = 'sgd' }, { name = 'gd', label = 'SGD'");
    assert_eq!(three.labels(), ["SGD", "SGD (2)", "SGD (3)"]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_link_keeps_every_number_and_letter(
        epsilon in 1e-9..1e3, x in -1e9..1e9, seed in 0_u64..=1 << 53, title in "\\PC{0,60}",
    ) {
        let original = Experiment::from_toml(FILE).unwrap().edited(|draft| {
            draft.settings.set(&keys::EPSILON, epsilon);
            draft.settings.set(&keys::SEED, seed as f64);
            draft.settings.set(&keys::TITLE, title.as_str());
            draft.problem.values.set(&crate::problem::keys::START, vec![x, 1.0 / 3.0]);
        });
        prop_assert_eq!(Experiment::from_link(&original.as_ref().unwrap().to_link()), original);
    }
}

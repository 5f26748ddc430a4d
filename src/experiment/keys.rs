//! The top-level keys of an experiment, and those of its `[sweep]` and `[view]` tables.

use crate::setting::{Key, Kind, MOST_EXACT};

pub const MOST_METHODS: usize = 40;
/// The budget of a race that sets none.
pub const DEFAULT_BUDGET: f64 = 1e9;

/// The card that the Theorems view opens on.
pub const OPENING_CLAIM: &str = "Lemma 2";

pub static TOP: [&Key; 10] = [&TITLE, &NOTE, &SEED, &SEEDS, &EPSILON, &DELTA, &BUDGET, &MAX_STEPS, &MAX_WORK, &UNTIL];
pub static SWEEP: [&Key; 5] = [&OVER, &FROM, &TO, &POINTS, &SWEEP_SEEDS];
pub static VIEW: [&Key; 13] =
    [&CLAIM, &CHART, &PICTURE, &CLOCK, &PLANE, &ACROSS, &UP, &PANEL, &CONTROLS, &CAMERA, &ORBIT, &MOMENT, &FOCUS];
/// The keys of `[view]` that follow the hand and the playhead.
pub static POSE: [&Key; 4] = [&CAMERA, &ORBIT, &MOMENT, &FOCUS];

pub static TITLE: Key =
    Key { name: "title", label: "Title", symbol: "", help: "Plain text.", kind: Kind::Text { longest: 200 } };
pub static NOTE: Key =
    Key { name: "note", label: "Note", symbol: "", help: "Plain text.", kind: Kind::Text { longest: 4000 } };
pub static SEED: Key = Key {
    name: "seed",
    label: "Seed",
    symbol: "",
    help: "Fixes the problem and every random draw.",
    kind: Kind::count(0.0..=MOST_EXACT, 1.0..=100.0),
};
pub static SEEDS: Key = Key {
    name: "seeds",
    label: "Seeds at once",
    symbol: "",
    help: "How many times the race is run. Repeat i uses seed + i.",
    kind: Kind::count(1.0..=200.0, 1.0..=200.0),
};
pub static EPSILON: Key = Key {
    name: "epsilon",
    label: "Target",
    symbol: "ε",
    help: "The gradient norm that counts as solved.",
    kind: Kind::real(1e-16..=1e6, 0.002..=1.0),
};
pub static DELTA: Key = Key {
    name: "delta",
    label: "Curvature target",
    symbol: "δ",
    help: "A second-order point has no curvature below minus this.",
    kind: Kind::real(1e-12..=1e9, 0.01..=10.0),
};
pub static BUDGET: Key = Key {
    name: "budget",
    label: "Budget",
    symbol: "",
    help: "Oracle calls that each method may spend.",
    kind: Kind::count(1.0..=1e18, 100.0..=1e12),
};
pub static MAX_STEPS: Key = Key {
    name: "max_steps",
    label: "Step limit",
    symbol: "",
    help: "Moves that each method may make.",
    kind: Kind::count(0.0..=1e12, 1.0..=1e6),
};
pub static MAX_WORK: Key = Key {
    name: "max_work",
    label: "Work limit",
    symbol: "",
    help: "Samples really computed in one run. It bounds the time; a constant-time batch counts as one.",
    kind: Kind::count(1.0..=1e12, 1e4..=1e9),
};
pub static UNTIL: Key = Key {
    name: "until",
    label: "Finish line",
    symbol: "",
    help: "A small gradient; that and no strong negative curvature; or none, so that runs spend their budget.",
    kind: Kind::Choice(&["first-order", "second-order", "budget"]),
};

pub static OVER: Key = Key {
    name: "over",
    label: "Vary",
    symbol: "",
    help: "What changes from point to point.",
    kind: Kind::Choice(&["epsilon", "n", "dim", "n0", "delta"]),
};
const END: Kind = Kind::real(1e-16..=1e6, 1e-4..=1.0);
pub static FROM: Key = Key { name: "from", label: "From", symbol: "", help: "The first point.", kind: END };
pub static TO: Key = Key { name: "to", label: "To", symbol: "", help: "The last point.", kind: END };
pub static POINTS: Key = Key {
    name: "points",
    label: "Points",
    symbol: "",
    help: "How many, spaced geometrically.",
    kind: Kind::count(2.0..=50.0, 2.0..=20.0),
};
pub static SWEEP_SEEDS: Key = Key {
    name: "seeds",
    label: "Seeds",
    symbol: "",
    help: "Runs of each method at each point.",
    kind: Kind::count(1.0..=200.0, 1.0..=40.0),
};

pub static PICTURE: Key = Key {
    name: "picture",
    label: "Picture",
    symbol: "",
    help: "How the paths are shown.",
    kind: Kind::Choice(&["lanes", "overlay", "3-D", "coordinates", "boundary"]),
};
pub static CLOCK: Key = Key {
    name: "clock",
    label: "Clock",
    symbol: "",
    help: "What playback runs on. Cost is the fair clock.",
    kind: Kind::Choice(&["log cost", "cost", "epochs", "steps"]),
};
pub static PLANE: Key = Key {
    name: "plane",
    label: "Slice along",
    symbol: "",
    help: "The plane that a problem of many dimensions is cut along.",
    kind: Kind::Choice(&["principal components", "lowest curvature", "coordinates"]),
};
const COORDINATE: Kind = Kind::count(1.0..=1e5, 1.0..=100.0);
pub static ACROSS: Key =
    Key { name: "across", label: "Across", symbol: "", help: "The slice's first coordinate.", kind: COORDINATE };
pub static UP: Key =
    Key { name: "up", label: "Up", symbol: "", help: "The slice's second coordinate.", kind: COORDINATE };
pub static PANEL: Key = Key {
    name: "panel",
    label: "Beside the picture",
    symbol: "",
    help: "What is shown beside the paths.",
    kind: Kind::Choice(&["progress", "step", "error", "saddles", "tuning", "chain"]),
};
pub static CLAIM: Key = Key {
    name: "claim",
    label: "Claim",
    symbol: "",
    help: "The claim whose card is open. With it, and no sweep, a link opens in the Theorems view.",
    kind: Kind::Choice(&[
        "Proposition 1",
        "Lemma 1",
        "Lemma 2",
        "Lemma 3",
        "Lemma 4",
        "Lemma 5",
        "Theorem 1",
        "Theorem 2",
        "Theorem 3",
        "Theorem 4",
        "Theorem 5",
        "Theorem 6",
        "Theorem 8",
        "Theorem 9",
    ]),
};
pub static CHART: Key = Key {
    name: "chart",
    label: "Chart",
    symbol: "",
    help: "What the Cost view shows.",
    kind: Kind::Choice(&["curves", "figure 1", "table 1"]),
};
pub static CONTROLS: Key = Key {
    name: "controls",
    label: "Controls",
    symbol: "",
    help: "The only controls on show, with spaces between their names.",
    kind: Kind::Text { longest: 2000 },
};
pub static CAMERA: Key = Key {
    name: "camera",
    label: "Camera",
    symbol: "",
    help: "The left, right, bottom and top of the landscape.",
    kind: Kind::Point,
};
pub static ORBIT: Key =
    Key { name: "orbit", label: "Orbit", symbol: "", help: "The 3-D view's turn, tilt and zoom.", kind: Kind::Point };
pub static MOMENT: Key = Key {
    name: "moment",
    label: "Moment",
    symbol: "",
    help: "Where playback stands: in steps on that clock, and otherwise in oracle calls.",
    kind: Kind::real(0.0..=1e18, 1.0..=1e12),
};
pub static FOCUS: Key = Key {
    name: "focus",
    label: "Method in focus",
    symbol: "",
    help: "The method that the panels are about, counted from 1.",
    kind: Kind::count(1.0..=MOST_METHODS as f64, 1.0..=8.0),
};

//! What every picture of the landscape shares: the plane, the routes on it, the camera and the relief.

use std::sync::Arc;

use leptos::prelude::*;

use crate::chart::frame::{Frame, Rect};
use crate::chart::lane::{MOST_STRETCH, fit};
use crate::chart::orbit::Orbit;
use crate::chart::relief::Relief;
use crate::chart::route::{self, Route};
use crate::experiment::keys;
use crate::problem::Window;
use crate::problem::keys::{FREQUENCY, NOISE, SIGMA, START};
use crate::run::trace::Trace;
use crate::setting::{FARTHEST, Values};
use crate::study::plane::{Cut, Plane, points_of};
use crate::ui::pool::{self, Jobs};
use crate::ui::race::Race;
use crate::ui::reactive::{effect, effect_with_last, ever_new, follow, memo};
use crate::ui::widget::gesture::Gesture;
use crate::worker::{Answer, Job};

/// The narrowest and the widest that a window may be.
const WIDTHS: std::ops::Range<f64> = 1e-6..1e9;

#[derive(Clone, Copy)]
pub struct Scenery {
    /// For each method, a route for each seed that has one.
    pub routes: Memo<Vec<Vec<Route>>>,
    pub relief: RwSignal<Option<Arc<Relief>>>,
    pub bead_slice: Memo<f64>,
    /// The plane that the view asks for, or why it cannot be had.
    pub cut: Memo<Result<Cut, String>>,
    /// What a lane shows.
    pub window: Memo<Window>,
    /// The shape that lanes are laid out for. It holds still while paths and the camera move.
    pub layout_window: Memo<Window>,
    pub lane_size: RwSignal<[f64; 2]>,
    /// How many lanes stand side by side.
    pub columns: StoredValue<usize>,
    pub orbit: Memo<Orbit>,
    /// False once the 3-D view has found that it cannot be drawn.
    pub has_webgl: RwSignal<bool>,
    /// With no camera in it, the window follows the paths.
    pose: RwSignal<Values>,
    is_solid: Memo<bool>,
}

impl Scenery {
    pub fn new(race @ Race { lab, results, .. }: Race, picture: Memo<&'static str>) -> Self {
        let (chosen, is_shown) = (lab.viewing(&keys::PLANE), memo(move || picture.get() != "coordinates"));
        let cut = memo(move || Cut::of(&lab.experiment.read().view, results.read().plan.context.brief.dim));
        let plane = fitted_plane(race, cut, is_shown);
        let lay_out = move || {
            let (results, plane) = (results.read(), plane.get());
            let plane = match plane.as_deref() {
                _ if results.plan.context.brief.dim == 2 => None,
                Some((dim, plane)) if *dim == results.plan.context.brief.dim => Some(plane),
                _ => return Vec::new(),
            };
            let routes = |traces: &[Option<Arc<Trace>>]| {
                traces.iter().flatten().filter_map(|trace| Route::new(trace.clone(), plane)).collect()
            };
            results.runners.iter().map(|runner| routes(&runner.traces)).collect()
        };
        let routes = ever_new(lay_out);
        let home = memo(move || route::home(&results.read().plan.context.problem, &routes.read()));
        let camera = memo(move || <Window>::try_from(lab.pose.read().point(&keys::CAMERA)?.as_chunks().0).ok());
        let lane_size = RwSignal::new([600.0, 100.0]);
        let has_webgl = RwSignal::new(true);
        let is_solid = memo(move || picture.get() == "3-D" && has_webgl.get());
        let scenery = Self {
            routes,
            relief: RwSignal::new(None),
            bead_slice: memo(move || route::bead_slice(results.read().leads())),
            cut,
            window: memo(move || fit(camera.get().unwrap_or_else(|| home.get()), lane_size.get(), MOST_STRETCH)),
            layout_window: memo(move || {
                let problem = &results.read().plan.context.problem;
                // A formula's window moves with its start, so only the shape is kept.
                if problem.dim() == 2 {
                    problem.surface.window.map(|[low, high]| [0.0, crate::text::number::round(high - low, 6)])
                } else {
                    [[0.0, 2.0], [0.0, 1.0]]
                }
            }),
            lane_size,
            columns: StoredValue::new(1),
            orbit: memo(move || lab.pose.read().point(&keys::ORBIT).and_then(Orbit::from_numbers).unwrap_or_default()),
            has_webgl,
            pose: lab.pose,
            is_solid,
        };
        // A camera on one plane means nothing on another. A link's own camera comes with its plane.
        effect_with_last(move |last: Option<(u32, _)>| {
            let (openings, plane) = (lab.openings.get(), (chosen.get(), lab.plan.read().context.brief.dim == 2));
            if last.is_some_and(|last| last.0 == openings && last.1 != plane) {
                scenery.aim(None);
            }
            (openings, plane)
        });
        let surveyed = memo(move || match picture.get() {
            "coordinates" | "boundary" => None,
            _ if is_solid.get() => Some((home.get(), 1.4)),
            _ => Some((scenery.window.get(), lane_size.with(|size| size[0] / size[1].max(1.0)))),
        });
        scenery.keep_surveyed(race, plane, surveyed);
        scenery
    }

    fn keep_surveyed(self, Race { lab, results, .. }: Race, plane: FittedPlane, surveyed: Memo<Option<(Window, f64)>>) {
        // Neither the start nor the noise changes the landscape.
        let landscape = memo(move || {
            let experiment = &results.read().plan.experiment;
            let mut problem = experiment.problem.clone();
            [&START, &SIGMA, &FREQUENCY, &NOISE].into_iter().for_each(|key| problem.values.put(key, None));
            (problem, (results.read().plan.context.brief.dim != 2).then(|| experiment.seed()))
        });
        let name = memo(move || landscape.with(|(problem, _)| (problem.descriptor.name, problem.data.clone())));
        effect(move || {
            follow(name);
            self.relief.set(None);
        });
        effect(move || {
            follow(landscape);
            let ((window, shape), plan) = (surveyed.get()?, results.read_untracked().plan.clone());
            let dim = plan.context.brief.dim;
            let plane = if dim == 2 { None } else { Some(plane.get().filter(|fitted| fitted.0 == dim)?.1.clone()) };
            let window = window.map(|[low, high]| [low - 0.03 * (high - low), high + 0.03 * (high - low)]);
            let jobs = Jobs::new(lab.error, &plan.experiment);
            jobs.submit(Job::Terrain { plane, window, shape }, pool::Route::To(1), move |answer, _| {
                if let Answer::Terrain(terrain) = answer {
                    self.relief.try_set(Some(Arc::new(Relief::new(terrain))));
                }
            });
            Some(jobs)
        });
    }

    pub fn frame(self, size: [f64; 2]) -> Frame {
        Frame::over(Rect::of_size(size), self.window.get())
    }

    /// Stops the camera from following the paths, so that the picture holds still under a dragging hand.
    pub fn hold(self) {
        self.aim(Some(self.window.get_untracked()));
    }

    /// A window that no link could hold is not taken.
    fn aim(self, camera: Option<Window>) {
        let is_fit = |&[low, high]: &[f64; 2]| low < high && low.abs().max(high.abs()) <= FARTHEST;
        if camera.is_none_or(|camera| camera.iter().all(is_fit)) {
            self.pose.write().put(&keys::CAMERA, camera.map(|camera| camera.concat().into()));
        }
    }

    pub fn steer(self, gesture: Gesture) {
        if self.is_solid.get() {
            let orbit = match gesture {
                Gesture::Drag(by) => Some(self.orbit.get().dragged(by)),
                Gesture::Zoom(factor, _) => Some(self.orbit.get().zoomed(factor)),
                Gesture::Reset => None,
            };
            return self
                .pose
                .write()
                .put(&keys::ORBIT, orbit.map(|orbit| vec![orbit.turn, orbit.tilt, orbit.zoom].into()));
        }
        let size = self.lane_size.get();
        // Which pixel of the old picture comes to stand at a pixel of the new one.
        let source = |pixel: [f64; 2]| match gesture {
            Gesture::Drag(by) => [pixel[0] - by[0], pixel[1] - by[1]],
            Gesture::Zoom(factor, about) => {
                let about = about.unwrap_or(size.map(|length| length / 2.0));
                [0, 1].map(|axis| about[axis] + (pixel[axis] - about[axis]) / factor)
            }
            Gesture::Reset => pixel,
        };
        let [low, high] = [[0.0, size[1]], [size[0], 0.0]].map(|corner| self.frame(size).point(source(corner)));
        match gesture {
            Gesture::Reset => self.aim(None),
            _ if WIDTHS.contains(&(high[0] - low[0])) => self.aim(Some([[low[0], high[0]], [low[1], high[1]]])),
            _ => {}
        }
    }
}

/// A plane, with the dimension of the space that it was fitted in.
type FittedPlane = RwSignal<Option<Arc<(usize, Plane)>>>;

fn fitted_plane(Race { lab, results, .. }: Race, cut: Memo<Result<Cut, String>>, is_shown: Memo<bool>) -> FittedPlane {
    let plane = RwSignal::new(None);
    // The addresses tell one set of first runs from the next, so a swarm's arrivals do not refit the plane.
    // A fit is left to finish while its race goes on, or a slow worker would never deliver one.
    let is_fitting = RwSignal::new(false);
    let leads = Memo::new(move |last: Option<&(usize, Vec<usize>)>| {
        let (results, is_fitting) = (results.read(), is_fitting.get());
        let plan = Arc::as_ptr(&results.plan).addr();
        let fresh = || (plan, results.leads().map(|lead| std::ptr::from_ref(lead).addr()).collect());
        last.filter(|last| is_fitting && last.0 == plan).cloned().unwrap_or_else(fresh)
    });
    effect(move || {
        follow(leads);
        let results = results.read_untracked();
        let dim = Some(results.plan.context.brief.dim).filter(|&dim| dim != 2 && is_shown.get())?;
        let cut = cut.get().map_err(|refusal| lab.error.set(Some(refusal))).unwrap_or_default();
        let jobs = Jobs::new(lab.error, &results.plan.experiment);
        is_fitting.set(true);
        jobs.submit(Job::Plane { cut, points: points_of(results.leads()) }, pool::Route::To(1), move |answer, _| {
            if let Answer::Plane(fitted) = answer {
                plane.try_set(Some(Arc::new((dim, fitted))));
                is_fitting.try_set(false);
            }
        });
        Some(jobs)
    });
    plane
}

//! The camera, the moment and the method in focus. Links carry them, but they change too often to count as edits.

use crate::experiment::control::renumbered;
use crate::experiment::{Experiment, keys};
use crate::problem::Window;
use crate::setting::{FARTHEST, Values};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pose(Values);

impl Pose {
    /// Moves the pose out of an experiment's `[view]`.
    pub fn take_from(experiment: &mut Experiment) -> Self {
        let mut values = Values::default();
        for key in keys::POSE {
            values.put(key, experiment.view.get(key).cloned());
            experiment.view.put(key, None);
        }
        Self(values)
    }

    pub fn applied_to(&self, mut experiment: Experiment) -> Experiment {
        for (key, value) in self.0.iter() {
            experiment.view.set(key, value.clone());
        }
        experiment
    }

    /// The clock's reading, if the reader has stopped playback there.
    pub fn moment(&self) -> Option<f64> {
        self.0.number(&keys::MOMENT)
    }

    pub fn set_moment(&mut self, reading: Option<f64>) {
        self.0.put(&keys::MOMENT, reading.map(Into::into));
    }

    /// The index of the method in focus, if the reader has chosen one.
    pub fn focus(&self) -> Option<usize> {
        self.0.count(&keys::FOCUS).map(|number| number as usize - 1)
    }

    pub fn set_focus(&mut self, method: usize) {
        self.0.set(&keys::FOCUS, method as f64 + 1.0);
    }

    /// The method in focus stays so, unless it is the one removed.
    pub fn remove_method(&mut self, index: usize) {
        let focus = self.0.count(&keys::FOCUS).and_then(|number| renumbered(number, index));
        self.0.put(&keys::FOCUS, focus.map(|number| (number as f64).into()));
    }

    /// With no camera, the picture follows the paths.
    pub fn camera(&self) -> Option<Window> {
        self.0.point(&keys::CAMERA)?.as_chunks().0.try_into().ok()
    }

    /// A window that no link could hold is not taken.
    pub fn set_camera(&mut self, camera: Option<Window>) {
        let fits = |&[low, high]: &[f64; 2]| low < high && low.abs().max(high.abs()) <= FARTHEST;
        if camera.is_none_or(|camera| camera.iter().all(fits)) {
            self.0.put(&keys::CAMERA, camera.map(|camera| camera.concat().into()));
        }
    }

    /// The 3-D view's turn, tilt and zoom.
    pub fn orbit(&self) -> Option<&[f64]> {
        self.0.point(&keys::ORBIT)
    }

    pub fn set_orbit(&mut self, orbit: Option<[f64; 3]>) {
        self.0.put(&keys::ORBIT, orbit.map(|orbit| orbit.to_vec().into()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::fixtures::{TWO_SPEEDS, experiment};

    #[test]
    fn a_pose_leaves_an_experiment_and_returns_to_it_whole() {
        let view = "view = { clock = 'cost', moment = 50, focus = 2, camera = [0, 1, 2, 3] }";
        let linked = experiment(&format!("{TWO_SPEEDS}\n{view}"));
        let mut bare = linked.clone();
        let pose = Pose::take_from(&mut bare);
        assert_eq!(bare, experiment(&format!("{TWO_SPEEDS}\nview.clock = 'cost'")));
        assert_eq!((pose.moment(), pose.focus(), pose.camera()), (Some(50.0), Some(1), Some([[0.0, 1.0], [2.0, 3.0]])));
        assert_eq!(pose.applied_to(bare), linked);
    }

    #[test]
    fn the_focus_stays_with_its_method() {
        let focus_after_removing = |index| {
            let mut pose = Pose::default();
            pose.set_focus(1);
            pose.remove_method(index);
            pose.focus()
        };
        assert_eq!([0, 1, 2].map(focus_after_removing), [Some(0), None, Some(1)]);
    }

    #[test]
    fn a_camera_that_no_link_could_hold_is_ignored() {
        let (mut pose, good) = (Pose::default(), [[0.0, 1.0]; 2]);
        for camera in [good, [[1.0, 1.0]; 2], [[0.0, 2.0 * FARTHEST]; 2], [[f64::NAN, 1.0]; 2]] {
            pose.set_camera(Some(camera));
            assert_eq!(pose.camera(), Some(good));
        }
    }
}

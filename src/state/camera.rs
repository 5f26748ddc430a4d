//! What dragging and zooming do to a picture's camera.

use super::pose::Pose;
use crate::chart::frame::{Frame, Rect};
use crate::chart::orbit::Orbit;
use crate::problem::Window;

/// The narrowest and the widest that a window may be.
const WIDTHS: std::ops::Range<f64> = 1e-6..1e9;

#[derive(Clone, Copy)]
pub enum Gesture {
    /// By so many pixels across and down.
    Drag([f64; 2]),
    /// By this factor, about a pixel or else about the middle.
    Zoom(f64, Option<[f64; 2]>),
    Reset,
}

/// Moves the camera of a flat picture that shows `window` in `size` pixels.
pub fn move_window(pose: &mut Pose, gesture: Gesture, window: Window, size: [f64; 2]) {
    // The pixels of the old picture that become the corners of the new one.
    let corners = [[0.0, size[1]], [size[0], 0.0]];
    let corners = match gesture {
        Gesture::Reset => return pose.set_camera(None),
        Gesture::Drag(by) => corners.map(|pixel| [pixel[0] - by[0], pixel[1] - by[1]]),
        Gesture::Zoom(factor, about) => {
            let about = about.unwrap_or(size.map(|length| length / 2.0));
            corners.map(|pixel| [0, 1].map(|axis| about[axis] + (pixel[axis] - about[axis]) / factor))
        }
    };
    let [low, high] = corners.map(|pixel| Frame::over(Rect::of_size(size), window).point(pixel));
    if WIDTHS.contains(&(high[0] - low[0])) {
        pose.set_camera(Some([[low[0], high[0]], [low[1], high[1]]]));
    }
}

pub fn orbit(pose: &Pose) -> Orbit {
    pose.orbit().and_then(Orbit::from_numbers).unwrap_or_default()
}

/// Moves the camera of the 3-D view.
pub fn move_orbit(pose: &mut Pose, gesture: Gesture) {
    let moved = match gesture {
        Gesture::Drag(by) => Some(orbit(pose).dragged(by)),
        Gesture::Zoom(factor, _) => Some(orbit(pose).zoomed(factor)),
        Gesture::Reset => None,
    };
    pose.set_orbit(moved.map(|orbit| [orbit.turn, orbit.tilt, orbit.zoom]));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn window_after(gesture: Gesture) -> Option<Window> {
        let mut pose = Pose::default();
        move_window(&mut pose, gesture, [[0.0, 8.0], [0.0, 4.0]], [64.0, 32.0]);
        pose.camera()
    }

    #[test]
    fn the_point_under_the_pointer_stays_under_it() {
        assert_eq!(window_after(Gesture::Drag([8.0, 16.0])), Some([[-1.0, 7.0], [2.0, 6.0]]));
        assert_eq!(window_after(Gesture::Zoom(2.0, None)), Some([[2.0, 6.0], [1.0, 3.0]]));
        assert_eq!(window_after(Gesture::Zoom(2.0, Some([0.0, 0.0]))), Some([[0.0, 4.0], [2.0, 4.0]]));
        assert_eq!(window_after(Gesture::Zoom(1e9, None)), None);
    }

    #[test]
    fn a_reset_takes_the_orbit_out_of_the_link() {
        let mut pose = Pose::default();
        move_orbit(&mut pose, Gesture::Zoom(1.5, None));
        assert!(orbit(&pose).zoom > Orbit::default().zoom);
        move_orbit(&mut pose, Gesture::Reset);
        assert_eq!(pose, Pose::default());
    }
}

//! Draws a relief as a lit surface with contours.

use std::sync::Arc;

use plotters::style::RGBColor;
use wasm_bindgen::JsCast;
use web_sys::{HtmlCanvasElement, WebGl2RenderingContext as Gl, WebGlProgram, WebglLoseContext};

use crate::chart::altitude::{BANDS, band_colour};
use crate::chart::image::Image;
use crate::chart::orbit::{Model, Orbit};
use crate::chart::relief::Relief;
use crate::chart::style::Theme;
use crate::ui::widget::painting::offscreen_canvas;

const VERTEX_SHADER: &str = "#version 300 es
layout(location = 0) in vec4 place;
layout(location = 1) in vec3 normal;
uniform mat3 axes;
uniform vec3 scale;
out float altitude;
out vec3 facing;
void main() {
    altitude = place.w;
    facing = normal * axes;
    gl_Position = vec4(place.xyz * axes * scale, 1.0);
}";

const FRAGMENT_SHADER: &str = "#version 300 es
precision highp float;
in float altitude;
in vec3 facing;
uniform vec3 bands[BANDS];
uniform vec3 ink;
out vec4 colour;
void main() {
    float light = 0.66 + 0.42 * dot(normalize(facing), normalize(vec3(-0.45, 0.55, 0.7)));
    float level = altitude * float(BANDS);
    float line = 1.0 - smoothstep(0.0, 1.1 * fwidth(level) + 1e-6, abs(level - round(level)));
    colour = vec4(mix(bands[clamp(int(level), 0, BANDS - 1)] * light, ink, 0.18 * line), 1.0);
}";

pub struct Renderer {
    gl: Gl,
    program: WebGlProgram,
    /// The relief that is on the graphics card, and its number of indices.
    uploaded: Option<(Arc<Relief>, i32)>,
}

impl Renderer {
    /// `None` where there is no WebGL2.
    pub fn new(canvas: &HtmlCanvasElement) -> Option<Self> {
        let gl: Gl = canvas.get_context("webgl2").ok()??.unchecked_into();
        let program = gl.create_program()?;
        for (kind, source) in [(Gl::VERTEX_SHADER, VERTEX_SHADER), (Gl::FRAGMENT_SHADER, FRAGMENT_SHADER)] {
            let shader = gl.create_shader(kind)?;
            gl.shader_source(&shader, &source.replace("BANDS", &BANDS.to_string()));
            gl.compile_shader(&shader);
            gl.attach_shader(&program, &shader);
        }
        gl.link_program(&program);
        gl.get_program_parameter(&program, Gl::LINK_STATUS).as_bool().filter(|&is_linked| is_linked)?;
        gl.use_program(Some(&program));
        gl.enable(Gl::DEPTH_TEST);
        for target in [Gl::ARRAY_BUFFER, Gl::ELEMENT_ARRAY_BUFFER] {
            gl.bind_buffer(target, Some(&gl.create_buffer()?));
        }
        for (location, numbers, offset) in [(0, 4, 0), (1, 3, 16)] {
            gl.enable_vertex_attrib_array(location);
            gl.vertex_attrib_pointer_with_i32(location, numbers, Gl::FLOAT, false, 28, offset);
        }
        Some(Self { gl, program, uploaded: None })
    }

    /// The surface on white, in so many pixels across and down.
    pub fn to_image(relief: &Arc<Relief>, orbit: Orbit, size: [u32; 2]) -> Option<Image> {
        let mut renderer = Self::new(&offscreen_canvas(size)?)?;
        renderer.gl.clear_color(1.0, 1.0, 1.0, 1.0);
        renderer.draw(relief, orbit, size.map(f64::from), Theme::Light);
        let (gl, [columns, rows]) = (&renderer.gl, size.map(|length| length as usize));
        let mut bytes = vec![0; 4 * columns * rows];
        gl.read_pixels_with_opt_u8_array(
            0,
            0,
            columns as i32,
            rows as i32,
            Gl::RGBA,
            Gl::UNSIGNED_BYTE,
            Some(&mut bytes),
        )
        .ok()?;
        // A browser has only a few contexts, and takes them from live canvases when they run out.
        if let Ok(Some(extension)) = gl.get_extension("WEBGL_lose_context") {
            extension.unchecked_into::<WebglLoseContext>().lose_context();
        }
        Some(Image { columns, rows, bytes: bytes.rchunks(4 * columns).flatten().copied().collect() })
    }

    fn upload(&self, relief: &Relief) -> i32 {
        let (columns, rows) = (relief.terrain.columns as u32, relief.terrain.rows as u32);
        let corners = (0..columns * (rows - 1)).filter(|corner| corner % columns != columns - 1);
        let triangles =
            corners.flat_map(|corner| [0, 1, columns, 1, columns + 1, columns].map(|offset| corner + offset));
        let indices: Vec<u8> = triangles.flat_map(u32::to_le_bytes).collect();
        let vertices: Vec<u8> = Model::new(relief).vertices().into_iter().flat_map(f32::to_le_bytes).collect();
        self.gl.buffer_data_with_u8_array(Gl::ARRAY_BUFFER, &vertices, Gl::STATIC_DRAW);
        self.gl.buffer_data_with_u8_array(Gl::ELEMENT_ARRAY_BUFFER, &indices, Gl::STATIC_DRAW);
        indices.len() as i32 / 4
    }

    pub fn draw(&mut self, relief: &Arc<Relief>, orbit: Orbit, size: [f64; 2], theme: Theme) {
        let count = match &self.uploaded {
            Some((uploaded, count)) if Arc::ptr_eq(uploaded, relief) => *count,
            _ => self.upload(relief),
        };
        self.uploaded = Some((relief.clone(), count));
        let gl = &self.gl;
        let uniform = |name| gl.get_uniform_location(&self.program, name);
        let set = |name, [x, y, z]: [f64; 3]| gl.uniform3f(uniform(name).as_ref(), x as f32, y as f32, z as f32);
        let parts = |RGBColor(red, green, blue)| [red, green, blue].map(|part| f64::from(part) / 255.0);
        let bands = (0..BANDS).flat_map(|band| parts(band_colour(theme, band)));
        gl.uniform3fv_with_f32_array(uniform("bands").as_ref(), &bands.map(|part| part as f32).collect::<Vec<_>>());
        set("ink", parts(theme.ink()));
        set("scale", [2.0 * orbit.scale(size) / size[0], 2.0 * orbit.scale(size) / size[1], -0.4]);
        let axes: Vec<f32> = orbit.axes().as_flattened().iter().map(|&part| part as f32).collect();
        gl.uniform_matrix3fv_with_f32_array(uniform("axes").as_ref(), false, &axes);
        gl.viewport(0, 0, gl.drawing_buffer_width(), gl.drawing_buffer_height());
        gl.clear(Gl::COLOR_BUFFER_BIT | Gl::DEPTH_BUFFER_BIT);
        gl.draw_elements_with_i32(Gl::TRIANGLES, count, Gl::UNSIGNED_INT, 0);
    }
}

//! PNG, with labels set in an embedded font so that every machine draws the same pixels.

use tiny_skia::{
    FillRule, FilterQuality, LineCap, LineJoin, Path, PathBuilder, Pixmap, PixmapPaint, Stroke,
    Transform,
};
use ttf_parser::{Face, OutlineBuilder};

use super::linear::{SCRIPT_SIZE, Shift, runs};
use super::svg::{MARGIN, ZOOM};
use crate::view::Figure;
use crate::view::figure::{Anchor, Colour, Item, Label, Paint, Point, Raster, Rect, Shape};

/// Pixels to a CSS pixel.
const DENSITY: f64 = 2.0;
/// The most pixels on a side.
const LARGEST: f64 = 4000.0;

fn brush(colour: Colour) -> tiny_skia::Paint<'static> {
    let [red, green, blue] = colour.rgb();
    let mut paint = tiny_skia::Paint::default();
    paint.set_color_rgba8(red, green, blue, 255);
    paint
}

fn polyline(path: &mut PathBuilder, points: &[Point]) {
    for (index, point) in points.iter().enumerate() {
        let step = if index == 0 { PathBuilder::move_to } else { PathBuilder::line_to };
        step(path, point.x as f32, point.y as f32);
    }
}

fn outline(shape: &Shape) -> Option<Path> {
    let mut path = PathBuilder::new();
    match shape {
        Shape::Lines(paths) => paths.iter().for_each(|points| polyline(&mut path, points)),
        Shape::Polygon(points) => {
            polyline(&mut path, points);
            path.close();
        }
        Shape::Curve(curve) => {
            let [a, b, c, d] = curve.0.map(|it| (it.x as f32, it.y as f32));
            path.move_to(a.0, a.1);
            path.cubic_to(b.0, b.1, c.0, c.1, d.0, d.1);
        }
        Shape::Box(rect, radius) => {
            let Rect { low, high } = rect.grown(-radius);
            let centres = [high, Point { x: low.x, y: high.y }, low, Point { x: high.x, y: low.y }];
            let arcs = (0..4).flat_map(|corner| {
                let angle = move |step| f64::from(corner * 8 + step) * std::f64::consts::PI / 16.0;
                (0..=8)
                    .map(move |step| centres[corner as usize] + Point::polar(angle(step)) * *radius)
            });
            return outline(&Shape::Polygon(arcs.collect()));
        }
        Shape::Circle(centre, radius) => {
            path.push_circle(centre.x as f32, centre.y as f32, *radius as f32)
        }
    }
    path.finish()
}

struct Glyph(PathBuilder);

impl OutlineBuilder for Glyph {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}

struct Canvas {
    pixmap: Pixmap,
    transform: Transform,
    /// Upright, then italic.
    faces: [Face<'static>; 2],
}

impl Canvas {
    fn paint(&mut self, path: &Path, paint: Paint, transform: Transform) {
        if let Some(colour) = paint.fill {
            self.pixmap.fill_path(path, &brush(colour), FillRule::Winding, transform, None);
        }
        if let Some((colour, width)) = paint.stroke {
            let (line_cap, line_join) = (LineCap::Round, LineJoin::Round);
            let stroke = Stroke { width: width as f32, line_cap, line_join, ..Stroke::default() };
            self.pixmap.stroke_path(path, &brush(colour), &stroke, transform, None);
        }
    }

    fn label(&mut self, label: &Label) {
        let mut glyphs = Vec::new();
        let mut pen = 0.0;
        for run in runs(&label.math) {
            let face = &self.faces[usize::from(run.italic)];
            let size = label.size * if run.shift == Shift::None { 0.97 } else { SCRIPT_SIZE };
            let scale = size as f32 / f32::from(face.units_per_em());
            for character in run.text.chars() {
                let id = face.glyph_index(character).unwrap_or_default();
                let mut glyph = Glyph(PathBuilder::new());
                face.outline_glyph(id, &mut glyph);
                let rise = (run.shift.rise() * label.size) as f32;
                let place = Transform::from_row(scale, 0.0, 0.0, scale, pen, rise);
                glyphs.extend(glyph.0.finish().map(|path| (path, place)));
                pen += scale * f32::from(face.glyph_hor_advance(id).unwrap_or(0));
            }
        }
        let before = match label.anchor {
            Anchor::Left => 0.0,
            Anchor::Middle => pen / 2.0,
            Anchor::Right => pen,
        };
        let at = label.baseline();
        let start = self.transform.pre_translate(at.x as f32 - before, at.y as f32);
        for (path, place) in glyphs {
            self.paint(&path, Paint::fill(Colour::Ink), start.pre_concat(place));
        }
    }

    fn image(&mut self, rect: Rect, raster: &Raster) {
        let (x, y) = (rect.size().x / raster.width as f64, rect.size().y / raster.height as f64);
        let place = self.transform.pre_translate(rect.low.x as f32, rect.high.y as f32);
        let place = place.pre_scale(x as f32, -y as f32);
        let paint = PixmapPaint { quality: FilterQuality::Bilinear, ..PixmapPaint::default() };
        self.pixmap.draw_pixmap(0, 0, raster.to_pixmap().as_ref(), &paint, place, None);
    }
}

fn blank(width: usize, height: usize) -> Pixmap {
    let mut pixmap =
        Pixmap::new(width.max(1) as u32, height.max(1) as u32).expect("sizes are bounded");
    pixmap.data_mut().fill(255);
    pixmap
}

fn encode(pixmap: &Pixmap) -> Vec<u8> {
    pixmap.encode_png().expect("writing to memory cannot fail")
}

impl Raster {
    fn to_pixmap(&self) -> Pixmap {
        let palette: Vec<[u8; 3]> = self.palette.iter().map(|colour| colour.rgb()).collect();
        let mut pixmap = blank(self.width, self.height);
        for (pixel, &index) in pixmap.data_mut().chunks_mut(4).zip(&self.pixels) {
            pixel[..3].copy_from_slice(&palette[usize::from(index)]);
        }
        pixmap
    }

    pub(super) fn to_png(&self) -> Vec<u8> {
        encode(&self.to_pixmap())
    }
}

impl Figure {
    /// A PNG image on a white ground, at twice the size of the SVG.
    pub fn to_png(&self) -> Vec<u8> {
        let frame = self.frame();
        let bounds = frame.bounds().grown(MARGIN);
        let size = bounds.size();
        let scale = (ZOOM * DENSITY).min(LARGEST / size.x.max(size.y));
        let fonts = [dejavu::serif_condensed::regular(), dejavu::serif_condensed::italic()];
        let mut canvas = Canvas {
            pixmap: blank((size.x * scale).ceil() as usize, (size.y * scale).ceil() as usize),
            transform: Transform::from_scale(scale as f32, -scale as f32)
                .pre_translate(-bounds.low.x as f32, -bounds.high.y as f32),
            faces: fonts.map(|font| Face::parse(font, 0).expect("the embedded fonts are valid")),
        };
        for item in &frame.items {
            match item {
                Item::Shape(shape, paint) => {
                    if let Some(path) = outline(shape) {
                        canvas.paint(&path, *paint, canvas.transform);
                    }
                }
                Item::Label(label) => canvas.label(label),
                Item::Image(rect, raster) => canvas.image(*rect, raster),
            }
        }
        encode(&canvas.pixmap)
    }
}

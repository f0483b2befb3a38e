//! The colours and markers that tell solvers apart in every plot.

use std::f64::consts::TAU;

use plotters::style::RGBColor;

use crate::records::Experiment;

pub const INK: RGBColor = RGBColor(0x22, 0x22, 0x22);
pub const GRID: RGBColor = RGBColor(0xdd, 0xdd, 0xdd);
pub const SHADE: RGBColor = RGBColor(0xf1, 0xf1, 0xf1);

/// Okabe and Ito's palette for colour-blind readers, without the yellow that fades on white.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0x00, 0x00, 0x00),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x56, 0xb4, 0xe9),
];

/// A polygon whose corners are evenly spread around its centre: how many, its clockwise turn from
/// a corner at the top, and the radii that they take in turn, so that all shapes look equally large.
type Shape = (usize, f64, &'static [f64]);

/// One more than there are colours, so that 56 solvers get distinct pairs.
const SHAPES: [Shape; 8] = [
    (12, 0.0, &[1.0]),         // circle
    (3, 0.0, &[1.35]),         // triangle
    (4, 0.125, &[1.25]),       // square
    (4, 0.0, &[1.25]),         // diamond
    (3, 0.5, &[1.35]),         // triangle pointing down
    (10, 0.0, &[1.45, 0.7]),   // star
    (8, 0.125, &[1.55, 0.65]), // cross
    (3, 0.25, &[1.35]),        // triangle pointing right
];

/// These take the first looks, so they are the same in every experiment.
const BUNDLED: [&str; 6] = ["moms", "minisat", "paper", "lookahead", "cdcl", "auto"];

/// The colour mixed with white: white at a strength of 0, and itself at 1.
pub fn paler(RGBColor(red, green, blue): RGBColor, strength: f64) -> RGBColor {
    let mix = |channel: u8| u8::MAX - (f64::from(u8::MAX - channel) * strength) as u8;
    RGBColor(mix(red), mix(green), mix(blue))
}

/// How one solver is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Look {
    pub colour: RGBColor,
    shape: Shape,
    /// Tells apart, in grey too, the solvers that share a shape.
    pub is_hollow: bool,
}

impl Look {
    /// For what is no solver, such as the virtual best.
    pub const NEUTRAL: Look = Look {
        colour: RGBColor(0xaa, 0xaa, 0xaa),
        shape: SHAPES[3],
        is_hollow: false,
    };

    pub fn numbered(index: usize) -> Look {
        Look {
            colour: COLOURS[index % COLOURS.len()],
            shape: SHAPES[index % SHAPES.len()],
            is_hollow: index / SHAPES.len() % 2 == 1,
        }
    }

    pub fn hollow(mut self) -> Look {
        self.is_hollow = true;
        self
    }

    pub fn in_ink(mut self) -> Look {
        self.colour = INK;
        self
    }

    /// A distinct look for each of its solvers.
    pub fn for_experiment(experiment: &Experiment) -> Vec<Look> {
        let names = experiment.solvers.iter().map(|solver| solver.name.as_str());
        Self::for_solvers(&names.collect::<Vec<_>>())
    }

    fn for_solvers(names: &[&str]) -> Vec<Look> {
        let mut free =
            (0..).filter(|&index| BUNDLED.get(index).is_none_or(|own| !names.contains(own)));
        let look = |name: &&str| {
            let own = BUNDLED.iter().position(|bundled| bundled == name);
            Look::numbered(own.or_else(|| free.next()).unwrap_or_default())
        };
        names.iter().map(look).collect()
    }

    /// The corners of the marker, around the origin.
    pub fn outline(self, radius: f64) -> Vec<(i32, i32)> {
        let (corners, rotation, radii) = self.shape;
        let corner = |index: usize| {
            let (sine, cosine) = (TAU * (rotation + index as f64 / corners as f64)).sin_cos();
            let scaled = |it: f64| (it * radius * radii[index % radii.len()]).round() as i32;
            (scaled(sine), -scaled(cosine))
        };
        (0..corners).map(corner).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bundled_solvers_keep_their_look_in_any_company() {
        let usual = Look::for_solvers(&["moms", "minisat"]);
        let other = Look::for_solvers(&["mine", "minisat", "paper", "moms"]);
        assert_eq!(usual, [other[3], other[1]]);
    }

    #[test]
    fn sixteen_solvers_differ_without_colour() {
        let names: Vec<_> = (0..16).map(|number| number.to_string()).collect();
        let looks = Look::for_solvers(&Vec::from_iter(names.iter().map(String::as_str)));
        let grey: Vec<_> = looks.into_iter().map(Look::in_ink).collect();
        assert!((0..16).all(|index| !grey[..index].contains(&grey[index])));
    }

    #[test]
    fn seven_solvers_differ_in_both_colour_and_shape() {
        for names in [
            ["a", "b", "c", "d", "e", "f", "g"],
            ["a", "moms", "b", "paper", "c", "minisat", "lookahead"],
        ] {
            let looks = Look::for_solvers(&names);
            for (index, look) in looks.iter().enumerate() {
                let differs =
                    |other: &Look| other.colour != look.colour && other.shape != look.shape;
                assert!(looks[..index].iter().all(differs), "{names:?} {index}");
            }
        }
    }
}

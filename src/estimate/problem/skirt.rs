//! No measured line is ideal. Its flaw stands round it in the spectrum as a skirt of noise, in which a further node
//! must gain more than the flaw could give it.

use std::f64::consts::PI;
use std::rc::Rc;

use super::domain::Domain;
use super::node::Node;
use super::sector::offset;
use super::window::Window;

/// A skirt has fallen to half at this [`Domain::separation`], which for steady lines is two bins. Beyond it a wandering
/// phase and the record's cut ends both fall as the square of the distance.
const HALF_HEIGHT: f64 = PI;

/// At this separation, 16 bins, the noise level that is measured round a node holds what is left of a skirt, which
/// therefore falls faster from there on.
const HEM: f64 = 8.0 * PI;

/// A line, and the energy that its departure from the ideal has or may have.
#[derive(Clone, Copy, Debug)]
pub struct Skirt {
    pub node: Node,
    pub energy: f64,
}

impl Skirt {
    /// The share of a skirt's energy that a node at this separation could take up.
    pub fn shape(separation: f64) -> f64 {
        let fall = |scale: f64| 1.0 + (separation / scale).powi(2);
        1.0 / (fall(HALF_HEIGHT) * fall(HEM))
    }
}

/// Those of all lines, as the record's gaps show them.
#[derive(Clone, Default)]
pub struct Skirts {
    lines: Vec<Skirt>,
    window: Option<Rc<Window>>,
}

impl Skirts {
    pub fn new(lines: Vec<Skirt>, window: Rc<Window>) -> Self {
        Self {
            lines,
            window: Some(window),
        }
    }

    /// The most energy that any one flaw could give this node.
    pub fn at(&self, node: &Node, domain: &Domain) -> f64 {
        let Some(window) = &self.window else { return 0.0 };
        let of_line = |skirt: &Skirt| {
            let width = HALF_HEIGHT * 2.0 * domain.width(&skirt.node);
            let through_gaps = |line: &Node| window.sidelobe(offset(node.angle, line.angle).abs(), width);
            let of_image = if domain.real {
                through_gaps(&skirt.node.image())
            } else {
                0.0
            };
            let direct = Skirt::shape(domain.separation(node, &skirt.node));
            skirt.energy * direct.max(through_gaps(&skirt.node)).max(of_image)
        };
        self.lines.iter().map(of_line).fold(0.0, f64::max)
    }
}

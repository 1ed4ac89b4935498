//! The causes for doubt, each with its warning and what to do about it.

use crate::solution::Warnings;

/// The advice names them in this order: a wrong model first, since the other doubts often follow from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    DeadChannel,
    /// This many simple nodes fit much better than the multiple ones asked for.
    PlainLines(usize),
    Damping,
    Spikes,
    UnevenNoise,
    Overdispersed,
    Trend,
    Oscillation,
    MoreLines,
    Shoulder,
    Impure,
    Broad,
    PastBound,
    Hump,
    Split,
    Rival,
    Lost,
    Faint,
    Overlap,
    Crowded,
    AtLimit,
    NoiseUnknown,
    Strayed,
    PathsFailed,
    TooManyPaths,
    Unfinished,
}

impl Cause {
    pub fn warning(&self) -> Warnings {
        use Cause::*;
        match self {
            DeadChannel => Warnings::DEAD_CHANNEL,
            PlainLines(_) | Damping | Spikes | UnevenNoise | Overdispersed => Warnings::MISFIT,
            Trend | Oscillation | MoreLines | Shoulder | Impure | Broad | PastBound => Warnings::MISFIT,
            Rival => Warnings::AMBIGUOUS,
            Faint => Warnings::FAINT,
            Hump | Split | Lost | Overlap | Crowded | AtLimit | NoiseUnknown | Strayed => Warnings::UNRESOLVED,
            PathsFailed => Warnings::PATHS_FAILED,
            TooManyPaths | Unfinished => Warnings::UNFINISHED,
        }
    }

    /// Whether it only says how the residual looks, which a better model may account for.
    pub fn is_mere_sign(self) -> bool {
        use Cause::*;
        matches!(
            self,
            MoreLines | Shoulder | Impure | Trend | UnevenNoise | Spikes | Broad | Hump
        )
    }

    /// Options stand between backticks, by their names in C, so that a wrapper can put in its own.
    fn sentence(self) -> String {
        match self {
            Self::DeadChannel => "A channel is constant or has too few samples, and was left out.",
            Self::PlainLines(count) => {
                let ones = vec!["1"; count].join(" ");
                return format!(
                    "{count} plain lines fit much better. A multiplicity counts one node's coefficients, not the lines: \
                     ask for the multiplicities [{ones}]."
                );
            }
            Self::Damping => "Lines that decay or grow fit as well or better: set `damped`.",
            Self::Spikes => "A few samples lie far from the fit: set `noise` to outliers.",
            Self::UnevenNoise => {
                "The noise changes along the record: give `weights`, mark any filled gap as missing (`omit_nan`), or \
                 for counted events set `noise` to counts."
            }
            Self::Overdispersed => "The samples scatter more than counts do: give raw counts, or give `weights` instead.",
            Self::Trend => "An offset or a drift is left in the residual: add a `trend`.",
            Self::Oscillation => "An oscillation is left in the residual: drop `decays_only`, or give it in `known_nodes`.",
            Self::MoreLines => "Lines are left in the residual: ask for more nodes, or set a `band` round those wanted.",
            Self::Shoulder => "A line is left beside a node: ask for more nodes, or set a `tolerance` if it is that node's flaw.",
Self::Impure => "A line is far from the ideal, as one that drifts or swells is: try a shorter stretch, or set a `tolerance` above its impurity.",
Self::Broad => {
                "Most of the record is neither white noise nor sharp lines. It may be coloured noise, a chirp, or lines too \
                 close to part: try a shorter stretch, or give the multiplicities."
            }
            Self::PastBound => "The residual exceeds `noise_bound`: ask for more nodes, or raise the bound.",
            Self::Hump => {
                "Some nodes stand on a hump of the spectrum, and may only follow a drift or a wandering tone: add a \
                 `trend`, set a `band` or a `tolerance`, or try a shorter stretch."
            }
            Self::Rival => "Other nodes fit about as well: compare the rival, or take a longer record.",
            Self::Split => "Some nodes may only follow the flaw of one line, such as a drift: set a `tolerance` if so.",
Self::Faint => "Some lines are so faint that noise could have made them: confirm them in another record, or lower `false_alarm`.",
Self::Lost => "A node or its highest coefficient is lost in the noise: ask for fewer nodes or lower multiplicities.",
            Self::Overlap => "Some nodes lie within their error bars of each other: ask for fewer, or take a longer record.",
            Self::Crowded => {
                "Some nodes are packed so closely that they could imitate any signal there, such as a chirp: set a `tolerance`, try a \
                 shorter stretch, or a longer one if they are lines."
            }
            Self::AtLimit => "A node was stopped at a limit of its angle or decay: widen any `band`, or ask for fewer nodes.",
            Self::NoiseUnknown => "Too few samples are left to measure the noise: ask for fewer nodes, or take a longer record.",
            Self::Strayed => "A node lies far from the nearest least-squares fit: use the default `algorithm`.",
            Self::PathsFailed => "Homotopy paths were lost, so a better fit may exist: give `initial_nodes`, or another `decimation`.",
            Self::TooManyPaths => "A cluster has too many homotopy paths to follow, so a better fit may exist: give `initial_nodes`.",
            Self::Unfinished => "The search stopped while the fit still improved: set a `band` or a `tolerance`, or ask for fewer nodes.",
        }
        .into()
    }
}

/// A sentence or two for each cause.
pub fn advice(causes: &[Cause]) -> String {
    let mut causes = causes.to_vec();
    causes.sort_unstable();
    causes.into_iter().map(Cause::sentence).collect::<Vec<_>>().join(" ")
}

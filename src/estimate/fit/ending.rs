//! The ways in which a descent ends.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The next step would gain less than the goal asks.
    Converged,
    /// Several steps in a row have gained nothing.
    Stagnant,
    /// The next step is lost in rounding: of the cost, or of the nodes themselves.
    AtRounding,
    /// It would not have come below the bar.
    Hopeless,
    /// It still gained when its steps ran out.
    OutOfSteps,
    /// It still gained when the search's work ran out.
    OutOfWork,
    /// Nodes collided, and only a ridge kept the fit affordable. The ridge may have held it short.
    HeldByRidge,
}

impl Ending {
    /// Whether a better fit may lie further on.
    pub fn is_stalled(self) -> bool {
        matches!(self, Self::OutOfSteps | Self::OutOfWork | Self::HeldByRidge)
    }
}

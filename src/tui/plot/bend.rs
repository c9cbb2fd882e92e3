//! How an axis deals its room among its values, where an even deal would flatten what matters.

const MOST_JOINTS: usize = 6;
/// The room below the pivot of a logarithmic axis, if any values lie there.
const BELOW_PIVOT: f64 = 0.15;

#[derive(Clone, Copy, Debug)]
pub enum Bend {
    Straight,
    /// Past `knee` above `pivot`, it goes by the logarithm of the distance to `pivot`.
    Log {
        pivot: f64,
        knee: f64,
    },
    /// Straight between the first `count` joints, each a value and its share of the axis.
    Jointed {
        joints: [(f64, f64); MOST_JOINTS],
        count: usize,
    },
}

impl Bend {
    /// Each of the `pieces` is its upper end and its weight. They ascend, and the last ends the axis.
    pub fn jointed(pieces: &[(f64, f64)]) -> Self {
        let total: f64 = pieces.iter().map(|piece| piece.1).sum();
        if !(2..=MOST_JOINTS + 1).contains(&pieces.len()) || !total.is_normal() {
            return Self::Straight;
        }
        let mut joints = [(0.0, 0.0); MOST_JOINTS];
        let mut share = 0.0;
        for (joint, &(end, weight)) in joints.iter_mut().zip(pieces) {
            share += weight / total;
            *joint = (end, share);
        }
        Self::Jointed { joints, count: pieces.len() - 1 }
    }

    /// How far along an axis from `low` to `high` a value lies, from 0 to 1.
    pub fn share(self, value: f64, low: f64, high: f64) -> f64 {
        let value = value.max(low).min(high);
        let between = |from: (f64, f64), to: (f64, f64)| match to.0 - from.0 {
            0.0 => to.1,
            width => from.1 + (to.1 - from.1) * (value - from.0) / width,
        };
        match self {
            Self::Straight => between((low, 0.0), (high, 1.0)),
            Self::Log { pivot, .. } if value < pivot => between((low, 0.0), (pivot, BELOW_PIVOT)),
            Self::Log { pivot, knee } => {
                let below = if pivot > low { BELOW_PIVOT } else { 0.0 };
                let log = |value: f64| ((value - pivot) / knee).ln_1p();
                below + (1.0 - below) * log(value) / log(high)
            }
            Self::Jointed { joints, count } => {
                let (passed, ahead) =
                    joints[..count].split_at(joints[..count].partition_point(|it| it.0 < value));
                between(
                    *passed.last().unwrap_or(&(low, 0.0)),
                    *ahead.first().unwrap_or(&(high, 1.0)),
                )
            }
        }
    }
}

//! Sequential 2-opt and 3-opt moves on the candidate arcs, in Lin and Kernighan's notation:
//! t1-t2, t3-t4 and t5-t6 leave the tour; t2-t3, t4-t5 and t6-t1 join it.

use super::network::Network;
use super::ring::Ring;
use crate::perm::Element;
use crate::problem::{Cost, Tally};

const WORK_PER_MOVE: u64 = 25;

#[derive(Clone, Copy)]
enum Form {
    TwoOpt,
    /// A 2-opt move, and another from its closing edge.
    Chained,
    /// Two adjacent parts change places. No other form keeps the direction of every arc.
    Swapped,
    /// Two adjacent parts turn round where they are.
    Turned,
}

#[derive(Clone, Copy)]
pub struct Exchange {
    form: Form,
    /// t1 to t6.
    pub nodes: [Element; 6],
    /// What has been gained before t6-t1 closes the tour.
    pub open_gain: Cost,
    pub gain: Cost,
}

impl Exchange {
    /// The first move that gains; or else the one with most open gain that removes no `fixed` edge.
    /// `credit` is the gain so far, with t1-t2 removed. If arcs are directed, t2 comes before t1.
    pub fn find(
        network: &Network,
        ring: &Ring,
        [t1, t2]: [Element; 2],
        credit: Cost,
        fixed: &[[Element; 2]],
        tally: &mut Tally,
    ) -> Option<Self> {
        let directed = network.is_directed();
        let forward = !directed && ring.beside(t1, true) == t2;
        let is_free = |a, b| !fixed.iter().any(|&edge| edge == [a, b] || edge == [b, a]);
        let mut best: Option<Self> = None;
        for &(t3, added) in network.candidates(t2).iter().take_while(|it| it.1 < credit) {
            if !tally.affords(1) {
                return None;
            }
            if t3 == t1 || !directed && t3 == ring.beside(t2, forward) {
                continue;
            }
            for &closes in if directed { &[false][..] } else { &[true, false] } {
                let t4 = ring.beside(t3, forward != closes);
                let credit = credit - added + network.arc(t4, t3);
                tally.add(closes.into(), WORK_PER_MOVE);
                if closes && let gain @ 1.. = credit - network.arc(t4, t1) {
                    let nodes = [t1, t2, t3, t4, t4, t4];
                    return Some(Self { form: Form::TwoOpt, nodes, open_gain: credit, gain });
                }
                for &(t5, added) in network.candidates(t4).iter().take_while(|it| it.1 < credit) {
                    if t5 == t1 || t5 == t3 {
                        continue;
                    }
                    let inside = ring.is_between(t2, t5, t3, forward);
                    let forms: &[_] = match (closes, inside) {
                        (true, _) => &[(Form::Chained, inside)],
                        (false, false) => &[],
                        _ if directed || t5 == t2 => &[(Form::Swapped, true)],
                        _ => &[(Form::Swapped, true), (Form::Turned, false)],
                    };
                    for &(form, onward) in forms {
                        let t6 = ring.beside(t5, forward == onward);
                        if t6 == t4 {
                            continue;
                        }
                        tally.add(1, WORK_PER_MOVE);
                        let open_gain = credit - added + network.arc(t6, t5);
                        let gain = open_gain - network.arc(t6, t1);
                        let found = Self { form, nodes: [t1, t2, t3, t4, t5, t6], open_gain, gain };
                        if gain > 0 {
                            return Some(found);
                        }
                        let is_best = best.is_none_or(|best| open_gain > best.open_gain);
                        if is_best && is_free(t3, t4) && is_free(t5, t6) {
                            best = Some(found);
                        }
                    }
                }
            }
        }
        best
    }

    pub fn apply(&self, ring: &mut Ring) {
        let [t1, t2, t3, t4, t5, t6] = self.nodes;
        match self.form {
            Form::TwoOpt => ring.exchange(t1, t2, t4),
            Form::Chained => {
                ring.exchange(t1, t2, t4);
                ring.exchange(t1, t4, t6);
            }
            Form::Swapped if ring.beside(t1, true) == t2 => ring.swap_parts([t1, t3, t5]),
            Form::Swapped => ring.swap_parts([t2, t4, t6]),
            Form::Turned => {
                ring.exchange(t1, t2, t6);
                ring.exchange(t2, t5, t3);
            }
        }
    }
}

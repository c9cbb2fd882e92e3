//! When each operation starts, in each kind of flow shop.

use super::Shop;
use crate::perm::Element;
use crate::problem::Cost;

/// What a job does when its next machine is busy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waiting {
    /// It steps aside into a buffer.
    InBuffer,
    /// It stays where it is, and blocks that machine.
    OnMachine,
    /// That must not happen, so the job starts late enough.
    Never,
}

/// Every operation as early as possible, laid out like the shop's times.
pub fn earliest_starts(shop: &Shop, waiting: Waiting, order: &[Element]) -> Vec<Cost> {
    let mut starts = vec![0; shop.times.len()];
    let mut free = vec![0; shop.machines];
    for &job in order {
        let times = shop.times_of(job);
        let starts = &mut starts[job as usize * shop.machines..][..shop.machines];
        let mut ready = 0;
        if waiting == Waiting::Never {
            ready = free.iter().zip(times).rfold(0, |next, (&free, time)| free.max(next - time));
        }
        for (machine, time) in times.iter().enumerate() {
            starts[machine] = free[machine].max(ready);
            ready = starts[machine] + time;
            free[machine] = ready;
        }
        if waiting == Waiting::OnMachine {
            free[..shop.machines - 1].copy_from_slice(&starts[1..]);
        }
    }
    starts
}

//! The members' vote on each position, as steps of a story.

use super::BirthStep;
use crate::method::population::Member;

/// The element that most members have at each position, and how many have it. O(members × n).
pub fn steps(members: &[Member]) -> [BirthStep; 2] {
    let n = members[0].order().len();
    let mut counts = vec![0_i64; n];
    let count = |position: usize| {
        let elements = || members.iter().map(|member| member.order()[position]);
        elements().for_each(|element| counts[element as usize] += 1);
        let votes =
            elements().map(|element| (element, std::mem::take(&mut counts[element as usize])));
        votes.max_by_key(|&(_, votes)| votes).unwrap_or_default()
    };
    let (favourites, votes): (Vec<_>, Vec<_>) = (0..n).map(count).unzip();
    let note =
        format!("of {} members; a share Φ of them fixes a place, until Γ frees it", members.len());
    [
        BirthStep::new("favourite", &favourites, "what most members have at each place"),
        BirthStep::of_numbers("votes", votes.into_iter(), note),
    ]
}

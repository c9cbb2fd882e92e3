//! The OR-Library's collections of shops: `instance NAME` between rules of `+`, then a description.

use super::{Cursor, plain};

/// The name and the numbers of each instance; none if `text` is no such collection.
pub fn orlib_instances(text: &str) -> Vec<(String, Cursor<'_>)> {
    let is_rule = |line: &Cursor| line.rest().starts_with("+++");
    let name_in = |line: &Cursor| {
        let mut words = line.clone();
        let (keyword, name) = (words.next()?, words.next()?);
        (keyword.eq_ignore_ascii_case("instance") && words.next().is_none()).then(|| plain(name))
    };
    let (mut cursor, mut instances) = (Cursor::new(text), Vec::new());
    while let Some(line) = cursor.next_line() {
        if let Some(name) = name_in(&line)
            && cursor.lines().next().is_some_and(|next| is_rule(&next))
        {
            cursor.next_line();
            cursor.section(|line| line.clone().all(|word| word.parse::<f64>().is_ok()));
            instances.push((name, cursor.section(|line| is_rule(line) || name_in(line).is_some())));
        }
    }
    instances
}

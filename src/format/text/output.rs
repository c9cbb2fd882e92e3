//! Names that can do no harm, and files that are never half written.

use std::collections::HashSet;
use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::Decimal;

const MAX_QUOTED: usize = 40;
const MAX_SLUG: usize = 24;
const MAX_LINKS: usize = 40;

/// `text` on one line, without escape sequences, control codes or changes of writing direction.
pub fn plain(text: &str) -> String {
    let (mut kept, mut rest) = (String::new(), text.chars());
    while let Some(character) = rest.next() {
        match character {
            '\x1b' => match rest.next() {
                Some('[') => drop(rest.find(|end| ('@'..='~').contains(end))),
                Some(']') => {
                    // The sequence ends in a bell, or in an escape and a backslash.
                    rest.find(|end| matches!(end, '\x07' | '\\'));
                }
                _ => {}
            },
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' => {}
            // XML has no way to hold these two.
            '\u{fffe}' | '\u{ffff}' => {}
            _ if character.is_whitespace() => kept.push(' '),
            _ if character.is_control() => {}
            _ => kept.push(character),
        }
    }
    kept.trim().into()
}

/// The beginning of `text`, fit for a message.
pub fn quoted(text: &str) -> String {
    let end = text.char_indices().nth(MAX_QUOTED).map_or(text.len(), |(end, _)| end);
    format!("\"{}{}\"", plain(&text[..end]), if end < text.len() { "…" } else { "" })
}

/// `text` as a part of a file's name, on any system.
pub fn slug(text: &str) -> String {
    let letters = text.chars().map(|letter| if letter.is_alphanumeric() { letter } else { '-' });
    match letters.take(MAX_SLUG).collect::<String>().trim_matches('-') {
        "" => "unnamed".into(),
        slug => slug.into(),
    }
}

/// A [`slug`] for each name. They differ even where letter case does not count.
pub fn slugs<'a>(names: impl Iterator<Item = &'a String>) -> Vec<String> {
    let mut taken = HashSet::new();
    let distinct = |(number, name): (usize, &String)| match slug(name) {
        slug if taken.insert(slug.to_lowercase()) => slug,
        slug => format!("{slug}+{number}"),
    };
    (1..).zip(names).map(distinct).collect()
}

/// `text` as a CSV cell that no spreadsheet takes for a formula.
pub fn csv_cell(text: &str) -> String {
    let mut cell = plain(text);
    if cell.starts_with(['=', '+', '-', '@']) && Decimal::parse(&cell).is_none() {
        cell.insert(0, '\'');
    }
    if cell.contains([',', ';', '"']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}

/// A line of [`csv_cell`]s.
pub fn csv_row(cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    cells.into_iter().map(|cell| csv_cell(cell.as_ref())).collect::<Vec<_>>().join(",") + "\n"
}

/// Whether two paths lead to one file, which need not exist yet. Devices and pipes are no files.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    let resolved = |path: &Path| match fs::canonicalize(path) {
        Ok(found) => found.is_file().then_some(found),
        Err(_) => std::path::absolute(path).ok(),
    };
    resolved(one).is_some_and(|one| Some(one) == resolved(other))
}

/// Replaces the file at `path` whole or not at all. Links are followed, permissions are kept, and
/// a device or a pipe is simply written to.
pub fn write_atomically(path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> io::Result<()> {
    let (path, bytes) = (path.as_ref(), bytes.as_ref());
    let existing = fs::metadata(path).ok();
    let is_special = existing.as_ref().is_some_and(|found| !found.is_file());
    let Some(target) = follow_links(path)?.filter(|_| !is_special) else {
        return OpenOptions::new().append(true).open(path)?.write_all(bytes);
    };
    if existing.is_some() {
        // A rename would replace even a file that its owner has protected.
        OpenOptions::new().write(true).open(&target)?;
    }
    // Opened by us, the file gets the usual permissions and not a temporary file's.
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    let folder = target.parent().unwrap_or(Path::new("."));
    let temporary = tempfile::Builder::new().make_in(folder, create)?;
    if let Some(existing) = existing {
        temporary.as_file().set_permissions(existing.permissions())?;
    }
    temporary.as_file().write_all(bytes)?;
    temporary.as_file().sync_all()?;
    temporary.persist(target)?;
    Ok(())
}

/// Where `path` leads, which need not exist. `None` for a stream that is open already.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        if path.starts_with("/dev/fd") || path.starts_with("/proc") {
            return Ok(None);
        }
        let Ok(next) = fs::read_link(&path) else { return Ok(Some(path)) };
        path.pop();
        path.push(next);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_lose_escape_codes_and_cells_lose_formulas() {
        assert_eq!(plain("\x1b[31mZoé\x1b]0;title\x07\tB\u{9b}\u{202e}\n"), "Zoé B");
        assert_eq!(csv_row(["=1+1", "-2.5", "a,\"b\""]), "'=1+1,-2.5,\"a,\"\"b\"\"\"\n");
    }

    #[cfg(unix)]
    #[test]
    fn writing_keeps_links_pipes_and_usual_permissions() {
        let folder = tempfile::tempdir().unwrap();
        let [file, link, usual, pipe] =
            ["file", "link", "usual", "pipe"].map(|name| folder.path().join(name));
        std::os::unix::fs::symlink("file", &link).unwrap();
        for text in ["first", "second"] {
            write_atomically(&link, text).unwrap();
            assert_eq!(fs::read_to_string(&file).unwrap(), text);
        }
        fs::write(&usual, "").unwrap();
        assert_eq!(file.metadata().unwrap().permissions(), usual.metadata().unwrap().permissions());

        assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        std::thread::scope(|scope| {
            scope.spawn(|| write_atomically(&pipe, "piped").unwrap());
            assert_eq!(fs::read_to_string(&pipe).unwrap(), "piped");
        });
        assert!(link.is_symlink() && !pipe.is_file());
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 4);
    }
}

//! The commands that the manual shows.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::Desk;

/// What a command may lack here and still be right: a terminal, or a cluster.
const EXCUSES: [&str; 2] = ["needs a terminal", "sbatch"];

/// The lines of a page's shell blocks that call permlab or make a file for it.
fn commands(page: &str) -> Vec<&str> {
    let blocks = page.split("```sh\n").skip(1).filter_map(|rest| rest.split("```").next());
    let is_ours =
        |line: &&str| ["permlab ", "printf ", "mkdir "].iter().any(|it| line.starts_with(it));
    blocks.flat_map(str::lines).filter(is_ours).filter(|line| !line.contains('~')).collect()
}

/// The same command with little work.
fn shortened(line: &str) -> String {
    let mut words: Vec<_> = line.split(' ').collect();
    for at in 1..words.len() {
        words[at] = match words[at - 1] {
            "--time" => "0.1",
            "--evaluations" => "1000",
            "--seeds" | "--generations" | "--after" | "--generation" => "2",
            _ => words[at],
        };
    }
    words.join(" ")
}

#[test]
fn the_manuals_commands_run() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages =
        ["docs", "docs/problems"].into_iter().flat_map(|it| root.join(it).read_dir().unwrap());
    let pages = pages.map(|entry| entry.unwrap().path()).filter(|path| path.is_file());
    let program = Path::new(env!("CARGO_BIN_EXE_permlab")).parent().unwrap();
    let search_path = format!("{}:{}", program.display(), std::env::var("PATH").unwrap());
    let mut done = 0;
    // The figures of these two pages take minutes to make.
    for page in pages
        .chain([root.join("README.md")])
        .filter(|it| !it.ends_with("performance.md") && !it.ends_with("reproductions.md"))
    {
        let (desk, text) = (Desk::new(), std::fs::read_to_string(&page).unwrap());
        // The records that the lab would have written, had it had a terminal.
        let mut unrecorded: Vec<&str> = Vec::new();
        for line in commands(&text) {
            if line.split(' ').any(|word| {
                unrecorded.iter().any(|it| Path::new(it).starts_with(word) && !word.is_empty())
            }) {
                continue;
            }
            let mut shell = Command::new("bash");
            shell
                .args(["-c", &shortened(line)])
                .current_dir(desk.path(""))
                .env("PATH", &search_path);
            let ended = shell.stdin(Stdio::null()).output().unwrap();
            let said = String::from_utf8_lossy(&ended.stderr);
            let is_excused = EXCUSES.iter().any(|excuse| said.contains(excuse));
            assert!(ended.status.success() || is_excused, "{}: {line}: {said}", page.display());
            if is_excused {
                unrecorded.extend(line.split(' ').skip_while(|word| *word != "--record").nth(1));
            }
            done += usize::from(ended.status.success());
        }
    }
    assert!(done >= 25, "only {done} commands ran");
}

#[test]
fn the_manuals_links_lead_somewhere() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = ["", ".github", "docs", "docs/problems"].map(|it| root.join(it));
    let pages = folders.iter().filter(|it| it.exists()).flat_map(|it| it.read_dir().unwrap());
    for page in pages
        .map(|entry| entry.unwrap().path())
        .filter(|it| it.extension().is_some_and(|it| it == "md"))
    {
        let text = std::fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        // A packaged crate has no screenshots.
        for link in
            links.filter(|link| !link.starts_with("http") && root.join("screenshots").exists())
        {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", page.display());
            let anchor = |line: &str| {
                let words = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
                words
                    .replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
            };
            let has_heading = || {
                let text = std::fs::read_to_string(&target).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(heading.is_empty() || has_heading(), "{}: {link}", page.display());
        }
    }
}

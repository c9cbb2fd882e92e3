//! A study on a real Slurm. Plain `cargo test` leaves it out: run `cargo test --test slurm` where
//! `sbatch` works and the nodes can reach the temporary folder.

#[allow(dead_code)]
#[path = "commands/desk.rs"]
mod desk;

use desk::Desk;

const STUDY: &str = "bench --instances ta001..ta003 --presets ede,ga --seeds 2 --evaluations 2000";

#[test]
fn slurm_gives_the_same_rows_in_a_folder_with_any_name_and_reports_failed_tasks() {
    let (desk, folder) = (Desk::new(), "my \"study\" 'of' $HOME 100%A");
    let submit = |out: &str, more: &str| {
        desk.command(&format!("{STUDY} --slurm 2 --out"))
            .arg(out)
            .args(more.split_whitespace())
            .output()
            .unwrap()
    };
    desk.out(&format!("{STUDY} --out whole"));
    // Only the first task is submitted, so the second's runs stay undone.
    let half = submit(folder, "-- --array=1");
    assert!(
        !half.status.success() && String::from_utf8_lossy(&half.stderr).contains("failed: 2;"),
        "{half:?}"
    );
    assert!(submit(folder, "-- --time=5").status.success());
    assert_eq!(desk.rows(folder), desk.rows("whole"));
    let escaped = r"back\slash %a";
    assert!(submit(escaped, "").status.success());
    assert_eq!(desk.rows(escaped), desk.rows("whole"));
    assert!(desk.path(escaped).join("slurm.log").exists());
    assert!(
        String::from_utf8_lossy(&submit("unused", "--print-script").stdout).contains("--array=1-2")
            && !desk.path("unused").exists()
    );
}
